package cohort_test

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"plateau/app/cohort"
	"plateau/app/table"
	"plateau/stats/lifetable"
)

// steps has the rate age/1000 for men, half that for women, and a tenth more from 2001.
func steps() *lifetable.Table {
	t := &lifetable.Table{Name: "steps.csv", Title: "Steps", FirstYear: 2000, Strata: []lifetable.Stratum{{Sex: lifetable.Male}, {Sex: lifetable.Female}}}
	for sex := range t.Strata {
		for _, year := range []float64{1, 1.1} {
			var rates []float64
			for age := range 101 {
				rates = append(rates, year*float64(age)/1000/float64(1+sex))
			}
			t.Strata[sex].Rates = append(t.Strata[sex].Rates, rates)
		}
	}
	return t
}

func about(t *testing.T, what string, got []float64, want ...float64) {
	t.Helper()
	if !slices.EqualFunc(got, want, func(a, b float64) bool { return a == b || math.Abs(a-b) < 1e-12 }) {
		t.Errorf("%s = %v, want %v", what, got, want)
	}
}

func TestEntriesIntervalsAndWeightsBecomeData(t *testing.T) {
	c := build(t, "t,upper,entry,n\n1,2,1,3\n4,,0,1\n,3,0.5,2\n2,2,1,1\n5,Inf,1,1\n6,,2,0\n7,,,1\n",
		cohort.Roles{Time: "t", Observation: cohort.Observation{TimeUpper: "Upper", Entry: "entry", Weight: "n"}})
	about(t, "times", c.Data.Time, 1, 4, 0.5, 2, 5)
	about(t, "upper times", c.Data.Upper, 2, math.Inf(1), 3, 2, math.Inf(1))
	about(t, "entries", c.Data.Entry, 1, 0, 0.5, 1, 1)
	if err := c.Data.Validate(); err != nil || c.Events != 3 || c.EventsCounted() != 6 || c.Dropped != 1 || c.Filtered != 1 {
		t.Errorf("error %v; %d rows with %d events, left out %v", err, c.Events, c.EventsCounted(), c.Excluded)
	}
}

func TestDatesGiveEntryAgeAndYear(t *testing.T) {
	c := build(t, "born,seen,joined,left,sex\n1950-01-01,2000-01-01,2000-01-11,2000-01-31,M\n1940-01-01,2001-01-01,1999-01-01,2001-01-21,F\n",
		cohort.Roles{Start: "seen", End: "left", Observation: cohort.Observation{
			Entry: "joined", Background: cohort.Background{LifeTable: steps(), Age: "born", Sex: "sex"}}})
	about(t, "entries", c.Data.Entry, 10, 0)
	about(t, "daily rates", c.Data.ExpectedHazard, 0.050/365.25, 1.1*0.061/2/365.25)
}

func TestALifeTableGivesEachRowItsRates(t *testing.T) {
	roles := cohort.Roles{Time: "months", Observation: cohort.Observation{
		TimeUpper: "by", Background: cohort.Background{LifeTable: steps(), Age: "age", Sex: "sex", OneYear: 2000, SMR: 2}}}
	const file = "months,by,age,sex\n6,18,60,1\n18,,40.5,2\n"
	_, err := cohort.Build(read(t, file), roles)
	question, ok := errors.AsType[*table.Question](err)
	if !ok || !slices.Equal(question.Choices, []string{"1=male,2=female", "1=female,2=male"}) {
		t.Fatalf("bare codes gave %#v", err)
	}
	roles.SexCodes = question.Choices[0]
	c := build(t, file, roles)
	about(t, "monthly rates", c.Data.ExpectedHazard, 2*0.060/12, 2*1.1*0.042/2/12)
	about(t, "expected in the interval", c.Data.ExpectedInInterval, 2*(0.060+1.1*0.061)/2, 0)
	const want = "--time months --time-upper by --life-table steps.csv --age age --sex sex --sex-codes 1=male,2=female --year 2000 --smr 2"
	if got := strings.Join(cohort.Arguments(table.Options{}, c.Roles), " "); got != want {
		t.Errorf("flags %s", got)
	}
}

func TestPatientsWhoOutliveTheTableAreNoticed(t *testing.T) {
	roles := cohort.Roles{Time: "years", Event: "died", Observation: cohort.Observation{
		Background: cohort.Background{LifeTable: steps(), Age: "age", Sex: "sex", OneYear: 2000}}}
	for file, want := range map[string]string{
		strings.Repeat("1,0,90,male\n", 40) + "1,1,90,male\n":                      "1 death where 3.7 are expected",
		strings.Repeat("10,0,80,male\n", 20) + strings.Repeat("1,1,80,male\n", 40): "After 5 years these patients die more slowly",
		strings.Repeat("1,1,90,male\n", 40):                                        "",
	} {
		warnings := ""
		for _, note := range build(t, "years,died,age,sex\n"+file, roles).Notes {
			if note.Warning {
				warnings += note.Text
			}
		}
		if !strings.Contains(warnings, want) || (want == "") != (warnings == "") {
			t.Errorf("warned %q, want %q", warnings, want)
		}
	}
}

func TestBadObservationsNameTheRowsAndTheRemedy(t *testing.T) {
	type o = cohort.Observation
	life := func(edit func(*cohort.Background)) o {
		b := cohort.Background{LifeTable: steps(), Age: "age", Sex: "sex", OneYear: 2000}
		edit(&b)
		return o{Background: b}
	}
	for _, c := range []struct {
		x     string // the third row's cell
		roles o
		want  []string
	}{
		{"3", o{Entry: "x"}, []string{`row 4 ("x" 3, time 3)`, "correct those rows"}},
		{"-1", o{Entry: "x"}, []string{`"-1" in row 4`, "use 0"}},
		{"soon", o{Entry: "x"}, []string{`"soon" in row 4`, "declare"}},
		{"3", o{Entry: "years"}, []string{"both the time and the entry time"}},
		{"2.5", o{TimeUpper: "x"}, []string{`row 4 ("x" 2.5, time 3)`, "swap the columns"}},
		{"-2", o{Weight: "x"}, []string{`a weight cannot be negative`, `"-2" in row 4`}},
		{"1", o{Weight: "x", SamplingWeight: "age"}, []string{"not both"}},
		{"-1", o{Background: cohort.Background{ExpectedRate: "x"}}, []string{`"-1" in row 4`}},
		{"1", o{Background: cohort.Background{Age: "age"}}, []string{"none is chosen"}},
		{"999", life(func(b *cohort.Background) { b.Age = "x" }), []string{"an age must be", `"999" in row 4`, "in years"}},
		{"124", life(func(b *cohort.Background) { b.Age = "x" }), []string{"row 4 would be alive", "check the unit"}},
		{"86", life(func(b *cohort.Background) { b.Year, b.OneYear = "x", 0 }), []string{`"86" in row 4`, "four-digit"}},
		{"1", life(func(b *cohort.Background) { b.OneYear = 86 }), []string{"not 86", "four-digit"}},
		{"1", life(func(b *cohort.Background) { b.OneYear = 0 }), []string{"one year for everyone"}},
		{"1", life(func(b *cohort.Background) { b.Sex = "other" }), []string{`"X" in row 4`, `"male" and "female"`, "declare"}},
		{"1", life(func(b *cohort.Background) { b.SMR = -1 }), []string{"above 0"}},
		{"1", life(func(b *cohort.Background) { b.ExpectedRate = "x" }), []string{"not from both"}},
	} {
		file := "years,age,sex,other,x\n1,50,M,M,0\n2,60,F,F,0\n3,70,F,X," + c.x + "\n"
		if c.roles.TimeUpper != "" {
			file = strings.ReplaceAll(file, ",0\n", ",2\n")
		}
		_, err := cohort.Build(read(t, file), cohort.Roles{Time: "years", Observation: c.roles})
		for _, want := range c.want {
			if err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("error %v, want %q", err, want)
			}
		}
	}
	_, err := cohort.Build(read(t, "t,age,sex\n1,50,M\n"), cohort.Roles{Time: "t", Observation: life(func(*cohort.Background) {})})
	if question, ok := errors.AsType[*table.Question](err); !ok || question.Setting != cohort.AskUnit {
		t.Errorf("without a unit: %v", err)
	}
}
