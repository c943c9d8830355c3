package model

import (
	"slices"

	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/internal/analysis/rank"
	"plateau/app/internal/analysis/sensitivity"
	"plateau/app/internal/phrase"
	"plateau/stats/cure"
)

// FurtherTopics gives "subgroups and curves", or whichever the model has.
func FurtherTopics(f rank.Fit) string {
	var topics []string
	if slices.ContainsFunc(f.Spec.Products(), func(p cure.Product) bool { return len(p) > 1 }) {
		topics = append(topics, "subgroups")
	}
	if sensitivity.ShapedFactors(f.Spec) != nil {
		topics = append(topics, "curves")
	}
	if f.Spec.HasKnots() {
		topics = append(topics, "other cure times")
	}
	if topics == nil {
		return ""
	}
	return phrase.List(topics, len(topics))
}

// Further words what a fit's refits show: its effects within subgroups, its curved effects, and what its cure time does.
func Further(f rank.Fit, c *cohort.Cohort, r sensitivity.Refits) (within, curves, cureTime []document.Section) {
	for i, pair := range r.Pairs {
		within = append(within, subgroups(f, c, pair, r.Tests[i]))
	}
	bends := r.Tests[len(r.Pairs):]
	for _, factor := range sensitivity.ShapedFactors(f.Spec) {
		section := curvedEffect(f, c, factor)
		if factor.Shape == cure.Curved {
			section.Blocks, bends = slices.Insert(section.Blocks, 0, bendInWords(c, factor, bends[0])), bends[1:]
		}
		curves = append(curves, section)
	}
	if r.CureTimes != nil {
		cureTime = append(cureTime, cureTimeSection(f, c, r.CureTimes, r.AtCureTimes))
	}
	return within, curves, cureTime
}

// evidence gives "likelihood-ratio test, 2 df, p = 0.31".
func evidence(t sensitivity.TermTest) string {
	return "likelihood-ratio test, " + document.Count(t.DF).Text + " df, " + document.PEquals(t.P)
}
