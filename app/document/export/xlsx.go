package export

import (
	"cmp"
	"errors"
	"io"
	"math"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"plateau/app/document"
)

const textFormat = "@"

// writeXLSX writes one sheet. Numbers are stored unrounded and formatted as
// they are shown; the title and the note go under the table.
func writeXLSX(w io.Writer, t *document.Table) error {
	const rowsAround = 4
	if t = unpack(t); len(t.Rows)+rowsAround > excelize.TotalRows {
		return errors.New("this table has more rows than Excel allows; export it as CSV instead")
	}
	book := workbook{file: excelize.NewFile(), styles: map[cellStyle]int{}}
	defer func() { _ = book.file.Close() }() // only removes temporary files
	name := sheetName(t.Title)
	if err := book.file.SetSheetName("Sheet1", name); err != nil {
		return err
	}
	sheet, err := book.file.NewStreamWriter(name)
	if err != nil {
		return err
	}
	book.sheet = sheet
	book.fill(t)
	if err := cmp.Or(book.err, sheet.Flush()); err != nil {
		return err
	}
	return book.file.Write(w)
}

// workbook remembers its first error, so that filling it reads straight through.
type workbook struct {
	file   *excelize.File
	sheet  *excelize.StreamWriter
	styles map[cellStyle]int
	rows   int
	err    error
}

type cellStyle struct {
	format  string
	heading bool
}

func (b *workbook) fill(t *document.Table) {
	b.keep(b.sheet.SetPanes(&excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}))
	names := make([]document.Cell, len(t.Columns))
	for column, name := range t.Columns {
		names[column] = document.Text(name)
		b.keep(b.sheet.SetColWidth(column+1, column+1, sheetColumnWidth(t, column)))
	}
	b.addRow(true, names...)
	for _, row := range t.Rows {
		b.addRow(false, row...)
	}
	b.rows++
	b.addRow(false, document.Text(t.Title))
	b.addRow(false, document.Text(t.Note))
}

func (b *workbook) addRow(heading bool, cells ...document.Cell) {
	values := make([]any, len(cells))
	for i, c := range cells {
		switch {
		case len(c.Values) > 0:
			values[i] = excelize.Cell{Value: c.Values[0], StyleID: b.style(cellStyle{format: numberFormat(c)})}
		case c.Text != "":
			values[i] = excelize.Cell{Value: document.OneLine(c.Text), StyleID: b.style(cellStyle{textFormat, heading})}
		}
	}
	b.rows++
	start, err := excelize.CoordinatesToCellName(1, b.rows)
	b.keep(cmp.Or(err, b.sheet.SetRow(start, values)))
}

func (b *workbook) style(s cellStyle) int {
	id, known := b.styles[s]
	if !known {
		style := excelize.Style{CustomNumFmt: &s.format}
		if s.heading {
			style.Font = &excelize.Font{Bold: true}
			style.Border = []excelize.Border{{Type: "bottom", Color: "000000", Style: 1}}
		}
		var err error
		id, err = b.file.NewStyle(&style)
		b.keep(err)
		b.styles[s] = id
	}
	return id
}

func (b *workbook) keep(err error) { b.err = cmp.Or(b.err, err) }

var firstNumber = regexp.MustCompile(`\d(?:\.(\d+))?(e[-+]\d|%|[^\d.,]|$)`)

// numberFormat returns the Excel format that rounds as the cell's text does.
func numberFormat(c document.Cell) string {
	match := firstNumber.FindStringSubmatch(c.Text)
	if match == nil {
		return "General"
	}
	decimals, suffix, size := len(match[1]), match[2], math.Abs(c.Values[0])
	if suffix == "%" {
		size *= 100
	}
	if strings.HasPrefix(suffix, "e") || size > 0 && size < math.Pow10(-decimals) {
		return "0.00E+00" // a small value must not look like 0
	}
	format := strings.TrimSuffix("0."+strings.Repeat("0", decimals), ".")
	if suffix == "%" {
		format += "%"
	}
	return format
}

func sheetColumnWidth(t *document.Table, column int) float64 {
	const narrowest, widest = 10, 60
	longest := utf8.RuneCountInString(t.Columns[column])
	for _, row := range t.Rows {
		if len(row[column].Values) == 0 {
			longest = max(longest, utf8.RuneCountInString(row[column].Text))
		}
	}
	return float64(min(max(longest+2, narrowest), widest))
}

// sheetName keeps as many whole words of a title as Excel allows in a name.
func sheetName(title string) string {
	name := ""
	for word := range strings.FieldsFuncSeq(title, func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '-' || r > math.MaxUint16
	}) {
		longer := strings.TrimSpace(name + " " + word)
		if utf8.RuneCountInString(longer) > excelize.MaxSheetNameLength {
			break
		}
		name = longer
	}
	if name == "" || strings.EqualFold(name, "History") { // a name that Excel reserves
		return "Table"
	}
	return name
}
