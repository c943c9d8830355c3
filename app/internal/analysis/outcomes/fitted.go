package outcomes

import (
	"context"
	"slices"

	"plateau/app/cohort"
	"plateau/app/internal/analysis/landmark"
	"plateau/app/internal/analysis/rank"
	"plateau/internal/numeric"
	"plateau/stats/competing"
)

// Fitted is a fit's three chances, averaged over each group's own patients. It does not change.
type Fitted struct {
	Fit rank.Fit
	// Fits has no competing fit where a life table stands for the other deaths.
	competing.Fits
	Times []float64
	// At has each group's chances at the Times, and Curves has them throughout the follow-up.
	At, Curves [][]competing.Chances
}

// CurveTimes are enough to draw a curve up to its end, and are closest together early, when events come fastest.
func CurveTimes(end float64) []float64 { return numeric.SquareSpaced(end, 60) }

// Follow averages a fit over each set of rows, of which nil stands for all, at round times unless some are given.
func Follow(ctx context.Context, c *cohort.Cohort, f rank.Fit, groups [][]int, times []float64) (*Fitted, error) {
	err := f.Refusal("prediction")
	if len(times) == 0 {
		times = landmark.Usual(c)
	}
	fitted := &Fitted{Fit: f, Times: times}
	if err == nil {
		fitted.Fits, err = Join(ctx, c, f.Result)
	}
	all := slices.Concat(times, CurveTimes(landmark.Last(c)))
	for g := 0; g < len(groups) && err == nil; g++ {
		var chances []competing.Chances
		if c.Competing != nil {
			chances, err = fitted.Mean(ctx, c.Data, groups[g], all)
		} else {
			chances, err = competing.Crude(ctx, f.Result, c.Data, groups[g], all)
		}
		if err == nil {
			fitted.At, fitted.Curves = append(fitted.At, chances[:len(times)]), append(fitted.Curves, chances[len(times):])
		}
	}
	return fitted, err
}
