package model

import (
	"math"
	"slices"

	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/report/internal/words"
	"plateau/stats/contrast"
	"plateau/stats/cure"
	"plateau/stats/dist"
)

// ratioName says of what exp(coefficient) is the ratio, or is empty if of nothing.
// It speaks of patients only where the ratio holds for them.
func ratioName(plateau words.Plateau, spec cure.Spec, t cure.Term) string {
	switch t.Parameter {
	case cure.Cure:
		if spec.ZeroAdjusted {
			return "Odds ratio of " + plateau.State + " against an event after time 0"
		}
		return "Odds ratio of " + plateau.State
	case cure.Zero:
		return "Odds ratio of an event at time 0 against a later one"
	case cure.P:
		return "Odds ratio of a latent cause surviving treatment"
	case cure.Pi:
		return "Odds ratio of having no latent causes"
	case cure.Phi:
		return "Ratio of phi"
	case cure.Theta:
		return thetaRatioName(plateau, spec, t)
	}
	kind := baselineRatioKind(spec.Baseline, t)
	// On another of the baseline's parameters too, the term changes the curve's shape.
	if kind == "" || len(baselineUses(spec, t)) > 1 {
		if t.Link != dist.Log {
			return ""
		}
		kind = "Ratio of " + t.Parameter
	}
	switch spec.Causes {
	case cure.None:
		return kind
	case cure.Bernoulli:
		return kind + " among " + plateau.Others
	}
	return kind + " for one latent cause, not for patients"
}

func thetaRatioName(plateau words.Plateau, spec cure.Spec, t cure.Term) string {
	alone := !spec.ZeroInflated && !spec.ZeroAdjusted && !slices.Contains(spec.Setting(cure.P).Covariates, columnOf(spec, t))
	switch proportional := alone && len(baselineUses(spec, t)) == 0; {
	case spec.Causes == cure.Poisson && proportional:
		return "Hazard ratio"
	case spec.Causes == cure.Geometric && proportional:
		return "Odds ratio of the event by any time"
	case spec.Causes == cure.Geometric && alone, spec.Causes == cure.Bernoulli && alone && !spec.Destructive:
		return "Inverse of the odds ratio of " + plateau.State
	case spec.Causes == cure.Bernoulli, spec.Causes == cure.Binomial:
		return "Odds ratio of a latent cause being present"
	}
	return "Ratio of the mean number of latent causes"
}

func baselineRatioKind(baseline string, t cure.Term) string {
	switch {
	case t.Parameter == "scale", t.Parameter == "meanlog", t.Parameter == "mu":
		return "Time ratio"
	case t.Parameter == "rate" && baseline == "gamma":
		return "Inverse of the time ratio"
	case t.Parameter == "rate", t.Parameter == "hazard", baseline == "burr" && t.Parameter == "k", baseline == "owb" && t.Parameter == "a":
		return "Hazard ratio"
	case t.Parameter == "mean":
		return "Ratio of mean times"
	}
	return ""
}

func baselineParameters(spec cure.Spec) []dist.Parameter {
	return cure.Spec{Baseline: spec.Baseline, Causes: cure.None}.Parameters()
}

// whoseBaseline opens a sentence on a baseline that is not all the patients' own.
func whoseBaseline(plateau words.Plateau, spec cure.Spec) string {
	switch spec.Causes {
	case cure.None:
		return ""
	case cure.Bernoulli:
		return "Of " + plateau.Others + ". "
	}
	return "Of one latent cause, not of patients. "
}

// baselineUses lists the baseline's parameters that have the term's column.
func baselineUses(spec cure.Spec, t cure.Term) (parameters []string) {
	for _, p := range baselineParameters(spec) {
		if slices.Contains(spec.Setting(p.Name).Covariates, columnOf(spec, t)) {
			parameters = append(parameters, p.Name)
		}
	}
	return parameters
}

// columnOf returns the covariate that a term comes from.
func columnOf(spec cure.Spec, t cure.Term) (column string) {
	for _, name := range spec.Setting(t.Parameter).Covariates {
		if name == t.Name || t.Name == (cure.Factor{Column: name, Shape: cure.Logarithm}).String() {
			return name
		}
		if len(t.Name) > len(name) && t.Name[:len(name)+1] == name+"=" && len(name) > len(column) {
			column = name
		}
	}
	return column
}

// termStep is the change in a term across which its effect is given, and its
// words: "per 10" or "2 against 1". A level has a step of 1 and no words.
func termStep(c *cohort.Cohort, t cure.Term) (step float64, words string) {
	if c == nil {
		return 1, ""
	}
	comparisons := contrast.Comparisons(c.Data, t.Name)
	if len(comparisons) != 1 || comparisons[0].Kind == contrast.Levels {
		return 1, ""
	}
	x := comparisons[0]
	if x.Groups() {
		return x.To - x.From, c.LevelName(x.Column, x.Level) + " against " + c.LevelName(x.Column, x.Reference)
	}
	return x.To - x.From, "per " + document.Plain(x.To-x.From).Text
}

// across gives a coefficient's interval over a step.
func across(b cure.Coefficient, step float64) cure.Interval {
	return cure.Interval{Estimate: step * b.Estimate, Lower: step * b.Lower, Upper: step * b.Upper}
}

func exponentiated(i cure.Interval) cure.Interval {
	return cure.Interval{Estimate: math.Exp(i.Estimate), Lower: math.Exp(i.Lower), Upper: math.Exp(i.Upper)}
}
