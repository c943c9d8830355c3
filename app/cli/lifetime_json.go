package cli

import (
	"plateau/app/cohort"
	"plateau/app/internal/analysis"
	"plateau/app/internal/analysis/predicted"
	"plateau/app/report"
	"plateau/internal/nullable"
	"plateau/stats/cure"
	"plateau/stats/lifetime"
)

// lifetimeJSON has all the rows at its top level.
type lifetimeJSON struct {
	Conclusion conclusionJSON `json:"conclusion"`
	Model      string         `json:"model"`
	Status     cure.Status    `json:"status"`
	Notes      []string       `json:"notes"`
	Horizon    float64        `json:"horizon"`
	projectionJSON
	Groups []projectionJSON `json:"groups,omitempty"`

	CuredAfter float64        `json:"cured_after,omitempty"`
	Discount   float64        `json:"discount"`
	Contrasts  []gainJSON     `json:"contrasts,omitempty"`
	Scenarios  []scenarioJSON `json:"scenarios,omitempty"`
}

type gainJSON struct {
	sidesJSON
	Plain      cure.Interval `json:"life_years_gained"`
	Discounted cure.Interval `json:"discounted_life_years_gained"`
}

type scenarioJSON struct {
	Change     predicted.Change `json:"change"`
	Model      string           `json:"model"`
	DeltaAIC   nullable.Float   `json:"delta_aic"`
	CuredAfter float64          `json:"cured_after,omitempty"`
	SMR        float64          `json:"smr,omitempty"`
	// Means has one for each group, and last that of all the rows.
	Means     []nullable.Float `json:"mean_survival"`
	Contrasts []gainJSON       `json:"contrasts,omitempty"`
}

type projectionJSON struct {
	Name         string          `json:"name,omitempty"`
	Mean         cure.Interval   `json:"mean_survival"`
	ExpectedMean nullable.Float  `json:"expected_mean_survival"`
	Lost         cure.Interval   `json:"life_years_lost"`
	Discounted   nullable.Float  `json:"discounted_mean_survival"`
	Times        []projectedJSON `json:"times"`
}

type projectedJSON struct {
	Time     float64        `json:"time"`
	Overall  cure.Interval  `json:"overall_survival"`
	Expected nullable.Float `json:"expected_survival"`
}

func newLifetimeJSON(a *analysis.Analysis, fit report.Fit, arms *cohort.Groups, l *report.Lifetime) lifetimeJSON {
	groups := make([]projectionJSON, len(l.Groups))
	for i, g := range l.Groups {
		groups[i] = projectionJSON{Name: l.NameInFile(i), Mean: g.Mean, ExpectedMean: nullable.Float(g.ExpectedMean), Lost: g.Lost, Discounted: nullable.Float(g.Projection.Discounted)}
		for k, time := range l.Times {
			groups[i].Times = append(groups[i].Times, projectedJSON{time, g.Overall[k], nullable.Float(g.Expected[k])})
		}
	}
	last := len(groups) - 1
	groups[last].Name = ""
	p := l.Projected()
	out := lifetimeJSON{
		Conclusion: newConclusionJSON(a), Model: fit.Name, Status: fit.Result.Status, Notes: noticeTexts(l.Cautions(), l.Notes(), report.CohortNotices(a.Cohort)),
		Horizon: l.Horizon, projectionJSON: groups[last], Groups: groups[:last], CuredAfter: p.CuredAfter, Discount: p.Discount,
	}
	gain := func(arm int, g *lifetime.Gain) gainJSON {
		return gainJSON{sidesJSON{arms.Names[arm], arms.Names[p.Reference]}, g.Plain, g.Discounted}
	}
	for _, arm := range p.Compared() {
		out.Contrasts = append(out.Contrasts, gain(arm, l.Groups[arm].Gain))
	}
	for _, s := range p.Scenarios {
		row := scenarioJSON{Change: s.Change, Model: s.Name, DeltaAIC: nullable.Float(s.DeltaAIC), CuredAfter: s.CuredAfter, SMR: s.SMR}
		for g, each := range s.Groups {
			if row.Means = append(row.Means, nullable.Float(each.Mean.Estimate)); s.Gains[g] != nil {
				row.Contrasts = append(row.Contrasts, gain(g, s.Gains[g]))
			}
		}
		out.Scenarios = append(out.Scenarios, row)
	}
	return out
}
