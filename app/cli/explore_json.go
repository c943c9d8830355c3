package cli

import (
	"plateau/app/report"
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
	Time     jsonNumber `json:"time"`
	AtRisk   int        `json:"at_risk"`
	Events   int        `json:"events"`
	Censored int        `json:"censored"`
	Survival jsonNumber `json:"survival"`
	Lower    jsonNumber `json:"lower"`
	Upper    jsonNumber `json:"upper"`
}

type logRankJSON struct {
	Statistic jsonNumber `json:"statistic"`
	DF        int        `json:"df"`
	P         jsonNumber `json:"p"`
}

type timesJSON struct {
	Mean     jsonNumber `json:"mean"`
	Median   jsonNumber `json:"median"`
	Variance jsonNumber `json:"variance"`
	Skewness jsonNumber `json:"skewness"`
	Kurtosis jsonNumber `json:"kurtosis"`
	Min      jsonNumber `json:"min"`
	Max      jsonNumber `json:"max"`
}

type followUpJSON struct {
	Verdict         followup.Verdict `json:"verdict"`
	Plateau         cure.Interval    `json:"plateau"`
	LastEvent       jsonNumber       `json:"last_event"`
	LastTime        jsonNumber       `json:"last_time"`
	Beyond          int              `json:"beyond_last_event"`
	Median          cure.Interval    `json:"median_follow_up"`
	MallerZhouCount int              `json:"maller_zhou_count"`
	MallerZhouP     jsonNumber       `json:"maller_zhou_p"`
	Fits            []pairJSON       `json:"fits"`
}

type pairJSON struct {
	Baseline     string        `json:"baseline"`
	AICWithout   jsonNumber    `json:"aic_no_cure"`
	AICWith      jsonNumber    `json:"aic_cure"`
	CureFraction cure.Interval `json:"cure_fraction"`
	Statistic    jsonNumber    `json:"statistic"`
	P            jsonNumber    `json:"p"`
}

func newExploreJSON(e *report.Exploration, check *followup.Check) exploreJSON {
	s := nonparam.Summarise(e.Cohort.Data.Time)
	out := exploreJSON{
		N: e.All.N, Events: e.All.Events, Dropped: e.Cohort.Dropped,
		HazardShape: e.All.HazardShape(), FollowUp: newFollowUpJSON(check), Notes: []string{},
		Times: timesJSON{
			jsonNumber(s.Mean), jsonNumber(s.Median), jsonNumber(s.Variance),
			jsonNumber(s.Skewness), jsonNumber(s.Kurtosis), jsonNumber(s.Min), jsonNumber(s.Max),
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
		out.LogRank = &logRankJSON{jsonNumber(test.Statistic), test.DF, jsonNumber(test.P)}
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
			jsonNumber(s.Time), s.AtRisk, s.Events, s.Censored, jsonNumber(s.Survival), jsonNumber(s.Lower), jsonNumber(s.Upper),
		}
	}
	return out
}

func newFollowUpJSON(c *followup.Check) followUpJSON {
	out := followUpJSON{
		Verdict: c.Verdict, Plateau: intervalOf(c.Plateau), LastEvent: jsonNumber(c.LastEvent), LastTime: jsonNumber(c.LastTime),
		Beyond: c.Beyond, Median: intervalOf(c.MedianFollowUp),
		MallerZhouCount: c.MallerZhou.Count, MallerZhouP: jsonNumber(c.MallerZhou.P), Fits: []pairJSON{},
	}
	for _, p := range c.Pairs {
		out.Fits = append(out.Fits, pairJSON{
			p.With.Spec.Baseline, jsonNumber(p.Without.AIC()), jsonNumber(p.With.AIC()),
			p.With.CureFraction, jsonNumber(p.Statistic), jsonNumber(p.P),
		})
	}
	return out
}

func intervalOf(e nonparam.Estimate) cure.Interval {
	return cure.Interval{Estimate: e.Value, Lower: e.Lower, Upper: e.Upper}
}
