package report

import (
	"fmt"
	"math"
	"strings"

	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/internal/phrase"
	"plateau/app/report/internal/words"
	"plateau/stats/cure"
)

// cureHeadline gives a model's own share cured.
func (f Fit) cureHeadline(c *cohort.Cohort) document.Headline {
	share, plateau := f.Result.CureFraction, words.For(c)
	if math.IsNaN(share.Estimate) {
		detail := "This model fits equally well with quite different shares."
		if words.HasLimits(share) {
			detail += fmt.Sprintf(" Its %s is %s.", f.Result.Confidence.CI(), document.Range(document.Percent, share.Lower, share.Upper))
		}
		return document.Headline{Text: plateau.Label + ": unknown, by this model", Detail: detail}
	}
	limits := "It has no interval in this fit."
	if words.HasLimits(share) {
		limits = fmt.Sprintf("%s %s, of %s.", f.Result.Confidence.CI(), document.Range(document.Percent, share.Lower, share.Upper), phrase.Count(f.Result.N, "row"))
	}
	basis := ", by this model"
	if f.Spec.Baseline == cure.SplineBaseline {
		basis = ", if the risk ends at " + words.TimeSpan(f.Result.Model.CureTime(), c.Unit)
	}
	if !f.Spec.Ranked() {
		limits = strings.TrimSpace(limits + " " + f.bootstrapInWords())
	}
	return document.Headline{Text: plateau.Label + ": " + document.Percent(share.Estimate).Text + basis, Detail: limits + " " + plateau.Meaning}
}
