package cure

import (
	"fmt"
	"math"
	"slices"
)

// Model is a Spec with a value for every coefficient.
type Model struct {
	layout       *layout
	coefficients []float64
}

// NewModel takes link-scale coefficients in the order of spec.Terms(columns).
func NewModel(spec Spec, columns []Column, coefficients []float64) (*Model, error) {
	l, err := newLayout(spec, columns)
	if err != nil {
		return nil, err
	}
	if len(coefficients) != len(l.terms) {
		return nil, fmt.Errorf("the model has %d coefficients, but %d were given", len(l.terms), len(coefficients))
	}
	for i, value := range coefficients {
		if math.IsNaN(value) || math.IsInf(value, 0) {
			return nil, fmt.Errorf("the coefficient %s of %s must be a finite number", l.terms[i].Name, l.terms[i].Parameter)
		}
	}
	return &Model{l, slices.Clone(coefficients)}, nil
}

// Spec returns the model's specification.
func (m *Model) Spec() Spec { return m.layout.spec }

// Columns lists the covariates that the model uses, in the order that At takes them.
func (m *Model) Columns() []Column { return slices.Clone(m.layout.columns) }

// Terms names the coefficients.
func (m *Model) Terms() []Term { return m.layout.publicTerms() }

// Coefficients returns the link-scale values, in the order of Terms.
func (m *Model) Coefficients() []float64 { return slices.Clone(m.coefficients) }

// At returns the law of a subject with one value for each of Columns: a
// number, or the index of a level. Values left out are 0.
func (m *Model) At(values ...float64) *Law {
	l := m.layout
	law := &Law{layout: l}
	for i := range l.blocks {
		law.eta[i] = l.blocks[i].offset
	}
	for i := range l.terms {
		switch t := &l.terms[i]; {
		case t.column == absent:
			law.eta[t.block] += m.coefficients[i]
		case t.column < len(values):
			law.eta[t.block] += m.coefficients[i] * t.of(values[t.column])
		}
	}
	law.baseline = l.family.FromLinks(law.eta[:l.baselineSize()])
	var row [1]causes
	l.setCauses(row[:], func(block int) []float64 { return law.eta[block : block+1] }, true)
	law.causes = row[0]
	return law
}

// AtRow returns the law of one row of data, which must have the model's
// columns with the same levels, as the data that it was fitted to do.
func (m *Model) AtRow(data Data, row int) *Law {
	values := make([]float64, 0, 8)
	for _, column := range m.layout.columns {
		value := math.NaN()
		if i := data.find(column.Name); i >= 0 {
			value = data.Covariates[i].Values[row]
		}
		values = append(values, value)
	}
	return m.At(values...)
}
