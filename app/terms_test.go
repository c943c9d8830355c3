package app

import (
	"bytes"
	"fmt"
	"path/filepath"
	"testing"

	"plateau/app/report"
	"plateau/stats/cure"
)

// flexibleSpecs are for the melanoma example.
func flexibleSpecs() []cure.Spec {
	on := func(parameter string) cure.Setting { return cure.Setting{Parameter: parameter} }
	curved := WithInteraction(WithShape(on(cure.Cure), "thickness", cure.Curved), "thickness", "ulcer")
	cox := cure.Spec{Baseline: cure.CoxBaseline, Causes: cure.Bernoulli}
	return []cure.Spec{
		{Baseline: cure.SplineBaseline, Causes: cure.Geometric, Spline: cure.SplineChoices{DF: 3, CureTime: 12}},
		cure.Spec{Baseline: cure.SplineBaseline, Causes: cure.Bernoulli}.With(curved).On(cure.Delay, "ulcer"),
		cox, cox.With(WithShape(on(cure.Hazard), "thickness", cure.Logarithm)).On(cure.Cure, "ulcer"),
		cure.Spec{Baseline: "lognormal", Causes: cure.None}.With(WithInteraction(on("meanlog"), "ulcer", "thickness")),
	}
}

func TestClicksKeepEveryInteractionsOwnEffects(t *testing.T) {
	s := WithInteraction(cure.Setting{Parameter: cure.Cure}, "rx", "age")
	curved := WithShape(s, "age", cure.Curved)
	for want, got := range map[string]cure.Setting{
		"[rx age rx:age]":                 WithoutTerm(curved, curved.Products()[1]),
		"[rx spline(age) rx:spline(age)]": WithInteraction(curved, "age", "rx"),
		"[rx spline(age)]":                WithoutTerm(curved, curved.Products()[2]),
		"[rx]":                            cure.Spec{Settings: []cure.Setting{curved}}.On(cure.Cure, "rx").Settings[0],
	} {
		if fmt.Sprint(got.Products()) != want {
			t.Errorf("got %v, want %s", got.Products(), want)
		}
	}
}

func TestAProjectKeepsKnotsStepsAndTheCoxBootstrap(t *testing.T) {
	w, path := openedExample(t, "melanoma.csv"), filepath.Join(t.TempDir(), "flexible.plateau")
	w.Fit(flexibleSpecs()...)
	w.Wait()
	first, again := saved(t, w, path), NewWorkspace(nil)
	if err := openPath(again, path); err != nil {
		t.Fatal(err)
	}
	for i, m := range again.Models() {
		survival := func(w *Workspace, m Model) string {
			p, err := report.Predict(w.Cohort(), m.Fit(), report.PredictionPlan{Times: []float64{3}})
			if err != nil {
				t.Fatal(m.Name, err)
			}
			if latest := p.Outlooks[0].TimeToCure.Upper; m.Spec.AssumesPlateau() && latest > m.Result.Model.CureTime() {
				t.Errorf("%s may take until %g to cure", m.Name, latest)
			}
			return printed(p.Outlooks[0].Survival)
		}
		if got, want := survival(again, m), survival(w, w.Models()[i]); got != want || (m.Intervals.Bootstrap == nil) != m.Spec.Ranked() {
			t.Errorf("%s predicts %s, want %s; its bootstrap is %v", m.Name, got, want, m.Intervals.Bootstrap)
		}
	}
	if !bytes.Equal(saved(t, again, path), first) {
		t.Error("saving the reopened project gives other bytes")
	}
}
