package cli

import (
	"math"

	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/report"
	"plateau/internal/nullable"
	"plateau/stats/cure"
	"plateau/stats/diagnose"
)

type fitJSON struct {
	Name         string            `json:"name"`
	Spec         cure.Spec         `json:"spec"`
	N            int               `json:"n"`
	Events       int               `json:"events"`
	Dropped      int               `json:"dropped"`
	Filtered     int               `json:"filtered"`
	NPar         *int              `json:"npar"`
	LogLik       nullable.Float    `json:"loglik"`
	AIC          nullable.Float    `json:"aic"`
	AICc         nullable.Float    `json:"aicc"`
	BIC          nullable.Float    `json:"bic"`
	Status       cure.Status       `json:"status"`
	Edge         bool              `json:"edge"`
	Notes        []string          `json:"notes"`
	CureFraction cure.Interval     `json:"cure_fraction"`
	ZeroFraction cure.Interval     `json:"zero_fraction"`
	Coefficients []coefficientJSON `json:"coefficients"`
	Parameters   []parameterJSON   `json:"parameters"`
	Goodness     *goodnessJSON     `json:"gof,omitempty"`
	CureTime     float64           `json:"cure_time,omitempty"`
	Knots        []float64         `json:"knots,omitempty"`
	TermTests    []termTestJSON    `json:"term_tests,omitempty"`
	report.Intervals
}

type termTestJSON struct {
	Term      string         `json:"term"`
	Statistic nullable.Float `json:"statistic"`
	DF        int            `json:"df"`
	P         nullable.Float `json:"p"`
}

func (f fitJSON) withFurther(further *report.Further) fitJSON {
	for _, test := range further.Tests {
		f.TermTests = append(f.TermTests, termTestJSON{test.Term, nullable.Float(test.Statistic), test.DF, nullable.Float(test.P)})
	}
	return f
}

// estimateJSON has the keys of a cure.Interval, for use among others.
type estimateJSON struct {
	Estimate nullable.Float `json:"estimate"`
	Lower    nullable.Float `json:"lower"`
	Upper    nullable.Float `json:"upper"`
}

func newEstimateJSON(i cure.Interval) estimateJSON {
	return estimateJSON{nullable.Float(i.Estimate), nullable.Float(i.Lower), nullable.Float(i.Upper)}
}

type coefficientJSON struct {
	cure.Term
	estimateJSON
	SE     nullable.Float `json:"se"`
	P      nullable.Float `json:"p"`
	Remark string         `json:"remark,omitempty"`
}

type parameterJSON struct {
	Name string `json:"name"`
	estimateJSON
	AtReference bool `json:"at_reference,omitempty"`
}

type goodnessJSON struct {
	AStar nullable.Float `json:"a_star"`
	WStar nullable.Float `json:"w_star"`
	KS    nullable.Float `json:"ks"`
	KSP   nullable.Float `json:"ks_p"`
}

// noticeTexts is never nil, so that no notes print as [].
func noticeTexts(notices ...[]document.Notice) []string {
	texts := []string{}
	for _, list := range notices {
		for _, notice := range list {
			texts = append(texts, notice.Text)
		}
	}
	return texts
}

// newFitJSON gives a model that could not be fitted the status "failed".
func newFitJSON(c *cohort.Cohort, f report.Fit) fitJSON {
	out := fitJSON{
		Name: f.Name, Spec: f.Spec, N: len(c.Data.Time), Events: c.Events, Dropped: c.Dropped, Filtered: c.Filtered,
		Notes: noticeTexts(f.Notices(), report.CohortNotices(c)), Intervals: f.Intervals,
		Coefficients: []coefficientJSON{}, Parameters: []parameterJSON{},
	}
	r := f.Result
	if r == nil {
		r = &cure.Result{Status: cure.Failed, LogLik: math.NaN(), CureFraction: cure.NoEstimate(), ZeroFraction: cure.NoEstimate()}
	} else {
		out.NPar = &r.NPar
	}
	out.LogLik, out.AIC, out.AICc, out.BIC = nullable.Float(r.LogLik), nullable.Float(r.AIC()), nullable.Float(r.AICc()), nullable.Float(r.BIC())
	out.Status, out.Edge, out.CureFraction, out.ZeroFraction = r.Status, r.Edge, r.CureFraction, r.ZeroFraction
	if !f.Usable() {
		return out
	}
	out.CureTime, out.Knots = r.Model.CureTime(), r.Model.Knots()
	for _, b := range r.Coefficients() {
		estimate := newEstimateJSON(cure.Interval{Estimate: b.Estimate, Lower: b.Lower, Upper: b.Upper})
		out.Coefficients = append(out.Coefficients, coefficientJSON{b.Term, estimate, nullable.Float(b.SE), nullable.Float(b.P), b.Remark})
	}
	for _, q := range r.Parameters() {
		out.Parameters = append(out.Parameters, parameterJSON{q.Name, newEstimateJSON(q.Interval), q.AtReference})
	}
	if g, ok := diagnose.GoodnessOfFit(r.Model, c.Data); ok {
		out.Goodness = &goodnessJSON{nullable.Float(g.AStar), nullable.Float(g.WStar), nullable.Float(g.KS), nullable.Float(g.KSP)}
	}
	return out
}
