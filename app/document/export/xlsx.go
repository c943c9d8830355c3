package export

import (
	_ "embed"
	"errors"
	"fmt"
	"io"
	"math"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"plateau/app/document"
)

var (
	//go:embed xlsx/content-types.xml
	xlsxContentTypes string
	//go:embed xlsx/workbook.xml
	xlsxWorkbook string // with a place for the sheet's name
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

// writeXLSX writes one sheet. Numbers are stored unrounded and formatted as
// they are shown; the title and the note go under the table. Only the tests use
// excelize, to read it back: linking it would slow the start of every command.
func writeXLSX(w io.Writer, t *document.Table) error {
	const rowsAround = 4
	if t = unpack(t); len(t.Rows)+rowsAround > excelRows || len(t.Columns) > excelColumns {
		return errors.New("this table is larger than Excel allows; export it as CSV instead")
	}
	var widths strings.Builder
	names := make([]document.Cell, len(t.Columns))
	for column, name := range t.Columns {
		names[column] = document.Text(name)
		fmt.Fprintf(&widths, `<col min="%d" max="%[1]d" width="%g" customWidth="1"/>`, column+1, sheetColumnWidth(t, column))
	}
	s := sheet{formats: []string{"0"}} // Excel refuses an empty list of formats.
	s.addRow(headingStyle, names...)
	for _, row := range t.Rows {
		s.addRow(textStyle, row...)
	}
	s.count++
	s.addRow(textStyle, document.Text(t.Title))
	s.addRow(textStyle, document.Text(t.Note))
	return writeParts(w, []part{
		{"[Content_Types].xml", xlsxContentTypes},
		{"_rels/.rels", relations(relation("workbook", officeRelation+"officeDocument", "xl/workbook.xml"))},
		{"xl/workbook.xml", fmt.Sprintf(xlsxWorkbook, sheetName(t.Title))},
		{"xl/_rels/workbook.xml.rels", relations(
			relation("sheet", officeRelation+"worksheet", "worksheets/sheet1.xml"),
			relation("styles", officeRelation+"styles", "styles.xml"))},
		{"xl/worksheets/sheet1.xml", fmt.Sprintf(xlsxSheet, widths.String(), s.rows.String())},
		{"xl/styles.xml", s.styles()},
	})
}

// sheet gathers rows, and the number formats that they use.
type sheet struct {
	rows    strings.Builder
	count   int
	formats []string
}

// escapeLike matches text that Excel would take for an escaped character.
var escapeLike = regexp.MustCompile(`_(x[0-9A-Fa-f]{4})`)

func (s *sheet) addRow(styleOfText int, cells ...document.Cell) {
	s.count++
	fmt.Fprintf(&s.rows, `<row r="%d">`, s.count)
	for i, c := range cells {
		switch {
		case len(c.Values) > 0:
			fmt.Fprintf(&s.rows, `<c r="%s%d" s="%d"><v>%g</v></c>`, columnLetters(i), s.count, s.numberStyle(numberFormat(c)), c.Values[0])
		case c.Text != "":
			fmt.Fprintf(&s.rows, `<c r="%s%d" s="%d" t="inlineStr"><is><t xml:space="preserve">%s</t></is></c>`,
				columnLetters(i), s.count, styleOfText, escapeLike.ReplaceAllString(markup(withinCell(c.Text)), "_x005F_$1"))
		}
	}
	s.rows.WriteString("</row>\n")
}

func (s *sheet) numberStyle(format string) int {
	if !slices.Contains(s.formats, format) {
		s.formats = append(s.formats, format)
	}
	return firstNumberStyle + slices.Index(s.formats, format)
}

func (s *sheet) styles() string {
	const firstOwnFormat = 164 // Lower numbers are built into Excel.
	var formats, styles strings.Builder
	for i, format := range s.formats {
		fmt.Fprintf(&formats, `<numFmt numFmtId="%d" formatCode="%s"/>`, firstOwnFormat+i, format)
		fmt.Fprintf(&styles, `<xf numFmtId="%d" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>`, firstOwnFormat+i)
	}
	return fmt.Sprintf(xlsxStyles, len(s.formats), formats.String(), firstNumberStyle+len(s.formats), styles.String())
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
