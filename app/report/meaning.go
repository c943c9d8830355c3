package report

import (
	"fmt"
	"math"
	"strings"

	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/internal/phrase"
	"plateau/stats/cure"
)

// plateauWords is what a plateau may be called, given what the event is.
type plateauWords struct {
	// label heads a column, and share is the same in a sentence.
	label, share string
	// those names the people on the plateau, and others the rest.
	those, others string
	// state is what those on the plateau have attained.
	state string
	// meaning says in a sentence or two what the label stands for.
	meaning string
	// noCure is set where a plateau cannot be a cure.
	noCure bool
}

func wordsFor(c *cohort.Cohort) plateauWords {
	w := plateauWords{label: "Cured", share: "the share cured", those: "cured", others: "the uncured", state: "cure",
		meaning: "Cured means that the risk of this event has ended, which cannot be so if it is death from any cause."}
	switch {
	case c == nil:
	case c.Data.ExpectedHazard != nil:
		w.meaning = "Cured means dying no faster than the general population."
	case c.Roles.EventIs == cohort.Relapse:
		w.meaning = "Cured means expected never to have this event, in the absence of death from other causes."
	case c.Roles.EventIs == cohort.DiseaseDeath:
		w.meaning = "Cured means not expected to die of the disease."
	case c.Roles.EventIs == cohort.AnyDeath:
		return plateauWords{label: "Plateau", share: "the height of the plateau", those: "long-term survivors", others: "those not on the plateau", state: "long-term survival", noCure: true,
			meaning: "The event is death from any cause, so a plateau is not a share cured and cannot last. To estimate cure, add a life table."}
	}
	return w
}

// cureHeadline gives a model's own share cured.
func (f Fit) cureHeadline(c *cohort.Cohort) document.Headline {
	share, words := f.Result.CureFraction, wordsFor(c)
	if math.IsNaN(share.Estimate) {
		detail := "This model fits equally well with quite different shares."
		if hasLimits(share) {
			detail += fmt.Sprintf(" Its %s is %s.", f.Result.Confidence.CI(), document.Range(document.Percent, share.Lower, share.Upper))
		}
		return document.Headline{Text: words.label + ": unknown, by this model", Detail: detail}
	}
	limits := "It has no interval in this fit."
	if hasLimits(share) {
		limits = fmt.Sprintf("%s %s, of %s.", f.Result.Confidence.CI(), document.Range(document.Percent, share.Lower, share.Upper), phrase.Count(f.Result.N, "row"))
	}
	basis := ", by this model"
	if f.Spec.Baseline == cure.SplineBaseline {
		basis = ", if the risk ends at " + timeSpan(f.Result.Model.CureTime(), c.Unit)
	}
	if !f.Spec.Ranked() {
		limits = strings.TrimSpace(limits + " " + f.bootstrapInWords())
	}
	return document.Headline{Text: words.label + ": " + document.Percent(share.Estimate).Text + basis, Detail: limits + " " + words.meaning}
}

// wholePercent shows a proportion as 64%, but never rounds one to 0% or 100%.
func wholePercent(p float64) document.Cell {
	cell := document.Percent(p)
	switch rounded := math.Round(100 * p); {
	case math.IsNaN(p) || math.IsInf(p, 0):
	case rounded == 0 && p > 0:
		cell.Text = "< 1%"
	case rounded == 100 && p < 1:
		cell.Text = "> 99%"
	default:
		cell.Text = fmt.Sprintf("%.0f%%", rounded)
	}
	return cell
}

// axis is the share as a title.
func (w plateauWords) axis() string { return capitalised(strings.TrimPrefix(w.share, "the ")) }
