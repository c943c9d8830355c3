package app

import (
	"io"
	"math"
	"slices"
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
	checkSections(t, Compare(c, models).Sections(0))
	for _, m := range models {
		t.Run(m.Name, func(t *testing.T) {
			t.Parallel()
			fit := m.Fit()
			if checkSections(t, fit.Sections(c)); m.Usable() {
				checkSections(t, append(report.Diagnose(e, fit).Sections(1), e.CureByGroup(fit).Section()))
				checkPrediction(t, c, fit)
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

func checkSections(t *testing.T, sections []document.Section) {
	t.Helper()
	text := textOf(t, sections)
	for _, section := range sections {
		for _, block := range section.Blocks {
			if b, ok := block.(document.Figure); ok {
				if _, err := plotting.Export(io.Discard, *b.Figure, plotting.Options{}, plotting.CSV); err != nil {
					t.Errorf("%s: %v", b.Figure.Key, err)
				}
			}
		}
	}
	for _, raw := range []string{"NaN", "+Inf", "-Inf", "%!", "CI –"} {
		if strings.Contains(text, raw) {
			t.Errorf("%s is shown in:\n%s", raw, text)
		}
	}
}
