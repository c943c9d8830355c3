package cohort_test

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"plateau/app/cohort"
	"plateau/app/table"
)

// patient is from a study in which 60% are cured, the others fail after 300 days
// on average, and follow-up lasts from 700 to 2,500 days.
type patient struct {
	id, time, seen int
	failed         bool
}

func (p patient) either(failed, censored any) any {
	if p.failed {
		return failed
	}
	return censored
}

// studyFile writes 150 patients under a header, and counts their events.
func studyFile(seed uint64, header string, cells func(patient) []any) (text string, events int) {
	random := rand.New(rand.NewPCG(seed, 1))
	text = header + "\n"
	for id := 1; id <= 150; id++ {
		p := patient{id: id, seen: 700 + random.IntN(1800)}
		p.time = p.seen
		if at := 1 + int(300*random.ExpFloat64()); random.Float64() < 0.4 && at < p.seen {
			p.time, p.failed = at, true
			events++
		}
		var row []string
		for _, cell := range cells(p) {
			row = append(row, fmt.Sprint(cell))
		}
		text += strings.Join(row, ",") + "\n"
	}
	return text, events
}

func warningsOf(c *cohort.Cohort) (warnings []table.Note) {
	return slices.DeleteFunc(slices.Clone(c.Notes), func(n table.Note) bool { return !n.Warning })
}

func TestAReversedFlagIsAskedAbout(t *testing.T) {
	for _, c := range []struct {
		event, other     string
		failed, censored any
		want             string
	}{
		{"dead", "text", "Dead", "Alive", `where column "text"`},
		{"status", "Estado", "Fallecido", "Vivo", `where column "Estado"`},
		{"status", "last status", "Died of disease", "No evidence of disease", "where column"},
		{"status", "date_of_death", "2011-03-04", "", "where column"},
		{"status", "cause of death", "Lung cancer", "", "where column"},
		{"status", "Alive", "No", "Yes", "where column"},
		{"status", "Died", 1, 0, "where column"},
		{"Locoregional control", "site", "a", "a", "good outcome"},
		{"graft_function", "site", "a", "a", "good outcome"},
		{"TreatmentSuccess", "site", "a", "a", "good outcome"},
		{"Primary patency", "site", "a", "a", "good outcome"},
		{"status", "site", "a", "a", "followed longest"},
		{"xq7", "site", "a", "a", "followed longest"},
		{"event", "site", "a", "a", "followed longest"},
	} {
		text, events := studyFile(1, "days,"+c.event+","+c.other, func(p patient) []any { return []any{p.time, p.either(0, 1), p.either(c.failed, c.censored)} })
		roles := cohort.Roles{Time: "days", Event: c.event}
		_, err := cohort.Build(read(t, text), roles)
		if q, ok := errors.AsType[*table.Question](err); !ok || q.Setting != table.AskEventValue || !strings.Contains(q.Text, c.want) {
			t.Errorf("%s beside %s: got %v, want %q", c.event, c.other, err, c.want)
		}
		roles.EventValues = []string{"0"}
		if right := build(t, text, roles); right.Events != events || len(warningsOf(right)) > 0 {
			t.Errorf("%s beside %s: %d events, want %d; %v", c.event, c.other, right.Events, events, right.Notes)
		}
		roles.EventValues = []string{"1"}
		if wrong := build(t, text, roles); (len(warningsOf(wrong)) > 0) != strings.Contains(c.want, "where column") {
			t.Errorf("%s beside %s, with 1 chosen: %v", c.event, c.other, wrong.Notes)
		}
	}
}

func TestOrdinaryStudiesRaiseNoDoubt(t *testing.T) {
	const header = "id,days,relapse,vital,alive,N,weight,age_at_entry,start_dose,last_seen,hospital_days,control"
	for seed := range uint64(40) {
		for _, end := range []int{365, 700, 1000, 1825, math.MaxInt} { // follow-up may be cut at one time for all
			text, _ := studyFile(seed, header, func(p patient) []any {
				if end < math.MaxInt {
					p.seen, p.failed = end+p.id%40-10, p.failed && p.time < end
					p.time = p.either(p.time, end).(int)
				}
				dead := p.failed && p.id%3 > 0 || p.id%11 == 0
				return []any{p.id, p.time, p.either(1, 0), map[bool]string{true: "Dead", false: "Alive"}[dead], map[bool]int{false: 1}[dead],
					p.id % 4, 50 + p.id%40, 40 + p.id%30, p.id % 2, p.seen, p.id % 20, p.id % 2}
			})
			if c, err := cohort.Build(read(t, text), cohort.Roles{Time: "days", Event: "relapse", Competing: cohort.CompetingRoles{As: cohort.AsCensoring}}); err != nil || len(warningsOf(c)) > 0 {
				t.Fatalf("seed %d, ending at %d: %v %v", seed, end, err, c)
			}
		}
	}
}

func TestAPlaceholderForTheCensoredGivesNoResult(t *testing.T) {
	for placeholder, alone := range map[int]bool{1000000: true, 99999: true, 9999: true, 8888: true, 999: true, 5000: true, 36500: true, 0: true, 1: true, 3650: false, 2600: false} {
		text, _ := studyFile(2, "days,relapse,last_contact", func(p patient) []any { return []any{p.either(p.time, placeholder), p.either(1, 0), p.seen} })
		truth, _ := studyFile(2, "days,relapse", func(p patient) []any { return []any{p.time, p.either(1, 0)} })
		roles := cohort.Roles{Time: "days", Event: "relapse", EventValues: []string{"1"}}
		want := build(t, truth, roles).Data.Time
		if _, err := cohort.Build(read(t, strings.Replace(text, "last_contact", "x", 1)), roles); (err != nil) != alone {
			t.Errorf("%d with no column of last contacts: got %v", placeholder, err)
		}
		_, err := cohort.Build(read(t, text), roles)
		doubt, ok := errors.AsType[*cohort.Doubt](err)
		if !ok || len(doubt.Remedies) != 2 {
			t.Errorf("%d: got %v", placeholder, err)
			continue
		}
		mended, confirmed := roles, roles
		doubt.Remedies[0].Apply(&mended)
		doubt.Remedies[1].Apply(&confirmed)
		if c := build(t, text, mended); !slices.Equal(c.Data.Time, want) || len(warningsOf(c)) > 0 {
			t.Errorf("%d: got %v, %v", placeholder, c.Data.Time, c.Notes)
		}
		if c := build(t, text, confirmed); !slices.Contains(c.Data.Time, float64(placeholder)) {
			t.Errorf("%d was confirmed, but not kept", placeholder)
		}
	}
}

func TestTheTimeIsNotGuessedFromAScore(t *testing.T) {
	for header, want := range map[string]string{
		"riskSurvScore,Years survived": "Years survived", "predicted_survival,months": "months", "OS_prob,fu": "fu",
		"operation_time,months": "months", "survival index,days": "days", "time_z,weeks": "weeks",
	} {
		text, _ := studyFile(3, header+",died", func(p patient) []any {
			if header == "time_z,weeks" {
				return []any{p.id - 75, p.time, p.either(1, 0)}
			}
			return []any{p.id, p.time, p.either(1, 0)}
		})
		if got := cohort.Guess(read(t, text)); got.Time != want || got.Event != "died" {
			t.Errorf("%s: guessed %s", header, got.Endpoint())
		}
	}
}

func TestUnusedEntriesAndCountsArePointedOut(t *testing.T) {
	for name, flag := range map[string]string{
		"entry": "--entry", "t0": "--entry", "_t0": "--entry", "Entry time (days)": "--entry", "days_dx_to_enrollment": "--entry", "left_trunc": "--entry",
		"n": "--weight", "Freq": "--weight", "count": "--weight", "No. of patients": "--weight", "w": "--weight",
		"entry_years": "", "cd4_at_entry": "", "platelet count": "", "nodes": "",
	} {
		text, _ := studyFile(4, "days,died,"+name, func(p patient) []any { return []any{p.time + 10, p.either(1, 0), 1 + p.id%7} })
		roles := cohort.Roles{Time: "days", Event: "died"}
		warnings := warningsOf(build(t, text, roles))
		if len(warnings) != min(len(flag), 1) {
			t.Errorf("%s: got %v", name, warnings)
		} else if flag != "" {
			doubt, _ := errors.AsType[*cohort.Doubt](warnings[0].Doubt)
			for _, remedy := range doubt.Remedies {
				settled := roles
				if remedy.Apply(&settled); doubt.Remedies[0].Arguments[0] != flag || len(warningsOf(build(t, text, settled))) > 0 {
					t.Errorf("%s: %q does not settle it", name, remedy.Arguments)
				}
			}
		}
	}
}

func TestAFlagLeftOverIsAskedAboutWhenNoEventIsFound(t *testing.T) {
	for _, name := range []string{"censrel", "ind2", "zgon_tak", "y"} {
		text, _ := studyFile(5, name+",days,arm,sex", func(p patient) []any { return []any{p.either(1, 0), p.time, p.id % 2, p.id / 76} })
		file := read(t, text)
		if c, err := cohort.Build(file, cohort.Propose(file)); (err == nil || !strings.Contains(err.Error(), name)) && (c == nil || c.Roles.Event != name) {
			t.Errorf("%s: got %v", name, err)
		}
		if warnings := warningsOf(build(t, text, cohort.Roles{Time: "days"})); len(warnings) != 1 || !strings.Contains(warnings[0].Text, name) {
			t.Errorf("%s, with only the time chosen: got %v", name, warnings)
		}
	}
}

func TestCodesAmongLettersAreCategories(t *testing.T) {
	for levels, want := range map[string]table.Kind{
		"0 A B AB": table.Category, "0 0 0 0 I II III": table.Category, "1 2 3a 3b 4": table.Category, "0 0 0 is": table.Category, "0 0 A+ B-": table.Category,
		"1 2 3 4 x": table.Number, "0 1 refused": table.Number, "10 10 pending": table.Number, "1 2 3 >3": table.Number,
	} {
		values := strings.Fields(levels)
		text, _ := studyFile(6, "days,x", func(p patient) []any { return []any{p.time, values[p.id%len(values)]} })
		if got := read(t, text).Columns[1].Kind; got != want {
			t.Errorf("%s: read as %s", levels, got)
		}
	}
}
