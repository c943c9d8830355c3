package cli

import (
	"plateau/app/report"
	"plateau/internal/nullable"
	"plateau/stats/cure"
	"plateau/stats/followup"
	"plateau/stats/nonparam"
)

type exploreJSON struct {
	N           int            `json:"n"`
	Events      int            `json:"events"`
	Dropped     int            `json:"dropped"`
	By          string         `json:"by,omitempty"`
	Ungrouped   int            `json:"ungrouped"` // rows with a gap in the grouping column
	Groups      []curveJSON    `json:"groups"`
	LogRank     *logRankJSON   `json:"logrank"`
	Times       timesJSON      `json:"summary"`
	HazardShape nonparam.Shape `json:"hazard_shape"`
	FollowUp    followUpJSON   `json:"follow_up"`
	Notes       []string       `json:"notes"`
}

type curveJSON struct {
	Name   string        `json:"name"`
	N      int           `json:"n"`
	Events int           `json:"events"`
	Median cure.Interval `json:"median"`
	Steps  []stepJSON    `json:"km"`
}

type stepJSON struct {
	Time     nullable.Float `json:"time"`
	AtRisk   int            `json:"at_risk"`
	Events   int            `json:"events"`
	Censored int            `json:"censored"`
	Survival nullable.Float `json:"survival"`
	Lower    nullable.Float `json:"lower"`
	Upper    nullable.Float `json:"upper"`
}

type logRankJSON struct {
	Statistic nullable.Float `json:"statistic"`
	DF        int            `json:"df"`
	P         nullable.Float `json:"p"`
}

type timesJSON struct {
	Mean     nullable.Float `json:"mean"`
	Median   nullable.Float `json:"median"`
	Variance nullable.Float `json:"variance"`
	Skewness nullable.Float `json:"skewness"`
	Kurtosis nullable.Float `json:"kurtosis"`
	Min      nullable.Float `json:"min"`
	Max      nullable.Float `json:"max"`
}

type followUpJSON struct {
	Verdict         followup.Verdict `json:"verdict"`
	Plateau         cure.Interval    `json:"plateau"`
	LastEvent       nullable.Float   `json:"last_event"`
	LastTime        nullable.Float   `json:"last_time"`
	Beyond          int              `json:"beyond_last_event"`
	Median          cure.Interval    `json:"median_follow_up"`
	MallerZhouCount int              `json:"maller_zhou_count"`
	MallerZhouP     nullable.Float   `json:"maller_zhou_p"`
	Fits            []pairJSON       `json:"fits"`
}

type pairJSON struct {
	Baseline     string         `json:"baseline"`
	AICWithout   nullable.Float `json:"aic_no_cure"`
	AICWith      nullable.Float `json:"aic_cure"`
	CureFraction cure.Interval  `json:"cure_fraction"`
	Statistic    nullable.Float `json:"statistic"`
	P            nullable.Float `json:"p"`
}

func newExploreJSON(e *report.Exploration, check *followup.Check) exploreJSON {
	s := nonparam.Summarise(e.Cohort.Data.Time)
	out := exploreJSON{
		N: e.All.N, Events: e.All.Events, Dropped: e.Cohort.Dropped,
		HazardShape: e.All.HazardShape(), FollowUp: newFollowUpJSON(check), Notes: []string{},
		Times: timesJSON{
			nullable.Float(s.Mean), nullable.Float(s.Median), nullable.Float(s.Variance),
			nullable.Float(s.Skewness), nullable.Float(s.Kurtosis), nullable.Float(s.Min), nullable.Float(s.Max),
		},
	}
	names := []string{"All"}
	if g := e.Groups; g != nil {
		out.By, out.Ungrouped, names = g.Column, len(g.Gaps), g.Names
	}
	for i, sample := range e.Samples {
		out.Groups = append(out.Groups, newCurveJSON(names[i], sample.Curve))
	}
	if test := e.LogRank; test.DF > 0 {
		out.LogRank = &logRankJSON{nullable.Float(test.Statistic), test.DF, nullable.Float(test.P)}
	}
	for _, notice := range append(report.CohortNotices(e.Cohort), e.GroupNotices()...) {
		out.Notes = append(out.Notes, notice.Text)
	}
	return out
}

func newCurveJSON(name string, c nonparam.Curve) curveJSON {
	out := curveJSON{name, c.N, c.Events, intervalOf(c.Quantile(0.5)), make([]stepJSON, len(c.Steps))}
	for i, s := range c.Steps {
		out.Steps[i] = stepJSON{
			nullable.Float(s.Time), s.AtRisk, s.Events, s.Censored, nullable.Float(s.Survival), nullable.Float(s.Lower), nullable.Float(s.Upper),
		}
	}
	return out
}

func newFollowUpJSON(c *followup.Check) followUpJSON {
	out := followUpJSON{
		Verdict: c.Verdict, Plateau: intervalOf(c.Plateau), LastEvent: nullable.Float(c.LastEvent), LastTime: nullable.Float(c.LastTime),
		Beyond: c.Beyond, Median: intervalOf(c.MedianFollowUp),
		MallerZhouCount: c.MallerZhou.Count, MallerZhouP: nullable.Float(c.MallerZhou.P), Fits: []pairJSON{},
	}
	for _, p := range c.Pairs {
		out.Fits = append(out.Fits, pairJSON{
			p.With.Spec.Baseline, nullable.Float(p.Without.AIC()), nullable.Float(p.With.AIC()),
			p.With.CureFraction, nullable.Float(p.Statistic), nullable.Float(p.P),
		})
	}
	return out
}

func intervalOf(e nonparam.Estimate) cure.Interval {
	return cure.Interval{Estimate: e.Value, Lower: e.Lower, Upper: e.Upper}
}
