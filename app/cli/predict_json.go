package cli

import (
	"plateau/app/cohort"
	"plateau/app/report"
	"plateau/stats/cure"
)

// predictJSON has the first patient at its top level.
type predictJSON struct {
	Conclusion conclusionJSON `json:"conclusion"`
	Model      string         `json:"model"`
	Status     cure.Status    `json:"status"`
	Notes      []string       `json:"notes"`
	outlookJSON
	Versus         []outlookJSON      `json:"versus,omitempty"`
	Groups         []groupCureJSON    `json:"groups,omitempty"`
	Crude          []groupChancesJSON `json:"crude,omitempty"`
	CompetingModel string             `json:"competing_model,omitempty"`
}

type outlookJSON struct {
	At           report.Patient `json:"at"`
	CureFraction cure.Interval  `json:"cure_fraction"`
	ZeroFraction cure.Interval  `json:"zero_fraction"`
	TimeToCure   cure.Interval  `json:"time_to_cure"`
	Times        []momentJSON   `json:"times"`
	Quantiles    []quantileJSON `json:"quantiles"`
}

type momentJSON struct {
	Time            float64       `json:"time"`
	Survival        cure.Interval `json:"survival"`
	Hazard          cure.Interval `json:"hazard"`
	RestrictedMean  cure.Interval `json:"rmst"`
	CuredGivenAlive cure.Interval `json:"cured_given_alive"`
	UncuredSurvival cure.Interval `json:"uncured_survival"`
	*chancesJSON
}

type quantileJSON struct {
	P float64 `json:"p"`
	estimateJSON
}

type groupCureJSON struct {
	Name         string        `json:"name"`
	CureFraction cure.Interval `json:"cure_fraction"`
}

func newPredictJSON(c *cohort.Cohort, fit report.Fit, p *report.Prediction, groups *report.GroupCure) predictJSON {
	outlooks := make([]outlookJSON, len(p.Outlooks))
	for i, o := range p.Outlooks {
		out := outlookJSON{At: append(report.Patient{}, o.Patient...), CureFraction: o.Cure, ZeroFraction: o.ZeroShare, TimeToCure: o.TimeToCure}
		for t, time := range p.Times {
			out.Times = append(out.Times, momentJSON{time, o.Survival[t], o.Hazard[t], o.RestrictedMean[t], o.CuredGivenAlive[t], o.UncuredSurvival[t], chancesAt(o.Chances, t)})
		}
		for _, q := range o.Quantiles {
			out.Quantiles = append(out.Quantiles, quantileJSON{q.Share, newEstimateJSON(q.Time)})
		}
		outlooks[i] = out
	}
	out := predictJSON{
		Model: fit.Name, Status: fit.Result.Status, Notes: noticeTexts(p.Notices(), report.CohortNotices(c)),
		outlookJSON: outlooks[0], Versus: outlooks[1:], CompetingModel: p.CompetingModel,
	}
	if groups != nil {
		for g := range groups.Samples {
			out.Groups = append(out.Groups, groupCureJSON{groups.NameInFile(g), groups.Shares[g]})
		}
	}
	return out
}
