package cure

import (
	"cmp"
	"encoding/json"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"plateau/internal/nullable"
	"plateau/stats/confidence"
	"plateau/stats/internal/infer"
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

// Result is a fitted model. It needs no data, and survives JSON unchanged but for the kinds of its notes.
type Result struct {
	Spec            Spec
	Model           *Model // nil when the fit failed
	N, Events, NPar int
	LogLik          float64
	Status          Status
	// Edge is set where the fitted density jumps at one event time. The fit then
	// rests on one observation, and neither AIC nor chi-square applies to it.
	Edge bool
	// Notes explain the status and any caveat, in full sentences. TypedNotes gives their kinds.
	Notes []string
	// CureFraction and ZeroFraction are means over the rows.
	CureFraction, ZeroFraction Interval
	// Confidence is the level of every interval that the result gives.
	Confidence confidence.Level

	// Features are those of the data. With weights, N and Events still count rows.
	Features Features

	uncertainty infer.Uncertainty
	remarks     []infer.Remark // by term
	kinds       []NoteKind     // of Notes
	fingerprint uint32
	// subjects is the sum of any frequency weights, and meanWeight the mean of any sampling weights.
	subjects, meanWeight float64
}

// Comparable reports whether the two likelihoods are of the same observations,
// as ranking and testing need: the same rows, weights and background mortality.
func (r *Result) Comparable(other *Result) bool {
	return r.N == other.N && r.Events == other.Events && r.Features == other.Features && r.fingerprint == other.fingerprint
}

func (r *Result) sampled() bool { return r.Features&SamplingWeights != 0 }

// scaledLogLik is what nested models are tested by: LogLik with any sampling
// weights scaled to a mean of 1, or a Cox model's own.
func (r *Result) scaledLogLik() float64 {
	if r.Model != nil && r.Model.steps != nil {
		return r.Model.steps.LogLik
	}
	return r.LogLik / cmp.Or(r.meanWeight, 1)
}

// size is the number of independent subjects, which is NaN under sampling weights.
func (r *Result) size() float64 {
	if r.sampled() {
		return math.NaN()
	}
	return cmp.Or(r.subjects, float64(r.N))
}

// AIC returns Akaike's criterion. Under sampling weights it is the design-based
// one of Lumley and Scott (2015), which no rescaling of the weights changes.
func (r *Result) AIC() float64 {
	if r.sampled() {
		return 2*r.uncertainty.EffectiveParameters() - 2*r.scaledLogLik()
	}
	return 2*float64(r.NPar) - 2*r.LogLik
}

// AICc returns AIC corrected for small samples. It is NaN with too few subjects, and under sampling weights.
func (r *Result) AICc() float64 {
	k := float64(r.NPar)
	if r.size() <= k+1 {
		return math.NaN()
	}
	return r.AIC() + 2*k*(k+1)/(r.size()-k-1)
}

// BIC returns Schwarz's criterion, counting rows with their frequency weights. It is NaN under sampling weights.
func (r *Result) BIC() float64 { return float64(r.NPar)*math.Log(r.size()) - 2*r.LogLik }

// Coefficient is an estimate on the link scale, with its Wald inference. Where
// the data do not fix it, every number is NaN and Remark says why.
type Coefficient struct {
	Term
	Estimate, SE, Lower, Upper, P float64
	Remark                        string
	// Column is the covariate of a term that is one column as it stands, and Level
	// its level if it is categorical. Name is only a label, and cannot be parsed.
	Column, Level string
}

// AtLimit reports whether the coefficient's parameter is at an end of its range.
func (c Coefficient) AtLimit() bool { return c.Remark == string(infer.AtLimit) }

// Coefficients returns one entry for each free coefficient, or nil for a failed fit.
func (r *Result) Coefficients() []Coefficient {
	if r.Model == nil {
		return nil
	}
	coefficients, z := make([]Coefficient, r.NPar), r.Confidence.Z()
	for i, estimate := range r.Model.coefficients {
		se := r.uncertainty.Of(i).SE()
		if r.remarks[i] != "" {
			estimate, se = math.NaN(), math.NaN()
		}
		coefficients[i] = Coefficient{
			Term: r.Model.term(i), Estimate: estimate, SE: se, Lower: estimate - z*se, Upper: estimate + z*se,
			P: 2 * distuv.UnitNormal.CDF(-math.Abs(estimate/se)), Remark: string(r.remarks[i]),
		}
		coefficients[i].Column, coefficients[i].Level = r.Model.layout.Plain(i)
	}
	return coefficients
}

type resultJSON struct {
	Spec         Spec              `json:"spec"`
	Columns      []Column          `json:"columns,omitempty"`
	Coefficients []float64         `json:"coefficients"`
	Remarks      []infer.Remark    `json:"remarks"`
	Uncertainty  infer.Uncertainty `json:"uncertainty"`
	N            int               `json:"n"`
	Events       int               `json:"events"`
	NPar         int               `json:"npar"`
	LogLik       nullable.Float    `json:"loglik"`
	Status       Status            `json:"status"`
	Edge         bool              `json:"edge,omitempty"`
	Notes        []string          `json:"notes"`
	CureFraction Interval          `json:"cure_fraction"`
	ZeroFraction Interval          `json:"zero_fraction"`
	Confidence   confidence.Level  `json:"confidence,omitempty"`
	Features     Features          `json:"features,omitempty"`
	Fingerprint  uint32            `json:"fingerprint,omitempty"`
	Subjects     float64           `json:"subjects,omitempty"`
	MeanWeight   float64           `json:"mean_weight,omitempty"`
	Knots        []float64         `json:"knots,omitempty"`
	Cox          *coxSteps         `json:"cox,omitempty"`
}

// MarshalJSON writes everything that the result needs to predict again.
func (r *Result) MarshalJSON() ([]byte, error) {
	stored := resultJSON{
		Spec: r.Spec, Remarks: r.remarks, Uncertainty: r.uncertainty, N: r.N, Events: r.Events, NPar: r.NPar,
		LogLik: nullable.Float(r.LogLik), Status: r.Status, Edge: r.Edge, Notes: r.Notes, CureFraction: r.CureFraction, ZeroFraction: r.ZeroFraction,
		Confidence: r.Confidence, Features: r.Features, Fingerprint: r.fingerprint, Subjects: r.subjects, MeanWeight: r.meanWeight,
	}
	if r.Model != nil {
		stored.Columns, stored.Coefficients = r.Model.Columns(), r.Model.coefficients
		stored.Knots, stored.Cox = r.Model.Knots(), r.Model.steps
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
		Features: s.Features, fingerprint: s.Fingerprint, subjects: s.Subjects, meanWeight: s.MeanWeight,
	}
	if s.Status == Failed {
		return nil
	}
	whole := slices.Contains([]Status{Converged, Boundary, Unidentified}, s.Status) && len(s.Coefficients) == s.NPar && len(s.Remarks) == s.NPar
	size := s.NPar
	if s.Cox != nil {
		size, whole = size+len(s.Cox.Shifts), whole && s.Cox.Curve != nil && len(s.Cox.Shifts) == len(s.Cox.Curve.Nodes())
	}
	s.Uncertainty.Each(func(direction []float64, _ bool) { whole = whole && len(direction) == size })
	if effects := s.Uncertainty.DesignEffects; !whole || effects != nil && len(effects) != len(s.Uncertainty.Spread) {
		return errors.New("the parts of a stored fit do not agree")
	}
	s.Spec.Spline = SplineChoices{Knots: s.Knots}
	r.Model, err = newModel(s.Spec, s.Columns, s.Coefficients, s.Cox)
	return err
}
