package report

import (
	"fmt"
	"strings"

	"plateau/app/document"
	"plateau/app/internal/phrase"
	"plateau/app/table"
)

// File says how a file was read, and what each of its columns holds.
func File(t *table.Table) document.Section {
	section := document.Section{Title: t.Name}
	section.Add(document.Paragraph(Detected(t) + "."))
	columns := document.NewTable("Columns", "Column", "Type", "Missing", "First values")
	for _, c := range t.Columns {
		missing := 0
		var first []string
		for row := range t.Rows() {
			if c.Missing(row) {
				missing++
			} else if len(first) < 3 {
				first = append(first, phrase.Quote(c.Text(row)))
			}
		}
		columns.AddRow(document.Text(c.Name), document.Text(string(c.Kind)), document.Count(missing), document.Text(strings.Join(first, ", ")))
	}
	section.Add(columns)
	for _, notice := range FileNotices(t) {
		section.Add(notice)
	}
	return section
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
		notices = append(notices, noticeOf(note))
	}
	for _, c := range t.Columns {
		for _, note := range c.Notes {
			notices = append(notices, noticeOf(note))
		}
		if err := c.CheckStrays(nil); err != nil {
			notices = append(notices, document.Notice{Level: document.Caution, Text: "C" + err.Error()[1:] + "."})
		}
	}
	return notices
}
