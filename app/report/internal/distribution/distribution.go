// Package distribution words the shape and properties of a distribution.
package distribution

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"plateau/app/document"
	"plateau/app/internal/phrase"
	"plateau/app/report/internal/simulation"
	"plateau/internal/lists"
	"plateau/plotting"
	"plateau/stats/cure"
	"plateau/stats/nonparam"
	"plateau/stats/property"
	"plateau/stats/sim"
)

// Distribution is a model without covariates and with a value for every parameter.
type Distribution struct {
	Name  string
	Truth sim.Truth
	Law   *cure.Law
	// Density and Hazard are the courses of the whole model's curves.
	Density, Hazard property.Course
	// Moments are those of the baseline.
	Moments property.Moments
}

// New works out what the tables and figures share. The name is
// short, for legends and column headings.
func New(name string, truth sim.Truth) (Distribution, error) {
	model, err := truth.Model(nil)
	if err != nil {
		return Distribution{}, err
	}
	truth, _ = truth.Completed(nil) // This only puts the values in order.
	d := Distribution{Name: name, Truth: truth, Law: model.At()}
	if !property.Resolvable(d.lifetime()) || !property.Resolvable(d.Law.Baseline()) {
		return d, errors.New("with these values the events are too rare, early, late or close together to calculate with; choose less extreme ones")
	}
	d.Density, d.Hazard, d.Moments = property.DensityCourse(d.lifetime()), property.HazardCourse(d.lifetime()), property.MomentsOf(d.Law.Baseline())
	return d, nil
}

// layered reports whether the model is more than its baseline.
func (d Distribution) layered() bool {
	return d.Truth.Spec.Causes != cure.None || d.Truth.Spec.ZeroAdjusted
}

// lifetime prefers the baseline itself, which can be followed further into its tails.
func (d Distribution) lifetime() property.Lifetime {
	if d.layered() {
		return d.Law
	}
	return d.Law.Baseline()
}

func (d Distribution) described() string {
	name := d.Truth.Spec.Name()
	if !d.layered() {
		name = strings.TrimPrefix(name, "No cure, ")
	}
	return fmt.Sprintf("%s: %s; %s", d.Name, name, simulation.TrueValues(d.Truth))
}

// List says what each name stands for.
func List(sets []Distribution) document.List { return lists.Map(sets, Distribution.described) }

// Figures returns the density, survival and hazard up to a time, which is chosen if it is 0.
func Figures(sets []Distribution, span float64) []*plotting.Figure {
	lifetimes := make([]plotting.Lifetime, len(sets))
	for i, d := range sets {
		lifetimes[i] = plotting.Lifetime{Name: legendName(sets, i), Lifetime: d.lifetime(), DensityTurns: d.Density.Turns, HazardTurns: d.Hazard.Turns}
	}
	if !(span > 0) {
		span = plotting.LifetimeSpan(lifetimes)
	}
	return []*plotting.Figure{
		plotting.LifetimeDensity(lifetimes, span), plotting.LifetimeSurvival(lifetimes, span), plotting.LifetimeHazard(lifetimes, span),
	}
}

// legendName adds to a set's name what tells it from the others, if that is short.
func legendName(sets []Distribution, i int) string {
	d := sets[i]
	if slices.ContainsFunc(sets, func(other Distribution) bool { return other.Truth.Spec.Baseline != d.Truth.Spec.Baseline }) {
		return d.Name + ": " + d.Law.Baseline().Family().Title
	}
	own := slices.DeleteFunc(slices.Clone(d.Truth.Values), func(v sim.Value) bool {
		return !slices.ContainsFunc(sets, func(other Distribution) bool { return !slices.Contains(other.Truth.Values, v) })
	})
	switch {
	case len(sets) == 1:
		return ""
	case len(own) == 0 || len(own) > 2:
		return d.Name
	}
	return d.Name + ": " + simulation.TrueValues(sim.Truth{Values: own})
}

// Shapes says in a few sentences how each set's curves run.
func Shapes(sets []Distribution) (blocks []document.Block) {
	for _, d := range sets {
		title := "The hazard is "
		if len(sets) > 1 {
			title = d.Name + ": the hazard is "
		}
		shape := string(d.Hazard.Shape())
		switch d.Hazard.Shape() {
		case nonparam.Bathtub:
			shape = "a " + shape
		case nonparam.UpsideDown:
			shape = "an " + shape
		default:
		}
		sentences := []string{densityInWords(d.Density)}
		if len(d.Hazard.Turns) > 0 {
			sentences = append(sentences, "The hazard has "+turnsInWords(nil, d.Hazard.Turns, "peak")+".")
		}
		if cured := d.Law.Cure(); cured > 0 {
			sentences = append(sentences, fmt.Sprintf("%s are cured.", document.Percent(cured)))
		}
		if atZero := d.Law.ZeroShare(); atZero > 0 {
			sentences = append(sentences, fmt.Sprintf("%s have the event at time 0.", document.Percent(atZero)))
		}
		blocks = append(blocks, document.Heading(title+shape), document.Paragraph(strings.Join(sentences, " ")))
	}
	return blocks
}

func densityInWords(c property.Course) string {
	switch {
	case len(c.Turns) == 0 && c.Start >= 0:
		return "The density has no mode within the range of numbers."
	case c.Start < 0:
		return "The density has " + turnsInWords([]string{"a mode at 0"}, c.Turns, "mode") + "."
	}
	return "The density has " + turnsInWords(nil, c.Turns, "mode") + "."
}

func turnsInWords(parts []string, turns []property.Turn, peak string) string {
	for _, turn := range turns {
		kind := "trough"
		if turn.Peak {
			kind = peak
		}
		parts = append(parts, fmt.Sprintf("a %s at %s", kind, document.Number(turn.Time)))
	}
	return phrase.List(parts, len(parts))
}

// derived shows a property, or says why there is no number.
func derived(x float64) document.Cell {
	if math.IsInf(x, 0) {
		return document.Number(x).Or("does not exist")
	}
	return document.Number(x).Or("out of range")
}
