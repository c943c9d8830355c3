// Package dist holds the baseline distributions: the time that one cause takes
// to produce the event. Names and parameters follow R where R has the
// distribution.
package dist

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"plateau/stats/internal/kernel"
)

// Family is a named set of distributions on the positive times.
type Family struct {
	Name       string // on the command line and in files
	Title      string // for people
	Help       string
	Parameters []Parameter
	// Defective families can level off above 0, and so need no latent causes.
	Defective bool
	// UnitDependent families have no free scale: their fit changes with the time unit.
	UnitDependent bool
	// Ends marks a baseline that takes its shape from the data and ends at a cure time: a spline,
	// which has Knots, or one that is Semiparametric, whose likelihood compares with no other's.
	Ends, Knots, Semiparametric bool

	baseline kernel.Baseline
	tail     func(v kernel.Vector) tail
}

var families = []*Family{
	&exponential, &weibull, &lognormal, &loglogistic, &gamma, &gengamma, &gompertz, &invgauss,
	&burr, &minWB, &exponentialWeibull, &weibullLindley, &oddWeibullBurr,
	&gammaWeibull, &gammaLoglogistic, &gammaBS, &gammaGHN,
	&defectiveGompertz, &defectiveInvgauss,
}

// Families lists every baseline, the common ones first.
func Families() []*Family { return slices.Clone(families) }

// Lookup finds a family by name.
func Lookup(name string) (*Family, error) {
	if i := slices.IndexFunc(families, func(f *Family) bool { return f.Name == name }); i >= 0 {
		return families[i], nil
	}
	names := make([]string, len(families))
	for i, f := range families {
		names[i] = f.Name
	}
	return nil, fmt.Errorf("there is no baseline called %q; choose one of %s", name, strings.Join(names, ", "))
}

// New returns the member with these parameter values, in the order of Parameters.
func (f *Family) New(values ...float64) (Distribution, error) {
	if len(values) != len(f.Parameters) {
		return Distribution{}, fmt.Errorf("the %s distribution has %d parameters, but %d were given", f.Title, len(f.Parameters), len(values))
	}
	var eta [maxParameters]float64
	for i, p := range f.Parameters {
		if err := p.Check(values[i]); err != nil {
			return Distribution{}, err
		}
		eta[i] = p.Link.Apply(values[i])
	}
	d := f.FromLinks(eta[:len(values)])
	copy(d.values[:], values)
	return d, nil
}

// FromLinks returns the member with these parameters on the link scale.
func (f *Family) FromLinks(eta []float64) Distribution {
	d := Distribution{family: f}
	for i, p := range f.Parameters {
		d.eta[i], d.values[i] = eta[i], p.Link.Invert(eta[i])
	}
	return d
}

// Kernel is for the fitter in package cure. Its type is internal, and it is no
// part of this package's promise.
func (f *Family) Kernel() *kernel.Baseline { return &f.baseline }

const maxParameters = len(kernel.Vector{})

// tail says which moments exist: those of order below index, and the moment
// generating function below mgfLimit.
type tail struct{ index, mgfLimit float64 }

func powerTail(index float64) tail { return tail{index: index} }

// stretchedTail is that of exp(−rate·t^power).
func stretchedTail(rate, power float64) tail {
	switch {
	case power > 1:
		return tail{math.Inf(1), math.Inf(1)}
	case power == 1:
		return tail{math.Inf(1), rate}
	}
	return tail{index: math.Inf(1)}
}
