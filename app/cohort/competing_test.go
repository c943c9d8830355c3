package cohort_test

import (
	"errors"
	"reflect"
	"slices"
	"strings"
	"testing"

	"plateau/app/cohort"
	"plateau/app/table"
)

const (
	threeValues = "days,outcome\n10,relapse\n20,Died in remission\n30,alive\n40,relapse\n50,lost to follow-up\n"
	// The third row was last assessed for relapse before it died.
	twoPairs = "rtime,recur,dtime,death\n10,1,15,1\n20,0,20,1\n25,0,35,1\n40,0,40,0\n50,1,60,0\n"
	// The second row has no last contact, as the dead often have not.
	threeDates = "Transplant date,Relapse date,Death date,Last contact\n2020-01-01,2020-01-11,2020-01-16,\n2020-01-01,,2020-01-21,\n" +
		"2020-01-01,,2020-02-05,2020-01-26\n2020-01-01,,,2020-02-10\n2020-01-01,2020-02-20,,2020-03-01\n"
)

var byDates = cohort.Roles{Start: "Transplant date", End: "Relapse date", Fallback: "Last contact", Event: "Relapse date"}

// question returns the answers on offer about a third outcome, whether Build stops for it or not.
func question(t *testing.T, text string, roles cohort.Roles) []cohort.Remedy {
	t.Helper()
	c, err := cohort.Build(read(t, text), roles)
	doubts := []error{err}
	for i := 0; c != nil && i < len(c.Notes); i++ {
		doubts = append(doubts, c.Notes[i].Doubt)
	}
	for _, err := range doubts {
		if doubt, ok := errors.AsType[*cohort.Doubt](err); ok && len(doubt.Remedies) == 3 && doubt.Remedies[0].Label == "It prevents the event" {
			return doubt.Remedies
		}
	}
	return nil
}

func TestAThirdOutcomeIsAskedAboutOnce(t *testing.T) {
	for name, test := range map[string]struct {
		text      string
		roles     cohort.Roles
		flags     string
		times     []float64
		competing []bool
	}{
		"words": {threeValues, cohort.Roles{Time: "days", Event: "outcome"}, "--event-value relapse --competing-value Died in remission",
			[]float64{10, 20, 30, 40, 50}, []bool{false, true, false, false, false}},
		"event picked": {threeValues, cohort.Roles{Time: "days", Event: "outcome", EventValues: []string{"relapse"}}, "--competing-value Died in remission",
			[]float64{10, 20, 30, 40, 50}, []bool{false, true, false, false, false}},
		"codes": {"days,status\n10,1\n20,2\n30,0\n40,1\n", cohort.Roles{Time: "days", Event: "status", EventValues: []string{"1"}}, "--competing-value 2",
			[]float64{10, 20, 30, 40}, []bool{false, true, false, false}},
		"causes of death": {"days,status\n10,died of melanoma\n20,other death\n30,alive\n40,died of melanoma\n", cohort.Roles{Time: "days", Event: "status"},
			"--event-value died of melanoma --competing-value other death", []float64{10, 20, 30, 40}, []bool{false, true, false, false}},
		"second pair": {twoPairs, cohort.Roles{Time: "rtime", Event: "recur"}, "--competing death --competing-time dtime",
			[]float64{10, 20, 35, 40, 50}, []bool{false, true, true, false, false}},
		"dates": {threeDates, byDates, "--competing Death date", []float64{10, 20, 35, 40, 50}, []bool{false, true, true, false, false}},
	} {
		answers := question(t, test.text, test.roles)
		if answers == nil || strings.Join(answers[0].Arguments, " ") != test.flags {
			t.Errorf("%s: the answers are %v", name, answers)
			continue
		}
		var built [3]*cohort.Cohort
		for i, answer := range answers {
			roles := test.roles.Clone()
			answer.Apply(&roles)
			if built[i] = build(t, test.text, roles); question(t, test.text, roles) != nil {
				t.Errorf("%s: asked again after %q", name, answer.Label)
			}
		}
		prevents, either, censoring := built[0], built[1], built[2]
		if !slices.Equal(prevents.Competing, test.competing) || !slices.Equal(prevents.Data.Time, test.times) || prevents.Events != 2 {
			t.Errorf("%s: times %v, events %v, competing %v", name, prevents.Data.Time, prevents.Data.Event, prevents.Competing)
		}
		if either.Competing != nil || either.Events != 2+prevents.CompetingEvents || censoring.Competing != nil || censoring.Events != 2 || len(censoring.Data.Time) != len(test.times) {
			t.Errorf("%s: as the event %s; as censoring %s", name, either.Summary(), censoring.Summary())
		}
		extract, _ := prevents.Extract(nil)
		data, err := table.Read(t.Context(), "copy.csv", extract.CSV, extract.Options, nil)
		if err != nil {
			t.Fatal(err)
		}
		if again, err := cohort.Build(data, extract.Roles); err != nil || !reflect.DeepEqual(again.Competing, prevents.Competing) || !slices.Equal(again.Data.Time, test.times) {
			t.Errorf("%s: the extract differs: %v", name, err)
		}
	}
}

func TestNothingIsAskedWithoutAThirdOutcome(t *testing.T) {
	for text, roles := range map[string]cohort.Roles{
		"days,outcome\n10,relapse\n20,alive\n":                         {Time: "days", Event: "outcome"},
		"days,outcome\n10,dead\n20,alive\n30,lost\n":                   {Time: "days", Event: "outcome", EventValues: []string{"dead"}},
		"pfs_time,pfs,os_time,os\n10,1,15,1\n20,1,20,1\n30,0,30,0\n":   {Time: "pfs_time", Event: "pfs"},
		"rtime,recur,dtime,death\n10,1,15,1\n20,0,20,1\n25,1,35,0\n\n": {Time: "dtime", Event: "death"},
	} {
		if answers := question(t, text, roles); answers != nil {
			t.Errorf("%q: asked, with %v", text, answers[0].Arguments)
		}
	}
}

func TestRowsNoLongerFollowedForTheEventAreCounted(t *testing.T) {
	c := build(t, twoPairs, cohort.Roles{Time: "rtime", Event: "recur", Competing: cohort.CompetingRoles{Column: "death", Time: "dtime"}})
	if len(c.Notes) != 1 || !strings.Contains(c.Notes[0].Text, "In 1 row with the competing event, follow-up for the event had stopped earlier (row 4)") {
		t.Errorf("notes %v", c.Notes)
	}
	if got := c.EventMeaning(); got != "Event: recur = 1, in 2 rows. Competing event: death = 1 without the event, in 2 rows. Censored: 0, in 1." {
		t.Error(got)
	}
}

func TestOutcomesAreNamedInTheUsersWords(t *testing.T) {
	dated := byDates
	dated.Competing.Column = "Death date"
	third := func(event, competing string) cohort.Roles {
		return cohort.Roles{Time: "days", Event: "status", EventValues: []string{event}, Competing: cohort.CompetingRoles{Values: []string{competing}}}
	}
	for _, test := range []struct {
		text  string
		roles cohort.Roles
		want  string
	}{
		{"days,status\n1,Relapsed\n2,Died in CR\n3,Alive\n", third("Relapsed", "Died in CR"), "relapse; death in CR; alive and free of relapse"},
		{"days,status\n1,died of melanoma\n2,other death\n3,alive\n", third("died of melanoma", "other death"), "death from melanoma; other death; alive"},
		{"days,status\n1,GvHD\n2,graft failure\n3,well\n", third("GvHD", "graft failure"), "GvHD; graft failure; free of both events"},
		{"days,status\n1,1\n2,2\n3,0\n", third("1", "2"), "status = 1; status = 2; free of both events"},
		{twoPairs, cohort.Roles{Time: "rtime", Event: "recur", Competing: cohort.CompetingRoles{Column: "death"}}, "recurrence; death without recurrence; alive and free of recurrence"},
		{threeDates, dated, "relapse; death without relapse; alive and free of relapse"},
	} {
		if o := build(t, test.text, test.roles).OutcomeNouns(); o.Event+"; "+o.Competing+"; "+o.Free != test.want {
			t.Errorf("%+v, want %s", o, test.want)
		}
	}
}

func TestACompetingEventThatCannotBeHonouredIsRefusedByName(t *testing.T) {
	death := cohort.CompetingRoles{Column: "death"}
	for want, roles := range map[string]cohort.Roles{
		"interval censoring":            {Competing: death, Observation: cohort.Observation{TimeUpper: "dtime"}},
		"background mortality":          {Competing: death, Observation: cohort.Observation{Background: cohort.Background{ExpectedRate: "dtime"}}},
		"no competing event is chosen":  {Competing: cohort.CompetingRoles{Time: "dtime"}},
		"cannot mean both":              {Competing: cohort.CompetingRoles{Values: []string{"1"}}},
		`has no value "7"`:              {Competing: cohort.CompetingRoles{Values: []string{"7"}}},
		"both the event and the compet": {Competing: cohort.CompetingRoles{Column: "recur"}},
		"cannot also be a covariate":    {Competing: death, Covariates: []string{"death"}},
	} {
		roles.Time, roles.Event = "rtime", "recur"
		if _, err := cohort.Build(read(t, twoPairs), roles); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v", want, err)
		}
	}
}
