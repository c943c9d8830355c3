package cohort_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"plateau/app/cohort"
	"plateau/app/table"
)

func TestHeadingsAndLabelsSayWhichCodeIsTheEvent(t *testing.T) {
	const ask = ""
	for _, c := range []struct{ heading, codes, event string }{
		{"Outcome (0=died)", "0|1", "0"}, {"Status (0 = dead; 1 = alive)", "0|1", "0"}, {"status: 0=death 1=censored", "0|1", "0"},
		{"dead=0 alive=1", "0|1", "0"}, {"Status (alive=1)", "0|1", "0"}, {"Dead (0) or alive (1)", "0|1", "0"}, {"status_0dead_1alive", "0|1", "0"},
		{"Status 0-relapse 1-no relapse", "0|1", "0"}, {"0 if died", "0|1", "0"}, {"Died (0=yes; 1=no)", "0|1", "0"}, {"status (0 dead)", "0|1", "0"},
		{"CNSR (1=censored)", "0|1", "0"}, {"Status (1=alive; 2=dead)", "1|2", "2"}, {"Estado (0=fallecido)", "0|1", "0"},
		{"Status (1=died; 0=censored)", "0|1", "1"}, {"Died (0/1)", "0|1", "1"}, {"Died: 0 no; 1 yes", "0|1", "1"}, {"Died (yes/no)", "0|1", "1"},
		{"Outcome: 0 is death", "0|1", "0"}, {"status (death coded 0)", "0|1", "0"}, {"Outcome 0-died", "0|1", ask}, {"Death 0 or 1", "0|1", "1"},
		{"1-year death", "0|1", "1"}, {"Death (1=yes)", "0|1", "1"},
		{"e", "0:DOD|1:NED", "0:DOD"}, {"e", "0:Relapse|1:Relapse-free", "0:Relapse"}, {"e", "No recurrence|Local recurrence", "Local recurrence"},
		{"e", "0:Censored|1:Graft loss", "1:Graft loss"}, {"e", "Survivor|Non-survivor", "Non-survivor"}, {"e", "死亡|生存", "死亡"},
		{"Alive (1=yes)", "0|1", ask}, {"Alive without relapse", "No|Yes", ask}, {"Survival", "0|1", ask}, {"Status (0=A; 1=B)", "0|1", ask},
		{"Dead/alive (0/1)", "0|1", ask}, {"e", "0:Muu|1:Elossa", ask}, {"e", "0:Failure|1:Success", ask}, {"e", "0:Not functioning|1:Functioning", ask},
		{"e (0=dead)", "0:Alive|1:Dead", ask}, {"e", "0:Alive without disease|1:Alive with disease", ask}, {"Vivo", "0|1", ask},
	} {
		data := read(t, fmt.Sprintf("t,%q\n1,%s\n", c.heading, strings.ReplaceAll(c.codes, "|", "\n2,")))
		if got := strings.Join(cohort.EventValues(data.Columns[1]), "|"); got != c.event {
			t.Errorf("%q over %s: the event is %q, want %q", c.heading, c.codes, got, c.event)
		}
	}
}

// settle builds a cohort, taking the first remedy of each question.
func settle(t *testing.T, data *table.Table, roles cohort.Roles) (c *cohort.Cohort, asked []string) {
	t.Helper()
	for range 3 {
		c, err := cohort.Build(data, roles)
		doubt, ok := errors.AsType[*cohort.Doubt](err)
		if err == nil {
			return c, asked
		} else if !ok || doubt.Remedies == nil {
			t.Fatal(err)
		}
		doubt.Remedies[0].Apply(&roles)
		asked = append(asked, doubt.Remedies[0].Arguments...)
	}
	t.Fatalf("still asking after %q", asked)
	return nil, nil
}

func warnings(c *cohort.Cohort) (text string) {
	for _, note := range c.Notes {
		if note.Warning {
			text += note.Text
		}
	}
	return text
}

func numbered(header string, n int, line func(i int) string) string {
	lines := []string{header}
	for i := range n {
		lines = append(lines, line(i))
	}
	return strings.Join(lines, "\n") + "\n"
}

func TestRepeatedPatients(t *testing.T) {
	for _, c := range []struct {
		header string
		line   func(int) string
		asked  string
		n      int
	}{
		{"Patient ID,t,e", func(i int) string { return fmt.Sprintf("%d,%d,1", i/3, i/3+1) }, "--one-row-per Patient ID", 20},
		{"Kennung,t,e", func(i int) string { return fmt.Sprintf("K%d,%d,1", i/2, i/2+1) }, "--one-row-per Kennung", 30},
		{"id,t,e,etype", func(i int) string { return fmt.Sprintf("%d,%d,1,%d", i/2, i+1, i%2+1) }, "--where etype=1", 30},
		{"centre_id,t,e", func(i int) string { return fmt.Sprintf("%d,%d,1", i/3, i+1) }, "", 60},
		{"hospital,t,e", func(i int) string { return fmt.Sprintf("H%d,%d,1", i/3, i+1) }, "", 60},
		{"USUBJID,SUBJID,t,e", func(i int) string { return fmt.Sprintf("S%d,%d,%d,1", i, i%20, i+1) }, "", 60},
		{"id,case.id,t,e", func(i int) string { return fmt.Sprintf("%d,%d,%d,1", i, i/5, i+1) }, "", 60},
		{"case,t,e", func(i int) string { return fmt.Sprintf("%d,%d,1", i%2, i+1) }, "", 60},
	} {
		built, asked := settle(t, read(t, numbered(c.header, 60, c.line)), cohort.Roles{Time: "t", Event: "e"})
		if strings.Join(asked, " ") != c.asked || len(built.Data.Time) != c.n || built.Filtered != 60-c.n || warnings(built) != "" {
			t.Errorf("%s: asked %q, kept %d, warned %q", c.header, asked, len(built.Data.Time), warnings(built))
		}
	}
}

func TestOneRowForEachPatient(t *testing.T) {
	const visits = "id,t,e,sex,drug\n1,,,f,\n1,5,0,,a\n1,9,0,,b\n2,3,0,m,a\n2,7,1,,a\n2,8,1,,a\n3,,0,m,a\n3,,0,m,a\n,4,1,f,b\n,4,1,f,b\n"
	c := build(t, visits, cohort.Roles{Time: "t", Event: "e", OneRowPer: "id", Covariates: []string{"sex", "drug"}})
	if !slices.Equal(c.Data.Time, []float64{9, 7, 4, 4}) || !slices.Equal(c.Data.Covariates[0].Values, []float64{0, 1, 0, 0}) || c.Dropped != 1 || c.Filtered != 5 {
		t.Errorf("got %v, with %v", c.Data, c.Excluded)
	}
	if text := warnings(c); !strings.Contains(text, "The rows of 2 patients differ") || !strings.Contains(text, `"drug" differs among the rows of 1 patient`) {
		t.Error(text)
	}
	women := build(t, visits, cohort.Roles{Time: "t", Event: "e", OneRowPer: "id", Filters: []cohort.Filter{{Column: "sex", Op: cohort.Equal, Value: "f"}}})
	if !slices.Equal(women.Data.Time, []float64{9, 4, 4}) {
		t.Errorf("the women's times are %v", women.Data.Time)
	}
}

func TestSpansOfFollowUpAreNoRepeats(t *testing.T) {
	data := read(t, numbered("id,start,stop,event", 40, func(i int) string { return fmt.Sprintf("%d,%d,%d,%d", i/2, i%2*5, 5+i%2*i, i%2) }))
	c, asked := settle(t, data, cohort.Roles{Time: "stop", Event: "event"})
	if guess := cohort.Guess(data); !slices.Equal(asked, []string{"--entry", "start"}) || len(c.Data.Entry) != 40 || guess.Entry != "start" {
		t.Errorf("asked %q, and guessed %+v", asked, guess)
	}
}

func TestJoinedRowsKeepMarkedTimes(t *testing.T) {
	data := read(t, "id,months,arm\n1,,A\n1,6+,\n2,,B\n2,3,\n3,8+,A\n4,9,B\n5,12+,B\n")
	c, _ := settle(t, data, cohort.Roles{Time: "months", Event: "months event", OneRowPer: "id", Covariates: []string{"arm"}})
	if !slices.Equal(c.Data.Time, []float64{6, 3, 8, 9, 12}) || c.Events != 2 {
		t.Errorf("got %v", c.Data)
	}
}

func TestImpossibleTimes(t *testing.T) {
	dates := numbered("dx,death,last", 12, func(i int) string { return fmt.Sprintf("2001-01-01,2001-01-%02d,2001-01-%02[1]d", i+10) })
	for extra, want := range map[string]string{
		"2001-01-01,1900-01-01,2001-01-31\n": "cannot be a real date", "2001-01-01,2099-12-31,2001-01-31\n": "cannot be a real date",
		"2001-01-01,,2201-01-31\n": "in the future", "2001-01-01,,2010-01-31\n": "row 14 is far beyond", "2001-01-01,,2001-01-31\n": "",
	} {
		c := build(t, dates+extra, cohort.Roles{Start: "dx", End: "death", Fallback: "last"})
		if got := warnings(c); !strings.Contains(got, want) || want == "" && got != "" || c.Censored != 1 {
			t.Errorf("with %q: %s, and the warning %q", extra, c.Summary(), got)
		}
	}
	doubling := numbered("t", 20, func(i int) string { return fmt.Sprint(3 << (19 - i)) })
	if got := warnings(build(t, doubling, cohort.Roles{Time: "t"})); got != "" {
		t.Errorf("a steady tail gave %q", got)
	}
	if got := warnings(build(t, numbered("t", 20, func(i int) string { return fmt.Sprint(900 - i) }), cohort.Roles{Time: "t", Unit: cohort.Years})); got == "" {
		t.Error("900 years passed")
	}
}

func TestTimeAndEventAreGuessedAsAPair(t *testing.T) {
	for text, want := range map[string]string{
		"rtime,recur,dtime,death\n3,1,4,1\n":                              "dtime and death|rtime and recur",
		"pfs_months,os_months,os_event,pfs_event\n3,4,0,1\n":              "os_months and os_event|pfs_months and pfs_event",
		"PFI,PFI.time,OS,OS.time\n0,3,0,4\n1,3,1,4\n":                     "OS.time and OS|PFI.time and PFI",
		"time_to_relapse,survival_months,died,relapsed\n3,4,0,1\n":        "survival_months and died|time_to_relapse and relapsed",
		"sex,t_mi,mi,t_bleed,bleed\n0,3,0,4,0\n1,3,1,4,1\n":               "t_mi and mi|t_bleed and bleed",
		"ptime,pstat,futime,death\n3,0,4,1\n3,1,4,0\n":                    "ptime and pstat|futime and death",
		"pfs_months,died\n3,1\n":                                          "pfs_months",
		"years,days,died,status\n1,365,1,x\n":                             "years and died",
		"days_to_last_followup,days_to_death\n3,\n,4\n":                   "days_to_death",
		"dx,death,last,relapse_date\n2001-01-01,,2002-01-01,2001-05-05\n": "relapse_date",
	} {
		var got []string
		for _, pair := range cohort.Endpoints(read(t, text)) {
			got = append(got, pair.Endpoint())
		}
		if strings.Join(got, "|") != want {
			t.Errorf("%q gave %q", text, got)
		}
	}
	data := read(t, "rtime,recur,dtime,death\n3,1,4,1\n")
	if a, b := cohort.GuessRest(data, cohort.Roles{Event: "recur"}), cohort.GuessRest(data, cohort.Roles{Time: "rtime"}); a.Time != "rtime" || b.Event != "recur" {
		t.Errorf("got %s, and %s", a.Endpoint(), b.Endpoint())
	}
	if c, _ := settle(t, data, cohort.Roles{Time: "rtime", Event: "death"}); !strings.Contains(warnings(c), `"rtime" goes with "recur"`) {
		t.Errorf("mixed endpoints gave %v", c.Notes)
	}
}
