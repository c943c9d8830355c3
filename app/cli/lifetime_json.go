package cli

import (
	"plateau/app/cohort"
	"plateau/app/report"
	"plateau/internal/nullable"
	"plateau/stats/cure"
)

// lifetimeJSON has all the rows at its top level.
type lifetimeJSON struct {
	Model   string      `json:"model"`
	Status  cure.Status `json:"status"`
	Notes   []string    `json:"notes"`
	Horizon float64     `json:"horizon"`
	projectionJSON
	Groups []projectionJSON `json:"groups,omitempty"`
}

type projectionJSON struct {
	Name         string          `json:"name,omitempty"`
	Mean         cure.Interval   `json:"mean_survival"`
	ExpectedMean nullable.Float  `json:"expected_mean_survival"`
	Lost         cure.Interval   `json:"life_years_lost"`
	Times        []projectedJSON `json:"times"`
}

type projectedJSON struct {
	Time     float64        `json:"time"`
	Overall  cure.Interval  `json:"overall_survival"`
	Expected nullable.Float `json:"expected_survival"`
}

func newLifetimeJSON(c *cohort.Cohort, fit report.Fit, l *report.Lifetime) lifetimeJSON {
	groups := make([]projectionJSON, len(l.Groups))
	for i, g := range l.Groups {
		groups[i] = projectionJSON{Name: l.NameInFile(i), Mean: g.Mean, ExpectedMean: nullable.Float(g.ExpectedMean), Lost: g.Lost}
		for k, time := range l.Times {
			groups[i].Times = append(groups[i].Times, projectedJSON{time, g.Overall[k], nullable.Float(g.Expected[k])})
		}
	}
	last := len(groups) - 1
	groups[last].Name = ""
	return lifetimeJSON{
		Model: fit.Name, Status: fit.Result.Status, Notes: noticeTexts(l.Cautions(), l.Notes(), report.CohortNotices(c)),
		Horizon: l.Horizon, projectionJSON: groups[last], Groups: groups[:last],
	}
}
