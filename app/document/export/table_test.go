package export

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"pgregory.net/rapid"

	"plateau/app/document"
	"plateau/internal/seeded"
)

var awkwardLabels = []string{
	"=1+1", "<b>", "50%_a", " @SUM(A1)", "-2+3", `a,"b"`, `\input{x}&$#^~`, "[1]*", "]]>&amp;",
	"_x0041_", "1-2", "θ ≥ é", "tab\tline\nbell\a\x00\xff\u202e",
}

func awkwardTable() *document.Table {
	t := document.NewTable("=<i>[Odd]: 100%/'", "=1+1", "<b>")
	for i, label := range awkwardLabels {
		t.AddRow(document.Text(label), document.Count(i))
	}
	t.Note = "</table>&"
	return t
}

func resultsTable() *document.Table {
	nan := math.NaN()
	t := document.NewTable("Results", "Group", "Cured", "Slope", "Median", "p")
	t.AddRow(document.Text("A"), document.Interval(document.Percent, 0.644858, 0.55, 0.72),
		document.Interval(document.Number, -4.42, -5, -3), document.Number(nan).Or("not reached"), document.PValue(5.4e-8))
	t.AddRow(document.Text("B"), document.Percent(0.5),
		document.Interval(document.Number, nan, nan, nan), document.Number(-1.23456), document.PValue(0.25))
	return t
}

func written(t *testing.T, extension string, table *document.Table) []byte {
	t.Helper()
	formats := TableFormats()
	format := formats[slices.IndexFunc(formats, func(f TableFormat) bool { return f.Extension == extension })]
	var out bytes.Buffer
	if err := format.Write(&out, table); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

func records(text string, delimiter rune) ([][]string, error) {
	r := csv.NewReader(strings.NewReader(strings.TrimPrefix(text, "\ufeff")))
	r.Comma = delimiter
	return r.ReadAll()
}

func TestCSVHoldsUnroundedNumbers(t *testing.T) {
	want := `Group,Cured,"Cured, lower","Cured, upper",Slope,"Slope, lower","Slope, upper",Median,p
A,0.644858,0.55,0.72,-4.42,-5,-3,not reached,5.4e-08
B,0.5,,,,,,-1.23456,0.25
`
	if got := string(written(t, ".csv", resultsTable())); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestRangeBecomesTwoColumns(t *testing.T) {
	table := document.NewTable("", "CI")
	table.AddRow(document.Range(document.Number, 1, math.Inf(1)))
	table.AddRow(document.Range(document.Number, math.NaN(), math.NaN()).Or("fixed"))
	if got, want := string(written(t, ".csv", table)), "\"CI, lower\",\"CI, upper\"\n1,\nfixed,\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestClipboardShowsWhatTheWindowShows(t *testing.T) {
	text, html := Clipboard(resultsTable())
	want := "Group\tCured\tSlope\tMedian\tp\n" +
		"A\t64.5% (55.0% to 72.0%)\t−4.420 (−5.000 to −3.000)\tnot reached\t< 0.001\n" +
		"B\t50.0%\t–\t-1.235\t0.250\n"
	if text != want {
		t.Errorf("got\n%s\nwant\n%s", text, want)
	}
	if !strings.Contains(html, `<td align="right">-1.235</td>`) {
		t.Errorf("a number is not left as a number in %s", html)
	}
	large := &document.Table{Columns: []string{"n"}, Rows: [][]document.Cell{{document.Count(12345)}}}
	if text, _ = Clipboard(large); text != "n\n12345\n" {
		t.Errorf("a large count is copied as %q", text)
	}
	_, html = Clipboard(awkwardTable())
	if !strings.Contains(html, `sdnum="1033;0;@">=1+1</td>`) || strings.Contains(html, "<b>") {
		t.Errorf("a label is not marked as text in %s", html)
	}
}

func TestNoLabelBecomesAFormula(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		label := rapid.OneOf(rapid.SampledFrom(awkwardLabels), rapid.String(),
			rapid.StringMatching(`\s?[-+=@"][a-z1(),"\t\r\n]{1,6}`)).Draw(t, "label")
		table := document.NewTable("", "name", label)
		table.AddRow(document.Count(1), document.Text(label))
		var file strings.Builder
		if err := writeCSV(&file, table); err != nil {
			t.Fatal(err)
		}
		copied, _ := Clipboard(table)
		for delimiter, text := range map[rune]string{',': file.String(), '\t': copied} {
			rows, err := records(text, delimiter)
			if err != nil || len(rows) != 2 {
				t.Fatalf("%q reads back as %q, %v", text, rows, err)
			}
			for _, row := range rows {
				if want := document.OneLine(label); row[1] != want && row[1] != "'"+want {
					t.Fatalf("%q became %q", label, row[1])
				}
				cell := strings.TrimSpace(row[1])
				if len(cell) > 1 && strings.ContainsAny(cell[:1], "=+-@") && strings.Trim(cell, "+-.%eE0123456789") != "" {
					t.Fatalf("%q would be evaluated", cell)
				}
			}
		}
	})
}

func readWorkbook(t *testing.T, table *document.Table, raw bool) (*excelize.File, [][]string) {
	t.Helper()
	book, err := excelize.OpenReader(bytes.NewReader(written(t, ".xlsx", table)))
	if err != nil {
		t.Fatal(err)
	}
	rows, err := book.GetRows(book.GetSheetName(0), excelize.Options{RawCellValue: raw})
	if err != nil {
		t.Fatal(err)
	}
	return book, rows
}

func TestXLSXStoresNumbersAndShowsThemRounded(t *testing.T) {
	_, shown := readWorkbook(t, resultsTable(), false)
	want := []string{"A", "64.5%", "55.0%", "72.0%", "-4.420", "-5.000", "-3.000", "not reached", "5.40E-08"}
	if !slices.Equal(shown[1], want) {
		t.Errorf("shown %q, want %q", shown[1], want)
	}
	if _, stored := readWorkbook(t, resultsTable(), true); stored[1][1] != "0.644858" {
		t.Errorf("stored %q", stored[1][1])
	}
}

func TestXLSXKeepsLabelsAsText(t *testing.T) {
	book, rows := readWorkbook(t, awkwardTable(), true)
	for i, label := range append([]string{"=1+1"}, awkwardLabels...) {
		cell, _ := excelize.CoordinatesToCellName(1, i+1)
		if formula, _ := book.GetCellFormula(book.GetSheetName(0), cell); formula != "" || rows[i][0] != document.OneLine(label) {
			t.Errorf("%q became %q with formula %q", label, rows[i][0], formula)
		}
	}
}

func TestXLSXHoldsAWideTable(t *testing.T) {
	names, cells := make([]string, 800), make([]document.Cell, 800)
	for i := range names {
		names[i], cells[i] = fmt.Sprintf("_x0041_%d", i), document.Count(i)
	}
	table := document.NewTable("Wide", names...)
	table.AddRow(cells...)
	_, rows := readWorkbook(t, table, false)
	if !slices.Equal(rows[0], names) || len(rows[1]) != 800 || rows[1][26] != "26" || rows[1][799] != "799" {
		t.Errorf("got %q", rows)
	}
}

func TestLaTeX(t *testing.T) {
	got := string(written(t, ".tex", resultsTable())) + string(written(t, ".tex", awkwardTable()))
	for _, want := range []string{
		`\begin{tabular}{lrrrr}`,
		`A & 64.5\% (55.0\% to 72.0\%) & $-$4.420 ($-$5.000 to $-$3.000) & not reached & \textless{} 0.001 \\`,
		`=1+1 & \textless{}b\textgreater{} \\`,
		`50\%\_a & 2 \\`,
		`\textbackslash{}input\{x\}\&\$\#\textasciicircum{}\textasciitilde{} & 6 \\`,
		`{[}1{]}{*} & 7 \\`,
		`\ensuremath{\theta} \ensuremath{\ge} é & 11 \\`,
		`tab line bell{?}{?}{?}{?} & 12 \\`,
	} {
		if !strings.Contains(got, want) {
			t.Errorf("no %s in\n%s", want, got)
		}
	}
	long := resultsTable()
	long.Columns, long.Rows = long.Columns[:2], slices.Repeat(long.Rows, 30)
	if got := string(written(t, ".tex", long)); !strings.Contains(got, "\\begin{longtable}{lr}\n\\caption{Results} \\\\\n") {
		t.Errorf("a long table is written as\n%s", got)
	}
}

func TestAWideAndLongLaTeXTableIsScaledInParts(t *testing.T) {
	wide := document.NewTable("Wide", slices.Repeat([]string{"Log-likelihood"}, 11)...)
	wide.Rows = slices.Repeat([][]document.Cell{slices.Repeat([]document.Cell{document.Count(7)}, 11)}, 70)
	got := string(written(t, ".tex", wide))
	if strings.Count(got, shrinkToFit) != 3 || strings.Count(got, "7 \\\\\n") != 70 || strings.Count(got, "\\caption") != 1 {
		t.Errorf("written as\n%s", got)
	}
}
