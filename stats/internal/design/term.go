package design

import (
	"slices"
	"strings"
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
}

// Of returns the factor's value, given its column's.
func (f *Factor) Of(value float64) float64 {
	switch {
	case f.Level == Absent:
		return value
	case value == float64(f.Level):
		return 1
	}
	return 0
}

// termsOf gives a numeric column one term, and a categorical one a term for each level but the reference.
func (l *Layout) termsOf(covariate string) (terms []Term) {
	column := slices.IndexFunc(l.Columns, func(c Column) bool { return c.Name == covariate })
	if l.Columns[column].Levels == nil {
		return []Term{{Factors: []Factor{{column, covariate, Absent}}}}
	}
	for level := 1; level < len(l.Columns[column].Levels); level++ {
		terms = append(terms, Term{Factors: []Factor{{column, covariate, level}}})
	}
	return terms
}

// Label names a term for people, and is "" for an intercept. Nothing reads it back.
func (l *Layout) Label(term int) string {
	var labels []string
	for _, f := range l.Terms[term].Factors {
		label := f.Name
		if f.Level != Absent {
			label += "=" + l.Columns[f.Column].Levels[f.Level]
		}
		labels = append(labels, label)
	}
	return strings.Join(labels, ":")
}

// Plain returns the column of a term that is one column as it stands, and its level if it has one.
func (l *Layout) Plain(term int) (column, level string) {
	factors := l.Terms[term].Factors
	switch {
	case len(factors) != 1:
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
	return slices.EqualFunc(t.Factors, other.Factors, func(a, b Factor) bool {
		a.Column = b.Column
		return a == b
	})
}

// Value returns the term for a row with these values of the columns.
func (t *Term) Value(values []float64) float64 {
	product := 1.0
	for i := range t.Factors {
		product *= t.Factors[i].Of(values[t.Factors[i].Column])
	}
	return product
}

// fill writes (term − centre)·scale for the rows that start at from. Terms are
// expanded here, a few rows at a time, so that memory does not grow with their number.
func (t *Term) fill(x []float64, columns [][]float64, from int, centre, scale float64) {
	last := &t.Factors[len(t.Factors)-1]
	values := columns[last.Column][from : from+len(x)]
	if len(t.Factors) == 1 {
		for i, v := range values {
			x[i] = (last.Of(v) - centre) * scale
		}
		return
	}
	(&Term{Factors: t.Factors[:len(t.Factors)-1]}).fill(x, columns, from, 0, 1)
	for i, v := range values {
		x[i] = (x[i]*last.Of(v) - centre) * scale
	}
}
