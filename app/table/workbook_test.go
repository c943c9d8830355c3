package table_test

import (
	"archive/zip"
	"errors"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"plateau/app/table"
)

func workbook(t testing.TB, fill func(f *excelize.File) error) string {
	t.Helper()
	f := excelize.NewFile()
	var out strings.Builder
	if err := errors.Join(fill(f), f.Write(&out), f.Close()); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func setRows(f *excelize.File, sheet string, first int, rows ...[]any) error {
	_, err := f.NewSheet(sheet)
	for i, row := range rows {
		corner, _ := excelize.CoordinatesToCellName(2, first+i)
		err = errors.Join(err, f.SetSheetRow(sheet, corner, &row))
	}
	return err
}

func setFormat(f *excelize.File, column, code string) error {
	style, err := f.NewStyle(&excelize.Style{CustomNumFmt: &code})
	return errors.Join(err, f.SetCellStyle("Sheet1", column+"1", column+"9", style))
}

func TestWorkbookValuesAreUnroundedAndDatesFollowItsSystem(t *testing.T) {
	// 1 January 2000 is day 36526 of the 1900 system, and 1,462 days fewer in the 1904 one.
	for from1904, serial := range map[bool]float64{false: 36526, true: 35064} {
		got := read(t, "a.xlsx", workbook(t, func(f *excelize.File) error {
			return errors.Join(f.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: &from1904}),
				setRows(f, "Sheet1", 1, []any{"Trial 7"}, nil, []any{"t", "day", "died"}, []any{1.234, serial, true}, []any{185, serial + 1, false},
					[]any{"2,5", nil, "#N/A"}, []any{0.123456789012345, serial, true}),
				setFormat(f, "B", `0.0 "days"`), setFormat(f, "C", "[$-409]d\\-mmm\\-yy;@"))
		}), table.Options{})
		expectCSV(t, got, "t,day,died\n1.234,2000-01-01,TRUE\n185,2000-01-02,FALSE\n2.5,,\n0.123456789012345,2000-01-01,TRUE\n")
		if got.RowNumber(0) != 4 {
			t.Errorf("the data start in row %d, want 4", got.RowNumber(0))
		}
	}
}

func TestSheetIsAskedForOnlyWhenSeveralHoldData(t *testing.T) {
	fill := func(sheets ...string) string {
		return workbook(t, func(f *excelize.File) error {
			err := setRows(f, "Sheet1", 1, []any{"About this study"}, []any{"Collected in Odense"})
			for i, sheet := range sheets {
				err = errors.Join(err, setRows(f, sheet, 1, []any{"t"}, []any{i}))
			}
			return err
		})
	}
	expectCSV(t, read(t, "a.xlsx", fill("Patients"), table.Options{}), "t\n0\n")
	expectQuestion(t, read(t, "a.xlsx", fill("2019", "Später"), table.Options{}), table.AskSheet)
	expectCSV(t, read(t, "a.xlsx", fill("2019", "Später"), table.Options{Sheet: "später"}), "t\n1\n")
}

func TestWhatASheetConcealsIsPointedOut(t *testing.T) {
	got := read(t, "a.xlsx", workbook(t, func(f *excelize.File) error {
		return errors.Join(setRows(f, "Sheet1", 1, []any{"t", "arm"}, []any{1, "a"}, []any{2}, []any{3, "b"}, []any{nil, "b"}),
			f.MergeCell("Sheet1", "C2", "C3"), f.SetRowVisible("Sheet1", 4, false), f.SetCellFormula("Sheet1", "B5", "B4+1"))
	}), table.Options{})
	for _, words := range []string{"merged downwards from row 2", "hides row 4", "Formulas in row 5"} {
		expectNote(t, got, words)
	}
}

// sheetOf wraps the XML of a worksheet in the least that makes a workbook.
func sheetOf(t testing.TB, sheet string, claimedSize uint64) string {
	t.Helper()
	var out strings.Builder
	archive := zip.NewWriter(&out)
	for name, text := range map[string]string{
		"xl/workbook.xml":            `<workbook><sheets><sheet name="a" id="1"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels": `<Relationships><Relationship Id="1" Type="x/worksheet" Target="a.xml"/></Relationships>`,
		"xl/a.xml":                   sheet,
	} {
		header, create := &zip.FileHeader{Name: name}, archive.CreateHeader
		if name == "xl/a.xml" && claimedSize > 0 {
			header.UncompressedSize64, header.CompressedSize64, create = claimedSize, uint64(len(text)), archive.CreateRaw
		}
		w, err := create(header)
		if err == nil {
			_, err = w.Write([]byte(text))
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

const smallSheet = `<worksheet><sheetData><row><c t="inlineStr"><is><r><t>ti</t></r><r><t>me</t></r><rPh><t>x</t></rPh></is></c></row>` +
	`<row r="3"><c r="A3"><f>1+1</f><v>2</v></c></row></sheetData></worksheet>`

func TestDamagedWorkbooks(t *testing.T) {
	whole := sheetOf(t, smallSheet, 0)
	expectCSV(t, read(t, "a.xlsx", whole, table.Options{}), "time\n2\n")
	expectRefusal(t, "cut.xlsx", whole[:len(whole)/2], "damaged or incomplete")
	expectRefusal(t, "altered.xlsx", strings.Replace(whole, "<v>2", "<v>3", 1), "damaged or incomplete")
	expectRefusal(t, "unclosed.xlsx", sheetOf(t, strings.TrimSuffix(smallSheet, "</worksheet>"), 0), "damaged or incomplete")
	expectRefusal(t, "huge.xlsx", sheetOf(t, smallSheet, 3<<30), "1 GB")
}

const (
	webPage = `<html><style>td{x:1}</style><table><tr><td><table><tr><td>Ward 7</table><TABLE><tr><th>id<th>last<br>seen<th>note<th>t
		<tr><td rowspan=2>a<td>25/06/2015<td>x &amp; <b>y</b><td>1.5<tr><td colspan=2>&nbsp;<td>2</td></tr></TABLE></td></tr></table></html>`
	xmlSheet = `<?xml version="1.0"?><Workbook><Styles><Style ss:ID="a"/></Styles><Worksheet ss:Name="Patients"><Table>
		<Row><Cell><Data ss:Type="String">id</Data></Cell><Cell><Data>last seen</Data></Cell><Cell><Data>note</Data></Cell><Cell><Data>t</Data></Cell></Row>
		<Row><Cell><Data>a</Data><Comment><Data>check</Data></Comment></Cell><Cell><Data ss:Type="DateTime">2015-06-25T00:00:00.000</Data></Cell>
		<Cell><Data><![CDATA[x & y]]></Data></Cell><Cell><Data ss:Type="Number">1.5</Data></Cell></Row>
		<Row ss:Index="5"><Cell/><Cell ss:Index="4"><Data ss:Type="Number">2</Data></Cell></Row></Table></Worksheet></Workbook>`
)

func TestWebPagesAndXMLThatPassForWorkbooks(t *testing.T) {
	for _, text := range []string{webPage, xmlSheet} {
		expectCSV(t, read(t, "a.xls", text, table.Options{}), "id,last seen,note,t\na,2015-06-25,x & y,1.5\n,,,2\n")
		expectRefusal(t, "cut.xls", strings.Split(text, "1.5")[0], "damaged or incomplete")
	}
	expectRefusal(t, "a.xls", "<table><tr><td colspan=99999999>1</table>", "20,000 columns")
}
