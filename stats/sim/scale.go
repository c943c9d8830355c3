package sim

import (
	"slices"

	"plateau/stats/cure"
	"plateau/stats/dist"
)

// Slot is one coefficient of a model, with the scales on which its true value
// may be given. The first is the usual one. Where the model has covariates, a
// scale other than the coefficient's own holds at 0 and at reference levels.
type Slot struct {
	cure.Term
	Scales []dist.Parameter
}

var (
	cureShare = dist.Parameter{Name: cure.CureFraction, Link: dist.Logit, Typical: 0.3, Help: "The share that never has the event."}
	zeroShare = dist.Parameter{Name: cure.ZeroFraction, Link: dist.Logit, Typical: 0.1, Help: "The share with an event at time 0."}
	thetaPi0  = dist.Parameter{Name: cure.ThetaPi0, Link: dist.Log, Typical: 1, Help: "The mean number of causes left, θπ₀: larger means fewer cured."}
	thetaPi1  = dist.Parameter{Name: cure.ThetaPi1, Link: dist.Log, Typical: 3, Help: "θπ₁, which is τ for Poisson causes: larger means fewer events at time 0."}
	gamma1    = dist.Parameter{Name: cure.Gamma1, Link: dist.Log, Typical: 2, Help: "γ₁ in exp(−t^γ₁·e^γ₂): the Weibull's shape."}
	gamma2    = dist.Parameter{Name: cure.Gamma2, Link: dist.Identity, Help: "γ₂ in exp(−t^γ₁·e^γ₂): larger means earlier events."}
)

// Slots lists what the truth of a model must give, in the order of its terms.
func Slots(spec cure.Spec, columns []cure.Column) ([]Slot, error) {
	terms, err := spec.Terms(columns)
	if err != nil {
		return nil, err
	}
	parameters := spec.Parameters()
	slots := make([]Slot, len(terms))
	for i, term := range terms {
		slots[i].Term = term
		coefficient := dist.Parameter{Name: slots[i].coefficientName(), Link: dist.Identity}
		if term.Name != cure.Intercept {
			coefficient.Typical, coefficient.Help = 0.5, "How much "+onLink(term)+" rises with each unit of "+term.Name+"."
			slots[i].Scales = []dist.Parameter{coefficient}
			continue
		}
		own := parameters[slices.IndexFunc(parameters, func(p dist.Parameter) bool { return p.Name == term.Parameter })]
		coefficient.Typical, coefficient.Help = own.Link.Apply(own.Typical), "The value of "+onLink(term)+" where every covariate is 0."
		if slots[i].Scales = naturalScales(spec, own); len(spec.Setting(own.Name).Covariates) > 0 {
			slots[i].Scales = slices.Insert(slots[i].Scales, 0, coefficient)
		} else {
			slots[i].Scales = append(slots[i].Scales, coefficient)
		}
	}
	return slots, nil
}

func (s Slot) coefficientName() string { return s.Parameter + ":" + s.Name }

// Scale finds one of the slot's scales by name.
func (s Slot) Scale(name string) (dist.Parameter, bool) {
	for _, scale := range s.Scales {
		if scale.Name == name {
			return scale, true
		}
	}
	return dist.Parameter{}, false
}

func onLink(term cure.Term) string {
	if term.Link == dist.Identity {
		return term.Parameter
	}
	return string(term.Link) + "(" + term.Parameter + ")"
}

func naturalScales(spec cure.Spec, own dist.Parameter) []dist.Parameter {
	scales := []dist.Parameter{own}
	switch weibull := spec.Baseline == "weibull"; {
	case weibull && own.Name == "shape":
		return append(scales, gamma1)
	case weibull && own.Name == "scale":
		return append(scales, gamma2)
	case own.Name == cure.Zero && spec.Causes == cure.None:
		return []dist.Parameter{zeroShare, own}
	case own.Name == cure.Zero:
		return []dist.Parameter{zeroShare, thetaPi1, own}
	case own.Name == cure.Cure:
		scales = []dist.Parameter{cureShare, own}
	case own.Name == cure.Theta:
		scales = append(scales, cureShare)
	default:
		return scales
	}
	if spec.ZeroAdjusted {
		scales = append(scales, thetaPi0)
	}
	return scales
}

// measure returns a model's value of slot i on the named scale.
func measure(model *cure.Model, slots []Slot, i int, name string) float64 {
	if name == slots[i].coefficientName() {
		return model.Coefficients()[i]
	}
	return model.At().Value(name)
}
