package export

import (
	"bytes"
	"encoding/csv"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"plateau/app/document"
	"plateau/internal/spreadsheet"
)

func writeCSV(w io.Writer, t *document.Table) error { return WriteCSV(w, unpack(t)) }

// WriteCSV writes the column names and the unrounded numbers. A cell holds text or one finite number.
func WriteCSV(w io.Writer, t *document.Table) error {
	text := delimited(t, ',', func(c document.Cell) string {
		if len(c.Values) > 0 {
			return strconv.FormatFloat(c.Values[0], 'g', -1, 64)
		}
		return inert(c.Text)
	})
	// Without a byte order mark Excel garbles accents; with one, R may garble
	// the first name. So it is written only when it is needed.
	if strings.ContainsFunc(text, func(r rune) bool { return r > unicode.MaxASCII }) {
		text = "\ufeff" + text
	}
	_, err := io.WriteString(w, text)
	return err
}

// Clipboard returns a table as it is shown, in the two forms that a clipboard
// should offer: tab-separated text, and an HTML fragment that word processors
// and spreadsheets paste as cells.
func Clipboard(t *document.Table) (text, html string) {
	t = withoutThousandsMarks(t)
	text = delimited(t, '\t', func(c document.Cell) string {
		if len(c.Values) > 0 && !spreadsheet.IsNumber(c.Text) && strings.HasPrefix(c.Text, "-") {
			// A true minus sign keeps "-4.4 (-5.1 to -3.7)" from being a formula.
			return inert(strings.ReplaceAll(c.Text, "-", "−"))
		}
		return inert(c.Text)
	})
	return text, clipboardHTML(t)
}

// withoutThousandsMarks keeps a spreadsheet that uses the decimal comma from
// reading 12,345 as a little over 12.
func withoutThousandsMarks(t *document.Table) *document.Table {
	bare := document.NewTable(t.Title, t.Columns...)
	for _, row := range t.Rows {
		row = slices.Clone(row)
		for i, c := range row {
			if digits := strings.ReplaceAll(c.Text, ",", ""); len(c.Values) == 1 && spreadsheet.IsNumber(digits) {
				row[i].Text = digits
			}
		}
		bare.AddRow(row...)
	}
	return bare
}

func delimited(t *document.Table, delimiter rune, field func(document.Cell) string) string {
	var out bytes.Buffer
	w := csv.NewWriter(&out)
	w.Comma = delimiter
	record := make([]string, len(t.Columns))
	for column, name := range t.Columns {
		record[column] = inert(name)
	}
	_ = w.Write(record) // a buffer does not fail
	for row := range t.Rows {
		for column := range record {
			record[column] = field(t.At(row, column))
		}
		_ = w.Write(record)
	}
	w.Flush()
	return out.String()
}

func inert(text string) string { return spreadsheet.Inert(document.OneLine(text)) }
