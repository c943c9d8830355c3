package table_test

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"plateau/app/table"
	"plateau/internal/seeded"
)

func TestDateSpellings(t *testing.T) {
	for spelled, want := range map[string]string{
		"2015-06-25": "2015-06-25", "2015/6/25": "2015-06-25", "25/06/2015": "2015-06-25", "25.6.2015": "2015-06-25",
		"6/25/2015": "2015-06-25", "6/25/15": "2015-06-25", "25/06/62": "1962-06-25", "25-Jun-15": "2015-06-25",
		"25JUN2015": "2015-06-25", "June 25th, 2015": "2015-06-25", "Thu, 25 Jun 2015": "2015-06-25", "5. März 2015": "2015-03-05",
		"2015年6月25日": "2015-06-25", "2015-06-25T14:30:05Z": "2015-06-25 14:30:05", "6/25/2015 2:30 PM": "2015-06-25 14:30:00",
		"2015-06-25 01:00:00+02:00": "2015-06-24 23:00:00", "25JUN2015:14:30:05.25": "2015-06-25 14:30:05.250", "03/03/2003": "2003-03-03",
	} {
		expectCSV(t, read(t, "a.tsv", "day\tn\n"+spelled+"\t1\n", table.Options{}), "day,n\n"+want+",1\n")
	}
}

func TestOneColumnSettlesTheOrderOfAnother(t *testing.T) {
	expectCSV(t, read(t, "a.csv", "a,b\n01/02/2003,25/02/2003\n", table.Options{}), "a,b\n2003-02-01,2003-02-25\n")
	expectQuestion(t, read(t, "a.csv", "a,b,c\n01/02/2003,25/02/2003,02/25/2003\n", table.Options{}), table.AskDateOrder)
}

func TestAFewDatesCannotRuleOutALeadingYear(t *testing.T) {
	expectQuestion(t, read(t, "a.csv", "day,n\n04/06/01,1\n14/12/01,1\n", table.Options{}), table.AskDateOrder)
}

func TestImpossibleDatesAreStrays(t *testing.T) {
	c := read(t, "a.csv", "day,n\n25/02/2003,1\n26/02/2003,1\n29/02/2003,1\n02/27/2003,1\n", table.Options{}).Columns[0]
	if c.Kind != table.Date || c.Stray(1) || !c.Stray(2) || !c.Stray(3) {
		t.Errorf("got a %s column and %v", c.Kind, c.CheckStrays(nil))
	}
}

func TestLevelsAreSorted(t *testing.T) {
	got := read(t, "a.csv", "x,n\nstage 10,1\nStage 2,1\nb,1\n10,1\n9,1\nA,1\n", table.Options{}).Columns[0].Factor().Names()
	if want := []string{"9", "10", "A", "b", "Stage 2", "stage 10"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

// readOrAsk fails unless the first column has the wanted values, or is put to the user.
func readOrAsk(t *rapid.T, text string, want []float64) {
	got, err := table.Read(t.Context(), "a.txt", []byte(text), table.Options{}, nil)
	if err != nil {
		t.Fatalf("%v in\n%s", err, text)
	}
	values, err := got.Columns[0].Values()
	if got.Question == nil && (err == nil || got.Columns[0].Kind == table.Category) && !slices.Equal(values, want) {
		t.Fatalf("got %v, want %v in\n%s", values, want, text)
	}
}

func TestNumbersAreReadExactlyOrAskedAbout(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		delimiter := rapid.SampledFrom([]string{",", ";", "\t", "|", "   "}).Draw(t, "delimiter")
		mark := rapid.SampledFrom([]string{".", ","}).Draw(t, "mark")
		decimals := rapid.IntRange(0, 17).Draw(t, "decimals")
		text, want := "x"+delimiter+"n\n", []float64{}
		for _, v := range rapid.SliceOfN(rapid.Float64Range(-1e5, 1e5), 1, 20).Draw(t, "values") {
			spelled := strconv.FormatFloat(v, 'f', decimals, 64)
			v, _ = strconv.ParseFloat(spelled, 64)
			if spelled = strings.Replace(spelled, ".", mark, 1); mark == delimiter {
				spelled = `"` + spelled + `"`
			}
			text, want = text+spelled+delimiter+"1\n", append(want, v)
		}
		readOrAsk(t, text, want)
	})
}

func TestDatesAreReadExactlyOrAskedAbout(t *testing.T) {
	layouts := []string{"2006-01-02", "02/01/2006", "1/2/2006", "2.1.06", "01/02/06", "02-Jan-06", "Jan 2, 2006", "06-01-02", "06/01/02"}
	seeded.Check(t, func(t *rapid.T) {
		layout := rapid.SampledFrom(layouts).Draw(t, "layout")
		text, want := "day;n\n", []float64{}
		for _, day := range rapid.SliceOfN(rapid.Int64Range(-10_000, 25_000), 1, 30).Draw(t, "days") {
			text, want = text+time.Unix(day*86400, 0).UTC().Format(layout)+";1\n", append(want, float64(day*86400))
		}
		readOrAsk(t, text, want)
	})
}

func TestMissingCodesRoundTrip(t *testing.T) {
	for _, code := range []table.MissingCode{{Code: "999"}, {Code: ">=60"}, {Column: "a=b", Code: "=1"}, {Column: "age", Code: "-1"}} {
		if got := table.ParseMissingCode(code.String()); got != code {
			t.Errorf("%q gave %v, want %v", code, got, code)
		}
	}
}

func TestWordsThatParseAsFloatsAreNotNumbers(t *testing.T) {
	for _, word := range []string{"Inf", "1e999", "0x10", "1_000", "1,23,4", "1.2.3"} {
		c := read(t, "a.csv", fmt.Sprintf("x;n\n1.5;1\n2.5;1\n%s;1\n", word), table.Options{}).Columns[0]
		if values, _ := c.Values(); !c.Stray(2) || !math.IsNaN(values[2]) {
			t.Errorf("%q was read as %v", word, values[2])
		}
	}
}
