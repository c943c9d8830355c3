package cli

import (
	"slices"

	"plateau/app/internal/analysis"
	"plateau/app/report"
	"plateau/internal/nullable"
	"plateau/stats/cure"
	"plateau/stats/followup"
	"plateau/stats/nonparam"
)

type exploreJSON struct {
	Conclusion  conclusionJSON `json:"conclusion"`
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
	Competing   *competingJSON `json:"competing,omitempty"`
	Notes       []string       `json:"notes"`
}

type curveJSON struct {
	Name      string        `json:"name"`
	N         int           `json:"n"`
	Events    int           `json:"events"`
	Median    cure.Interval `json:"median"`
	Steps     []stepJSON    `json:"km"`
	Estimator string        `json:"estimator"`
	Net       []netJSON     `json:"net,omitempty"`
}

type netJSON struct {
	Time     nullable.Float `json:"time"`
	Expected nullable.Float `json:"expected_survival"`
	Net      cure.Interval  `json:"net_survival"`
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
	ShenP           nullable.Float   `json:"shen_p"`
	RECeUSRatio     nullable.Float   `json:"receus_ratio"`
	Horizon         nullable.Float   `json:"horizon"`
	LateRateRatio   nullable.Float   `json:"late_rate_ratio"`
	LateRisk        nullable.Float   `json:"late_risk"`
	LateRiskLimit   nullable.Float   `json:"late_risk_limit"`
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

func newExploreJSON(e *report.Exploration, a *analysis.Analysis) exploreJSON {
	times := e.Cohort.Data.Time
	if e.Cohort.Data.Weight != nil && e.All.Method == nonparam.ProductLimit {
		times = e.All.Times(true, true)
	}
	s := nonparam.Summarise(times)
	out := exploreJSON{
		Conclusion: newConclusionJSON(a),
		N:          len(e.Cohort.Data.Time), Events: e.Cohort.Events, Dropped: e.Cohort.Dropped,
		HazardShape: e.All.HazardShape(), FollowUp: newFollowUpJSON(a.Whole.Check), Competing: newCompetingJSON(e), Notes: []string{},
		Times: timesJSON{
			nullable.Float(s.Mean), nullable.Float(s.Median), nullable.Float(s.Variance),
			nullable.Float(s.Skewness), nullable.Float(s.Kurtosis), nullable.Float(s.Min), nullable.Float(s.Max),
		},
	}
	if o := e.Outcomes(); o != nil {
		out.FollowUp.Median = intervalOf(o.All.Either.Tail().MedianFollowUp)
	}
	if g := e.Groups; g != nil {
		out.By, out.Ungrouped = g.Column, len(g.Gaps)
	}
	for i, name := range groupNames(e) {
		out.Groups = append(out.Groups, newCurveJSON(name, e.Estimates[i]))
	}
	for row, event := range e.Cohort.Data.Event {
		g := 0
		if e.Groups != nil {
			g = e.Groups.Index[row]
		}
		if g >= 0 {
			if out.Groups[g].N++; event {
				out.Groups[g].Events++
			}
		}
	}
	if test := e.LogRank; test.DF > 0 {
		out.LogRank = &logRankJSON{nullable.Float(test.Statistic), test.DF, nullable.Float(test.P)}
	}
	for _, notice := range slices.Concat(report.CohortNotices(e.Cohort), e.GroupNotices(), e.ObservedNotices()) {
		out.Notes = append(out.Notes, notice.Text)
	}
	return out
}

func newCurveJSON(name string, estimate nonparam.Survival) curveJSON {
	c := estimate.Observed
	out := curveJSON{Name: name, Median: intervalOf(c.Quantile(0.5)), Steps: make([]stepJSON, len(c.Steps)), Estimator: c.Method.String()}
	for i, s := range c.Steps {
		if estimate.Net != nil {
			net := estimate.Net.Steps[i]
			out.Net = append(out.Net, netJSON{
				nullable.Float(s.Time), nullable.Float(estimate.Expected.At(s.Time)), cure.Interval{Estimate: net.Survival, Lower: net.Lower, Upper: net.Upper},
			})
		}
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
		ShenP: nullable.Float(c.Shen.P), RECeUSRatio: nullable.Float(c.RECeUS().Ratio), Horizon: nullable.Float(c.Late.Horizon),
		LateRateRatio: nullable.Float(c.Late.RateRatio), LateRisk: nullable.Float(c.Late.Risk), LateRiskLimit: nullable.Float(c.Late.RiskLimit),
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
