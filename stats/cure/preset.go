package cure

import (
	"fmt"
	"slices"
	"strings"
)

// Preset is a model that one of the papers names.
type Preset struct {
	Name  string // on the command line
	Short string // the paper's abbreviation, or a short title
	Title string
	Group string
	// Spec has no covariates. A binomial preset has a default M, which may be changed.
	Spec Spec
}

// Presets lists the named models, in groups.
func Presets() []Preset {
	weibull := func(causes Causes, destructive, zeroInflated bool) Spec {
		s := Spec{Baseline: "weibull", Causes: causes, Destructive: destructive, ZeroInflated: zeroInflated}
		if causes == Binomial {
			s.M = 10
		}
		return s
	}
	zac := func(causes Causes) Spec { return Spec{Baseline: "lognormal", Causes: causes, ZeroAdjusted: true} }
	plain := func(baseline string) Spec { return Spec{Baseline: baseline, Causes: None} }
	poisson := func(baseline string) Spec { return Spec{Baseline: baseline, Causes: Poisson} }
	const (
		standard    = "Standard cure models"
		destructive = "Destructive and zero-inflated"
		adjusted    = "Events at time 0 (zero-adjusted)"
		lifetime    = "minWB and its rivals, without cure"
		promotion   = "Poisson cure with minWB and its rivals"
	)
	return []Preset{
		{"mixture", "Mixture", "Mixture (Berkson-Gage)", standard, weibull(Bernoulli, false, false)},
		{"poisson", "Poisson", "Poisson (promotion time)", standard, weibull(Poisson, false, false)},
		{"geometric", "Geometric", "Geometric", standard, weibull(Geometric, false, false)},
		{"negbin", "Negative binomial", "Negative binomial", standard, weibull(NegBin, false, false)},
		{"binomial", "Binomial", "Binomial", standard, weibull(Binomial, false, false)},

		{"dzip", "DZIP", "Destructive zero-inflated Poisson", destructive, weibull(Poisson, true, true)},
		{"dzibin", "DZIBin", "Destructive zero-inflated binomial", destructive, weibull(Binomial, true, true)},
		{"dzinb", "DZINB", "Destructive zero-inflated negative binomial", destructive, weibull(NegBin, true, true)},
		{"dzig", "DZIG", "Destructive zero-inflated geometric", destructive, weibull(Geometric, true, true)},
		{"dp", "DP", "Destructive Poisson", destructive, weibull(Poisson, true, false)},
		{"dbin", "DBin", "Destructive binomial", destructive, weibull(Binomial, true, false)},
		{"dnb", "DNB", "Destructive negative binomial", destructive, weibull(NegBin, true, false)},
		{"dg", "DG", "Destructive geometric", destructive, weibull(Geometric, true, false)},
		{"zip", "ZIP", "Zero-inflated Poisson", destructive, weibull(Poisson, false, true)},
		{"zibin", "ZIBin", "Zero-inflated binomial", destructive, weibull(Binomial, false, true)},
		{"zinb", "ZINB", "Zero-inflated negative binomial", destructive, weibull(NegBin, false, true)},
		{"zig", "ZIG", "Zero-inflated geometric", destructive, weibull(Geometric, false, true)},

		{"zac-mixture", "ZAC mixture", "Zero-adjusted mixture", adjusted, zac(Bernoulli)},
		{"zac-promotion", "ZAC promotion", "Zero-adjusted promotion time", adjusted, zac(Poisson)},
		{"zac-nb", "ZAC-NB", "Zero-adjusted negative binomial", adjusted, zac(NegBin)},
		{"zac-nb-0.5", "ZAC-NB 0.5", "Zero-adjusted negative binomial, phi = 0.5", adjusted, zac(NegBin).Fix(Phi, 0.5)},
		{"zac-nb-2", "ZAC-NB 2", "Zero-adjusted negative binomial, phi = 2", adjusted, zac(NegBin).Fix(Phi, 2)},
		{"zac-geometric", "ZAC-Geo", "Zero-adjusted geometric", adjusted, zac(Geometric)},

		{"minwb", "minWB", "Minimum Weibull-Burr", lifetime, plain("minwb")},
		{"weibull", "Weibull", "Weibull", lifetime, plain("weibull")},
		{"burr", "Burr", "Burr", lifetime, plain("burr")},
		{"wll", "WLL", "Weibull-log-logistic", lifetime, plain("minwb").Fix("k", 1)},
		{"rb", "RB", "Rayleigh-Burr", lifetime, plain("minwb").Fix("b", 2)},
		{"eb", "EB", "Exponential-Burr", lifetime, plain("minwb").Fix("b", 1)},
		{"wlx", "WLx", "Weibull-Lomax", lifetime, plain("minwb").Fix("c", 1)},
		{"wl", "WL", "Weibull-Lindley", lifetime, plain("wl")},
		{"ew", "EW", "Exponential-Weibull", lifetime, plain("ew")},
		{"owb", "OWB", "Odd Weibull-Burr", lifetime, plain("owb")},

		{"pwb", "PWB", "Poisson Weibull-Burr", promotion, poisson("minwb")},
		{"pw", "PW", "Poisson Weibull", promotion, poisson("weibull")},
		{"pb", "PB", "Poisson Burr", promotion, poisson("burr")},
		{"pwll", "PWLL", "Poisson Weibull-log-logistic", promotion, poisson("minwb").Fix("k", 1)},
		{"prb", "PRB", "Poisson Rayleigh-Burr", promotion, poisson("minwb").Fix("b", 2)},
		{"peb", "PEB", "Poisson exponential-Burr", promotion, poisson("minwb").Fix("b", 1)},
		{"pwlx", "PWLx", "Poisson Weibull-Lomax", promotion, poisson("minwb").Fix("c", 1)},
		{"pgw", "PGW", "Poisson gamma-Weibull", promotion, poisson("gamma-weibull")},
		{"pgll", "PGLL", "Poisson gamma-log-logistic", promotion, poisson("gamma-loglogistic")},
		{"pgbs", "PGBS", "Poisson gamma-Birnbaum-Saunders", promotion, poisson("gamma-bs")},
		{"pgghn", "PGGHN", "Poisson gamma-generalised half-normal", promotion, poisson("gamma-ghn")},
	}
}

// LookupPreset finds a preset by name, in any case.
func LookupPreset(name string) (Preset, error) {
	presets := Presets()
	if i := slices.IndexFunc(presets, func(p Preset) bool { return strings.EqualFold(p.Name, name) }); i >= 0 {
		return presets[i], nil
	}
	names := make([]string, len(presets))
	for i, p := range presets {
		names[i] = p.Name
	}
	return Preset{}, fmt.Errorf("there is no preset called %q; choose one of %s", name, strings.Join(names, ", "))
}

// WithCovariates returns a copy with the covariates where they usually go: on
// the cure part, or without one on the parameter that sets the time scale. A
// destructive model takes on p the first that has enough values to identify it.
func (s Spec) WithCovariates(covariates []Covariate) Spec {
	var names []string
	for _, c := range covariates {
		if s.Destructive && len(s.Setting(P).Covariates) == 0 && s.Setting(P).Fixed == nil && hasManyValues([]string{c.Name}, covariates) {
			s = s.On(P, c.Name)
		} else {
			names = append(names, c.Name)
		}
	}
	if len(names) == 0 {
		return s
	}
	if form := s.Form(); form != "" {
		return s.On(form, names...)
	}
	for _, name := range []string{"scale", "rate", "meanlog", "mu", "mean", "drift", "a", "k", Delay, Hazard} {
		for _, p := range s.Parameters() {
			if p.Name == name && s.Setting(name).Fixed == nil {
				return s.On(name, names...)
			}
		}
	}
	return s
}
