package cure

import (
	"encoding/json"
	"os"
	"testing"
)

// referenceFit was computed by a separate implementation in R.
type referenceFit struct {
	Name, Data, Time, Event string
	Spec                    Spec
	Want                    struct {
		N, Events, NPar int
		LogLik          float64
		Status          Status
		Cure            float64 `json:"cure_fraction"`
		Zero            float64 `json:"zero_fraction"`
		Slopes          []struct {
			Parameter, Term string
			Estimate, SE    float64
		}
	}
}

func referenceFits(t *testing.T) (cases []referenceFit) {
	t.Helper()
	text, err := os.ReadFile("testdata/fits.json")
	if err != nil {
		t.Fatal(err)
	}
	if err := json.Unmarshal(text, &cases); err != nil {
		t.Fatal(err)
	}
	return cases
}

func TestReferenceFits(t *testing.T) {
	for _, c := range referenceFits(t) {
		t.Run(c.Name, func(t *testing.T) {
			data := load(t, c.Data, c.Time, c.Event, c.Spec.Covariates()...)
			r, want := mustFit(t, c.Spec, data), c.Want
			t.Log(r.Status, r.Model.Coefficients(), r.Notes)
			if r.N != want.N || r.Events != want.Events || r.NPar != want.NPar {
				t.Errorf("rows, events and parameters are %d, %d and %d", r.N, r.Events, r.NPar)
			}
			if r.Status != want.Status && (want.Status != "any" || r.Status == Failed) {
				t.Fatalf("status %s, want %s, at %v", r.Status, want.Status, r.LogLik)
			}
			near(t, "log-likelihood row by row", r.Model.LogLik(data), r.LogLik, 1e-6)
			if want.Status != Converged {
				near(t, "log-likelihood", r.LogLik, want.LogLik, 2e-2)
				return
			}
			near(t, "log-likelihood", r.LogLik, want.LogLik, 1e-3)
			near(t, "cure fraction", r.CureFraction.Estimate, want.Cure, 1e-3)
			near(t, "share at time 0", r.ZeroFraction.Estimate, want.Zero, 1e-3)
			for _, slope := range want.Slopes {
				got := coefficientOf(r, slope.Parameter, slope.Term)
				near(t, slope.Term, got.Estimate, slope.Estimate, 0.02*slope.SE)
				near(t, slope.Term+" standard error", got.SE, slope.SE, 0.02*slope.SE)
			}
		})
	}
}
