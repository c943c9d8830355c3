package app

import (
	"slices"

	"plateau/app/cohort"
	"plateau/stats/cure"
	"plateau/stats/dist"
	"plateau/stats/effects"
)

// Placement says what a model lets its covariates change.
type Placement = effects.Placement

// GridChoices are the ticks from which a comparison's models are made: every law
// of causes with every baseline.
type GridChoices struct {
	Causes    []cure.Causes
	Baselines []string
	// Covariates go in each of the Placements, and with none on the cure part.
	// A model without a cure part has them on its time scale.
	Covariates []string
	Placements []Placement
	// Destructive and ZeroInflated add those versions of each model with causes.
	Destructive, ZeroInflated bool
}

// UsualGrid chooses the common baselines, with and without cure, and all the
// cohort's covariates on cure, on timing and on both. Without censoring nobody can be cured, so it then leaves
// out the cure models and takes more baselines.
func UsualGrid(c *cohort.Cohort) GridChoices {
	g := GridChoices{
		Causes:     []cure.Causes{cure.None, cure.Bernoulli, cure.Poisson, cure.Geometric, cure.NegBin},
		Baselines:  []string{"exponential", "weibull", "lognormal", "loglogistic", "gamma"},
		Placements: effects.Placements(),
	}
	if c.Censored == 0 {
		g.Causes = []cure.Causes{cure.None}
		g.Baselines = append(g.Baselines, "gengamma", "gompertz", "invgauss", "burr", "minwb", "ew", "wl", "owb")
	}
	for _, covariate := range c.Data.Covariates {
		g.Covariates = append(g.Covariates, covariate.Name)
	}
	return g
}

// Specs lists the models, which are zero-adjusted if there are events at time 0.
func (g GridChoices) Specs(c *cohort.Cohort) (specs []cure.Spec) {
	covariates, zeroAdjusted := Named(c.Data.Covariates, g.Covariates), len(EventsAtZero(c)) > 0
	for _, family := range cure.Baselines() {
		if !slices.Contains(g.Baselines, family.Name) {
			continue
		}
		for _, causes := range cure.AllCauses() {
			if !slices.Contains(g.causesFor(family), causes) {
				continue
			}
			spec := cure.Spec{Baseline: family.Name, Causes: causes, ZeroAdjusted: zeroAdjusted}
			for _, version := range g.versions(settleChoices(spec, spec)) {
				if version.Validate() == nil {
					specs = append(specs, g.placed(version, covariates)...)
				}
			}
		}
	}
	// The exponential seldom wins and is slow to reach its limits, so on large
	// data the first rows to appear would be both late and misleading.
	exponential := func(s cure.Spec) bool { return s.Baseline == "exponential" }
	last := slices.DeleteFunc(slices.Clone(specs), func(s cure.Spec) bool { return !exponential(s) })
	return append(slices.DeleteFunc(specs, exponential), last...)
}

// causesFor gives the baselines that are a cure model by themselves their one law, whatever is ticked.
func (g GridChoices) causesFor(family *dist.Family) []cure.Causes {
	switch {
	case family.Defective:
		return []cure.Causes{cure.None}
	case family.Semiparametric:
		return []cure.Causes{cure.Bernoulli}
	case family.Ends:
		return slices.DeleteFunc(slices.Clone(g.Causes), func(causes cure.Causes) bool { return causes == cure.None })
	}
	return g.Causes
}

// placed gives the distinct models that the placements make of one.
func (g GridChoices) placed(spec cure.Spec, covariates []cure.Covariate) (specs []cure.Spec) {
	placements := g.Placements
	if len(placements) == 0 {
		placements = []Placement{effects.OnCure}
	}
	if !spec.Ranked() && len(placements) > 1 { // nothing could choose between them
		placements = []Placement{effects.OnBoth}
	}
	for _, on := range placements {
		placed := TidySpec(effects.Place(spec, covariates, on))
		if !slices.ContainsFunc(specs, func(s cure.Spec) bool { return sameSpec(s, placed) }) {
			specs = append(specs, placed)
		}
	}
	return specs
}

func (g GridChoices) versions(spec cure.Spec) []cure.Spec {
	versions := []cure.Spec{spec}
	if spec.Causes == cure.None {
		return versions
	}
	if g.Destructive {
		spec.Destructive = true
		versions = append(versions, spec)
	}
	if g.ZeroInflated {
		for _, version := range slices.Clone(versions) {
			version.ZeroInflated = true
			versions = append(versions, version)
		}
	}
	return versions
}
