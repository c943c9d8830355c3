package data

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/internal/phrase"
	"plateau/app/report/internal/words"
	"plateau/app/table"
)

// File says how a file was read, and what each of its columns holds.
func File(t *table.Table) document.Section {
	section := document.Section{Title: t.Name}
	section.Add(document.Paragraph(Detected(t) + "."))
	section.Add(Columns(t))
	for _, notice := range FileNotices(t) {
		section.Add(notice)
	}
	return section
}

// Columns lists each column's type, gaps and first values.
func Columns(t *table.Table) *document.Table {
	const searched, shown = 1000, 3
	columns := document.NewTable("Columns", "Column", "Type", "Missing", "First values")
	for _, c := range t.Columns {
		var first []string
		for row := 0; row < min(t.Rows(), searched) && len(first) < shown; row++ {
			if text := brief(c.Text(row)); text != "" && !slices.Contains(first, text) {
				first = append(first, text)
			}
		}
		columns.AddRow(document.Text(c.Name), document.Text(string(c.Kind)), document.Count(c.Gaps), document.Text(strings.Join(first, "; ")))
	}
	return columns
}

// Preview shows the given columns of the rows from first up to end as they were
// understood, and what became of each row in c, unless that is nil.
func Preview(t *table.Table, c *cohort.Cohort, columns []*table.Column, first, end int) *document.Table {
	preview := document.NewTable("", "Row")
	dated := c != nil && c.Roles.Time == ""
	if c != nil {
		preview.Columns = append(preview.Columns, "Read as")
	}
	if dated {
		preview.Columns = append(preview.Columns, c.TimeLabel())
	}
	for _, column := range columns {
		preview.Columns = append(preview.Columns, brief(column.Name))
	}
	for row := first; row < end; row++ {
		cells := []document.Cell{document.Count(t.RowNumber(row))}
		if c != nil {
			outcome, time := fate(c, row)
			if cells = append(cells, document.Text(outcome)); dated {
				cells = append(cells, time)
			}
		}
		for _, column := range columns {
			cells = append(cells, previewCell(column, row))
		}
		preview.AddRow(cells...)
	}
	return preview
}

func fate(c *cohort.Cohort, row int) (outcome string, time document.Cell) {
	switch i, used := c.Index(row); {
	case !used:
		return "left out", document.Cell{}
	case c.Data.Event[i]:
		return "event", document.Plain(c.Data.Time[i])
	case c.Competing != nil && c.Competing[i]:
		return "competing", document.Plain(c.Data.Time[i])
	default:
		return "censored", document.Plain(c.Data.Time[i])
	}
}

func previewCell(c *table.Column, row int) document.Cell {
	cell := document.Text(cmp.Or(brief(c.Text(row)), document.Dash))
	if values, err := c.Values(); err == nil && c.Kind == table.Number {
		cell.Values = []float64{values[row]}
		// A computed 89.89999999999999 is shown as a spreadsheet shows it.
		if short := strconv.FormatFloat(values[row], 'g', 14, 64); len(cell.Text) > 16 && len(short) < 12 && !c.Stray(row) && c.Text(row) == c.Raw(row) {
			cell.Text = short
		}
	}
	return cell
}

func brief(text string) string {
	const longest = 28
	if runes := []rune(document.OneLine(text[:min(len(text), 8*longest)])); len(runes) > longest {
		return string(runes[:longest-1]) + "…"
	}
	return document.OneLine(text)
}

// Detected gives "Text in UTF-8, comma-separated: 205 rows, 8 columns".
func Detected(t *table.Table) string {
	d, format := t.Detected, t.Format
	if d.Sheet != "" {
		format += ", sheet " + phrase.Quote(d.Sheet)
	}
	if d.Delimiter != "" {
		format += " in " + d.Encoding
	}
	switch d.Delimiter {
	case "", table.NoDelimiter:
	case table.Spaces:
		format += ", separated by spaces"
	default:
		format += ", " + string(d.Delimiter) + "-separated"
	}
	if d.Decimal == table.DecimalComma {
		format += ", decimal comma"
	}
	if d.HeaderRow == table.NoHeader {
		format += ", no column names"
	} else if d.HeaderRow > 1 {
		format += fmt.Sprintf(", names in row %d", d.HeaderRow)
	}
	return fmt.Sprintf("%s: %s, %s", format, phrase.Count(t.Rows(), "row"), phrase.Count(len(t.Columns), "column"))
}

// FileNotices point out what was decided about a file and any of its columns,
// and the cells that do not suit their column.
func FileNotices(t *table.Table) (notices []document.Notice) {
	for _, note := range t.Notes {
		notices = append(notices, words.NoticeOf(note))
	}
	for _, c := range t.Columns {
		for _, note := range c.Notes {
			notices = append(notices, words.NoticeOf(note))
		}
		if err := c.CheckStrays(nil); err != nil {
			// The remedy depends on the column's role, and comes when it has one.
			found := err.Error()[1:strings.LastIndex(err.Error(), ";")]
			notices = append(notices, document.Notice{Level: document.Caution, Text: "C" + found + "."})
		}
	}
	return notices
}
