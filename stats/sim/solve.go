package sim

import (
	"fmt"
	"math"

	"plateau/internal/numeric"
	"plateau/stats/cure"
)

// solver finds the coefficients behind values that are given as shares or as
// the zero-adjusted paper's parameters. It searches, so that the model's
// formulae stay in package cure alone.
type solver struct {
	spec         cure.Spec
	columns      []cure.Column
	values       []Value
	coefficients []float64
}

func solve(spec cure.Spec, columns []cure.Column, slots []Slot, values []Value) (*cure.Model, error) {
	s := solver{spec, columns, values, make([]float64, len(slots))}
	var sought []int // the cure part, then the events at time 0
	for i, v := range values {
		switch v.Name {
		case slots[i].coefficientName():
			s.coefficients[i] = v.Value
		case slots[i].Parameter, cure.Gamma1:
			s.coefficients[i] = slots[i].Link.Apply(v.Value)
		case cure.Gamma2:
			// The shape comes first, so it is set.
			if s.coefficients[i] = -v.Value / s.law().Value(cure.Gamma1); !numeric.Finite(s.coefficients[i]) {
				return nil, fmt.Errorf("gamma2 = %g is too large for this shape; choose a value nearer 0", v.Value)
			}
		default:
			sought = append(sought, i)
		}
	}
	s.search(sought)
	model, err := cure.NewModel(spec, columns, s.coefficients)
	if err != nil {
		return nil, err
	}
	for _, i := range sought {
		if v := values[i]; !(math.Abs(model.At().Value(v.Name)/v.Value-1) < 1e-7) {
			return nil, fmt.Errorf("with the other values as they are, this model cannot have %s = %g; %s", v.Name, v.Value, remedy(spec))
		}
	}
	if len(model.Columns()) == 0 {
		err = model.At().Check()
	}
	return model, err
}

func remedy(spec cure.Spec) string {
	if spec.ZeroInflated || spec.Destructive {
		return "the cure fraction must exceed the share that pi and p leave without causes, and with the share at time 0 stay below 1"
	}
	return "the cured and those with an event at time 0 must together be less than everyone"
}

func (s *solver) law() *cure.Law {
	model, _ := cure.NewModel(s.spec, s.columns, s.coefficients) // The slots came from the same model.
	return model.At()
}

// search bisects on the last coefficient, meeting the values before it at each step.
func (s *solver) search(sought []int) {
	if len(sought) == 0 {
		return
	}
	i, inner := sought[len(sought)-1], sought[:len(sought)-1]
	v, byCure := s.values[i], s.spec.Form() == cure.Cure
	rises := v.Name == cure.ZeroFraction || v.Name == cure.CureFraction && byCure || v.Name == cure.ThetaPi0 && !byCure
	numeric.Bisect(-128, 128, 52, func(x float64) bool { // which leaves the coefficients at its last trial
		s.coefficients[i] = x
		s.search(inner)
		law := s.law()
		return law.Check() != nil || (law.Value(v.Name) < v.Value) != rises
	})
}
