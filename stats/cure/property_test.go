package cure

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/integrate/quad"

	"plateau/internal/lists"
	"plateau/internal/numeric"
	"plateau/stats/dist"
	"plateau/stats/internal/likelihood"
	"plateau/stats/internal/newton"
	"plateau/stats/internal/problem"
	"plateau/stats/internal/vector"
)

// forLaws checks one seeded law of every model.
func forLaws(t *testing.T, check func(name string, law *Law)) {
	t.Helper()
	random := rand.New(rand.NewPCG(1, 1))
	for _, spec := range everyModel() {
		check(spec.Name()+" "+spec.Form(), drawModel(random, spec, 0.1).At())
	}
}

// laterQuantile is a quantile among the events after time 0.
func laterQuantile(law *Law, share float64) float64 {
	return law.Quantile(law.ZeroShare() + share*(1-law.Cure()-law.ZeroShare()))
}

// textbookSurvival follows the model's definition with no care for precision.
func textbookSurvival(law *Law, t float64) float64 {
	s, value := law.model.spec, law.Value
	w, p, pi, phi := 0.0, 1.0, 0.0, value(Phi)
	if s.ZeroAdjusted {
		w = 1 / (1 + math.Exp(-value(Zero)))
	}
	if s.Causes == None {
		return (1 - w) * law.baseline.Survival(t)
	}
	if s.Destructive {
		p = value(P)
	}
	if s.ZeroInflated {
		pi = value(Pi)
	}
	u := p * value(Theta)
	if s.bounded() {
		u /= -phi * (1 + value(Theta))
	}
	if s.Form() == Cure {
		odds := math.Exp(value(Cure))
		p0 := odds / (1 + odds + w/(1-w))
		if u = -math.Log(p0); phi != 0 {
			u = (math.Pow(p0, -phi) - 1) / phi
		}
	}
	inflated := func(x float64) float64 {
		if phi == 0 {
			return pi + (1-pi)*math.Exp(-u*x)
		}
		return pi + (1-pi)*math.Pow(1+phi*u*x, -1/phi)
	}
	return inflated(1) + (1-w)*(inflated(law.baseline.CDF(t))-inflated(1))
}

func TestSurvivalMatchesItsDefinition(t *testing.T) {
	forLaws(t, func(name string, law *Law) {
		for _, at := range []float64{0, 0.1, 1, 3, math.Inf(1)} {
			near(t, name, law.Survival(at), textbookSurvival(law, at), 1e-12)
		}
		near(t, name+" at 0", law.ZeroShare(), 1-law.Survival(0), 1e-12)
	})
}

func TestDensityIntegratesToWhatCureAndZerosLeave(t *testing.T) {
	cuts := []float64{1e-7, 1e-4, 0.02, 0.3, 0.7, 0.98, 1 - 1e-4, 1 - 1e-7}
	forLaws(t, func(name string, law *Law) {
		area, times := 0.0, append(lists.Map(cuts, func(cut float64) float64 { return laterQuantile(law, cut) }), law.model.spec.Spline.Knots...)
		slices.Sort(times)
		for i := 1; i < len(times); i++ {
			from, to := math.Log(times[i-1]), math.Log(times[i])
			area += quad.Fixed(func(y float64) float64 { return law.Density(math.Exp(y)) * math.Exp(y) }, from, to, 24, nil, 0)
		}
		near(t, name, area, 1-law.Cure()-law.ZeroShare(), 1e-6)
	})
}

func TestQuantileInvertsTheCDF(t *testing.T) {
	forLaws(t, func(name string, law *Law) {
		zero, later := law.ZeroShare(), 1-law.Cure()-law.ZeroShare()
		for _, share := range []float64{0.001, 0.4, 0.999} {
			at := laterQuantile(law, share)
			near(t, name, law.CDF(at), zero+share*later, 1e-10)
			near(t, name+" uncured", law.UncuredSurvival(at), (1-share)*later/(zero+later), 1e-9)
		}
		near(t, name+" within the zeros", law.Quantile(zero/2), 0, 0)
		near(t, name+" past the plateau", law.Quantile(1-law.Cure()/2), math.Inf(1), 0)
		if law.Cure() > 0 && law.CuredGivenAlive(0) < 0.95 {
			near(t, name+" time to cure", law.CuredGivenAlive(law.TimeToCure(0.95)), 0.95, 1e-9)
		}
	})
}

func TestTailsStayFiniteInLogs(t *testing.T) {
	forLaws(t, func(name string, law *Law) {
		for _, cumHazard := range []float64{1e-30, 1e3} {
			if law.model.curve != nil {
				cumHazard = min(cumHazard, 30) // any more is within rounding of the cure time
			}
			at := law.baseline.InverseCumHazard(cumHazard)
			if at > 0 && numeric.Finite(at) && !numeric.Finite(law.LogDensity(at)+law.LogSurvival(at)) {
				t.Errorf("%s: log f = %g and log S = %g at %g", name, law.LogDensity(at), law.LogSurvival(at), at)
			}
		}
	})
}

// As θ and the scale grow together, geometric causes turn a Weibull into a log-logistic.
func TestALimitOfManyCausesStillPredicts(t *testing.T) {
	law := mustModel(t, Spec{Baseline: "weibull", Causes: Geometric}, nil, math.Log(2), 600, 1200).At()
	near(t, "survival", law.Survival(3), 0.1, 1e-10)
	near(t, "density", law.Density(3), 0.06, 1e-10)
	near(t, "quantile", law.Quantile(0.9), 3, 1e-9)
}

// Between e⁻⁷⁰⁸ and e⁻⁷⁴⁵ a float loses its digits one by one.
func TestAVanishingPhiIsPoisson(t *testing.T) {
	for logPhi := -40.0; logPhi > -800; logPhi -= 1.5 {
		m, err := NewModel(Spec{Baseline: "exponential", Causes: NegBin}, nil, []float64{0, math.Log(0.7), logPhi})
		if want := 0.7 * math.Expm1(-1); err != nil || !(math.Abs(m.At().LogSurvival(1)-want) < 1e-12) {
			t.Fatalf("at log phi = %g the log survival is %g, want %g (error %v)", logPhi, m.At().LogSurvival(1), want, err)
		}
	}
}

func TestRestrictedMeanIsTheAreaUnderSurvival(t *testing.T) {
	// A mixture of exponentials has a closed form at any horizon.
	law := mustModel(t, Spec{Baseline: "exponential", Causes: Bernoulli}, nil, math.Log(2), 0).At()
	for _, horizon := range []float64{1e-6, 0.3, 5, 1e7} {
		want := horizon/2 - math.Expm1(-2*horizon)/4
		near(t, "restricted mean", law.RestrictedMean(horizon), want, 1e-7*min(1, want))
	}
}

func TestDerivativesMatchDifferences(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for _, spec := range everyModel() {
		for _, p := range spec.Parameters() {
			if setting := spec.Setting(p.Name); setting.Fixed == nil && random.IntN(2) == 0 {
				setting.Covariates, setting.NoIntercept = []string{testColumns[random.IntN(3)].Name}, random.IntN(6) == 0
				spec = spec.With(setting)
			}
		}
		m, data := drawModel(random, spec, 0.2), drawCovariates(random, 90, 0.3)
		drawOutcomes(random, m, data, 0.9, 3)
		data.Time[0], data.Event[0] = 0, false
		if d, err := problemOf(spec, data); err == nil {
			checkDerivatives(t, d, m, data)
		} else if m.AtRow(data, 0).Cure() < 0.5 {
			t.Errorf("%s: %v", spec.Name(), err)
		}
	}
}

func checkDerivatives(t *testing.T, d *problem.Problem, m *Model, data Data) {
	t.Helper()
	const step = 1e-6
	o, x, name := d.Likelihood(t.Context(), 1), d.Design.FromUser(m.coefficients), m.spec.Name()+" "+m.spec.Form()+" "+data.Features().String()
	at := func(i int, by float64) (_, cure *newton.Point) {
		p := newton.NewPoint(len(x))
		copy(p.X, x)
		p.X[i] += by
		o.LogLik(p)
		return p, o.Mean(p.X, likelihood.CureFraction)
	}
	here, cure := at(0, 0)
	scores := make([]float64, len(x))
	o.Scores(x, func(n vector.Rows, run []vector.Column) {
		for i := range run {
			scores[i] += n.Sum(&run[i])
		}
	})
	near(t, name+" log-likelihood", here.Value, m.LogLik(data), 1e-8)
	back, _ := d.Design.ToUser(x)
	for i := range x {
		near(t, name+" coefficient", back[i], m.coefficients[i], 1e-9)
		up, cureUp := at(i, step)
		down, cureDown := at(i, -step)
		near(t, name+" gradient", here.Gradient[i], (up.Value-down.Value)/(2*step), 1e-5*(1+math.Abs(here.Gradient[i])))
		near(t, name+" gradient of cure", cure.Gradient[i], (cureUp.Value-cureDown.Value)/(2*step), 1e-6)
		near(t, name+" sum of scores", scores[i], here.Gradient[i], 1e-9*(1+math.Abs(scores[i])))
		for j, got := range here.Hessian[i*len(x) : (i+1)*len(x)] {
			near(t, name+" Hessian", got, (up.Gradient[j]-down.Gradient[j])/(2*step), 1e-4*(1+math.Abs(got)))
			near(t, name+" Hessian of cure", cure.Hessian[i*len(x)+j], (cureUp.Gradient[j]-cureDown.Gradient[j])/(2*step), 1e-5)
		}
	}
}

func TestGeneralFormsReduceToSpecialCases(t *testing.T) {
	const far = 40
	for _, family := range dist.Families() {
		if family.Defective {
			continue
		}
		law := func(spec Spec, layers ...float64) *Law {
			var coefficients []float64
			for _, p := range family.Parameters {
				coefficients = append(coefficients, p.Link.Apply(p.Typical))
			}
			spec.Baseline = family.Name
			return mustModel(t, spec, nil, append(coefficients, layers...)...).At()
		}
		poisson, mixture := law(Spec{Causes: Poisson}, 0.3), law(Spec{Causes: Bernoulli}, -0.3)
		for i, pair := range [][2]*Law{
			{law(Spec{Causes: NegBin}, 0.3, -far), poisson},
			{law(Spec{Causes: NegBin}, 0.3, 0), law(Spec{Causes: Geometric}, 0.3)},
			{law(Spec{Causes: NegBin}.Fix(Phi, -1).On(Cure), -0.3), mixture},
			{law(Spec{Causes: Binomial, M: 1}, 0.3), mixture},
			{law(Spec{Causes: Binomial, M: 1e9}, 0.3-math.Log(1e9)), poisson},
			{law(Spec{Causes: Poisson, Destructive: true, ZeroInflated: true}, 0.3, far, -far), poisson},
			{law(Spec{Causes: Poisson, Destructive: true, ZeroInflated: true}.Fix(P, 1).Fix(Pi, 0), 0.3), poisson},
			{law(Spec{Causes: Poisson, Destructive: true}, 0.3+math.Ln2, 0), poisson},
			{law(Spec{Causes: Poisson, ZeroAdjusted: true}.On(Theta), 0.3, -far), poisson},
			{law(Spec{Causes: Bernoulli}, -far), law(Spec{Causes: None})},
		} {
			for _, at := range []float64{0.2, 1, 1.5} {
				near(t, family.Name+" survival, pair "+string(rune('0'+i)), pair[0].LogSurvival(at), pair[1].LogSurvival(at), 1e-7)
				near(t, family.Name+" density, pair "+string(rune('0'+i)), pair[0].LogDensity(at), pair[1].LogDensity(at), 1e-7)
			}
		}
	}
}

func TestUnitsChangeNothingThatTheyShouldNot(t *testing.T) {
	const timeFactor, covariateFactor = 365.25e3, 1e-5
	random, all := rand.New(rand.NewPCG(3, 3)), forms()
	specs := everyModel()
	// Every form with one baseline, and every baseline with one form.
	specs = slices.DeleteFunc(specs, func(s Spec) bool {
		return s.Baseline != "weibull" && (s.ZeroAdjusted || s.Causes != None)
	})
	if len(specs) < len(all) {
		t.Fatal("some forms are missing")
	}
	for _, spec := range specs {
		data := drawCovariates(random, 400, 0.3)
		spec = spec.WithCovariates(data.Covariates[:2])
		drawOutcomes(random, drawModel(random, spec, 0.5), data, 0.95, 3)
		other, shift := Data{Time: slices.Clone(data.Time), Event: data.Event, Covariates: slices.Clone(data.Covariates)}, 0.0
		other.Covariates[0].Values = slices.Clone(data.Covariates[0].Values)
		family, _ := dist.Lookup(spec.Baseline)
		for i := range other.Time {
			other.Covariates[0].Values[i] = (other.Covariates[0].Values[i] + 1000) * covariateFactor
			if !family.UnitDependent {
				if other.Time[i] *= timeFactor; other.Event[i] && other.Time[i] > 0 {
					shift -= math.Log(timeFactor)
				}
			}
		}
		first, second, name := mustFit(t, spec, data), mustFit(t, spec, other), spec.Name()+" "+spec.Form()
		near(t, name+" log-likelihood", second.LogLik, first.LogLik+shift, 1e-4)
		if first.Status != second.Status {
			t.Errorf("%s: status %s became %s", name, first.Status, second.Status)
		}
		if first.Status == Converged {
			near(t, name+" cure fraction", second.CureFraction.Estimate, first.CureFraction.Estimate, 1e-5)
			near(t, name+" lower limit", second.CureFraction.Lower, first.CureFraction.Lower, 1e-4)
			for i, c := range first.Coefficients() {
				if c.Name != Intercept {
					near(t, name+" p-value", second.Coefficients()[i].P, c.P, 1e-4)
				}
			}
		}
	}
}
