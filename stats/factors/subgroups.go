package factors

import (
	"gonum.org/v1/gonum/stat/distuv"

	"plateau/internal/lists"
	"plateau/stats/contrast"
	"plateau/stats/cox"
	"plateau/stats/cure"
)

// Subgroup is a treatment's effect among some patients.
type Subgroup struct {
	// Arms are as the Groups of the treatment's Factor.
	Arms []Count
	// Logs has the unadjusted log hazard ratio of each of its Comparisons, or NaN.
	Logs []contrast.Estimate
}

// Subgroups divide the patients by one column.
type Subgroups struct {
	Groups []Subgroup
	// Interaction tests, for each comparison, whether the ratio is the same in all the subgroups that have one. It is
	// Cochran's Q, which is Wald's test of interaction in a Cox model that is stratified by subgroup.
	Interaction []cox.Test
}

// Within fits a Cox model of the treatment, which must have Groups, in each subgroup.
// Index holds each row's subgroup, counted from 0, or −1 to leave the row out.
func Within(data cure.Data, treatment Factor, index []int, subgroups int) (s Subgroups) {
	x, _ := data.Covariate(treatment.Column)
	data.Covariates = []cure.Covariate{x}
	for _, rows := range lists.Members(index, subgroups) {
		part := data.Rows(rows)
		ratios := treatment.blank()
		if model, err := contrast.FitHazards(part, nil, []string{treatment.Column}); err == nil {
			ratios = tamed(model.Ratios(treatment.Comparisons))
		}
		s.Groups = append(s.Groups, Subgroup{treatment.count(part, nil, part.Covariates[0].Values), ratios.Logs})
	}
	for k := range treatment.Comparisons {
		s.Interaction = append(s.Interaction, heterogeneity(s.Groups, k))
	}
	return s
}

func heterogeneity(groups []Subgroup, comparison int) cox.Test {
	var weight, sum, squares float64
	df := -1
	for _, g := range groups {
		if log := g.Logs[comparison]; log.Sound() {
			w := 1 / (log.SE * log.SE)
			weight, sum, squares, df = weight+w, sum+w*log.Value, squares+w*log.Value*log.Value, df+1
		}
	}
	if df < 1 {
		return noTest
	}
	q := max(0, squares-sum*sum/weight)
	return cox.Test{ChiSquare: q, DF: df, P: distuv.ChiSquared{K: float64(df)}.Survival(q)}
}
