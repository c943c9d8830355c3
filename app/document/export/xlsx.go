package export

import (
	_ "embed" // for the fixed parts of a workbook
	"errors"
	"fmt"
	"io"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"plateau/app/document"
	"plateau/internal/lists"
)

var (
	//go:embed xlsx/content-types.xml
	xlsxContentTypes string // with a place for the sheets
	//go:embed xlsx/workbook.xml
	xlsxWorkbook string // with a place for the sheets
	//go:embed xlsx/sheet.xml
	xlsxSheet string // with places for the columns and the rows
	//go:embed xlsx/styles.xml
	xlsxStyles string // with places for the number formats and their styles
)

// Excel's limits.
const excelRows, excelColumns, excelSheetName = 1 << 20, 1 << 14, 31

// The styles of xlsx/styles.xml, in order.
const (
	_ = iota
	headingStyle
	textStyle
	firstNumberStyle
)

// Sheet is a worksheet, whose first row stays in view.
type Sheet struct {
	Name string
	// Widths are those of the first columns, in characters.
	Widths []float64
	Rows   [][]SheetCell
}

// SheetCell is text, or a number formatted as its text shows it.
type SheetCell struct {
	document.Cell
	// Formula, without its "=", computes the number. It must hold no user's text.
	Formula string
	Heading bool
}

// writeXLSX writes one sheet. Numbers are stored unrounded and formatted as
// they are shown; the title and the note go under the table.
func writeXLSX(w io.Writer, t *document.Table) error {
	s, err := sheetOf(unpack(t))
	if err != nil {
		return err
	}
	s.Rows = append(s.Rows, nil, []SheetCell{{Cell: document.Text(t.Title)}}, []SheetCell{{Cell: document.Text(t.Note)}})
	return WriteWorkbook(w, s)
}

// WriteSheets writes each table as a worksheet with nothing under it, so that it can be read as data.
// A cell holds text or one finite number, and every row is whole.
func WriteSheets(w io.Writer, tables ...*document.Table) (err error) {
	sheets := make([]Sheet, len(tables))
	for i, t := range tables {
		if sheets[i], err = sheetOf(t); err != nil {
			return err
		}
	}
	return WriteWorkbook(w, sheets...)
}

func sheetOf(t *document.Table) (Sheet, error) {
	const rowsAround = 4
	if len(t.Rows)+rowsAround > excelRows || len(t.Columns) > excelColumns {
		return Sheet{}, errors.New("this table is larger than Excel allows; export it as CSV instead")
	}
	s := Sheet{Name: t.Title, Rows: make([][]SheetCell, 1, len(t.Rows)+rowsAround)}
	for column, name := range t.Columns {
		s.Rows[0] = append(s.Rows[0], SheetCell{Cell: document.Text(name), Heading: true})
		s.Widths = append(s.Widths, sheetColumnWidth(t, column))
	}
	for _, row := range t.Rows {
		cells := make([]SheetCell, len(row))
		for i, c := range row {
			cells[i].Cell = c
		}
		s.Rows = append(s.Rows, cells)
	}
	return s, nil
}

// WriteWorkbook writes an Excel file. Each sheet needs a name of its own and a
// width, and each number must be finite. Only the tests use excelize, to read it
// back: linking it would slow the start of every command.
func WriteWorkbook(w io.Writer, sheets ...Sheet) error {
	b := book{formats: []string{"0"}} // Excel refuses an empty list of formats.
	var types, names strings.Builder
	var worksheets []part
	links := []string{relation("styles", officeRelation+"styles", "styles.xml")}
	for i, s := range sheets {
		id := fmt.Sprint("sheet", i+1)
		path := "worksheets/" + id + ".xml"
		fmt.Fprintf(&types, `<Override PartName="/xl/%s" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.worksheet+xml"/>`, path)
		fmt.Fprintf(&names, `<sheet name="%s" sheetId="%d" r:id="%s"/>`, sheetName(s.Name), i+1, id)
		links, worksheets = append(links, relation(id, officeRelation+"worksheet", path)), append(worksheets, part{"xl/" + path, b.worksheet(s)})
	}
	return writeParts(w, append([]part{
		{"[Content_Types].xml", fmt.Sprintf(xlsxContentTypes, types.String())},
		{"_rels/.rels", relations(relation("workbook", officeRelation+"officeDocument", "xl/workbook.xml"))},
		{"xl/workbook.xml", fmt.Sprintf(xlsxWorkbook, names.String())},
		{"xl/_rels/workbook.xml.rels", relations(links...)},
		{"xl/styles.xml", b.styles()},
	}, worksheets...))
}

// book gathers the number formats that the sheets use.
type book struct{ formats []string }

// escapeLike matches text that Excel would take for an escaped character.
var escapeLike = regexp.MustCompile(`_(x[0-9A-Fa-f]{4})`)

func (b *book) worksheet(s Sheet) string {
	var widths, rows strings.Builder
	for column, width := range s.Widths {
		fmt.Fprintf(&widths, `<col min="%d" max="%[1]d" width="%g" customWidth="1"/>`, column+1, width)
	}
	for row, cells := range s.Rows {
		fmt.Fprintf(&rows, `<row r="%d">`, row+1)
		for column, c := range cells {
			b.writeCell(&rows, CellName(row, column), c)
		}
		rows.WriteString("</row>\n")
	}
	return fmt.Sprintf(xlsxSheet, widths.String(), rows.String())
}

// writeCell joins strings, since formatting them took most of the time for a long list.
func (b *book) writeCell(w *strings.Builder, name string, c SheetCell) {
	formula, style := "", textStyle
	if c.Formula != "" {
		formula = "<f>" + markup(c.Formula) + "</f>"
	}
	if c.Heading {
		style = headingStyle
	}
	switch {
	case len(c.Values) > 0:
		w.WriteString(`<c r="` + name + `" s="` + strconv.Itoa(b.numberStyle(numberFormat(c.Cell))) + `">` + formula + "<v>" + strconv.FormatFloat(c.Values[0], 'g', -1, 64) + "</v></c>")
	case c.Text != "":
		fmt.Fprintf(w, `<c r="%s" s="%d" t="inlineStr"><is><t xml:space="preserve">%s</t></is></c>`,
			name, style, escapeLike.ReplaceAllString(markup(withinCell(c.Text)), "_x005F_$1"))
	}
}

// CellName gives A1 for row 0 and column 0.
func CellName(row, column int) string { return columnLetters(column) + strconv.Itoa(row+1) }

func (b *book) numberStyle(format string) int {
	b.formats = lists.AppendNew(b.formats, format)
	return firstNumberStyle + slices.Index(b.formats, format)
}

func (b *book) styles() string {
	const firstOwnFormat = 164 // Lower numbers are built into Excel.
	var formats, styles strings.Builder
	for i, format := range b.formats {
		fmt.Fprintf(&formats, `<numFmt numFmtId="%d" formatCode="%s"/>`, firstOwnFormat+i, format)
		fmt.Fprintf(&styles, `<xf numFmtId="%d" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>`, firstOwnFormat+i)
	}
	return fmt.Sprintf(xlsxStyles, len(b.formats), formats.String(), firstNumberStyle+len(b.formats), styles.String())
}

// columnLetters gives A for 0 and AA for 26.
func columnLetters(column int) (letters string) {
	for ; column >= 0; column = column/26 - 1 {
		letters = string(rune('A'+column%26)) + letters
	}
	return letters
}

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
		if utf8.RuneCountInString(longer) > excelSheetName {
			break
		}
		name = longer
	}
	if name == "" || strings.EqualFold(name, "History") { // a name that Excel reserves
		return "Table"
	}
	return name
}

// withinCell cuts text that is longer than Excel allows in a cell, and says so there.
// Excel counts in UTF-16, and refuses the whole workbook for one longer cell.
func withinCell(text string) string {
	const most, mark = 32767, " [cut to fit Excel; a CSV export has it whole]"
	if len(text) <= most {
		return text
	}
	units := utf16.Encode([]rune(text))
	if len(units) <= most {
		return text
	}
	return strings.TrimSuffix(string(utf16.Decode(units[:most-len(mark)])), string(unicode.ReplacementChar)) + mark
}
