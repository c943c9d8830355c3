// Package effects describes whether a column changes who is cured or only when events come.
//
// A model that lets a column act on cure alone explains any delay as cure, and
// one that lets it act on timing alone does the reverse. So only a model that
// leaves both free can tell them apart.
package effects

import (
	"context"
	"math"

	"plateau/stats/contrast"
	"plateau/stats/cure"
)

// Within is the difference in AIC up to which a model fits well.
const Within = 4

// Basis says what the data and the models allow to be said of an effect.
type Basis int

// The bases.
const (
	// Untried means that no model gave an estimate.
	Untried Basis = iota
	// SurvivalOnly means that the follow-up, or the models, cannot tell cure from delay.
	SurvivalOnly
	// TimingOnly means that everybody had the event.
	TimingOnly
	// CureAndTiming means that the two can be told apart.
	CureAndTiming
	// CureOnOneSide means that only the side that is ahead has been seen to level off, and that
	// it is clearly above the most that the other can reach. The difference in cure then has limits but no estimate.
	CureOnOneSide
)

// Column is all that is concluded of one covariate.
type Column struct {
	Name    string
	Effects []Effect
	// Models is 1: the effects are those of the chosen model, Tested. It gives Test
	// when it is refitted without the column.
	Models int
	Tested *cure.Result
	Test   cure.LRTest
	// On is where Tested has the column.
	On Placement
}

// Effect is one comparison. What may not be stated is NaN.
type Effect struct {
	contrast.Comparison
	Basis Basis
	// Cure is 1 for more cured and -1 for fewer, and Timing is 1 for later events
	// among the uncured and -1 for earlier. Each is 0 unless that is clear.
	Cure, Timing int
	// Unseen is set where the model finds a difference in cure that the follow-up does not show.
	Unseen                      bool
	CureDifference, MedianRatio cure.Interval
	// Times are those quoted. SurvivalDifference has an entry for each.
	Times              []float64
	SurvivalDifference []cure.Interval
}

// Test refits a model without a column, and gives the likelihood-ratio test. P is NaN if it could not be refitted.
func Test(ctx context.Context, fit *cure.Result, data cure.Data, column string) cure.LRTest {
	if simple, err := cure.Fit(ctx, without(fit.Spec, column), data); err == nil {
		if test, nested := cure.LikelihoodRatio(simple, fit); nested {
			return test
		}
	}
	return cure.LRTest{Statistic: math.NaN(), P: math.NaN()}
}
