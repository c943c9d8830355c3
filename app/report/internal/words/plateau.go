package words

import (
	"fmt"
	"math"
	"strings"

	"plateau/app/cohort"
	"plateau/app/internal/phrase"
	"plateau/stats/cure"
	"plateau/stats/dist"
	"plateau/stats/followup"
)

// LateEvents gives "23 events", or with background mortality "23 deaths (18 expected)".
func LateEvents(c *cohort.Cohort, late followup.Late) string {
	events := int(math.Round(late.Events))
	switch {
	case c.Data.ExpectedHazard != nil:
		return fmt.Sprintf("%s (%s expected)", phrase.Count(events, "death"), phrase.Int(int(math.Round(late.Expected))))
	case c.Data.SamplingWeights || c.Data.Upper != nil:
		return "the equivalent of " + phrase.Count(events, "event")
	case events == 0:
		return "no event"
	}
	return phrase.Count(events, "event")
}

// SurvivalName is what a model's survival is: with background mortality, relative survival,
// and with a competing event, what freedom from the event would be without that.
func SurvivalName(c *cohort.Cohort) string {
	if c.Data.ExpectedHazard != nil {
		return "relative survival"
	}
	if c.Competing != nil {
		return "net freedom from " + c.OutcomeNouns().Event
	}
	return "survival"
}

// BaselineTitle gives "Weibull".
func BaselineTitle(r *cure.Result) string {
	family, err := dist.Lookup(r.Spec.Baseline)
	if err != nil {
		return r.Spec.Baseline
	}
	return family.Title
}

// SpelledOut says what the abbreviation that opens a model's name stands for: "PRB (Poisson Rayleigh-Burr)".
func SpelledOut(model string) string {
	short := model[:strings.IndexAny(model+" ", " ;")]
	for _, p := range cure.Presets() {
		if p.Short == short && !strings.HasPrefix(p.Title, short) {
			return short + " (" + p.Title + ")" + model[len(short):]
		}
	}
	return model
}

// HazardLabel gives "Hazard (per year)", or "Hazard" when the unit is unknown.
func HazardLabel(c *cohort.Cohort) string {
	if c.Unit == "" {
		return "Hazard"
	}
	return "Hazard (per " + strings.TrimSuffix(string(c.Unit), "s") + ")"
}

// Plateau is what a plateau may be called, given what the event is.
type Plateau struct {
	// Label heads a column, and Share is the same in a sentence.
	Label, Share string
	// Those names the people on the plateau, and Others the rest.
	Those, Others string
	// State is what those on the plateau have attained.
	State string
	// Meaning says in a sentence or two what the label stands for.
	Meaning string
	// NoCure is set where a plateau cannot be a cure.
	NoCure bool
}

// For returns the words that suit a cohort's event. The cohort may be nil.
func For(c *cohort.Cohort) Plateau {
	w := Plateau{Label: "Cured", Share: "the share cured", Those: "cured", Others: "the uncured", State: "cure",
		Meaning: "Cured means that the risk of this event has ended, which cannot be so if it is death from any cause."}
	switch {
	case c == nil:
	case c.Data.ExpectedHazard != nil:
		w.Meaning = "Cured means dying no faster than the general population."
	case c.Competing != nil && c.Roles.EventIs != cohort.AnyDeath:
		w.Label, w.Share = "Cured (net)", "the net share cured"
		w.Meaning = fmt.Sprintf("The net share cured is the share that would stay free of %s if there were no %s. It %s.", c.OutcomeNouns().Event, c.OutcomeNouns().Competing, NetAssumption(c))
	case c.Roles.EventIs == cohort.Relapse:
		w.Meaning = "Cured means expected never to have this event, in the absence of death from other causes."
	case c.Roles.EventIs == cohort.DiseaseDeath:
		w.Meaning = "Cured means not expected to die of the disease."
	case c.Roles.EventIs == cohort.AnyDeath:
		return Plateau{Label: "Plateau", Share: "the height of the plateau", Those: "long-term survivors", Others: "those not on the plateau", State: "long-term survival", NoCure: true,
			Meaning: "The event is death from any cause, so a plateau is not a share cured and cannot last. To estimate cure, add a life table."}
	}
	return w
}

// Axis is the share as a title.
func (w Plateau) Axis() string { return Capitalised(strings.TrimPrefix(w.Share, "the ")) }
