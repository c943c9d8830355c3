package answer

import (
	"slices"

	"plateau/app/internal/analysis"
	"plateau/app/internal/phrase"
	"plateau/stats/followup"
)

const notRandomised = "The patients come from different studies, so no comparison between those is randomised. " +
	"A difference may lie in the patients, their care or the definition of the event."

func (a Answer) turnsOnCensoring() string {
	var names []string
	for i, g := range a.Groups {
		if g.TurnsOnCensoring {
			names = append(names, a.By.Label(i))
		}
	}
	subject := "Whether cure can be claimed"
	if names != nil {
		subject += " in " + phrase.First(names, len(names), asGroup)
	}
	return subject + " changes with censoring placed early or late between the figure's numbers at risk. The verdict given here assumes that it was spread evenly."
}

// reconstruction says what any rebuilt rows come from, and that the verdicts hold however they were censored.
func (a Answer) reconstruction() string {
	from := a.Cohort.ReconstructedFrom()
	if from == "" {
		return ""
	}
	text := "The data are " + from + "."
	if !slices.ContainsFunc(a.Compared(), func(g analysis.Group) bool {
		return g.Check.Doubt == followup.UnknownFollowUp || g.TurnsOnCensoring
	}) {
		text += " Whether cure can be claimed does not change with censoring placed early or late between the numbers at risk."
	}
	return text
}
