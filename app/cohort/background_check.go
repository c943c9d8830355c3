package cohort

import (
	"math"
	"slices"
	"strings"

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
	const consequence = "A model cannot go below those rates: its excess hazard is then at its limit of 0, and its overall survival lies below the observed curve. "
	remedy := "Check the life table, the ages and the unit of time. If these patients are healthier than that, as in many trials, try a lower mortality ratio (SMR)."
	than := "the general population"
	if b.Roles.SMR != 0 {
		than = document.Plain(b.Roles.SMR).Text + " times the general population's rates"
	}
	if b.Roles.LifeTable == nil {
		remedy = "Check that the expected rates are per unit of the data's time."
	}
	deaths := func(t nonparam.Tally) string { return document.Counted(int(math.Round(t.Events)), "death") }
	half := slices.Max(b.Data.Time) / 2
	if half > 2 {
		half = math.Round(half)
	}
	all, late := nonparam.Between(b.Data, -1, math.MaxFloat64), nonparam.Between(b.Data, half, math.MaxFloat64)
	switch {
	case all.Events < all.Expected:
		b.warn("These patients die more slowly than %s: %s where %s are expected. %s%s",
			than, deaths(all), document.Fixed(all.Expected, 1), consequence, remedy)
	case b.Roles.LifeTable != nil && late.Expected > 0 && distuv.Poisson{Lambda: late.Expected}.CDF(late.Events) < 0.05:
		b.warn("After %s %s these patients die more slowly than %s: %s where %s are expected. %s%s",
			document.Plain(half), b.Unit, than, deaths(late), document.Fixed(late.Expected, 1), consequence, remedy)
	}
}

// warnOfOtherEvents notices background mortality taken from events that do not include it.
func (b *builder) warnOfOtherEvents() {
	if kind := b.Roles.EventIs; b.Roles.HasBackground() && kind != "" && kind != AnyDeath {
		b.warn("Background mortality belongs with deaths from any cause, but the event is said to be %s. "+
			"If other deaths are censored they are now allowed for twice, which makes the share cured too high.", strings.ToLower(kind.Title()))
	}
}
