// Package lifefile reads life tables as they are downloaded, and holds them against human mortality.
package lifefile

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"path/filepath"
	"regexp"
	"strings"

	"plateau/app/internal/phrase"
	"plateau/app/table"
	"plateau/stats/lifetable"
)

// Read reads a text file of the Human Mortality Database, or any file that package
// table reads which has ages and a measure of mortality, with or without sex and year.
func Read(ctx context.Context, name string, data []byte) (*lifetable.Table, error) {
	name = filepath.Base(name)
	found := collection{rates: map[place]float64{}, open: map[place]bool{}}
	err := found.readFile(ctx, name, data)
	var t *lifetable.Table
	if err == nil {
		t, err = found.table(name)
	}
	switch {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case err != nil:
		// Not wrapped: a table.Question here would be answered for the study's file.
		return nil, fmt.Errorf("%s cannot be used as a life table: %s", phrase.Quote(name), err.Error())
	}
	return t, nil
}

// Eurostat's TSV has commas between its labels, and tabs between its years.
var eurostatStart = regexp.MustCompile(`(?i)^[^\t\n]*,[^\t\n]*\\time`)

func (c *collection) readFile(ctx context.Context, name string, data []byte) error {
	sex, _ := sexIn(name, len("men"))
	like := entry{sex: cmp.Or(sex, lifetable.Everyone)}
	if isHMD(data) {
		return c.readHMD(data, like)
	}
	if eurostatStart.Match(data[:min(len(data), 1024)]) {
		data = bytes.ReplaceAll(data, []byte(","), []byte("\t"))
	}
	t, err := table.Read(ctx, name, data, table.Options{HeaderRow: table.NoHeader}, nil)
	if err != nil {
		return err
	}
	if read, err := c.readParts(ctx, name, data, t.Sheets, like); read {
		return err
	}
	if t.Question != nil {
		return fmt.Errorf("it can be read in more than one way (%s); save the table alone as a CSV file", t.Question.Text)
	}
	return c.readSheet(sheetOf(t), like)
}

// readParts reads the sheets of a workbook that are named after a period or a sex, if it has any.
func (c *collection) readParts(ctx context.Context, name string, data []byte, sheets []string, whole entry) (read bool, err error) {
	for _, part := range sheets {
		like := whole
		if years, ok := parseYears(part); ok {
			middle := (years.first + years.last) / 2 // since periods overlap
			if like.years = (span{first: middle, last: middle}); years.last > years.first {
				c.note("Each period of the life table was taken for its middle year.")
			}
		} else if like.sex, _ = sexIn(part, len("men")); !isOneSex(like.sex) {
			continue
		}
		t, err := table.Read(ctx, name, data, table.Options{Sheet: part, HeaderRow: table.NoHeader}, nil)
		if err == nil {
			c.creditONS(t.Columns[0].Text(0))
			err = c.readSheet(sheetOf(t), like)
		}
		if read = true; err != nil {
			return true, fmt.Errorf("in sheet %s, %w", phrase.Quote(part), err)
		}
	}
	return read, nil
}

func (c *collection) creditONS(title string) {
	if place := strings.Split(title, ","); len(place) > 1 && strings.HasPrefix(strings.ToLower(place[0]), "national life table") {
		c.title, c.credit = strings.TrimSpace(place[1])+" national life tables", "Office for National Statistics (Open Government Licence v3.0)"
	}
}

// sheetOf puts the names of a file that keeps them apart, as Stata's does, above its rows.
func sheetOf(t *table.Table) sheet {
	above := 1
	if t.Detected.HeaderRow == table.NoHeader {
		above = 0
	}
	return sheet{
		rows: t.Rows() + above, columns: len(t.Columns),
		number: func(row int) int { return t.RowNumber(row - above) },
		code:   func(row, column int) string { return t.Columns[column].Raw(row - above) },
		cell: func(row, column int) string {
			if row < above {
				return t.Columns[column].Name
			}
			return t.Columns[column].Text(row - above)
		},
	}
}
