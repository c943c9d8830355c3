package cohort

import (
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"plateau/app/document"
	"plateau/stats/nonparam"
)

// warnOfSlowDeaths notices patients who outlive the general population, over all
// of follow-up or clearly in its second half. No excess hazard can describe that.
func (b *builder) warnOfSlowDeaths() {
	if !b.Roles.HasBackground() {
		return
	}
	const consequence = "A model cannot go below the population's rates: its excess hazard is then at its limit of 0, and its overall survival lies below the observed curve. "
	remedy := "Check the life table, the ages and the unit of time. If these patients are healthier than the population, as in many trials, try a mortality ratio (SMR) below 1."
	if b.Roles.LifeTable == nil {
		remedy = "Check that the expected rates are per unit of the data's time."
	}
	last := slices.Max(b.Data.Time)
	all, late := nonparam.Between(b.Data, -1, 2*last), nonparam.Between(b.Data, last/2, 2*last)
	switch {
	case all.Events < all.Expected:
		b.warn("These patients die more slowly than the general population: %s deaths where %s are expected. %s%s",
			document.Fixed(all.Events, 0), document.Fixed(all.Expected, 1), consequence, remedy)
	case b.Roles.LifeTable != nil && late.Expected > 0 && distuv.Poisson{Lambda: late.Expected}.CDF(late.Events) < 0.05:
		b.warn("After %s %s these patients die more slowly than the general population: %s deaths where %s are expected. %s%s",
			document.Short(last/2), b.Unit, document.Fixed(late.Events, 0), document.Fixed(late.Expected, 1), consequence, remedy)
	}
}
