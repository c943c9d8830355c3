package cli

import (
	"encoding/json"
	"os"
	"testing"
)

// The figures are those of a separate implementation in R, which gives Stata's on the registry data.
func TestFitsWithEntryIntervalsWeightsAndLifeTables(t *testing.T) {
	var cases []struct {
		Name, File, Flags string
		Want              struct {
			N, NPar int
			LogLik  float64
			Status  string
			Cure    float64 `json:"cure_fraction"`
			Slopes  []struct {
				Parameter, Term string
				Estimate, SE    float64
			}
		}
	}
	text, err := os.ReadFile("testdata/observed.json")
	if err != nil || json.Unmarshal(text, &cases) != nil {
		t.Fatal("the reference figures cannot be read: ", err)
	}
	for _, c := range cases {
		t.Run(c.Name, func(t *testing.T) {
			if _, err := os.Stat(c.File); err != nil {
				t.Skipf("%s is not at hand", c.File)
			}
			got, found := printedJSON[printedFit](t, "fit "+c.File+" "+c.Flags), 0
			agrees(t, "log-likelihood", got.LogLik, c.Want.LogLik, 1e-4)
			agrees(t, "cure fraction", got.Cure.Estimate, c.Want.Cure, 1e-4)
			for _, slope := range c.Want.Slopes {
				for _, b := range got.Coefficients {
					if b.Parameter == slope.Parameter && b.Term == slope.Term {
						found++
						agrees(t, b.Term, *b.Estimate, slope.Estimate, 0.002*slope.SE)
						agrees(t, b.Term+" standard error", *b.SE, slope.SE, 0.002*slope.SE)
					}
				}
			}
			if got.N != c.Want.N || got.NPar != c.Want.NPar || got.Status != c.Want.Status || found != len(c.Want.Slopes) {
				t.Errorf("%s with %d rows, %d parameters and %d of the slopes", got.Status, got.N, got.NPar, found)
			}
		})
	}
}
