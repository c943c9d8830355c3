package competing

import (
	"math"
	"testing"

	"plateau/stats/cure"
)

// With constant hazards a and b, the chance of the event by t is a/(a+b)·(1 − exp(−(a+b)·t)).
func TestRisksUnderConstantHazards(t *testing.T) {
	constant := func(logRate, slope float64) *cure.Result {
		m, err := cure.NewModel(cure.Spec{Baseline: "exponential", Causes: cure.None}.On("rate", "x"), []cure.Column{{Name: "x"}}, []float64{logRate, slope})
		if err != nil {
			t.Fatal(err)
		}
		return &cure.Result{Model: m}
	}
	times := []float64{5, 0, 1}
	risks, err := Fits{constant(-1, 0.5), constant(-2, -0.3)}.Risks([][]float64{{0}, {1}}, times)
	if err != nil {
		t.Fatal(err)
	}
	for _, x := range []float64{-2, 0, 3} {
		a, b := math.Exp(-1+0.5*x), math.Exp(-2-0.3*x)
		for k, got := range risks([]float64{x}) {
			if want := a / (a + b) * -math.Expm1(-(a+b)*times[k]); math.Abs(got-want) > 1e-4 {
				t.Errorf("x = %g at %g: got %.6f, want %.6f", x, times[k], got, want)
			}
		}
	}
}
