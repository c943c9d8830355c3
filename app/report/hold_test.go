package report

import (
	"math"
	"testing"

	"plateau/app/document"
	"plateau/app/internal/analysis"
	"plateau/app/internal/analysis/sensitivity"
	"plateau/app/report/internal/hold"
	"plateau/stats/contrast"
	"plateau/stats/cure"
	"plateau/stats/effects"
)

// Each reading is made by hand, from the shares cured in arms A and B and half the width of the difference's interval.
func TestTheAnswerHoldsUnlessAMethodDiffersByEnoughToMatter(t *testing.T) {
	c := sevenRowCohort(t, nil)
	by, err := c.GroupBy("arm")
	if err != nil {
		t.Fatal(err)
	}
	reading := func(method string, a, b, reach float64) sensitivity.Reading {
		return sensitivity.Reading{
			Method: method, Shares: []cure.Interval{interval(a, a-0.07, a+0.07), interval(b, b-0.07, b+0.07)},
			Differences: []cure.Interval{interval(b-a, b-a-reach, b-a+reach)},
		}
	}
	worded := func(own, other sensitivity.Reading) []document.Section {
		a := &analysis.Analysis{
			Cohort: c, By: by, Groups: []analysis.Group{{Cured: own.Shares[0]}, {Cured: own.Shares[1]}},
			Between: []analysis.Effect{{Effect: effects.Effect{Comparison: contrast.Comparisons(c.Data, "arm")[0]}}},
		}
		return []document.Section{hold.Of(&sensitivity.Hold{Analysis: a, Readings: []sensitivity.Reading{own, other}}).Section()}
	}
	own := reading("Chosen model", 0.4, 0.476, 0.08)
	// One interval leaves out 0 and the other does not, which is no disagreement.
	shows(t, worded(own, reading("Spline", 0.4, 0.488, 0.08)), "Yes: other methods give much the same answer", "+8 to +9 in 100 for arm B against A")
	shows(t, worded(own, reading("Spline", 0.46, 0.536, 0.08)), "Yes:", "40% to 46% for arm A")
	shows(t, worded(own, reading("Spline", 0.48, 0.556, 0.08)), "The difference holds, but the share cured depends on the method")
	shows(t, worded(own, reading("Spline", 0.355, 0.521, 0.08)), "The share cured holds, but the size of the difference depends on the method")
	shows(t, worded(own, reading("Spline", 0.4, 0.65, 0.08)), "No: it depends on the method")
	shows(t, worded(reading("Chosen model", math.NaN(), math.NaN(), 0), own), "It cannot be checked")
}
