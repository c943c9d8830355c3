package cure

import (
	"encoding/json"
	"math"

	"plateau/internal/nullable"
	"plateau/internal/numeric"
	"plateau/stats/dist"
	"plateau/stats/internal/infer"
)

// Interval is an estimate with its confidence limits, by default at 95%. What cannot be
// estimated is NaN, and null in JSON.
type Interval struct{ Estimate, Lower, Upper float64 }

// NoEstimate is the interval of what cannot be estimated.
func NoEstimate() Interval { return pointOnly(math.NaN()) }

func pointOnly(estimate float64) Interval { return Interval{estimate, math.NaN(), math.NaN()} }

// Scaled multiplies the estimate and its limits by a number of 0 or more.
func (i Interval) Scaled(by float64) Interval {
	return Interval{by * i.Estimate, by * i.Lower, by * i.Upper}
}

// Side is 1 for an interval wholly above a value, −1 for one wholly below it, and otherwise 0.
func (i Interval) Side(of float64) int {
	switch {
	case i.Lower > of:
		return 1
	case i.Upper < of:
		return -1
	}
	return 0
}

type intervalJSON struct {
	Estimate nullable.Float `json:"estimate"`
	Lower    nullable.Float `json:"lower"`
	Upper    nullable.Float `json:"upper"`
}

// MarshalJSON writes estimate, lower and upper.
func (i Interval) MarshalJSON() ([]byte, error) {
	return json.Marshal(intervalJSON{nullable.Float(i.Estimate), nullable.Float(i.Lower), nullable.Float(i.Upper)})
}

// UnmarshalJSON reads what MarshalJSON writes.
func (i *Interval) UnmarshalJSON(text []byte) error {
	var stored intervalJSON
	err := json.Unmarshal(text, &stored)
	*i = Interval{float64(stored.Estimate), float64(stored.Lower), float64(stored.Upper)}
	return err
}

// No sample gives log odds so small a standard error. It belongs to a mean over
// rows that separation has sent to 0 or 1, and says nothing of its uncertainty.
const tooSure = 1e-4

// interval builds the limits on the link scale, given the slopes on the
// quantity's own scale.
func (r *Result) interval(link dist.Link, value float64, s infer.Slopes) Interval {
	size := 1.0 // of a unit step on the link scale
	switch link {
	case dist.Log:
		size = value
	case dist.Logit:
		size = value * (1 - value)
	default:
	}
	se := infer.Slopes{Variance: s.Variance / size / size, Flat: s.Flat / size / size}.SE()
	if link == dist.Logit && r.Status != Converged && se < tooSure {
		return pointOnly(value)
	}
	if s == (infer.Slopes{}) && numeric.Finite(value) && (size > 0 || !r.Model.layout.Family.Defective && r.Status == Converged || !r.Model.spec.HasCure()) {
		return Interval{value, value, value}
	}
	if math.IsNaN(se) || !numeric.Finite(value) {
		if r.Status == Unidentified && math.Sqrt(s.Flat) > 1e-4 {
			return NoEstimate()
		}
		return pointOnly(value)
	}
	centre := link.Apply(value)
	return Interval{value, link.Invert(centre - r.Confidence.Z()*se), link.Invert(centre + r.Confidence.Z()*se)}
}

// Estimate is Estimates for a single quantity.
func (r *Result) Estimate(link dist.Link, quantity func(*Model) float64) Interval {
	if r.Model == nil {
		return NoEstimate()
	}
	return r.Estimates(link, func(m *Model) []float64 { return []float64{quantity(m)} })[0]
}

// Estimates returns any functions of the model with delta-method intervals,
// built on the link scale so that they respect the quantities' range. It calls
// quantities twice for each coefficient, and returns nil for a failed fit.
//
// A quantity at a boundary has no limits, and one that the data do not
// identify has no estimate either.
func (r *Result) Estimates(link dist.Link, quantities func(*Model) []float64) []Interval {
	if r.Model == nil {
		return nil
	}
	values, gathered := r.slopesOf(quantities)
	intervals := make([]Interval, len(values))
	for i, value := range values {
		intervals[i] = r.interval(link, value, gathered[i])
	}
	return intervals
}

// StandardErrors returns any functions of the model with their delta-method
// standard errors, or nil for a failed fit. It calls quantities twice for each
// coefficient. An error is NaN where the data do not pin the quantity down.
func (r *Result) StandardErrors(quantities func(*Model) []float64) (values, errors []float64) {
	if r.Model == nil {
		return nil, nil
	}
	values, gathered := r.slopesOf(quantities)
	for _, s := range gathered {
		errors = append(errors, s.SE())
	}
	return values, errors
}

func (r *Result) slopesOf(quantities func(*Model) []float64) (values []float64, gathered []infer.Slopes) {
	const step = 1e-4
	values = quantities(r.Model)
	gathered = make([]infer.Slopes, len(values))
	r.uncertainty.Each(func(direction []float64, flat bool) {
		up, down := quantities(r.Model.moved(direction, step)), quantities(r.Model.moved(direction, -step))
		for i := range gathered {
			gathered[i].Add((up[i]-down[i])/(2*step), flat)
		}
	})
	return values, gathered
}

// Covariance returns the covariance matrix of the coefficients, in the order of
// Coefficients, or nil for a failed fit. The row and column of one with a Remark are NaN.
func (r *Result) Covariance() (covariance [][]float64) {
	coefficients := r.Coefficients()
	for i, first := range coefficients {
		row := make([]float64, len(coefficients))
		for j, second := range coefficients {
			for _, direction := range r.uncertainty.Spread {
				row[j] += direction[i] * direction[j]
			}
			if math.IsNaN(first.SE + second.SE) {
				row[j] = math.NaN()
			}
		}
		covariance = append(covariance, row)
	}
	return covariance
}
