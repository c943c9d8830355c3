package model

import (
	"fmt"
	"math"
	"strings"

	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/internal/analysis/rank"
	"plateau/app/internal/phrase"
	"plateau/app/report/internal/words"
	"plateau/stats/cure"
	"plateau/stats/predict"
)

// BootstrapInWords gives the bootstrap's interval for the share cured, if there is one.
func BootstrapInWords(f rank.Fit) string {
	b := f.Bootstrap
	if b == nil || !words.HasLimits(b.CureFraction) {
		return ""
	}
	return fmt.Sprintf("By the bootstrap, %s (%s, %s failed).",
		document.Range(document.Percent, b.CureFraction.Lower, b.CureFraction.Upper), document.Counted(b.Resamples, "resample"), document.Count(b.Failed))
}

func headline(f rank.Fit, c *cohort.Cohort) document.Headline {
	r := f.Result
	if f.Spec.HasCure() {
		return cureHeadline(f, c)
	}
	if r.Features&cure.BackgroundMortality != 0 {
		return document.Headline{Text: "No cure in this model", Detail: "This model assumes that all patients go on dying faster than the general population."}
	}
	const assumption = "This model assumes that everybody has the event in the end."
	headline := document.Headline{Text: "No cure in this model", Detail: assumption}
	if len(f.Spec.Covariates()) > 0 || f.Stale {
		return headline
	}
	median := predict.Subject{Fit: r}.Quantile(0.5)
	if !words.HasLimits(median) {
		return headline
	}
	time, limits := words.TimeSpan(median.Estimate, c.Unit), r.Confidence.CI()+" "+document.Range(document.Short, median.Lower, median.Upper).Text
	if r.Events == r.N { // Nobody expects a cure, so its absence is no news.
		return document.Headline{Text: "Median time: " + time, Detail: limits + ". " + assumption}
	}
	headline.Detail += fmt.Sprintf(" Half have it by %s (%s).", time, limits)
	return headline
}

// cureHeadline gives a model's own share cured.
func cureHeadline(f rank.Fit, c *cohort.Cohort) document.Headline {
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
		limits = fmt.Sprintf("%s %s, over all %s.", f.Result.Confidence.CI(), document.Range(document.Percent, share.Lower, share.Upper), phrase.Count(f.Result.N, "row"))
	}
	basis := ", by this model"
	if f.Spec.HasKnots() {
		basis = ", if the risk ends at " + words.TimeSpan(f.Result.Model.CureTime(), c.Unit)
	}
	if !f.Spec.Ranked() {
		limits = strings.TrimSpace(limits + " " + BootstrapInWords(f))
	}
	return document.Headline{Text: plateau.Label + ": " + document.Percent(share.Estimate).Text + basis, Detail: limits + " " + plateau.Meaning}
}
