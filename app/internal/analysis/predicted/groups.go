package predicted

import (
	"slices"

	"plateau/app/cohort"
	"plateau/internal/lists"
	"plateau/stats/contrast"
	"plateau/stats/cure"
)

// GroupRatio is the logarithm of one group's hazard ratio against another.
type GroupRatio struct {
	Group, Against int
	Log            contrast.Estimate
}

// GroupRatios compares each group with the reference level, adjusting for nothing. If competing marks
// the rows with a competing event, the ratios are Fine and Gray's. It is nil for data that have none.
func GroupRatios(c *cohort.Cohort, g *cohort.Groups, competing []bool) (ratios []GroupRatio) {
	reference := 0
	if x, _ := c.Data.Covariate(g.Column); x.Levels != nil {
		reference = max(slices.Index(g.Names, x.Levels[0]), 0)
	}
	x := cure.Covariate{Column: cure.Column{Name: g.Column, Levels: g.Names}}
	var rows []int
	for row, group := range g.Index {
		if group >= 0 {
			rows, x.Values = append(rows, row), append(x.Values, float64(group))
		}
	}
	data := c.Data.Rows(rows)
	data.Covariates = []cure.Covariate{x}
	model, err := contrast.FitHazards(data, lists.Pick(competing, rows), []string{x.Name})
	if err != nil {
		return nil
	}
	for group := range g.Names {
		if group != reference {
			between := contrast.Between(data, x.Name, float64(group), float64(reference))
			ratios = append(ratios, GroupRatio{group, reference, model.Ratios([]contrast.Comparison{between}).Logs[0]})
		}
	}
	return ratios
}
