package app

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/report"
	"plateau/plotting"
	"plateau/stats/cure"
	"plateau/stats/dist"
)

// awkwardSpecs have every baseline, and fits at a boundary, unidentified, fixed
// throughout, and refused.
func awkwardSpecs() []cure.Spec {
	poisson := cure.Spec{Baseline: "weibull", Causes: cure.Poisson}
	specs := []cure.Spec{
		{Baseline: "weibull", Causes: cure.Poisson, Destructive: true, ZeroInflated: true},
		{Baseline: "weibull", Causes: cure.Bernoulli, ZeroAdjusted: true},
		cure.Spec{Baseline: "exponential", Causes: cure.Geometric}.On(cure.Theta, "thickness", "ulcer"),
		cure.Spec{Baseline: "weibull", Causes: cure.NegBin}.Fix(cure.Phi, -0.5).On(cure.Theta, "thickness"),
		cure.Spec{Baseline: "defective-gompertz", Causes: cure.None}.On("shape", "ulcer"),
		poisson.Fix("shape", 2).Fix("scale", 4).Fix(cure.Theta, 0.5),
		poisson.On(cure.Theta, "absent"),
	}
	specs = append(specs, flexibleSpecs()...)
	for _, family := range dist.Families() {
		spec := cure.Spec{Baseline: family.Name, Causes: cure.Poisson}
		if family.Defective {
			spec.Causes = cure.None
		}
		specs = append(specs, spec)
	}
	return specs
}

func TestAnyFitCanBeReportedAndDrawn(t *testing.T) {
	c := exampleCohort(t, "melanoma.csv")
	models, err := FitAll(t.Context(), c, awkwardSpecs(), nil)
	if err != nil {
		t.Fatal(err)
	}
	e, err := report.Explore(c, "ulcer")
	if err != nil {
		t.Fatal(err)
	}
	// A lifetime cannot allow for the other deaths, so it is projected with them censored.
	roles := c.Roles.Clone()
	roles.Competing = cohort.CompetingRoles{As: cohort.AsCensoring}
	censored, _ := cohort.Build(c.Table(), roles)
	plain, err := report.Explore(censored, "ulcer")
	if err != nil {
		t.Fatal(err)
	}
	checkSections(t, Compare(c, models).Sections(0))
	for _, m := range models {
		t.Run(m.Name, func(t *testing.T) {
			t.Parallel()
			fit := m.Fit()
			if checkSections(t, fit.Sections(c)); m.Usable() {
				checkSections(t, append(report.Diagnose(e, fit).Sections(1), e.CureByGroup(fit).Section()))
				checkPrediction(t, c, fit)
				checkPrediction(t, censored, fit)
				further, _ := fit.Further(t.Context(), c)
				if checkSections(t, append(further.Sections(), fit.Answer(c))); !m.Spec.Ranked() {
					return // A Cox model says nothing of later life.
				}
				l, err := plain.Lifetime(t.Context(), fit, report.LifetimePlan{Horizon: 40})
				if err != nil {
					t.Fatal(err)
				}
				checkSections(t, l.Sections())
			}
		})
	}
}

func checkPrediction(t *testing.T, c *cohort.Cohort, fit report.Fit) {
	p, err := report.Predict(c, fit, report.PredictionPlan{Times: []float64{0, 1e-6, 3, 1e4}})
	if err != nil {
		t.Fatal(err)
	}
	checkSections(t, p.Sections())
	o := p.Outlooks[0]
	within := func(most float64, intervals ...cure.Interval) {
		for n, i := range intervals {
			if slack := 1e-12 * i.Estimate; i.Lower < 0 || i.Lower > i.Estimate+slack || i.Estimate > i.Upper+slack || i.Upper > most {
				t.Errorf("interval %d up to %g is out of order: %v", n, most, i)
			}
		}
	}
	within(1, slices.Concat(o.Survival, o.UncuredSurvival, o.CuredGivenAlive, []cure.Interval{o.Cure, o.ZeroShare})...)
	within(math.Inf(1), append(o.Hazard, o.TimeToCure, o.Quantiles[0].Time, o.Quantiles[2].Time)...)
	for i, time := range p.Times {
		within(time, o.RestrictedMean[i])
	}
}

// checkSections holds sections to what any reader may expect: whole sentences, full
// tables whose text is their numbers, and figures with something in them.
func checkSections(t *testing.T, sections []document.Section) {
	t.Helper()
	text := textOf(t, sections)
	if strings.TrimSpace(text) == "" {
		t.Error("nothing is shown")
	}
	for _, section := range sections {
		for _, block := range section.Blocks {
			switch b := block.(type) {
			case document.Paragraph:
				checkSentence(t, string(b))
			case document.Notice:
				checkSentence(t, b.Text)
			case *document.Table:
				checkTable(t, b)
			case document.Figure:
				checkFigure(t, b.Figure)
			}
		}
	}
	for _, raw := range []string{"NaN", "+Inf", "-Inf", "%!", "CI –"} {
		if strings.Contains(text, raw) {
			t.Errorf("%s is shown in:\n%s", raw, text)
		}
	}
}

var brokenSentence = regexp.MustCompile(`^$|[^.:?)]$|  | [,.;]( |$)|\.\.|\(\)`)

func checkSentence(t *testing.T, text string) {
	t.Helper()
	if brokenSentence.MatchString(text) {
		t.Errorf("%q is not a whole sentence", text)
	}
}

var leadingNumber = regexp.MustCompile(`^[-+]?\d+(?:\.(\d+))?(%| |$)`)

func checkTable(t *testing.T, table *document.Table) {
	t.Helper()
	if len(table.Rows) == 0 {
		t.Errorf("%q has no rows", table.Title)
	}
	for _, row := range table.Rows {
		if len(row) > len(table.Columns) {
			t.Errorf("%q has a row of %d cells under %d names", table.Title, len(row), len(table.Columns))
		}
		for _, cell := range row {
			if v := cell.Values; len(v) == 3 && (v[1] > v[0]+1e-9*math.Abs(v[0]) || v[2] < v[0]-1e-9*math.Abs(v[0])) {
				t.Errorf("in %q, the estimate of %v is outside its limits", table.Title, v)
			}
			match := leadingNumber.FindStringSubmatch(strings.NewReplacer("−", "-", ",", "").Replace(cell.Text))
			if match == nil || len(cell.Values) == 0 {
				continue
			}
			shown, _ := strconv.ParseFloat(strings.TrimRight(match[0], "% "), 64)
			value := cell.Values[0]
			if match[2] == "%" {
				value *= 100
			}
			if !(math.Abs(shown-value) <= max(0.5001*math.Pow10(-len(match[1])), 0.005*math.Abs(value))) {
				t.Errorf("in %q, %q stands for %g", table.Title, cell.Text, cell.Values[0])
			}
		}
	}
}

var drawnNumber = regexp.MustCompile(`(?m)^(curve|step|point|bar|estimate|interval),.*\d`)

func checkFigure(t *testing.T, f *plotting.Figure) {
	t.Helper()
	var numbers strings.Builder
	if _, err := plotting.Export(&numbers, *f, plotting.Options{}, plotting.CSV); err != nil {
		t.Errorf("%s: %v", f.Key, err)
	}
	if f.Key == "" || f.Title == "" || f.X.Label == "" || !drawnNumber.MatchString(numbers.String()) {
		t.Errorf("figure %q lacks a title, a label or any data", f.Key)
	}
	for _, layer := range f.Layers {
		line, ok := layer.(plotting.Line)
		if ok && f.Survival && !line.Step && (!slices.IsSortedFunc(line.Y, falling) || slices.Min(line.Y) < 0 || line.Y[0] > 1) {
			t.Errorf("in %s, %v is no survival curve", f.Key, line.Series)
		}
	}
}

// falling orders numbers from the highest, apart from round-off.
func falling(a, b float64) int {
	if a > b+1e-12 {
		return -1
	}
	return 0
}
