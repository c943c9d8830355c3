package report

import (
	"slices"

	"plateau/app/cohort"
	"plateau/app/internal/analysis/predicted"
	"plateau/internal/lists"
)

// PredictionPlan says for whom and for when to predict. The zero value asks for a
// typical patient at round times. Its slices are replaced, never changed.
type PredictionPlan struct {
	Patients []Patient `json:"patients,omitempty"`
	Times    []float64 `json:"times,omitempty"`
	// Contrast says which values of a column to compare, at the same times.
	Contrast ContrastPlan `json:"contrast,omitzero"`
}

// Patient is a profile of covariates. It may have some that a model does not use.
type Patient []Trait

// Trait is a covariate's level, or its number written with a decimal point.
type Trait predicted.Trait

func (t Trait) String() string { return t.Column + " = " + t.Value }

func (p Patient) inner() predicted.Patient {
	return lists.Map(p, func(t Trait) predicted.Trait { return predicted.Trait(t) })
}

func (p Patient) String() string { return p.inner().InWords(nil) }

// Value returns the patient's value of a column, or nothing.
func (p Patient) Value(column string) string { return p.inner().Value(column) }

// With returns a copy with a value for a column.
func (p Patient) With(column, value string) Patient {
	return append(slices.DeleteFunc(slices.Clone(p), func(t Trait) bool { return t.Column == column }), Trait{column, value})
}

// Next returns a patient worth comparing with this one: the same, but for the
// next level of the first category.
func (p Patient) Next(list []Characteristic) Patient {
	for _, x := range list {
		if choices := x.Choices(); choices != nil {
			return p.With(x.Name, choices[(slices.Index(choices, p.Value(x.Name))+1)%len(choices)])
		}
	}
	return p
}

// Characteristic is a covariate of a model, with what the data hold of it.
type Characteristic predicted.Characteristic

// Characteristics lists the covariates of a usable fit, in its model's order.
func Characteristics(c *cohort.Cohort, f Fit) []Characteristic {
	return lists.Map(predicted.Characteristics(c, f.inner()), func(x predicted.Characteristic) Characteristic { return Characteristic(x) })
}

func (x Characteristic) inner() predicted.Characteristic { return predicted.Characteristic(x) }

// Range gives "0.1 to 17.42", for a numeric covariate.
func (x Characteristic) Range() string { return x.inner().Range() }

// Choices lists the values of a category, or of a number that has only two. It is nil for a measurement.
func (x Characteristic) Choices() []string { return x.inner().Choices() }

// Takes reports whether a text is one of the levels, or else a number.
func (x Characteristic) Takes(text string) bool { return x.inner().Takes(text) }
