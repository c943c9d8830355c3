package report

import (
	"plateau/app/document"
	"plateau/app/report/internal/distribution"
	"plateau/internal/lists"
	"plateau/plotting"
	"plateau/stats/sim"
)

// Distribution is a model without covariates and with a value for every parameter.
type Distribution distribution.Distribution

func (d Distribution) inner() distribution.Distribution { return distribution.Distribution(d) }

// NewDistribution works out what the tables and figures share. The name is for legends and headings.
func NewDistribution(name string, truth sim.Truth) (Distribution, error) {
	d, err := distribution.New(name, truth)
	return Distribution(d), err
}

// PropertyPoints says where the properties that take an argument are given.
type PropertyPoints distribution.PropertyPoints

// UsualPropertyPoints returns the points to show before the user has chosen any.
func UsualPropertyPoints() PropertyPoints {
	return PropertyPoints{Shares: []float64{0.1, 0.25, 0.5, 0.75, 0.9}, Tilts: []float64{-1, 0.5, 1}, Order: 4}
}

// Filled checks the points, and returns them in order and with a time.
func (p PropertyPoints) Filled(first Distribution) (PropertyPoints, error) {
	filled, err := distribution.PropertyPoints(p).Filled(first.inner())
	return PropertyPoints(filled), err
}

// DistributionList says what each name stands for.
func DistributionList(sets []Distribution) document.List {
	return distribution.List(lists.Map(sets, Distribution.inner))
}

// DistributionFigures returns the density, survival and hazard up to a time, which is chosen if it is 0.
func DistributionFigures(sets []Distribution, span float64) []*plotting.Figure {
	return distribution.Figures(lists.Map(sets, Distribution.inner), span)
}

// DistributionShapes says in a few sentences how each set's curves run.
func DistributionShapes(sets []Distribution) []document.Block {
	return distribution.Shapes(lists.Map(sets, Distribution.inner))
}

// DistributionProperties gives the moments and quantiles of each set's baseline, at Filled points.
func DistributionProperties(sets []Distribution, at PropertyPoints) []document.Section {
	return distribution.Properties(lists.Map(sets, Distribution.inner), distribution.PropertyPoints(at))
}

// DistributionPair compares the baselines of two sets.
func DistributionPair(first, second Distribution) document.Section {
	return distribution.Pair(first.inner(), second.inner())
}

// SampleAgainstFit sets the summaries of uncensored times beside those of the distribution fitted to them.
func SampleAgainstFit(times []float64, fitted Distribution) document.Section {
	return distribution.SampleAgainstFit(times, fitted.inner())
}
