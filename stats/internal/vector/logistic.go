package vector

import "math"

// Shares are probabilities with their complements and both logs.
type Shares struct {
	Yes, No, LogYes, LogNo Column
	work                   Column
}

// Logistic sets the shares whose log odds are x, which may not be one of their own columns.
func (n Rows) Logistic(s *Shares, x *Column) {
	minus, smaller, larger := &s.LogNo, &s.work, &s.No
	n.Scale(minus, -1, x)
	n.Select(smaller, x, 0, x, minus)
	n.Exp(smaller, smaller)
	n.Log1p(larger, smaller)
	n.Clamp(&s.LogYes, x, math.Inf(-1), 0)
	n.Sub(&s.LogYes, &s.LogYes, larger)
	n.Clamp(&s.LogNo, minus, math.Inf(-1), 0)
	n.Sub(&s.LogNo, &s.LogNo, larger)
	n.Affine(larger, 1, smaller, 1)
	n.Div(larger, Ones, larger)
	n.Mul(smaller, smaller, larger)
	n.Select(&s.Yes, x, 0, smaller, larger)
	n.Select(&s.No, x, 0, larger, smaller)
}
