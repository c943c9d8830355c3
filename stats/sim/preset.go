package sim

import (
	"math"
	"slices"
	"strings"

	"plateau/stats/cure"
)

// Preset is the design of a published study.
type Preset struct {
	Name  string // on the command line
	Title string
	// Source names the paper, and says what had to be assumed.
	Source string
	Design Design
}

// Presets lists the studies of the three papers.
func Presets() []Preset {
	return slices.Concat(destructivePresets(), zeroAdjustedPresets(), misspecificationPresets(), minWBPresets())
}

// LookupPreset finds a preset by name, in any case.
func LookupPreset(name string) (Preset, bool) {
	for _, preset := range Presets() {
		if strings.EqualFold(preset.Name, name) {
			return preset, true
		}
	}
	return Preset{}, false
}

func destructivePresets() []Preset {
	preset := func(name string, causes cure.Causes, intercept, onP, onTheta, end float64, more ...Value) Preset {
		spec := cure.Spec{Baseline: "weibull", Causes: causes, Destructive: true, ZeroInflated: true}.
			With(cure.Setting{Parameter: cure.Theta, Covariates: []string{"x2"}, NoIntercept: true}).On(cure.P, "x1")
		values := []Value{
			{cure.Gamma1, 2}, {cure.Gamma2, -0.5}, {"theta:x2", onTheta}, {"p:" + cure.Intercept, intercept}, {"p:x1", onP}, {cure.Pi, 0.25},
		}
		return Preset{
			name, strings.ToUpper(name) + ": destructive zero-inflated " + causes.Title(),
			"Pescim, Suzuki, Cordeiro and Ortega, section 5. The paper gives the share censored but not the end of the uniform censoring, which is set to give about that share.",
			Design{
				Truth: Truth{spec, append(values, more...)},
				Covariates: []Covariate{
					{cure.Column{Name: "x1"}, Bernoulli, []float64{0.5}}, {cure.Column{Name: "x2"}, Exponential, []float64{1}},
				},
				Censoring: Censoring{Law: UniformCensoring, Time: end},
				Sizes:     []int{50, 100, 250, 500, 750}, Replicates: 1000, Seed: 1,
			},
		}
	}
	return []Preset{
		preset("dzip", cure.Poisson, -1, 0.5, 1.25, 5),
		preset("dzig", cure.Geometric, -1.5, 0.75, 1.5, 6.5),
		preset("dzinb", cure.NegBin, -1, 0.75, 1.25, 3, Value{cure.Phi, 0.5}),
	}
}

const louzada = "Louzada, Ramos, de Souza, Oyeneyin and Perdoná"

// zeroAdjusted is the paper's model with a known φ.
func zeroAdjusted(baseline string, phi float64) cure.Spec {
	spec := cure.Spec{Baseline: baseline, Causes: cure.NegBin, ZeroAdjusted: true}
	switch phi {
	case -1:
		spec.Causes = cure.Bernoulli
	case 0:
		spec.Causes = cure.Poisson
	case 1:
		spec.Causes = cure.Geometric
	default:
		spec = spec.Fix(cure.Phi, phi)
	}
	return spec
}

func zeroAdjustedDesign(truth Truth, censored float64, replicates int) Design {
	return Design{
		Truth: truth, Censoring: Censoring{Law: UniformCensoring, Share: censored},
		Sizes: []int{50, 150, 300, 500}, Replicates: replicates, Seed: 1,
	}
}

func shares(cured, atZero float64) []Value {
	return []Value{{cure.CureFraction, cured}, {cure.ZeroFraction, atZero}}
}

func logNormal(phi, meanlog, sdlog float64, rest []Value) Truth {
	return Truth{zeroAdjusted("lognormal", phi), append([]Value{{"meanlog", meanlog}, {"sdlog", sdlog}}, rest...)}
}

// zeroAdjustedPresets give each truth on the scale of the paper's Table 1.
func zeroAdjustedPresets() []Preset {
	thetas := func(pi0, pi1 float64) []Value { return []Value{{cure.ThetaPi0, pi0}, {cure.ThetaPi1, pi1}} }
	preset := func(name, title string, truth Truth, censored float64) Preset {
		return Preset{
			name, "Zero-adjusted " + title,
			louzada + ", section 3.1. The paper gives the share censored but not the censoring law; a uniform one is assumed.",
			zeroAdjustedDesign(truth, censored, 10_000),
		}
	}
	return []Preset{
		preset("zac-mixture", "mixture", logNormal(-1, 2, 1, shares(0.3, 0.1)), 0.351),
		preset("zac-promotion", "promotion time", logNormal(0, 2, 1, thetas(1.2, 2.3)), 0.372),
		preset("zac-nb-0.5", "negative binomial, phi = 0.5", logNormal(0.5, 4, 1.5, shares(0.16, 0.16)), 0.239),
		preset("zac-geometric", "geometric", logNormal(1, 5, 1.5, thetas(5, 5)), 0.26),
		preset("zac-nb-2", "negative binomial, phi = 2", logNormal(2, 5, 1.5, thetas(19, 19)), 0.194),
	}
}

func misspecificationPresets() []Preset {
	// Scenario I has the truth of zac-nb-0.5, which censors this many beyond the cured.
	const lost = 0.239 - 0.16
	gompertz := func(phi float64) Truth {
		return Truth{zeroAdjusted("gompertz", phi), append([]Value{{"shape", 0.1}, {"rate", 1.5}}, shares(0.16, 0.16)...)}
	}
	preset := func(name, title string, truth Truth, rivalPhi float64) Preset {
		design := zeroAdjustedDesign(truth, math.Round(1000*(truth.Values[2].Value+lost))/1000, 1000)
		design.Rivals = []cure.Spec{zeroAdjusted("lognormal", rivalPhi)}
		return Preset{
			"misspec-" + name, "Misspecification " + title,
			louzada + ", section 3.2. The paper gives no censoring here; uniform censoring of 7.9 points more than the cure fraction is assumed, as in its section 3.1.",
			design,
		}
	}
	return []Preset{
		preset("1", "I: phi = 0.5 against the mixture", logNormal(0.5, 4, 1.5, shares(0.16, 0.16)), -1),
		preset("2", "II: phi = 2 against Poisson", logNormal(2, 4, 1.5, shares(0.16, 0.16)), 0),
		preset("3", "III: Gompertz against log-normal, mixture", gompertz(-1), -1),
		preset("4", "IV: Gompertz against log-normal, phi = 0.5", gompertz(0.5), 0.5),
		preset("1a", "I.a: phi = 0.5 against Poisson", logNormal(0.5, 4, 1.5, shares(0.16, 0.16)), 0),
		preset("1b", "I.b: as I, with shares of 25%", logNormal(0.5, 4, 1.5, shares(0.25, 0.25)), -1),
	}
}

func minWBPresets() []Preset {
	preset := func(name, title string, a, k float64) Preset {
		return Preset{name, title, "Nasir, Jamal, Chesneau and Shah, section 3.2.", Design{
			Truth:     Truth{cure.Spec{Baseline: "minwb", Causes: cure.None}, []Value{{"a", a}, {"b", 3}, {"c", 1.5}, {"k", k}}},
			Censoring: Censoring{Law: NoCensoring},
			Sizes:     []int{50, 100, 200, 300, 500}, Replicates: 3000, Seed: 1,
		}}
	}
	return []Preset{preset("minwb-1", "minWB I: a = 0.5, k = 1.8", 0.5, 1.8), preset("minwb-2", "minWB II: a = 1, k = 2", 1, 2)}
}
