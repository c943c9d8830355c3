// Package cure fits one family of cure-rate survival models. A model is four
// independent choices: a baseline, a law for the number of latent causes,
// whether causes are destroyed or absent, and whether events happen at time 0.
//
// A [Spec] names the choices, [Fit] estimates a [Model] from [Data] without
// starting values, and a Model gives the [Law] of one subject's survival time.
package cure

import (
	"slices"

	"plateau/internal/lists"
	"plateau/stats/dist"
)

// Causes is the law of the number of latent causes.
type Causes string

// The laws of the number of causes.
const (
	None      Causes = "none"
	Bernoulli Causes = "bernoulli"
	Binomial  Causes = "binomial"
	Poisson   Causes = "poisson"
	Geometric Causes = "geometric"
	NegBin    Causes = "negbin"
)

// AllCauses lists the laws, simplest first.
func AllCauses() []Causes { return []Causes{None, Bernoulli, Binomial, Poisson, Geometric, NegBin} }

// The names of the parameters that do not belong to the baseline.
const (
	Theta = "theta"
	Cure  = "cure"
	P     = "p"
	Pi    = "pi"
	Phi   = "phi"
	Zero  = "zero"
)

// Spec says which model to fit. Its methods never change it.
type Spec struct {
	Baseline     string        `json:"baseline"`
	Causes       Causes        `json:"causes"`
	M            int           `json:"m,omitempty"` // the largest number of binomial causes
	Destructive  bool          `json:"destructive,omitempty"`
	ZeroInflated bool          `json:"zero_inflated,omitempty"`
	ZeroAdjusted bool          `json:"zero_adjusted,omitempty"`
	Spline       SplineChoices `json:"spline,omitzero"`
	// Settings has at most one entry for a parameter. An entry for Theta or
	// Cure, even an empty one, chooses that form of the cure part.
	Settings []Setting `json:"settings,omitempty"`
}

// Setting says how one parameter is modelled. By default it has an intercept alone.
type Setting struct {
	Parameter  string   `json:"parameter"`
	Covariates []string `json:"covariates,omitempty"`
	// Formula holds any interactions and shapes of the Covariates. See Products.
	Formula     []Product `json:"formula,omitempty"`
	NoIntercept bool      `json:"no_intercept,omitempty"`
	// Fixed is on the parameter's own scale, which for Cure and Zero is log odds.
	Fixed *float64 `json:"fixed,omitempty"`
}

func (s Spec) find(parameter string) int {
	return slices.IndexFunc(s.Settings, func(t Setting) bool { return t.Parameter == parameter })
}

// Setting returns the setting of a parameter, or its default.
func (s Spec) Setting(parameter string) Setting {
	if i := s.find(parameter); i >= 0 {
		return s.Settings[i]
	}
	return Setting{Parameter: parameter}
}

// With returns a copy in which setting replaces any other for its parameter.
func (s Spec) With(setting Setting) Spec {
	s.Settings = slices.Clone(s.Settings)
	if i := s.find(setting.Parameter); i >= 0 {
		s.Settings[i] = setting
	} else {
		s.Settings = append(s.Settings, setting)
	}
	return s
}

// On returns a copy in which these are the parameter's covariates.
func (s Spec) On(parameter string, covariates ...string) Spec {
	setting := s.Setting(parameter)
	setting.Covariates = slices.Clone(covariates)
	return s.With(setting)
}

// Fix returns a copy in which the parameter is held at value.
func (s Spec) Fix(parameter string, value float64) Spec {
	setting := s.Setting(parameter)
	setting.Fixed = &value
	return s.With(setting)
}

// Covariates lists the columns that the model uses, each once.
func (s Spec) Covariates() (names []string) {
	for _, setting := range s.Settings {
		names = lists.AppendNew(names, setting.Covariates...)
	}
	return names
}

// Form returns Theta or Cure, whichever sets the cure fraction; "" without latent causes.
func (s Spec) Form() string {
	switch {
	case s.Causes == None:
		return ""
	case s.find(Theta) >= 0:
		return Theta
	case s.find(Cure) >= 0:
		return Cure
	case !s.Destructive && !s.ZeroInflated && (s.Causes == Bernoulli || s.ZeroAdjusted):
		return Cure
	}
	return Theta
}

// family is the one place where a Spec gets its baseline.
func (s Spec) family() (*dist.Family, error) { return LookupBaseline(s.Baseline) }

// HasCure reports whether the model can have a cured share.
func (s Spec) HasCure() bool { return s.Causes != None || s.traits().Defective }

// Parameters lists the model's parameters, fixed ones too, the baseline's first.
func (s Spec) Parameters() []dist.Parameter {
	parameters := slices.Clone(s.traits().Parameters)
	for _, p := range layerParameters {
		if s.uses(p.Name) {
			parameters = append(parameters, p)
		}
	}
	return parameters
}

func (s Spec) uses(layerParameter string) bool {
	switch layerParameter {
	case P:
		return s.Destructive
	case Pi:
		return s.ZeroInflated
	case Phi:
		return s.Causes == NegBin
	case Zero:
		return s.ZeroAdjusted
	}
	return s.Form() == layerParameter
}

var layerParameters = []dist.Parameter{
	{Name: Theta, Link: dist.Log, Typical: 1, Delays: -1, Help: "How many latent causes there are: larger means fewer cured."},
	{Name: Cure, Link: dist.Identity, Typical: -0.5, Delays: 1, Help: "The log odds of being cured rather than having the event after time 0: 0 is even odds."},
	{Name: P, Link: dist.Logit, Typical: 0.5, Delays: -1, Help: "The chance that a cause survives treatment: larger means fewer cured."},
	{Name: Pi, Link: dist.Logit, Typical: 0.25, Delays: 1, Help: "The share with no causes at all: larger means more cured."},
	{Name: Phi, Link: dist.Log, Typical: 0.5, Help: "How much the number of causes varies between people: 0 is Poisson and 1 geometric."},
	{Name: Zero, Link: dist.Identity, Typical: -2, Delays: -1, Help: "The log odds of an event at time 0 rather than later."},
}

// dispersion returns φ, and false where it is estimated.
func (s Spec) dispersion() (phi float64, known bool) {
	switch s.Causes {
	case Bernoulli:
		return -1, true
	case Binomial:
		return -1 / float64(s.M), true
	case Geometric:
		return 1, true
	case NegBin:
		if fixed := s.Setting(Phi).Fixed; fixed != nil {
			return *fixed, true
		}
		return 0, false
	default:
		return 0, true
	}
}
