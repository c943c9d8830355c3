package cure

import (
	"math"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"
)

func profileOf(t *testing.T, r *Result, data Data, parameter, term string) Interval {
	t.Helper()
	p, err := r.Profile(t.Context(), data, slices.IndexFunc(r.Model.Terms(), func(c Term) bool { return c.Parameter == parameter && c.Name == term }))
	if err != nil {
		t.Fatal(err)
	}
	return p.Interval
}

func TestProfileLimitsAreWhereTheLikelihoodHasFallen(t *testing.T) {
	// With 3 events the fall is 3(eᵈ − 1 − d), at a distance d from the log rate.
	data := seven()
	limits := profileOf(t, mustFit(t, Spec{Baseline: "exponential", Causes: None, ZeroAdjusted: true}, data), data, "rate", Intercept)
	for _, d := range []float64{limits.Lower - limits.Estimate, limits.Upper - limits.Estimate} {
		near(t, "fall", 3*(math.Expm1(d)-d), z95*z95/2, 1e-3)
	}

	data = melanoma(t)
	spec := preset(t, "dzig", data)
	r := mustFit(t, spec, data)
	for _, parameter := range []string{"shape", "scale"} {
		limits = profileOf(t, r, data, parameter, Intercept)
		near(t, parameter, r.LogLik-mustFit(t, spec.Fix(parameter, math.Exp(limits.Lower)), data).LogLik, z95*z95/2, 2e-3)
	}
}

func TestProfileIsOpenAtABoundary(t *testing.T) {
	data := melanoma(t)
	spec := preset(t, "dzinb", data)
	r := mustFit(t, spec, data)
	limits := profileOf(t, r, data, Pi, Intercept)
	near(t, "lower limit", limits.Lower, math.Inf(-1), 0)
	near(t, "fall at the upper limit", r.LogLik-mustFit(t, spec.Fix(Pi, 1/(1+math.Exp(-limits.Upper))), data).LogLik, z95*z95/2, 2e-3)
}

func TestBootstrap(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	data := load(t, "colon.csv", "years", "recurred")
	r := mustFit(t, Spec{Baseline: "exponential", Causes: Bernoulli}, data)
	var runs []*Bootstrap
	for _, cores := range []int{1, 3} {
		runtime.GOMAXPROCS(cores)
		b, err := r.Bootstrap(t.Context(), data, 300, 5, nil)
		if err != nil {
			t.Fatal(err)
		}
		runs = append(runs, b)
	}
	if !reflect.DeepEqual(runs[0], runs[1]) || runs[0].Failed != 0 {
		t.Errorf("%+v and %+v", runs[0], runs[1])
	}
	// With 468 events the two kinds of interval agree, to Monte Carlo error.
	near(t, "lower limit", runs[0].CureFraction.Lower, r.CureFraction.Lower, 0.008)
	near(t, "upper limit", runs[0].CureFraction.Upper, r.CureFraction.Upper, 0.008)
}

func TestBootstrapCountsFailedResamples(t *testing.T) {
	// A resample lacks the one marked row, and is refused, with probability 0.37.
	data := withColumn(melanoma(t), "rare", func(row int) float64 { return float64(max(0, 1-row)) })
	b, err := mustFit(t, Spec{Baseline: "exponential", Causes: None}.On("rate", "rare"), data).Bootstrap(t.Context(), data, 200, 1, nil)
	if err != nil {
		t.Fatal(err)
	}
	near(t, "failed", float64(b.Failed), 73, 21)
}

func TestLikelihoodRatioFollowsTheBoundaryRules(t *testing.T) {
	data := melanoma(t)
	named := func(name string) Spec { return preset(t, name, data) }
	weibull := Spec{Baseline: "weibull", Causes: None}
	chiSquare1 := func(statistic float64) float64 { return math.Erfc(math.Sqrt(statistic / 2)) }
	for _, c := range []struct {
		simple, general Spec
		says            string
		p               float64
	}{
		{named("geometric"), named("negbin"), "Chi-square with 1", chiSquare1(2 * (205.41745 - 201.52225))},
		{named("poisson"), named("negbin"), "mixture of chi-square with 0 and 1", chiSquare1(2*(207.8338-201.52225)) / 2},
		{named("dg"), named("dzig"), "mixture of chi-square with 0 and 1", chiSquare1(2*(203.25781-199.9397)) / 2},
		{named("dnb"), named("dzinb"), "mixture", 1},
		{named("pw"), named("pwb"), "does not apply", math.NaN()},
		{weibull, named("mixture"), "does not apply", math.NaN()},
	} {
		test, nested := LikelihoodRatio(mustFit(t, c.simple, data), mustFit(t, c.general, data))
		if !nested || !strings.Contains(test.Note, c.says) || math.IsNaN(test.P) != math.IsNaN(c.p) || math.Abs(test.P-c.p) > 1e-3*c.p {
			t.Errorf("%s in %s: %+v, want p = %g", c.simple.Name(), c.general.Name(), test, c.p)
		}
	}
	for _, pair := range [][2]Spec{
		{named("poisson"), named("dzip")}, {named("mixture"), named("negbin")}, {weibull, named("poisson")}, {named("dzip"), named("dzinb").On(Theta)},
		{named("negbin"), named("geometric")}, {named("poisson"), named("zig")},
	} {
		if _, nested := nest(pair[0], pair[1]); nested {
			t.Errorf("%s is taken as nested in %s", pair[0].Name(), pair[1].Name())
		}
	}
}

// Two exponential groups with d₀ and d₁ events have log rates of variance 1/d₀ and 1/d₁.
func TestCovarianceAndStandardErrorsInClosedForm(t *testing.T) {
	data := Data{Time: []float64{2, 1, 2, 2, 1, 2, 3}, Event: slices.Repeat([]bool{true}, 7)}
	data.Covariates = []Covariate{{Column{Name: "x"}, []float64{0, 0, 0, 1, 1, 1, 1}}}
	r := mustFit(t, Spec{Baseline: "exponential", Causes: None}.On("rate", "x"), data)
	for i, want := range []float64{1. / 3, -1. / 3, -1. / 3, 1./3 + 1./4} {
		near(t, "covariance", r.Covariance()[i/2][i%2], want, 1e-5)
	}
	rate, se := r.StandardErrors(func(m *Model) []float64 { return []float64{m.At(1).Value("rate")} })
	near(t, "rate", rate[0], 4./8, 1e-5)
	near(t, "its standard error", se[0], 4./8/2, 1e-5)
}
