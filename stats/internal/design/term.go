package design

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"plateau/stats/internal/spline"
	"plateau/stats/internal/vector"
)

// Term is what one coefficient multiplies: the product of its factors, which
// for an intercept are none.
type Term struct {
	Block   int
	Factors []Factor
}

// Factor is one column's part in a term.
type Factor struct {
	Column int    // in the layout
	Name   string // the column's
	Level  int    // Absent unless the column is categorical
	// Log takes the column's logarithm, and Curved the term Bend of its natural spline.
	Log, Curved bool
	Bend        int
	knots       []float64
}

// Of returns the factor's value, given its column's.
func (f *Factor) Of(value float64) float64 {
	switch {
	case f.Log:
		return math.Log(value)
	case f.Curved:
		return spline.Natural(f.knots, f.Bend, value)
	}
	return f.unshaped(value)
}

func (f *Factor) unshaped(value float64) float64 {
	switch {
	case f.Level == Absent:
		return value
	case value == float64(f.Level):
		return 1
	}
	return 0
}

// termsOf gives a product a term for each way of taking one variant of every factor.
func (l *Layout) termsOf(product []Factor) []Term {
	terms := []Term{{}}
	for _, factor := range product {
		var longer []Term
		for _, variant := range l.variantsOf(factor) {
			for _, term := range terms {
				longer = append(longer, Term{Factors: append(slices.Clip(term.Factors), variant)})
			}
		}
		terms = longer
	}
	return terms
}

// variantsOf gives a number one, a spline three, and a category one for each level but the reference.
func (l *Layout) variantsOf(f Factor) (variants []Factor) {
	f.Column, f.Level = slices.IndexFunc(l.Columns, func(c Column) bool { return c.Name == f.Name }), Absent
	switch column := &l.Columns[f.Column]; {
	case column.Levels != nil:
		for f.Level = 1; f.Level < len(column.Levels); f.Level++ {
			variants = append(variants, f)
		}
	case f.Curved:
		for f.knots = column.Knots; f.Bend < spline.NaturalTerms; f.Bend++ {
			variants = append(variants, f)
		}
	default:
		variants = append(variants, f)
	}
	if f.Log {
		l.logged = append(l.logged, f.Column)
	}
	return variants
}

// Admits reports whether the terms have a value where a column has this one.
func (l *Layout) Admits(column int, value float64) bool {
	return l.Columns[column].Admits(value) && (value > 0 || !slices.Contains(l.logged, column))
}

// Label names a term for people, and is "" for an intercept. Nothing reads it back.
func (l *Layout) Label(term int) string {
	var labels []string
	for _, f := range l.Terms[term].Factors {
		label := f.Name
		switch {
		case f.Level != Absent:
			label += "=" + l.Columns[f.Column].Levels[f.Level]
		case f.Log:
			label = "log(" + label + ")"
		case f.Curved:
			label = fmt.Sprintf("spline(%s)%d", label, f.Bend+1)
		}
		labels = append(labels, label)
	}
	return strings.Join(labels, ":")
}

// Plain returns the column of a term that is one column as it stands, and its level if it has one.
func (l *Layout) Plain(term int) (column, level string) {
	factors := l.Terms[term].Factors
	switch {
	case len(factors) != 1 || factors[0].Log || factors[0].Curved:
		return "", ""
	case factors[0].Level == Absent:
		return factors[0].Name, ""
	}
	return factors[0].Name, l.Columns[factors[0].Column].Levels[factors[0].Level]
}

// IsIntercept reports whether the term is 1 in every row.
func (t *Term) IsIntercept() bool { return len(t.Factors) == 0 }

// IsIndicator reports whether the term has only categorical factors, and so is 0 or 1.
func (t *Term) IsIndicator() bool {
	return !slices.ContainsFunc(t.Factors, func(f Factor) bool { return f.Level == Absent })
}

// SameCovariate reports whether a term of another layout has the same value in every row.
func (t *Term) SameCovariate(other *Term) bool {
	lacks := func(a Factor) bool {
		return !slices.ContainsFunc(other.Factors, func(b Factor) bool {
			return a.Name == b.Name && a.Level == b.Level && a.Log == b.Log && a.Bend == b.Bend // a spline's first term is straight
		})
	}
	return len(t.Factors) == len(other.Factors) && !slices.ContainsFunc(t.Factors, lacks)
}

// Value returns the term for a row with these values of the columns.
func (t *Term) Value(values []float64) float64 {
	product := 1.0
	for i := range t.Factors {
		product *= t.Factors[i].Of(values[t.Factors[i].Column])
	}
	return product
}

// fillRun writes (term − centre)·scale for the rows from:to, and 0 after them. Terms are
// expanded here, a few rows at a time, so that memory does not grow with their number.
func (t *Term) fillRun(x *vector.Column, columns [][]float64, from, to int, centre, scale float64) {
	n := vector.Rows(to - from)
	if t.IsIntercept() {
		n.Fill(x, 1)
		return
	}
	switch first := &t.Factors[0]; {
	case len(t.Factors) > 1 || first.Log || first.Curved:
		*x = *vector.Ones
		for i := range t.Factors {
			f := &t.Factors[i]
			for row, v := range columns[f.Column][from:to] {
				x[row] *= f.Of(v)
			}
		}
		n.Affine(x, 1, x, -centre)
		n.Scale(x, scale, x)
	case first.Level == Absent:
		n.Affine(x, 1, vector.View(columns[first.Column][from:to], x), -centre)
		n.Scale(x, scale, x)
	default: // levels are whole numbers, so every other one is at least 1 away
		n.Affine(x, 1, vector.View(columns[first.Column][from:to], x), -float64(first.Level))
		n.Mul(x, x, x)
		n.Clamp(x, x, 0, 1)
		n.Affine(x, -scale, x, (1-centre)*scale)
	}
	if n < vector.Length {
		clear(x[n:])
	}
}
