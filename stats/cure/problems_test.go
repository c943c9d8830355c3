package cure

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"plateau/internal/numeric"
	"plateau/stats/dist"
)

// forms lists every valid combination of the choices other than the baseline.
func forms() (specs []Spec) {
	causes := []Spec{
		{Causes: None}, {Causes: Bernoulli}, {Causes: Binomial, M: 4}, {Causes: Poisson}, {Causes: Geometric}, {Causes: NegBin},
		Spec{Causes: NegBin}.Fix(Phi, 2.5), Spec{Causes: NegBin}.Fix(Phi, -0.2),
	}
	for _, s := range causes {
		for _, s.ZeroAdjusted = range []bool{false, true} {
			if s.Causes == None {
				specs = append(specs, s)
				continue
			}
			specs = append(specs, s.On(Cure))
			for choice := range 4 {
				layered := s.On(Theta)
				layered.Destructive, layered.ZeroInflated = choice&1 != 0, choice&2 != 0
				specs = append(specs, layered)
			}
		}
	}
	return specs
}

// everyModel lists every form with every baseline that it can have.
func everyModel() (specs []Spec) {
	for _, family := range dist.Families() {
		for _, s := range forms() {
			if s.Baseline = family.Name; s.Validate() == nil {
				specs = append(specs, s)
			}
		}
	}
	return append(specs, splineModels()...)
}

// splineModels has every form that a spline can have, with each number of knots in turn.
func splineModels() (specs []Spec) {
	for i, s := range forms() {
		s.Baseline, s.Spline.Knots = SplineBaseline, floats.LogSpan(make([]float64, 3+i%(mostDF-1)), 0.05, 6)
		if s.Validate() == nil {
			specs = append(specs, s)
		}
	}
	return specs
}

var testColumns = []Column{{Name: "x"}, {Name: "z"}, {Name: "group", Levels: []string{"a", "b", "c"}}}

// drawCovariates has a normal x, a binary z, and a group whose last level has this share.
func drawCovariates(random *rand.Rand, n int, lastLevel float64) Data {
	data := Data{Time: make([]float64, n), Event: make([]bool, n)}
	for _, c := range testColumns {
		data.Covariates = append(data.Covariates, Covariate{c, make([]float64, n)})
	}
	for i := range n {
		level := float64(random.IntN(2))
		if random.Float64() < lastLevel {
			level = 2
		}
		if i < 3 {
			level = float64(i)
		}
		data.Covariates[0].Values[i], data.Covariates[1].Values[i], data.Covariates[2].Values[i] = random.NormFloat64(), float64(i%2), level
	}
	return data
}

// drawModel has intercepts around the typical values and slopes of this size.
func drawModel(random *rand.Rand, spec Spec, slope float64) *Model {
	s, err := newStructure(spec, testColumns)
	if err != nil {
		panic(err)
	}
	l := s.layout
	m := &Model{s, make([]float64, len(l.Terms))}
	for i, t := range l.Terms {
		switch b := l.Blocks[t.Block]; {
		case s.curve != nil && t.Block > 0 && t.Block < l.BaselineSize():
			m.coefficients[i] = 0.3 + 0.6*random.Float64()
		case t.IsIntercept():
			m.coefficients[i] = b.Link.Apply(b.Typical) + 0.4*random.NormFloat64()
		case t.Block < l.BaselineSize():
			m.coefficients[i] = 0.4 * slope * random.NormFloat64()
		default:
			m.coefficients[i] = slope * random.NormFloat64()
		}
	}
	if s.form.Constrained() && l.Blocks[s.form.Incidence].Intercept {
		m.coefficients[l.Blocks[s.form.Incidence].From] -= 4 * slope // so that 1 + φu stays above 0
	}
	return m
}

// drawOutcomes fills in times from the model, censored uniformly up to this
// multiple of the given quantile of the event times.
func drawOutcomes(random *rand.Rand, m *Model, data Data, quantile, multiple float64) {
	later := []float64{}
	for i := range data.Time {
		data.Time[i] = m.AtRow(data, i).Quantile(random.Float64())
		if t := data.Time[i]; t > 0 && numeric.Finite(t) {
			later = append(later, t)
		}
	}
	limit := 1.0
	if slices.Sort(later); len(later) > 0 {
		limit = multiple * later[int(quantile*float64(len(later)-1))]
	}
	for i, t := range data.Time {
		censoring := limit * random.Float64()
		data.Time[i], data.Event[i] = math.Min(t, censoring), t <= censoring
	}
}
