package cohort_test

import (
	"errors"
	"reflect"
	"slices"
	"strings"
	"testing"

	"plateau/app/cohort"
	"plateau/app/table"
	"plateau/stats/cure"
)

func read(t testing.TB, text string) *table.Table {
	t.Helper()
	result, err := table.Read(t.Context(), "a.csv", []byte(text), table.Options{}, nil)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func build(t *testing.T, text string, roles cohort.Roles) *cohort.Cohort {
	t.Helper()
	c, err := cohort.Build(read(t, text), roles)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

const study = `Trial 7
months,died,age,arm,stage,unused
1.5,1,50,b,2,
2,0,NA,a,1,x
,1,61,a,1,
4,,70,a,3,
5,0,45,A ,10,
6,1,58,a,2,
`

func TestOnlyGapsInColumnsInUseCostRows(t *testing.T) {
	c := build(t, study, cohort.Roles{Time: "Months", Event: "died", Covariates: []string{"age", "arm", "stage"},
		Categorical: []string{"stage"}, Reference: map[string]string{"arm": "B"}})
	want := cure.Data{Time: []float64{1.5, 5, 6}, Event: []bool{true, false, true}, Covariates: []cure.Covariate{
		{Column: cure.Column{Name: "age"}, Values: []float64{50, 45, 58}},
		{Column: cure.Column{Name: "arm", Levels: []string{"b", "a"}}, Values: []float64{0, 1, 1}},
		{Column: cure.Column{Name: "stage", Levels: []string{"2", "10"}}, Values: []float64{0, 1, 0}},
	}}
	if !reflect.DeepEqual(c.Data, want) {
		t.Errorf("got %v, want %v", c.Data, want)
	}
	excluded := []cohort.Exclusion{
		{Reason: `no value in "months"`, Rows: []int{5}}, {Reason: `no value in "died"`, Rows: []int{6}}, {Reason: `no value in "age"`, Rows: []int{4}},
	}
	if !reflect.DeepEqual(c.Excluded, excluded) || c.Dropped != 3 {
		t.Errorf("left out %v", c.Excluded)
	}
	if got := c.Summary() + "; " + c.TimeLabel() + "; " + c.CiteRows([]int{0, 2}); got != "2 events, 1 censored; Time (months); rows 3 and 8" {
		t.Error(got)
	}
}

func TestFilters(t *testing.T) {
	for filters, want := range map[string][]float64{
		"arm=A":             {2, 5, 6},
		"stage=1 stage=2.0": {1.5, 2, 6},
		"age>=50 stage!=10": {1.5, 6},
		"age>50":            {6},
		"age<=50":           {1.5, 5},
	} {
		roles := cohort.Roles{Time: "months", Event: "died"}
		for text := range strings.FieldsSeq(filters) {
			filter, err := cohort.ParseFilter(read(t, study), text)
			if err != nil || filter.String() != text {
				t.Fatalf("%q gave %v, %v", text, filter, err)
			}
			roles.Filters = append(roles.Filters, filter)
		}
		if c := build(t, study, roles); !slices.Equal(c.Data.Time, want) || len(want)+c.Dropped+c.Filtered != 6 {
			t.Errorf("%s kept %v, want %v", filters, c.Data.Time, want)
		}
	}
}

func TestEventCodings(t *testing.T) {
	outcomes := func(name, codes string) string {
		return "t," + name + "\n1," + strings.ReplaceAll(codes, "|", "\n2,") + "\n"
	}
	for _, text := range []string{
		outcomes("e", "1|0"), outcomes("e", "1.0|0.0"), outcomes("e", "TRUE|false"), outcomes("e", "Yes|NO"), outcomes("e", "Dead|alive"),
		outcomes("e", "1:DECEASED|0:LIVING"), outcomes("e", "1:DEAD WITH TUMOR|0:ALIVE OR DEAD TUMOR FREE"), outcomes("e", "0:Dead|1:Alive"),
		outcomes("e", "1:Recurred/Progressed|0:DiseaseFree"), outcomes("censored", "dead|alive"), outcomes("e", "dead|alive|unknown"),
		outcomes("Progression-free survival status", "1|0"),
	} {
		c := build(t, text, cohort.Roles{Time: "t", Event: read(t, text).Columns[1].Name})
		if !slices.Equal(c.Data.Event, []bool{true, false}) {
			t.Errorf("%q gave %v", text, c.Data.Event)
		}
	}
	for _, text := range []string{
		outcomes("e", "1|2"), outcomes("e", "0|1|2"), outcomes("e", "dead|alive|lost"), outcomes("e", "dead|relapse"), outcomes("e", "a|b"),
		outcomes("CNSR", "1|0"), outcomes("is_censored", "yes|no"), outcomes("cens", "TRUE|FALSE"), outcomes("alive", "1|0"),
		outcomes("event_free", "1|0"), outcomes("e", "1:alive and well|0:gone"), outcomes("e", "1|alive|0"),
	} {
		data := read(t, text)
		roles := cohort.Roles{Time: "t", Event: data.Columns[1].Name}
		var question *table.Question
		if _, err := cohort.Build(data, roles); !errors.As(err, &question) || question.Setting != table.AskEventValue {
			t.Errorf("%q gave %v, want a question", text, err)
		}
		roles.EventValues = []string{data.Columns[1].Raw(1)}
		if c := build(t, text, roles); c.Events != 1 || !c.Data.Event[1] {
			t.Errorf("%q with %q gave %v", text, roles.EventValues, c.Data.Event)
		}
	}
}

func TestTimeFromDates(t *testing.T) {
	const dates = "entry,death,last seen,dead\n2000-01-01,2004-01-01,2003-01-01,1\n2000-02-28,,2000-03-01,0\n,2001-01-01,,1\n2000-01-01,,,0\n"
	roles := cohort.Guess(read(t, dates))
	for unit, want := range map[cohort.Unit][]float64{"": {1461, 2}, cohort.Years: {4, 2 / 365.25}, cohort.Months: {48, 2 / 30.4375}} {
		roles.Unit = unit
		if c := build(t, dates, roles); !slices.Equal(c.Data.Time, want) || c.Dropped != 2 {
			t.Errorf("in %q got %v, want %v", unit, c.Data.Time, want)
		}
	}
	if c := build(t, "a,b\n20000228,36586\n", cohort.Roles{Start: "a", End: "b"}); c.Data.Time[0] != 2 {
		t.Errorf("got %v days from 28 February to 1 March 2000", c.Data.Time[0])
	}
}

func TestBadInputNamesColumnRowsAndRemedy(t *testing.T) {
	plain, adjusted := cohort.Roles{Time: "t", Event: "e"}, cohort.Roles{Time: "t", Event: "e", Covariates: []string{"x"}}
	var measurements strings.Builder
	for i := range 20 {
		measurements.WriteString("1,1," + strings.Repeat("1", i+1) + " mm\n")
	}
	for _, c := range []struct {
		text  string
		roles cohort.Roles
		want  string
	}{
		{"t,e\n1,1\n\n-2,0\n", plain, `column "t" has "-2" in row 4; correct the file`},
		{"t,e\n1,1\n2,1\n12 months,0\n", plain, `column "t" should hold numbers, but has "12 months" in row 4; correct`},
		{"t,e\nshort,1\nlong,0\n", plain, `"short" in row 2 and "long" in row 3`},
		{"t,e\n2001-01-01,1\n", plain, "holds dates"},
		{"t,e\n1,0\n2,0\n", plain, `no events: column "e" says that all 2 rows in use are censored (rows 2 and 3); check`},
		{"t,e\n,0\nNA,1\n", plain, `no rows are left (2 rows with no value in "t")`},
		{"t,e,x\n1,1,5\n2,0,5\n,0,6\n", adjusted, `column "x" is constant: it is "5" in every row in use (rows 2 and 3)`},
		{"t,e,x\n1,1,5\n2,0,6\n3,0,>60\n", adjusted, `">60" in row 4`},
		{"t,e,x\n" + measurements.String(), adjusted, "measurements written as text"},
		{"t,e\n1,1\n", adjusted, `no column "x"; the file has "t" and "e"`},
		{"t,e\n1,1\n", cohort.Roles{Time: "t", Event: "e", EventValues: []string{"dead"}}, `has no value "dead"`},
		{"t,e\n1,1\n", cohort.Roles{Time: "t", Filters: []cohort.Filter{{Column: "e", Op: cohort.Equal, Value: "2"}}}, `no row has "2" in column "e"`},
		{"a,b\n2001-02-03,2001-01-01\n", cohort.Roles{Start: "a", End: "b"}, `ends before it starts in row 2 ("a" 2001-02-03, "b" 2001-01-01)`},
		{"a,b\n01/02/2001,03/04/2001\n", cohort.Roles{Start: "a", End: "b"}, "day/month/year or month/day/year"},
	} {
		if _, err := cohort.Build(read(t, c.text), c.roles); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %s", err, c.want)
		}
	}
}

func TestWarnings(t *testing.T) {
	kept := "t,died,age\n" + strings.Repeat("1,1,50\n2,0,60\n", 20)
	for extra, want := range map[string]string{
		strings.Repeat(",0,50\n", 12):        "12 are censored",
		strings.Repeat("3,1,\n", 12):         "12 had the event",
		"3,1,999\n":                          `"999" in row 42`,
		"60,1,55\n":                          "row 42 is the sum",
		strings.Repeat(",0,50\n,1,50\n", 12): "",
		",0,50\n3,1,75\n":                    "",
	} {
		var warnings string
		for _, note := range build(t, kept+extra, cohort.Roles{Time: "t", Event: "died", Covariates: []string{"age"}}).Notes {
			warnings += note.Text
		}
		if !strings.Contains(warnings, want) || want == "" && warnings != "" {
			t.Errorf("with %q got %q, want %q", extra, warnings, want)
		}
	}
	for want, c := range map[string]*cohort.Cohort{
		`"died" looks like one`: build(t, kept, cohort.Roles{Time: "t"}),
		"converts nothing":      build(t, "days\n1\n", cohort.Roles{Time: "days", Unit: cohort.Years}),
		"only events and gaps":  build(t, "t,e\n1,1\n2,\n", cohort.Roles{Time: "t", Event: "e"}),
		"row 2 there is an event but no date": build(t, "a,b,c,e\n2001-01-01,,2002-01-01,1\n2001-01-01,2001-02-02,,1\n",
			cohort.Roles{Start: "a", End: "b", Fallback: "c", Event: "e"}),
	} {
		if len(c.Notes) != 1 || !c.Notes[0].Warning || !strings.Contains(c.Notes[0].Text, want) {
			t.Errorf("got %v, want a warning with %q", c.Notes, want)
		}
	}
}

func TestGuess(t *testing.T) {
	for text, want := range map[string]cohort.Roles{
		"1.5\n2\n":                                  {Time: "time"},
		"id,age_years,futime,fustat\n1,50,3,1\n":    {Time: "futime", Event: "fustat"},
		"AVAL,CNSR\n3,1\n":                          {Time: "AVAL", Event: "CNSR"},
		"smoking status,survDays,dead\nno,3,1\n":    {Time: "survDays", Unit: cohort.Days, Event: "dead"},
		"DFS_MONTHS,OS_MONTHS,OS_STATUS\n2,3,1\n":   {Time: "OS_MONTHS", Unit: cohort.Months, Event: "OS_STATUS"},
		"days_to_death,vital_status\n30,Dead\n":     {Time: "days_to_death", Unit: cohort.Days, Event: "vital_status"},
		"survival_days,survival_status\n30,Alive\n": {Time: "survival_days", Unit: cohort.Days, Event: "survival_status"},
		"event_time,event\n30,1\n":                  {Time: "event_time", Event: "event"},
	} {
		if got := cohort.Guess(read(t, text)); !reflect.DeepEqual(got, want) {
			t.Errorf("%q gave %+v", text, got)
		}
	}
}
