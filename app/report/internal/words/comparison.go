package words

import (
	"sync"

	"plateau/app/cohort"
	"plateau/app/internal/analysis/predicted"
	"plateau/plotting"
)

// FigureComparison words a test of the groups, such as "Log-rank p = 0.002", and their ratios, for
// printing on a figure. Competing is nil, or marks the rows with a competing event.
func FigureComparison(c *cohort.Cohort, g *cohort.Groups, test string, competing []bool) *plotting.Comparison {
	name := "Unadjusted hazard ratio"
	if competing != nil {
		name = "Unadjusted Fine-Gray hazard ratio"
	} else if c.Competing != nil {
		name = "Unadjusted cause-specific hazard ratio"
	}
	return &plotting.Comparison{Test: test, RatioName: WithCI(name, c.Confidence()), Ratios: sync.OnceValue(func() (ratios []plotting.Ratio) {
		for _, r := range predicted.GroupRatios(c, g, competing) {
			text := "no finite estimate"
			if r.Log.Sound() {
				text = RatioCell(r.Log.Ratio(c.Confidence())).Text
			}
			ratios = append(ratios, plotting.Ratio{Group: g.Label(r.Group), Against: g.Label(r.Against), Text: text})
		}
		return ratios
	})}
}
