package table_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"pgregory.net/rapid"

	"plateau/app/table"
	"plateau/internal/seeded"
)

// patients has a mean time of 12.1, a median of 8.5, a standard deviation of 11.04 and a sum of 121.
const patients = "id,months,died\nA,2,1\nB,3,1\nC,5,1\nD,6,0\nE,8,1\nF,9,1\nG,11,0\nH,14,1\nI,27,0\nJ,36,0\n"

func TestSummariesAreNotPatients(t *testing.T) {
	for _, foot := range []string{
		"\nMin,2,0\nMax,36,1\n", "Min,2,0\nMax,36,1\n", "Mean,12.1,0.6\nSEM,3.49,0.16\nN,10,10\n", "\nN,10,10\n",
		"\n,12.1,0.6\n,11.04,0.516\n", ",12.1,0.6\n,11.04,0.516\n", "\nQ1,5.25,0\nMedian,8.5,1\nQ3,13.25,1\n", "\nStd. dev.,11.04,0.52\n",
		",0,0\n,0,#VALUE!\n",
	} {
		t.Run(foot, func(t *testing.T) {
			got := read(t, "a.csv", patients+foot, table.Options{})
			expectCSV(t, got, patients)
			expectNote(t, got, "Skipped")
		})
	}
	grouped := "id,months\nA,2\nB,3\nC,5\nD,7\nMean,4.25\n\nE,8\nF,9\nG,11\nH,15\nMean,10.75\n"
	expectCSV(t, read(t, "a.csv", grouped, table.Options{}), "id,months\nA,2\nB,3\nC,5\nD,7\nE,8\nF,9\nG,11\nH,15\n")
}

func TestPatientsAreNotSummaries(t *testing.T) {
	for _, foot := range []string{"Max,36,1\n", "Max,20,0\nMin,7,1\n", "\nK,36,0\nL,2,1\n", "\nK,10,1\n", "K,12.1,1\n", "N,7,0\n", "K,0,0\n"} {
		expectCSV(t, read(t, "a.csv", patients+foot, table.Options{}), patients+strings.TrimPrefix(foot, "\n"))
	}
}

func TestNoPatientIsTakenForASummary(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		text, n := "months,died\n", rapid.IntRange(4, 30).Draw(t, "rows")
		gap := rapid.IntRange(0, n).Draw(t, "empty row")
		for row := range n {
			if row == gap {
				text += "\n"
			}
			text += fmt.Sprintf("%d,%d\n", rapid.IntRange(0, 60).Draw(t, "time"), rapid.IntRange(0, 1).Draw(t, "event"))
		}
		if got, err := table.Read(t.Context(), "a.csv", []byte(text), table.Options{}, nil); err != nil || got.Rows() != n {
			t.Fatalf("%v: rows were lost from\n%s", err, text)
		}
	})
}

// formulaSheet spells rows such as "1|5|=10", in which =10 is a formula with that result.
func formulaSheet(t *testing.T, rows ...string) *table.Table {
	t.Helper()
	sheet := "<worksheet><sheetData>"
	for _, row := range rows {
		sheet += "<row>"
		for text := range strings.SplitSeq(row, "|") {
			switch result, computed := strings.CutPrefix(text, "="); {
			case computed:
				sheet += "<c><f>Z9</f><v>" + result + "</v></c>"
			default:
				sheet += `<c t="inlineStr"><is><t>` + text + "</t></is></c>"
			}
		}
		sheet += "</row>"
	}
	return read(t, "a.xlsx", sheetOf(t, sheet+"</sheetData></worksheet>", 0), table.Options{})
}

func TestRowsOfMereFormulasAreNotPatients(t *testing.T) {
	typed := []string{"id|last|cutoff|days", "1|50|99|=49", "2|20|99|=79", "3|31|99|=68", "4|99|99|=0"}
	copied := []string{"months|died", "=5|=1", "=7|=0", "=2|=1", "=9|=0"}
	for name, rows := range map[string][]string{
		"filled down":             append(slices.Clone(typed), "|||=0", "|||=0"),
		"numbered ahead":          append(slices.Clone(typed), "5||99|=99", "6||99|=99"),
		"far past the data":       append(slices.Clone(typed), slices.Repeat([]string{"|||=0"}, 900)...),
		"an odd statistic":        append(slices.Clone(typed), "|Trimmed||=58.5"),
		"between groups":          slices.Insert(slices.Clone(typed), 3, "|||=64"),
		"above the data":          slices.Insert(slices.Clone(typed), 1, "||=1|=64"),
		"a copy of another sheet": append(slices.Clone(copied), "=0|=0", "=0|=0"),
		"flags that are all 0":    {"months|a|b", "5|=1|=0", "7|=0|=1", "2|=1|=1", "9|=0|=0"},
	} {
		if got := formulaSheet(t, rows...); got.Rows() != 4 {
			t.Errorf("%s: got %d rows, want 4: %v", name, got.Rows(), got.Notes)
		}
	}
}

func TestHeadersAndHashes(t *testing.T) {
	expectCSV(t, read(t, "a.csv", "# exported today\nid;t\n#A;2\n#Pt 7;3\n#A3;5\n", table.Options{}), "id,t\n#A,2\n#Pt 7,3\n#A3,5\n")
	expectCSV(t, read(t, "a.csv", "# dose, 5\n# sites, 2\nid,t\nA,2\nB,3\n", table.Options{}), "id,t\nA,2\nB,3\n")
}

func TestAPlusSignMarksACensoredTimeOnlyAmongTimes(t *testing.T) {
	expectCSV(t, read(t, "a.txt", "weeks\n6\n6+\n7\n9+\n10 +\nNA\n", table.Options{}), "weeks,weeks event\n6,1\n6,0\n7,1\n9,0\n10,0\n,\n")
	expectCSV(t, read(t, "a.csv", "years;arm\n0,5;a\n1,5+;b\n2,25;a\n", table.Options{}), "years,years event,arm\n0.5,1,a\n1.5,0,b\n2.25,1,a\n")
	const others = "age,stain,t\n55,0,3\n90+,1+,>8\n61,2+,4*\n90+,3+,(2)\n"
	expectCSV(t, read(t, "a.csv", others, table.Options{}), others)
	expectCSV(t, read(t, "a.csv", others, table.Options{CensorMarks: []string{"t"}}), "age,stain,t,t event\n55,0,3,1\n90+,1+,8,0\n61,2+,4,0\n90+,3+,2,0\n")
}

func TestAColumnForEachGroupIsStacked(t *testing.T) {
	expectCSV(t, read(t, "a.csv", "Mouse,Days,A,B,C\nm1,2,1,,\nm2,3,0,,\nm3,5,,1,0\nm4,6,,0,\nm5,7,,,1\n", table.Options{}),
		"Mouse,Days,A,B,C,event,group\nm1,2,1,,,1,A\nm2,3,0,,,0,A\nm3,5,,1,,1,B\nm3,5,,,0,0,C\nm4,6,,0,,0,B\nm5,7,,,1,1,C\n")
	expectCSV(t, read(t, "a.csv", "t,WT,KO\n2,1,\n3,,1\n", table.Options{}), "t,WT,KO,event,group\n2,1,,1,WT\n3,,1,1,KO\n")
	expectCSV(t, read(t, "a.csv", "B,A,t,note\n1.0,,2,\n0.0,,3,moved\n,1.0,5,\n", table.Options{}), "B,A,t,note,event,group\n1.0,,2,,1.0,B\n0.0,,3,moved,0.0,B\n,1.0,5,,1.0,A\n")
	expectNote(t, read(t, "a.csv", "a,b\n6+,2\n7,5+\n9,8\n", table.Options{}), "If each is a group")
	for _, text := range []string{"t,status,psa,pregnant\n2,dead,1,\n3,alive,0,\n5,dead,,1\n6,dead,,0\n", "t,died,alive\n2,1,\n3,,1\n5,1,\n", "t,died,male\n2,1,0\n3,0,1\n5,1,1\n", "t,died,smoker\n2,1,\n3,0,\n5,1,\n6,0,1\n"} {
		expectCSV(t, read(t, "a.csv", text, table.Options{}), text)
	}
}

// as returns the cells of a one-column file, read as a kind.
func as(t *testing.T, kind table.Kind, options table.Options, cells ...string) *table.Table {
	t.Helper()
	options.Types, options.Delimiter, options.HeaderRow = map[string]table.Kind{"x": kind}, table.NoDelimiter, 1
	return read(t, "a.txt", "x\n"+strings.Join(cells, "\n")+"\n", options)
}

func TestLengthsOfTime(t *testing.T) {
	for _, c := range []struct{ cells, unit, want string }{
		{"630:00:00|0:30|1:15:36", "hours", "630|0.5|1.26"},
		{"40 years|1 year|6 months|90+ years", "years", "40|1|0.5|90+ years"},
		{"59 days 12:00:00|2 days, 6:00:00|1 week", "days", "59.5|2.25|7"},
		{"2y 3m|1\u00a0y 6m", "years", "2.25|1.5"},
		{"P1Y6M|P2Y|P3M", "years", "1.5|2|0.25"},
		{"12|18 months", "", "12|18 months"},
	} {
		got := as(t, table.Number, table.Options{}, strings.Split(c.cells, "|")...)
		if expectCSV(t, got, "x\n"+strings.ReplaceAll(c.want, "|", "\n")+"\n"); got.Columns[0].Unit() != c.unit {
			t.Errorf("%s: the unit is %q, want %q", c.cells, got.Columns[0].Unit(), c.unit)
		}
	}
	const groups = "course,at\n3 months,10:30\n6 months,11:45\n3 months,09:00\n"
	expectCSV(t, read(t, "a.csv", groups, table.Options{}), groups)
}

func TestDatesWithoutADayAreTheMiddleOfTheMonth(t *testing.T) {
	spellings := strings.Split("2012-03|2012/3|03/2012|3.2012|Mar-12|March 2012|MAR2012|2012m3|201203|UN-MAR-2012|2012-03-UNK|??/03/2012|2012年3月", "|")
	got := as(t, table.Date, table.Options{}, spellings...)
	expectCSV(t, got, "x\n"+strings.Repeat("2012-03-15\n", len(spellings)))
	expectNote(t, got, "lacks the day in 13 dates")
	expectCSV(t, as(t, table.Date, table.Options{}, "2012-03-04", "2012-13", "03-12", "2012"), "x\n2012-03-04\n2012-13\n03-12\n2012\n")
}

func TestCountsOfDays(t *testing.T) {
	for zero, count := range map[int]string{0: "36526", 1904: "35064", 1960: "14610", 1970: "10957"} {
		expectCSV(t, as(t, table.Date, table.Options{DayZero: zero}, count), "x\n2000-01-01\n")
		expectCSV(t, as(t, table.Number, table.Options{DayZero: zero}, "2000-01-01"), "x\n"+count+"\n")
	}
	// Beside real dates, SAS's days in a text file would otherwise be 60 years early.
	const fromSAS = "start,end\n19000,2013-05-01\n19100,2014-06-02\n"
	options := table.Options{Types: map[string]table.Kind{"start": table.Date}}
	expectQuestion(t, read(t, "a.csv", fromSAS, options), table.AskDayZero)
	expectCSV(t, read(t, "a.csv", fromSAS, options.Answer(table.AskDayZero, "", "1960")), "start,end\n2012-01-08,2013-05-01\n2012-04-17,2014-06-02\n")

	shown := workbook(t, func(f *excelize.File) error {
		return errors.Join(setRows(f, "Sheet1", 1, []any{"days"}, []any{0}, []any{59}, []any{60}, []any{61}, []any{1980.5}), setFormat(f, "B", "dd/mm/yyyy"))
	})
	expectCSV(t, read(t, "a.xlsx", shown, table.Options{}), "days\n0\n59\n60\n61\n1980.5\n")
}

func TestCaseIsKeptInGenotypesOrOnRequest(t *testing.T) {
	for _, c := range []struct {
		cells string
		keep  map[string]bool
		want  int
	}{
		{"AA Aa aa", nil, 3}, {"A/a a/a", nil, 2}, {"AaBb AABb aabb", nil, 3}, {"AA Aa aa", map[string]bool{"x": false}, 1},
		{"II ii III", nil, 2}, {"M m F f", nil, 2}, {"No NO no", nil, 1}, {"M m F f", map[string]bool{"x": true}, 4},
	} {
		f := as(t, table.Category, table.Options{KeepCase: c.keep}, strings.Fields(c.cells)...).Columns[0].Factor()
		if len(f.Levels) != c.want {
			t.Errorf("%s: got %q, want %d levels", c.cells, f.Names(), c.want)
		}
		for i, name := range f.Names() {
			if f.Find(name) != i {
				t.Errorf("%s: %s is not found as itself", c.cells, name)
			}
		}
	}
}

func TestSinglePrecisionMatchesWhatIsTyped(t *testing.T) {
	got := as(t, table.Number, table.Options{Missing: []table.MissingCode{{Column: "x", Code: "99.9"}, {Column: "x", Code: "77"}}}, "2.200000047683716", "99.9000015258789")
	c := got.Columns[0]
	values, _ := c.Values()
	if limit, _ := c.Parse("2.2"); c.Gaps != 1 || limit != values[0] || c.Factor().Find("2.2") != 0 {
		t.Errorf("got %d gaps, and %v for 2.2", c.Gaps, limit)
	}
	if len(c.Notes) != 1 || !strings.Contains(c.Notes[0].Text, `holds "77"`) {
		t.Errorf("the notes should be of the unused code alone: %v", c.Notes)
	}
}

func TestOldStataFormats(t *testing.T) {
	for _, path := range fixtures(t, "old*.dta") {
		expectCSV(t, read(t, path, contents(t, path), table.Options{}), "months,n,arm,site\n2.5,1,a,skin\n,,b,eye\n66,32750,,ear\n")
	}
}

func TestASheetWithTooManyRowsIsRefusedUnread(t *testing.T) {
	// Reading would stop at the first row, which is damaged.
	sheet := `<x:worksheet><x:row><x:c><x:v>?</x:v></x:c></x:row>` + strings.Repeat("<x:row/>", 10_000_000) + "</x:worksheet>"
	expectRefusal(t, "a.xlsx", sheetOf(t, sheet, 0), "10,000,000 rows")
}
