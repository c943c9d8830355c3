package cure

import (
	"encoding/json"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"plateau/internal/nullable"
	"plateau/stats/confidence"
)

// Status says what a fit may conclude.
type Status string

// The statuses, from best to worst.
const (
	// Converged is an interior maximum with positive definite information.
	Converged Status = "converged"
	// Boundary means that the best value of some parameter is at a limit.
	Boundary Status = "boundary"
	// Unidentified means that several values fit equally well.
	Unidentified Status = "unidentified"
	// Failed means that there is no usable maximum.
	Failed Status = "failed"
)

// Result is a fitted model. It needs no data, and survives JSON unchanged.
type Result struct {
	Spec            Spec
	Model           *Model // nil when the fit failed
	N, Events, NPar int
	LogLik          float64
	Status          Status
	// Edge is set where the fitted density jumps at one event time. The fit then
	// rests on one observation, and neither AIC nor chi-square applies to it.
	Edge bool
	// Notes explain the status and any caveat, in full sentences.
	Notes []string
	// CureFraction and ZeroFraction are means over the rows.
	CureFraction, ZeroFraction Interval
	// Confidence is the level of every interval that the result gives.
	Confidence confidence.Level

	uncertainty uncertainty
	remarks     []string // by term; "" where it is estimated
}

// AIC returns Akaike's criterion.
func (r *Result) AIC() float64 { return 2*float64(r.NPar) - 2*r.LogLik }

// AICc returns AIC corrected for small samples, or NaN with too few rows.
func (r *Result) AICc() float64 {
	if r.N <= r.NPar+1 {
		return math.NaN()
	}
	return r.AIC() + float64(2*r.NPar*(r.NPar+1))/float64(r.N-r.NPar-1)
}

// BIC returns Schwarz's criterion, counting rows.
func (r *Result) BIC() float64 { return float64(r.NPar)*math.Log(float64(r.N)) - 2*r.LogLik }

// Coefficient is an estimate on the link scale, with its Wald inference. Where
// the data do not fix it, every number is NaN and Remark says why.
type Coefficient struct {
	Term
	Estimate, SE, Lower, Upper, P float64
	Remark                        string
}

// AtLimit reports whether the coefficient's parameter is at an end of its range.
func (c Coefficient) AtLimit() bool { return c.Remark == remarkLimit }

// Coefficients returns one entry for each free coefficient, or nil for a failed fit.
func (r *Result) Coefficients() []Coefficient {
	if r.Model == nil {
		return nil
	}
	coefficients := make([]Coefficient, r.NPar)
	for i, estimate := range r.Model.coefficients {
		se := r.uncertainty.of(i).se()
		if r.remarks[i] != "" {
			estimate, se = math.NaN(), math.NaN()
		}
		coefficients[i] = Coefficient{
			r.Model.layout.terms[i].Term, estimate, se, estimate - r.Confidence.Z()*se, estimate + r.Confidence.Z()*se,
			2 * distuv.UnitNormal.CDF(-math.Abs(estimate/se)), r.remarks[i],
		}
	}
	return coefficients
}

func (u *uncertainty) of(coefficient int) (s slopes) {
	u.each(func(direction []float64, flat bool) { s.add(direction[coefficient], flat) })
	return s
}

type resultJSON struct {
	Spec         Spec             `json:"spec"`
	Columns      []Column         `json:"columns,omitempty"`
	Coefficients []float64        `json:"coefficients"`
	Remarks      []string         `json:"remarks"`
	Uncertainty  uncertainty      `json:"uncertainty"`
	N            int              `json:"n"`
	Events       int              `json:"events"`
	NPar         int              `json:"npar"`
	LogLik       nullable.Float   `json:"loglik"`
	Status       Status           `json:"status"`
	Edge         bool             `json:"edge,omitempty"`
	Notes        []string         `json:"notes"`
	CureFraction Interval         `json:"cure_fraction"`
	ZeroFraction Interval         `json:"zero_fraction"`
	Confidence   confidence.Level `json:"confidence,omitempty"`
}

// MarshalJSON writes everything that the result needs to predict again.
func (r *Result) MarshalJSON() ([]byte, error) {
	stored := resultJSON{
		Spec: r.Spec, Remarks: r.remarks, Uncertainty: r.uncertainty, N: r.N, Events: r.Events, NPar: r.NPar,
		LogLik: nullable.Float(r.LogLik), Status: r.Status, Edge: r.Edge, Notes: r.Notes, CureFraction: r.CureFraction, ZeroFraction: r.ZeroFraction,
		Confidence: r.Confidence,
	}
	if r.Model != nil {
		stored.Columns, stored.Coefficients = r.Model.layout.columns, r.Model.coefficients
	}
	return json.Marshal(stored)
}

// UnmarshalJSON reads what MarshalJSON writes, and checks that its parts agree.
func (r *Result) UnmarshalJSON(text []byte) (err error) {
	var s resultJSON
	if err := json.Unmarshal(text, &s); err != nil {
		return err
	}
	*r = Result{
		Spec: s.Spec, N: s.N, Events: s.Events, NPar: s.NPar, LogLik: float64(s.LogLik), Status: s.Status, Edge: s.Edge, Notes: s.Notes,
		CureFraction: s.CureFraction, ZeroFraction: s.ZeroFraction, uncertainty: s.Uncertainty, remarks: s.Remarks, Confidence: s.Confidence,
	}
	if s.Status == Failed {
		return nil
	}
	whole := slices.Contains([]Status{Converged, Boundary, Unidentified}, s.Status) && len(s.Coefficients) == s.NPar && len(s.Remarks) == s.NPar
	s.Uncertainty.each(func(direction []float64, _ bool) { whole = whole && len(direction) == s.NPar })
	if !whole {
		return errors.New("the parts of a stored fit do not agree")
	}
	r.Model, err = NewModel(s.Spec, s.Columns, s.Coefficients)
	return err
}
