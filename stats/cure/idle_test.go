package cure

import "testing"

func TestAnIdlePChangesNothingThatCanBeEstimated(t *testing.T) {
	p := drawProblem(14256)
	twin := p.spec.without(P)
	twin.Destructive = false
	with, without := mustFit(t, p.spec, p.data), mustFit(t, twin, p.data)
	near(t, "log-likelihood", with.LogLik, without.LogLik, 1e-8)
	near(t, "the model's own log-likelihood", with.Model.LogLik(p.data), without.LogLik, 1e-8)
	near(t, "upper limit of cure", with.CureFraction.Upper, without.CureFraction.Upper, 1e-6)
	if with.Status != Unidentified || coefficientOf(with, Theta, Intercept).Remark != "not identified" {
		t.Errorf("%s: %+v", with.Status, with.Coefficients())
	}
	hinted, err := FitFrom(t.Context(), with.Model, p.data)
	if err != nil || hinted.LogLik < with.LogLik-1e-8 {
		t.Errorf("from its own fit: %v, %v", hinted, err)
	}
}
