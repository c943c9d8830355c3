package analysis

import (
	"math"
	"slices"

	"plateau/app/internal/analysis/rank"
	"plateau/stats/contrast"
	"plateau/stats/cure"
	"plateau/stats/followup"
)

// Caution is something that the answer must be read with.
type Caution int

// The cautions, gravest first. The plain model gives rise to none of those about a model.
const (
	// UnsoundModel has no regular maximum, or estimates that the data do not fix.
	UnsoundModel Caution = iota
	// NotRandomised is a published arm beside the patients of another study.
	NotRandomised
	// TurnsOnCensoring is a verdict on reconstructed rows that rests on what the figure does not show.
	TurnsOnCensoring
	// AboveCurve is a share cured that is clearly above where the observed curve ends.
	AboveCurve
	// NoCureInModel and EqualByAssumption are why a group that levels off has no share cured.
	NoCureInModel
	EqualByAssumption
	// CureOrDelay is a model that would count a delay of events as cure.
	CureOrDelay
)

// mostCautions are shown at once.
const mostCautions = 2

func (a *Analysis) findCautions() {
	add := func(caution Caution, applies bool) {
		if applies {
			a.Cautions = append(a.Cautions, caution)
		}
	}
	add(NotRandomised, a.Cohort.JoinsStudies())
	add(TurnsOnCensoring, slices.ContainsFunc(a.Compared(), func(g Group) bool { return g.TurnsOnCensoring }))
	if f := a.Model; a.ByUser {
		add(UnsoundModel, f.Result.Edge || f.Result.Status == cure.Unidentified)
		add(AboveCurve, a.AdjustedFor == nil && slices.ContainsFunc(a.Compared(), func(g Group) bool {
			share := g.Cured.Estimate
			if a.By == nil && a.Given == 0 {
				share = f.Result.CureFraction.Estimate
			}
			return g.Check.End.AtRisk >= followup.FewestBeyond && g.Check.EndsBelow(share)
		}))
		missing := slices.ContainsFunc(a.Compared(), func(g Group) bool { return g.Supported() && math.IsNaN(g.Cured.Estimate) })
		add(NoCureInModel, missing && !f.Spec.HasCure())
		if a.By != nil && a.GroupsInModel() && f.Spec.HasCure() && a.CureSupported() {
			reach := contrast.ReachOf(f.Spec, a.By.Column)
			add(EqualByAssumption, !reach.Cure)
			add(CureOrDelay, reach.Cure && !reach.Timing)
		}
	}
	slices.Sort(a.Cautions)
	a.Cautions = a.Cautions[:min(len(a.Cautions), mostCautions)]
}

// Unseen says for whom the chosen model's chance of cure is an extrapolation.
func (a *Analysis) Unseen() rank.Unseen {
	if a.By == nil || !a.GroupsInModel() || !a.CureSupported() {
		return rank.Unseen{Everybody: !a.Whole.Supported() || !a.CureSupported()}
	}
	unseen := rank.Unseen{Column: a.By.Column}
	if !a.Groups[0].Supported() {
		unseen.Values = append(unseen.Values, a.Between[0].From)
	}
	for i, e := range a.Between {
		if !a.Groups[i+1].Supported() {
			unseen.Values = append(unseen.Values, e.To)
		}
	}
	return unseen
}
