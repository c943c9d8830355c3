// Package design lays a model's terms over rows of data. It knows which
// coefficients there are and the coordinates in which to search for them, but
// nothing of what they mean.
package design

import (
	"math"
	"slices"

	"plateau/internal/numeric"
	"plateau/stats/dist"
	"plateau/stats/internal/kernel"
)

// Absent is the index of what does not exist.
const Absent = -1

// Column is a covariate. It is categorical when it has Levels, of which the first is the reference.
type Column struct {
	Name   string
	Levels []string
	Knots  []float64 // of a natural spline
}

// Admits reports whether a value is a finite number, or the index of a level.
func (c Column) Admits(value float64) bool {
	if c.Levels == nil {
		return numeric.Finite(value)
	}
	return value >= 0 && value < float64(len(c.Levels)) && value == math.Trunc(value)
}

// Layout lists a model's parameters and the terms of each.
type Layout struct {
	Family  *dist.Family
	Kernel  *kernel.Baseline
	Columns []Column
	Blocks  []Block // one for each parameter, the baseline's first
	Terms   []Term
	logged  []int // columns
}

// Block is a parameter and its terms, which are Terms[From:To].
type Block struct {
	dist.Parameter
	From, To  int
	Intercept bool // the first term
	// Absorbed says that the baseline stands in for an intercept, so the covariates are centred as if there were one.
	Absorbed bool
	Fixed    float64 // the link-scale value that stands in for an intercept
}

// Free reports whether the parameter has any coefficient.
func (b *Block) Free() bool { return b.To > b.From }

// Slopes is the index of the first term that is not the intercept.
func (b *Block) Slopes() int {
	if b.Intercept {
		return b.From + 1
	}
	return b.From
}

// Varies reports whether the parameter has covariates.
func (b *Block) Varies() bool { return b.Slopes() < b.To }

// NewLayout returns a layout with no parameters yet.
func NewLayout(family *dist.Family, columns []Column) *Layout {
	return &Layout{Family: family, Kernel: family.Kernel(), Columns: columns}
}

// AddFixed adds a parameter that is held at a value on its own scale.
func (l *Layout) AddFixed(p dist.Parameter, value float64) {
	eta := p.Link.Apply(value)
	if math.IsInf(eta, 0) {
		eta = math.Copysign(700, eta) // a share of 0 or 1, to every digit
	}
	l.Blocks = append(l.Blocks, Block{Parameter: p, From: len(l.Terms), To: len(l.Terms), Fixed: eta})
}

// AddFree adds a parameter with the terms of these products, whose factors need only a Name and a shape.
func (l *Layout) AddFree(p dist.Parameter, intercept bool, products [][]Factor) {
	from := len(l.Terms)
	if intercept {
		l.Terms = append(l.Terms, Term{})
	}
	for _, product := range products {
		l.Terms = append(l.Terms, l.termsOf(product)...)
	}
	for t := from; t < len(l.Terms); t++ {
		l.Terms[t].Block = len(l.Blocks)
	}
	l.Blocks = append(l.Blocks, Block{Parameter: p, From: from, To: len(l.Terms), Intercept: intercept})
}

// Find returns the block of a parameter, or Absent.
func (l *Layout) Find(parameter string) int {
	return slices.IndexFunc(l.Blocks, func(b Block) bool { return b.Name == parameter })
}

// BaselineSize is how many of the blocks belong to the baseline.
func (l *Layout) BaselineSize() int { return len(l.Family.Parameters) }

// Predict writes each parameter's linear predictor for a row with these values of the columns.
func (l *Layout) Predict(eta, coefficients, values []float64) {
	for i := range l.Blocks {
		eta[i] = l.Blocks[i].Fixed
	}
	for i := range l.Terms {
		eta[l.Terms[i].Block] += coefficients[i] * l.Terms[i].Value(values)
	}
}

// Source returns the term of a simpler layout that term t stands for, or
// Absent. The reduction is nil where both have the same baseline.
func (l *Layout) Source(t int, r *kernel.Reduction, simpler *Layout) int {
	wanted := &l.Terms[t]
	parameter := l.Blocks[wanted.Block].Name
	block := simpler.Find(parameter)
	if r != nil && wanted.Block < l.BaselineSize() {
		block = slices.Index(r.Carries, parameter)
		held := r.Parameter == "" || r.Parameter == parameter || r.Vanishes == parameter
		if block == Absent && wanted.IsIntercept() && !held {
			block = slices.Index(r.Carries, "") // it takes no covariates over, but is still estimated
		}
	}
	return slices.IndexFunc(simpler.Terms, func(other Term) bool { return other.Block == block && other.SameCovariate(wanted) })
}
