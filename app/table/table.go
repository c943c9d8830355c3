// Package table reads the files that study data come in as a typed table.
//
// It never guesses silently. What it decides is in Table.Detected and the notes.
// What it cannot decide is a Question, which belongs to the table or to one
// column, so that doubt about an unused column stops nobody.
package table

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"plateau/app/internal/phrase"
	"plateau/app/table/internal/grid"
)

// Table is a file as read. It does not change, and is safe for concurrent use.
type Table struct {
	// Name is the file's name and Format its kind, such as "Excel workbook".
	Name, Format string
	// Sheets lists the sheets that could have been read.
	Sheets []string
	// Detected holds the settings that applied, whether given or detected.
	Detected Options
	// DeclaresMissing is set when the file has codes of its own for missing values.
	DeclaresMissing bool
	// Notes concern the whole file; each column has its own too.
	Notes []Note
	// Question, when not nil, must be answered before any column is used.
	// The table is then only a preview of one possible answer.
	Question *Question
	Columns  []*Column

	cells *grid.Grid
	rows  []int32 // the rows of cells that hold data

	ownZero    int     // the year from which the file's format counts days, if it has one
	latestDate float64 // of those that are spelled as dates, in seconds since 1970
}

// Rows counts the rows of data.
func (t *Table) Rows() int { return len(t.rows) }

// RowNumber returns the number that the user's own software shows for a row.
func (t *Table) RowNumber(row int) int { return int(t.rows[row]) + 1 }

// RowAt returns the first row whose number is at least number, or else the last row.
func (t *Table) RowAt(number int) int {
	row, _ := slices.BinarySearch(t.rows, int32(number-1))
	return min(row, len(t.rows)-1)
}

// Names lists the columns' names, which are distinct and never empty.
func (t *Table) Names() []string {
	names := make([]string, len(t.Columns))
	for i, c := range t.Columns {
		names[i] = c.Name
	}
	return names
}

// Column finds a column by its name, or else by the only name that differs from
// it in nothing but case and spaces.
func (t *Table) Column(name string) (*Column, error) {
	for _, c := range t.Columns {
		if c.Name == name {
			return c, nil
		}
	}
	var alike []*Column
	wanted := fold(name)
	for _, c := range t.Columns {
		if fold(c.Name) == wanted {
			alike = append(alike, c)
		}
	}
	if len(alike) == 1 {
		return alike[0], nil
	}
	return nil, fmt.Errorf("there is no column %s; the file has %s", phrase.Quote(name), phrase.Quoted(t.Names(), 40))
}

func (t *Table) note(format string, args ...any) {
	t.Notes = append(t.Notes, Note{Text: fmt.Sprintf(format, args...)})
}

func (t *Table) warn(format string, args ...any) {
	t.Notes = append(t.Notes, Note{Text: fmt.Sprintf(format, args...), Warning: true})
}

// fold gives the same text for spellings that differ only in case or spaces.
func fold(text string) string {
	return strings.Map(func(r rune) rune {
		if grid.Invisible(r) {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFKC.String(text))
}

// tidy puts a name on one line with single spaces.
func tidy(text string) string {
	return strings.Join(strings.Fields(norm.NFC.String(grid.Trim(text))), " ")
}
