package dist

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/integrate/quad"
	"gonum.org/v1/gonum/mathext"

	"plateau/stats/internal/jet"
	"plateau/stats/internal/kernel"
)

func phi(x float64) float64 { return math.Erfc(-x/math.Sqrt2) / 2 }

func firstPassageSurvival(t, drift, variance float64) float64 {
	s := math.Sqrt(variance * t)
	return phi((1-drift*t)/s) - math.Exp(2*drift/variance)*phi((-1-drift*t)/s)
}

// textbook gives each survival function as it is defined, with no care for
// precision, using gonum's incomplete gamma function instead of ours.
func textbook(name string, t float64, v []float64) float64 {
	pow, exp, upper := math.Pow, math.Exp, mathext.GammaIncRegComp
	switch name {
	case "exponential":
		return exp(-v[0] * t)
	case "weibull":
		return exp(-pow(t/v[1], v[0]))
	case "lognormal":
		return phi(-(math.Log(t) - v[0]) / v[1])
	case "loglogistic":
		return 1 / (1 + pow(t/v[1], v[0]))
	case "gamma":
		return upper(v[0], v[1]*t)
	case "gengamma":
		a := 1 / (v[2] * v[2])
		s := upper(a, a*exp(v[2]*(math.Log(t)-v[0])/v[1]))
		if v[2] < 0 {
			return 1 - s
		}
		return s
	case "gompertz", "defective-gompertz":
		return exp(-v[1] * (exp(v[0]*t) - 1) / v[0])
	case "invgauss":
		return firstPassageSurvival(t, 1/v[0], 1/v[1])
	case "defective-invgauss":
		return firstPassageSurvival(t, v[0], v[1])
	case "burr":
		return pow(1+pow(t, v[0]), -v[1])
	case "minwb":
		return pow(1+pow(t, v[2]), -v[3]) * exp(-v[0]*pow(t, v[1]))
	case "ew":
		return exp(-v[2]*t - v[0]*pow(t, v[1]))
	case "wl":
		return (1 + v[2] + v[2]*t) / (1 + v[2]) * exp(-v[2]*t-v[0]*pow(t, v[1]))
	case "owb":
		return exp(-v[0] * pow(math.Expm1(v[3]*math.Log1p(pow(t, v[2]))), v[1]))
	case "gamma-weibull":
		return upper(v[0], pow(t/v[2], v[1]))
	case "gamma-loglogistic":
		return upper(v[0], math.Log1p(pow(t/v[2], v[1])))
	case "gamma-bs":
		return upper(v[0], -math.Log1p(-phi((math.Sqrt(t/v[2])-math.Sqrt(v[2]/t))/v[1])))
	case "gamma-ghn":
		return upper(v[0], -math.Log1p(-math.Erf(pow(t/v[2], v[1])/math.Sqrt2)))
	}
	return math.NaN() // a new family needs its definition here
}

// forMembers runs a check on seeded members of every family.
func forMembers(t *testing.T, check func(t *testing.T, d Distribution)) {
	t.Helper()
	for _, f := range Families() {
		t.Run(f.Name, func(t *testing.T) {
			random := rand.New(rand.NewPCG(7, 11))
			for range 25 {
				eta := make([]float64, len(f.Parameters))
				for i, p := range f.Parameters {
					eta[i] = p.Link.Apply(p.Typical) + 0.55*random.NormFloat64()
				}
				check(t, f.FromLinks(eta))
			}
		})
	}
}

// times are quantiles among those who have the event.
func times(d Distribution) (ts []float64) {
	for _, share := range []float64{1e-6, 0.01, 0.2, 0.5, 0.8, 0.99} {
		ts = append(ts, d.Quantile(share*d.CDF(math.Inf(1))))
	}
	return ts
}

func near(t *testing.T, d Distribution, what string, got, want, tolerance float64) {
	t.Helper()
	if got != want && !(math.Abs(got-want) <= tolerance*max(1, math.Abs(want))) {
		t.Errorf("%v: %s = %.12g, want %.12g", d.Values(), what, got, want)
	}
}

func member(t *testing.T, name string, values ...float64) Distribution {
	t.Helper()
	f, err := Lookup(name)
	if err != nil {
		t.Fatal(err)
	}
	d, err := f.New(values...)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

// extremes reach the branches that moderate values do not.
func extremes(t *testing.T) []Distribution {
	t.Helper()
	return []Distribution{
		member(t, "gamma", 0.02, 1), member(t, "gamma", 3, 1), member(t, "gamma", 99, 2), member(t, "gamma", 101, 2), member(t, "gamma", 5000, 2),
		member(t, "gengamma", 0, 1, 0.099), member(t, "gengamma", 0, 1, -0.101), member(t, "gengamma", 0, 1, -0.01), member(t, "gengamma", 0, 0.3, 6),
		member(t, "gengamma", 0, 0.3, -4), member(t, "gamma-bs", 0.2, 2, 1), member(t, "wl", 1e-9, 1, 0.001), member(t, "invgauss", 1, 200),
		member(t, "invgauss", 100, 0.01), member(t, "gompertz", 1e-4, 1), member(t, "minwb", 0.18, 1.5, 27.6, 0.035),
	}
}

func TestSurvivalMatchesItsDefinition(t *testing.T) {
	check := func(t *testing.T, d Distribution) {
		t.Helper()
		for _, at := range times(d)[:5] {
			near(t, d, "survival", d.Survival(at), textbook(d.family.Name, at, d.Values()), 1e-9)
		}
	}
	forMembers(t, check)
	for _, d := range extremes(t) {
		check(t, d)
	}
}

func TestQuantileInvertsTheCDF(t *testing.T) {
	forMembers(t, func(t *testing.T, d Distribution) {
		reached := d.CDF(math.Inf(1))
		for _, p := range []float64{1e-12, 1e-3, 0.3, 0.9, 0.9999} {
			near(t, d, "CDF at the quantile over p", d.CDF(d.Quantile(p*reached))/(p*reached), 1, 1e-9)
		}
		near(t, d, "the quantile past the plateau", d.Quantile(reached/2+0.5), math.Inf(1), 0)
	})
}

func TestDensityIntegratesToTheCDF(t *testing.T) {
	forMembers(t, func(t *testing.T, d Distribution) {
		ts := times(d)
		for i := 1; i < len(ts); i++ {
			area := quad.Fixed(func(y float64) float64 { return d.Density(math.Exp(y)) * math.Exp(y) }, math.Log(ts[i-1]), math.Log(ts[i]), 96, nil, 0)
			near(t, d, "area", area, d.CDF(ts[i])-d.CDF(ts[i-1]), 1e-8)
			near(t, d, "hazard", d.Hazard(ts[i]), d.Density(ts[i])/d.Survival(ts[i]), 1e-10)
		}
	})
}

func (d Distribution) evaluate(t float64, density bool) (out kernel.Terms) {
	d.family.baseline.At(&kernel.Point{Eta: d.eta, Value: d.values, T: t, LogT: math.Log(t), Density: density}, &out)
	return out
}

func checkDerivatives(t *testing.T, d Distribution, at float64) {
	t.Helper()
	const step = 1e-6
	size := len(d.family.Parameters)
	parts := func(eta kernel.Vector) [2]jet.Taylor {
		e := d.family.FromLinks(eta[:size]).evaluate(at, true)
		return [2]jet.Taylor{e.LogCumHazard, e.LogDensity}
	}
	here := parts(d.eta)
	for i := range size {
		up, down := d.eta, d.eta
		up[i] += step
		down[i] -= step
		above, below := parts(up), parts(down)
		for k := range here {
			near(t, d, "first derivative", here[k].G[i], (above[k].V-below[k].V)/(2*step), 2e-5)
			for j := range size {
				near(t, d, "second derivative", here[k].H[jet.Index(i, j)], (above[k].G[j]-below[k].G[j])/(2*step), 2e-5)
			}
		}
	}
}

func TestDerivativesMatchDifferences(t *testing.T) {
	check := func(t *testing.T, d Distribution) {
		t.Helper()
		for _, at := range append(times(d), d.InverseCumHazard(1e-25), d.InverseCumHazard(min(60, 0.999*d.CumHazard(math.Inf(1))))) {
			if at > 0 && at < 1e300 {
				checkDerivatives(t, d, at)
			}
		}
	}
	forMembers(t, check)
	for _, d := range append(extremes(t), member(t, "gengamma", 0, 1, 0), member(t, "defective-gompertz", 0, 1), member(t, "defective-invgauss", 0, 1)) {
		for _, at := range times(d) {
			checkDerivatives(t, d, at)
		}
	}
}

func TestTailsStayFiniteInLogs(t *testing.T) {
	forMembers(t, func(t *testing.T, d Distribution) {
		last := math.Inf(-1)
		for power := -12.0; power <= 12; power++ {
			e := d.evaluate(math.Pow(10, power), true)
			log := e.LogCumHazard.V
			if math.IsNaN(log) || math.IsInf(log, 0) || log < last-1e-9*math.Abs(last) {
				t.Fatalf("%v: log H(1e%g) = %g after %g", d.Values(), power, log, last)
			}
			if log < 700 && (math.IsNaN(e.LogDensity.V) || math.IsInf(e.LogDensity.V, 0)) {
				t.Fatalf("%v: log f(1e%g) = %g", d.Values(), power, e.LogDensity.V)
			}
			last = log
		}
	})
}

// A search can send a rate far below the smallest number, with as many causes to make up for it.
func TestVanishingRatesStayExactInLogs(t *testing.T) {
	for _, f := range Families() {
		for i, p := range f.Parameters {
			if p.Link != Log || p.Delays >= 0 {
				continue
			}
			eta := make([]float64, len(f.Parameters))
			if f.Parameters[0].Name == "a" {
				eta[0] = -3000 // so that the other risk shows
			}
			eta[i] = -745
			checkDerivatives(t, f.FromLinks(eta), 2)
		}
	}
}

// The values are R's pgamma(x, shape, lower.tail = FALSE, log.p = TRUE).
func TestATinyGammaShapeKeepsItsDigits(t *testing.T) {
	for shape, logSurvival := range map[float64][]float64{
		1e-12: {-21.499925498425867, -26.235289036375526, -28.211243987972811, -30.509781737582362},
		1e-8:  {-12.289587425899967, -17.024948682574934, -19.000903610756108, -21.299441350399928},
		9e-5:  {-3.2052310081192217, -7.9201324034648568, -9.8958765960004094, -12.1943246457262386},
	} {
		d := member(t, "gamma", shape, 1)
		for i, x := range []float64{1e-200, 0.01, 0.5, 1.9} {
			near(t, d, "the cumulative hazard", d.CumHazard(x), -logSurvival[i], 1e-12)
			checkDerivatives(t, d, x)
		}
	}
}

func TestGeneralFormsReduceToSpecialCases(t *testing.T) {
	const tiny = 1e-14
	weibull, exponential := member(t, "weibull", 1.7, 2), member(t, "exponential", 0.5)
	a := math.Pow(2, -1.7)
	for _, pair := range [][2]Distribution{
		{member(t, "weibull", 1, 2), exponential},
		{member(t, "gamma", 1, 0.5), exponential},
		{member(t, "gompertz", tiny, 0.5), exponential},
		{member(t, "defective-gompertz", 0, 0.5), exponential},
		{member(t, "ew", tiny, 2, 0.5), exponential},
		{member(t, "gengamma", math.Ln2, 1/1.7, 1), weibull},
		{member(t, "gengamma", 0.3, 0.8, 0), member(t, "lognormal", 0.3, 0.8)},
		{member(t, "gengamma", 0, 0.5, 0.5), member(t, "gamma", 4, 4)},
		{member(t, "gamma-weibull", 1, 1.7, 2), weibull},
		{member(t, "gamma-weibull", 4, 1, 0.25), member(t, "gamma", 4, 4)},
		{member(t, "gamma-loglogistic", 1, 3, 2), member(t, "loglogistic", 3, 2)},
		{member(t, "burr", 3, 1), member(t, "loglogistic", 3, 1)},
		{member(t, "minwb", a, 1.7, 2, tiny), weibull},
		{member(t, "minwb", tiny, 1.7, 2, 3), member(t, "burr", 2, 3)},
		{member(t, "ew", a, 1.7, tiny), weibull},
		{member(t, "wl", a, 1.7, tiny), weibull},
		{member(t, "owb", a, 0.85, 2, 1), weibull},
		{member(t, "defective-invgauss", 0.5, 0.25), member(t, "invgauss", 2, 4)},
	} {
		for _, at := range times(pair[1])[1:] {
			near(t, pair[0], pair[0].family.Name+" log survival", pair[0].LogSurvival(at), pair[1].LogSurvival(at), 1e-9)
			near(t, pair[0], pair[0].family.Name+" log density", pair[0].LogDensity(at), pair[1].LogDensity(at), 1e-9)
		}
	}
}

func TestDelaysGivesTheDirectionOfAParameter(t *testing.T) {
	forMembers(t, func(t *testing.T, d Distribution) {
		for i, p := range d.family.Parameters {
			for _, at := range times(d) {
				if slope := d.evaluate(at, false).LogCumHazard.G[i]; slope*float64(p.Delays) > 1e-9 {
					t.Fatalf("%v: %s moves log H(%g) by %g", d.Values(), p.Name, at, slope)
				}
			}
		}
	})
}

func TestDefectiveFamiliesLevelOff(t *testing.T) {
	gompertz, invgauss := member(t, "defective-gompertz", -0.5, 0.3), member(t, "defective-invgauss", -0.2, 0.8)
	for _, at := range []float64{1e6, math.Inf(1)} {
		near(t, gompertz, "plateau", gompertz.Survival(at), math.Exp(-0.6), 1e-12)
		near(t, invgauss, "plateau", invgauss.Survival(at), 1-math.Exp(-0.5), 1e-12)
	}
}

func TestTailIndexIsTheSlopeOfLogSurvival(t *testing.T) {
	for _, d := range []Distribution{
		member(t, "burr", 2, 1.5), member(t, "loglogistic", 2.5, 3), member(t, "gengamma", 0, 0.5, -0.8), member(t, "gamma-loglogistic", 1.001, 2, 1),
	} {
		near(t, d, "tail index", d.TailIndex(), 1e60*d.Hazard(1e60), 1e-4)
	}
}

func TestNewRefusesValuesOutsideTheRange(t *testing.T) {
	for _, values := range [][]float64{{1}, {0, 1}, {1, -2}, {math.NaN(), 1}, {1, math.Inf(1)}} {
		if _, err := weibull.New(values...); err == nil {
			t.Errorf("%v was accepted", values)
		}
	}
}
