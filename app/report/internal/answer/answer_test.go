package answer

import (
	"math"
	"strings"
	"testing"

	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/internal/analysis"
	"plateau/app/table"
	"plateau/stats/contrast"
	"plateau/stats/cure"
	"plateau/stats/effects"
	"plateau/stats/followup"
)

func share(estimate, lower, upper float64) cure.Interval {
	return cure.Interval{Estimate: estimate, Lower: lower, Upper: upper}
}

var unknown = share(math.NaN(), math.NaN(), math.NaN())

// trial returns claims that are made by hand, in which the drug cures more.
func trial(t *testing.T) *analysis.Analysis {
	t.Helper()
	rows, err := table.Read(t.Context(), "trial.csv", []byte("years,relapse,treatment\n1,1,Control\n2,0,Drug\n"), table.Options{}, nil)
	if err != nil {
		t.Fatal(err)
	}
	c, err := cohort.Build(rows, cohort.Roles{Time: "years", Event: "relapse", EventValues: []string{"1"}})
	if err != nil {
		t.Fatal(err)
	}
	by, _ := c.GroupBy("treatment")
	group := func(free, cured cure.Interval) analysis.Group {
		check := &followup.Check{Verdict: followup.Supported, Late: followup.Late{Rate: 0.0202, RateLimit: 0.0408}}
		check.LastTime = 9
		return analysis.Group{Patients: 300, Check: check, EventFree: []cure.Interval{free}, Cured: cured}
	}
	control, drug := group(share(0.45, 0.39, 0.51), share(0.406, 0.35, 0.47)), group(share(0.62, 0.56, 0.67), share(0.584, 0.52, 0.64))
	cured := analysis.Gap{To: drug.Cured, From: control.Cured, Difference: share(0.178, 0.09, 0.25)}
	free := analysis.Gap{To: drug.EventFree[0], From: control.EventFree[0], Difference: share(0.17, 0.004, 0.24)}
	return &analysis.Analysis{
		Cohort: c, Times: []float64{5}, Whole: control, By: by, Groups: []analysis.Group{control, drug},
		Between: []analysis.Effect{{
			Effect: effects.Effect{
				Comparison: contrast.Comparison{Column: "treatment", Level: "Drug", Reference: "Control"}, Basis: effects.CureAndTiming, Cure: 1,
				CureDifference: cured.Difference, MedianRatio: share(1.1, 0.9, 1.4), SurvivalDifference: []cure.Interval{free.Difference},
			},
			Cured: cured, Survival: []analysis.Gap{free}, Observed: true, AtZero: unknown,
		}},
	}
}

func TestTheAnswerInWords(t *testing.T) {
	withhold := func(a *analysis.Analysis, group int, most float64) *analysis.Effect {
		g, e := &a.Groups[group], &a.Between[0]
		g.Check.Verdict, g.Check.Doubt, g.Cured = followup.ShortFollowUp, followup.Leaks, share(math.NaN(), 0, most)
		e.Cured = analysis.Gap{To: a.Groups[1].Cured, From: a.Groups[0].Cured, Difference: unknown}
		e.Basis, e.Cure, e.CureDifference = effects.SurvivalOnly, 0, unknown
		return e
	}
	for name, c := range map[string]struct {
		change       func(*analysis.Analysis)
		says, spares []string
	}{
		"the difference is that of the shares shown": {
			func(*analysis.Analysis) {},
			[]string{"17 more patients in 100 are cured in the Drug group than in the Control group (95% CI 9 to 25)", "Control 300 45% (39 to 51) 41% (35 to 47)",
				"only if the groups were randomised", "2.0% a year (upper limit 4.0%) in Control"},
			[]string{"18"},
		},
		"what was seen leads where cure cannot be claimed": {
			func(a *analysis.Analysis) { withhold(a, 1, 0.661) },
			[]string{"17 more patients in 100 were event-free at 5 years in the Drug group than in the Control group (95% CI 0.4 to 24)", "at most 67%",
				"one of cure or only of delay", "In the Drug group, the curve flattens, but events go on at a slow, steady rate"},
			[]string{"in 100 are cured"},
		},
		"one side alone is cured": {
			func(a *analysis.Analysis) {
				e := withhold(a, 0, 0.085)
				e.Basis, e.Cure, e.CureDifference = effects.CureOnOneSide, 1, share(math.NaN(), 0.435, 0.64)
			},
			[]string{"At least 43 more patients in 100 are cured in the Drug group", "at most 9%", "58% (52 to 64)"}, nil,
		},
		"death from any cause is never called cure": {
			func(a *analysis.Analysis) { a.Cohort.Roles.EventIs = cohort.AnyDeath },
			[]string{"17 more patients in 100 are long-term survivors"}, []string{"100 are cured", "Cured"},
		},
		"an adjusted effect names what it is adjusted for": {
			func(a *analysis.Analysis) {
				a.AdjustedFor = []string{"age", "sex", "stage", "nodes", "grade", "site", "centre"}
			},
			[]string{"adjusted for age, sex, stage, nodes, grade, site and centre, and for nothing else", "Cured, adjusted"}, []string{"randomised"},
		},
		"without groups": {
			func(a *analysis.Analysis) { a.By, a.Groups, a.Between, a.Given = nil, nil, nil, 1 },
			[]string{"Of those still event-free at 1 year, about 41% are cured (95% CI 35% to 47%)", "45% were event-free at 5 years"}, nil,
		},
	} {
		a := trial(t)
		c.change(a)
		var out strings.Builder
		if err := document.WriteText(&out, Of(a).Section()); err != nil {
			t.Fatal(err)
		}
		text := strings.Join(strings.Fields(out.String()), " ")
		for _, words := range c.says {
			if !strings.Contains(text, words) {
				t.Errorf("%s: no %q in\n%s", name, words, &out)
			}
		}
		for _, words := range c.spares {
			if strings.Contains(text, words) {
				t.Errorf("%s: %q in\n%s", name, words, &out)
			}
		}
	}
}
