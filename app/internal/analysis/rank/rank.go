// Package rank orders the fits to one cohort by AIC.
package rank

import (
	"cmp"
	"math"
	"slices"

	"plateau/app/cohort"
	"plateau/stats/cure"
	"plateau/stats/diagnose"
	"plateau/stats/effects"
)

// ToleratedSpread is how far shares cured may differ and still be said to agree.
const ToleratedSpread = 0.10

// AnyCure reports whether any of the ranked models has cure.
func (c *Comparison) AnyCure() bool {
	return slices.ContainsFunc(c.Ranked, func(r Ranked) bool { return r.Spec.HasCure() })
}

// NestedPair is a likelihood-ratio test between two fits.
type NestedPair struct {
	Simple, General Fit
	cure.LRTest
}

// NestedPairs tests every usable fit against each one that contains it.
func (c *Comparison) NestedPairs() (pairs []NestedPair) {
	for _, general := range c.Usable {
		for _, simple := range c.Usable {
			if test, nested := cure.LikelihoodRatio(simple.Result, general.Result); nested {
				pairs = append(pairs, NestedPair{simple.Fit, general.Fit, test})
			}
		}
	}
	return pairs
}

// Comparison ranks fits to one cohort by AIC. It does not change.
type Comparison struct {
	Cohort *cohort.Cohort
	// Rows has the usable fits, best first, and then the others.
	Rows []Ranked
	// Average is the model-averaged cure fraction.
	Average cure.Interval

	// The first of Rows: all with estimates, and of those the ones that AIC can rank.
	Usable, Ranked []Ranked
}

// Ranked is a fit with its standing. That is NaN unless the fit is ranked.
type Ranked struct {
	Fit
	DeltaAIC, Weight float64
}

// tiedWithin is the difference in AIC that the search's round-off can make. Two forms of one
// model differ by less, and keep the order in which they were given, on any processor.
const tiedWithin = 1e-3

// ByRank orders results by AIC. Edges come later, since AIC flatters them, and models without one last.
func ByRank(a, b *cure.Result) int {
	switch {
	case a.Spec.Ranked() && !b.Spec.Ranked():
		return -1
	case b.Spec.Ranked() && !a.Spec.Ranked():
		return 1
	case a.Edge == b.Edge && math.Abs(a.AIC()-b.AIC()) < tiedWithin:
		return 0
	case a.Edge == b.Edge:
		return cmp.Compare(a.AIC(), b.AIC())
	case a.Edge:
		return 1
	}
	return -1
}

// Compare ranks fits. Those that are not stale must be fits to the cohort's rows.
func Compare(c *cohort.Cohort, fits []Fit) *Comparison {
	comparison := &Comparison{Cohort: c}
	var usable, others []Ranked
	for _, f := range fits {
		if row := (Ranked{f, math.NaN(), math.NaN()}); f.Usable() {
			usable = append(usable, row)
		} else {
			others = append(others, row)
		}
	}
	slices.SortStableFunc(usable, func(a, b Ranked) int { return ByRank(a.Result, b.Result) })
	ranked := usable
	if firstCheck := slices.IndexFunc(usable, func(r Ranked) bool { return !r.Spec.Ranked() }); firstCheck >= 0 {
		ranked = usable[:firstCheck]
	}
	if firstEdge := slices.IndexFunc(ranked, func(r Ranked) bool { return r.Result.Edge }); firstEdge > 0 {
		ranked = usable[:firstEdge]
	}
	aic, shares := make([]float64, len(ranked)), make([]cure.Interval, len(ranked))
	for i, row := range ranked {
		aic[i], shares[i] = row.Result.AIC(), row.Result.CureFraction
	}
	weights := diagnose.AkaikeWeights(aic)
	for i := range ranked {
		ranked[i].DeltaAIC, ranked[i].Weight = aic[i]-aic[0], weights[i]
		if ranked[i].DeltaAIC < tiedWithin {
			ranked[i].DeltaAIC = 0
		}
	}
	comparison.Rows, comparison.Usable, comparison.Ranked = slices.Concat(usable, others), usable, ranked
	comparison.Average = diagnose.AverageShareAt(c.Confidence(), shares, weights)
	return comparison
}

// LeavesOut reports whether such a fit has estimates but no rank.
func (c *Comparison) LeavesOut(is func(Ranked) bool) bool {
	return slices.ContainsFunc(c.Usable[len(c.Ranked):], is)
}

// The differences in AIC up to which a model is as good as the best, still fits
// well, and still has some support.
const (
	AsGoodWithin = 2
	CloseWithin  = effects.Within
	WeakWithin   = 10
)

// ShortList cuts a long list to the ten best, the best of each placement of the
// covariates, any that AIC cannot rank for want of one, and the fit with this ID.
func (c *Comparison) ShortList(id int) (listed []Ranked) {
	const long, best = 25, 10
	if len(c.Rows) <= long {
		return c.Rows
	}
	shown := map[effects.Placement]bool{}
	for i, row := range c.Rows {
		on := effects.PlacementOf(row.Spec)
		if i < best || row.ID == id || row.Usable() && (!shown[on] || math.IsNaN(row.Result.LogLik)) {
			listed, shown[on] = append(listed, row), true
		}
	}
	return listed
}
