package cure

import (
	"math"
	"math/rand/v2"
	"slices"

	"plateau/stats/dist"
)

// simulated is a simulated data set, and the model that it came from.
type simulated struct {
	seed  int
	truth *Model // in the data's units
	spec  Spec
	data  Data
	kind  []string
}

func drawSpec(random *rand.Rand, seed int) Spec {
	families, all := dist.Families(), forms()
	family := families[seed%len(families)]
	spec := all[random.IntN(len(all))]
	if family.Defective || random.IntN(6) == 0 {
		spec = Spec{Causes: None, ZeroAdjusted: spec.ZeroAdjusted}
	}
	spec.Baseline = family.Name
	var covariates []Covariate
	for _, c := range drawCovariates(random, 9, 0.3).Covariates {
		if random.IntN(2) == 0 {
			covariates = append(covariates, c)
		}
	}
	spec = spec.WithCovariates(covariates)
	if parameters := spec.Parameters(); random.IntN(4) == 0 {
		if p := parameters[random.IntN(len(parameters))].Name; spec.Setting(p).Fixed == nil && len(spec.Setting(p).Covariates) == 0 {
			spec = spec.On(p, testColumns[random.IntN(2)].Name)
		}
	}
	return spec
}

// drawProblem redraws until Fit would accept the problem.
func drawProblem(seed int) simulated {
	random := rand.New(rand.NewPCG(uint64(seed), 2026))
	for {
		p := simulated{seed: seed, spec: drawSpec(random, seed)}
		is := func(kind string, oneIn int) bool {
			if random.IntN(oneIn) > 0 {
				return false
			}
			p.kind = append(p.kind, kind)
			return true
		}
		lastLevel, slope, quantile, multiple := 0.3, 0.6, 0.95, 1+4*random.Float64()
		if is("rare level", 6) {
			lastLevel = 0.01
		}
		if is("separation", 10) {
			slope = 4
		}
		if is("heavy censoring", 5) {
			quantile, multiple = 0.15+0.5*random.Float64(), 1
		}
		// Small samples are the hard ones, and large ones the slow ones to check.
		n := 20 * math.Pow(25, random.Float64())
		if is("large", 12) {
			n = 500 * math.Pow(10, random.Float64())
		}
		if *stressRows > 0 {
			n = float64(*stressRows) * math.Pow(4, random.Float64())
		}
		p.data = drawCovariates(random, int(n+0.5), lastLevel)
		p.truth = drawModel(random, p.spec, slope)
		if is("boundary", 5) {
			pushToLimit(random, p.truth)
		}
		drawOutcomes(random, p.truth, p.data, quantile, multiple)
		if is("ties", 6) {
			roundTimes(p.data, 4+random.IntN(12))
		}
		if is("time unit", 2) {
			p.rescaleTime(math.Pow(10, -6+15*random.Float64()))
		}
		if is("covariate scale", 3) {
			p.rescaleCovariate(math.Pow(10, -6+12*random.Float64()), 1000*random.Float64())
		}
		if d, err := problemOf(p.spec, p.data); err == nil && 20*d.Traits().Events >= float64(d.Traits().Rows) && slices.Max(p.data.Time) < 1e30 {
			return p
		}
	}
}

func pushToLimit(random *rand.Rand, m *Model) {
	var limits []int
	for _, b := range m.layout.Blocks {
		if b.Intercept && slices.Contains([]string{Pi, P, Phi, Cure, Zero, "lambda"}, b.Name) || m.layout.Family == mustFamily("minwb") && (b.Name == "a" || b.Name == "k") {
			limits = append(limits, b.From)
		}
	}
	if len(limits) > 0 {
		i := limits[random.IntN(len(limits))]
		if m.coefficients[i] = -25; m.term(i).Parameter == P {
			m.coefficients[i] = 25
		}
	}
}

func mustFamily(name string) *dist.Family {
	family, err := dist.Lookup(name)
	if err != nil {
		panic(err)
	}
	return family
}

// roundTimes rounds up to a grid with this many steps below the upper decile.
func roundTimes(data Data, steps int) {
	grid := slices.Sorted(slices.Values(data.Time))[len(data.Time)*9/10] / float64(steps)
	for i, t := range data.Time {
		data.Time[i] = math.Ceil(t/grid) * grid
	}
}

// rescaleTime carries the truth along, exactly where the family has a free scale.
func (p *simulated) rescaleTime(factor float64) {
	before, err := problemOf(p.spec, p.data)
	for i := range p.data.Time {
		p.data.Time[i] *= factor
	}
	if after, err2 := problemOf(p.spec, p.data); err == nil && err2 == nil {
		p.truth.coefficients, _ = after.Design.ToUser(before.Design.FromUser(p.truth.coefficients))
	}
}

func (p *simulated) rescaleCovariate(factor, shift float64) {
	for i, v := range p.data.Covariates[0].Values {
		p.data.Covariates[0].Values[i] = (v + shift) * factor
	}
	for i, t := range p.truth.layout.Terms {
		if p.truth.term(i).Name == "x" {
			p.truth.coefficients[p.truth.layout.Blocks[t.Block].From] -= shift * p.truth.coefficients[i]
			p.truth.coefficients[i] /= factor
		}
	}
}
