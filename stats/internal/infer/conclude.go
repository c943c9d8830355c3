package infer

import (
	"context"
	"math"
	"slices"

	"plateau/internal/parallel"
	"plateau/stats/internal/design"
	"plateau/stats/internal/likelihood"
	"plateau/stats/internal/newton"
	"plateau/stats/internal/problem"
	"plateau/stats/internal/search"
)

// Status is what a usable maximum amounts to.
type Status int

// The statuses.
const (
	Interior Status = iota
	Boundary
	Unidentified
)

// Share is a mean probability over the rows, with the slopes that give its interval.
type Share struct {
	Value  float64
	Slopes Slopes
}

// Conclusion is all that follows from a search.
type Conclusion struct {
	Status Status
	// LogLik is in the unit of the user's weights.
	LogLik       float64
	Coefficients []float64
	Uncertainty  Uncertainty
	Remarks      []Remark // by term
	// Findings are in the order in which to tell them.
	Findings   []Finding
	Cure, Zero Share
	// RunnerUp is a separate maximum that fits nearly as well, if any.
	RunnerUp *Alternative
}

// Alternative is another maximum.
type Alternative struct{ LogLik, Cure float64 }

// Conclude reads a search that found a usable maximum.
func Conclude(ctx context.Context, p *problem.Problem, found search.Result) *Conclusion {
	best, d := found.Best, p.Design
	x, o := best.Point.X, p.Likelihood(ctx, parallel.Workers())
	c := &Conclusion{LogLik: best.LogLik, Remarks: make([]Remark, len(x))}
	if best.Ending != newton.Peak && !best.OnConstraint {
		o.LogLik(best.Point) // without the search's penalties
		c.LogLik = best.Point.Value
		for _, t := range best.Held { // nothing is known of these
			for j, n := 0, len(x); j < n; j++ {
				best.Point.Hessian[t*n+j], best.Point.Hessian[j*n+t] = 0, 0
			}
		}
	}
	working := directions(best)
	if d.Sample.Sampled {
		working = working.sandwiched(o, x)
	}
	c.setCoefficients(d, x, working)
	o.FirstOrder = true
	mean := func(of likelihood.Quantity) Share {
		at := o.Mean(x, of)
		return Share{at.Value, working.Along(at.Gradient)}
	}
	if p.Form.Incidence != design.Absent || d.Family.Defective {
		if c.Cure = mean(likelihood.CureFraction); found.RunnerUp != nil {
			c.RunnerUp = &Alternative{found.RunnerUp.LogLik * d.Sample.WeightUnit, o.Mean(found.RunnerUp.Point.X, likelihood.CureFraction).Value}
		}
	}
	if p.Form.Zero != design.Absent {
		c.Zero = mean(likelihood.MassAtZero)
	}
	if working.Flat != nil || best.OnConstraint {
		c.diagnose(p, best, working.Flat, redundant(ctx, p))
		if math.Abs(c.LogLik-withoutExcess(d.Sample)) < 1e-3 {
			c.Status, c.Findings = Boundary, []Finding{{Kind: NoExcess}}
		}
	}
	if best.Regularity == search.Edge && c.Status != Interior { // it is the cause of the limits that follow
		c.Findings = slices.Insert(c.Findings, 0, Finding{Kind: Edge, Tied: p.Traits().TiedStart})
	}
	if found.OnlyNested {
		c.Findings = append(c.Findings, Finding{Kind: OnlyNested})
	} else if found.HigherEdge {
		c.Findings = append(c.Findings, Finding{Kind: HigherEdge})
	}
	c.LogLik *= d.Sample.WeightUnit
	return c
}

func (c *Conclusion) setCoefficients(d *design.Design, x []float64, working Uncertainty) {
	if len(x) > 0 {
		user, jacobian := d.ToUser(x)
		c.Coefficients, c.Uncertainty = user, working.transformed(jacobian)
	}
}

// Has reports whether there is a finding of this kind.
func (c *Conclusion) Has(kind Kind) bool {
	return slices.ContainsFunc(c.Findings, func(f Finding) bool { return f.Kind == kind })
}

// withoutExcess is the log-likelihood if background mortality explains every death.
func withoutExcess(s *design.Sample) (sum float64) {
	if s.Expected == nil || s.Count(design.EventAtZero) > 0 {
		return math.Inf(-1)
	}
	for row := range s.Count(design.Exact) {
		sum += s.WeightOf(row) * math.Log(s.Expected[row])
	}
	for row, _ := s.Span(design.Interval); row < s.Rows(); row++ {
		sum += s.WeightOf(row) * math.Log(-math.Expm1(-s.ExpectedInInterval[row]))
	}
	return sum
}
