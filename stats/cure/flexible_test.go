package cure

import (
	"encoding/json"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"plateau/internal/numeric"
	"plateau/stats/dist"
)

func colon(t testing.TB) Data {
	t.Helper()
	return load(t, "colon.csv", "years", "recurred", "rx", "node4", "age")
}

// with puts terms on a parameter, as the command line spells them.
func with(spec Spec, parameter string, terms ...string) Spec {
	var products []Product
	for _, term := range terms {
		products = append(products, ParseProduct(term, func(string) bool { return false }))
	}
	return spec.With(spec.Setting(parameter).WithProducts(products...))
}

var (
	weibullMixture = Spec{Baseline: "weibull", Causes: Bernoulli}
	poissonSpline  = Spec{Baseline: SplineBaseline, Causes: Poisson}
	coxMixture     = Spec{Baseline: CoxBaseline, Causes: Bernoulli}
	colonCox       = coxMixture.On(Cure, "rx", "node4").On(Hazard, "rx", "node4")
)

func TestFlexibleFitsAgreeWithASeparateImplementation(t *testing.T) {
	data, knots := colon(t), SplineChoices{Knots: []float64{0.02, 0.6, 1.5, 4.5, 9}}
	for _, c := range []struct {
		spec                  Spec
		parameters            int
		logLik, cured         float64
		parameter, term       string
		estimate, standardErr float64
	}{
		{Spec{Baseline: SplineBaseline, Causes: Poisson, Spline: knots}.On(Theta, "rx", "node4"), 7, -1219.11079, 0.48377, Theta, "rx=Lev+5FU", -0.49904, 0.11935},
		{Spec{Baseline: SplineBaseline, Causes: Bernoulli, Spline: knots}.On(Cure, "rx", "node4"), 7, -1228.98951, 0.4853, Cure, "node4", -1.22588, 0.16643},
		{spec: with(weibullMixture, Cure, "rx", "node4", "rx:node4"), parameters: 8, logLik: -1238.77762, cured: 0.48269},
		{spec: with(Spec{Baseline: "lognormal", Causes: Poisson}, Theta, "rx", "spline(age)"), parameters: 8, logLik: -1249.9339, cured: 0.4501},
		{spec: with(Spec{Baseline: "loglogistic", Causes: Bernoulli}, Cure, "log(age)").On("scale", "node4"), parameters: 5, logLik: -1241.03918, cured: 0.44592},
	} {
		r := mustFit(t, c.spec, data)
		if r.Status != Converged || r.NPar != c.parameters {
			t.Errorf("%s: %s with %d parameters", c.spec.Describe(), r.Status, r.NPar)
		}
		near(t, "log-likelihood", r.LogLik, c.logLik, 1e-4)
		near(t, "the model's own log-likelihood", r.Model.LogLik(data), c.logLik, 1e-4)
		near(t, "cure fraction", r.CureFraction.Estimate, c.cured, 5e-5)
		if c.term != "" {
			near(t, c.term, coefficientOf(r, c.parameter, c.term).Estimate, c.estimate, 1e-4)
			near(t, c.term+" SE", coefficientOf(r, c.parameter, c.term).SE, c.standardErr, 1e-4)
		}
	}
	r := mustFit(t, colonCox, data)
	near(t, "Cox cure fraction", r.CureFraction.Estimate, 0.47472, 1e-5)
	for i, want := range []float64{-0.166133, -0.0477403, 0.563153, -0.00343996, 0.666499, -0.0613846, -1.13838} {
		near(t, "Cox "+r.Coefficients()[i].Name, r.Coefficients()[i].Estimate, want, 1e-5)
	}
	if r.Status != Converged || !math.IsNaN(r.AIC()) || !strings.Contains(r.Notes[0], "rests on the last event, at time 7.379") {
		t.Errorf("the Cox fit is %s, with AIC %g and notes %q", r.Status, r.AIC(), r.Notes)
	}
}

func TestDefaultKnotsAreAtTheCentiles(t *testing.T) {
	data := Data{Time: []float64{1, 2, 4, 8, 16, 3, 12}, Event: []bool{true, true, true, true, true, false, false}}
	spec := poissonSpline
	spec.Spline.DF = 3
	for i, want := range []float64{1, 4, math.Pow(2, 3.8), 16.8} {
		near(t, "knot", mustFit(t, spec, data).Model.Knots()[i], want, 1e-9)
	}
	data.Time[6] = 30
	near(t, "cure time", mustFit(t, spec, data).Model.CureTime(), 30, 0)
}

// The best unconstrained spline would fall in the gap between two bursts of events.
func TestASplinesHazardIsNeverNegative(t *testing.T) {
	random, data := rand.New(rand.NewPCG(1, 1)), Data{}
	for i := range 300 {
		data.Time, data.Event = append(data.Time, []float64{1 + random.Float64(), 20 + 5*random.Float64(), 40}[i%3]), append(data.Event, i%3 < 2)
	}
	spec := poissonSpline
	spec.Spline.DF = 6
	r := mustFit(t, spec, data)
	if r.Status != Boundary || !strings.Contains(r.Notes[0], "hazard is at its limit of 0") || !(r.CureFraction.Lower < 1./3 && r.CureFraction.Upper > 1./3) {
		t.Errorf("%s, cured %v: %q", r.Status, r.CureFraction, r.Notes)
	}
	// A third outlast every event, so the profile is nearly the binomial one, although it runs along the limit.
	profile, err := r.CureProfile(t.Context(), data)
	if err != nil {
		t.Fatal(err)
	}
	near(t, "lower limit", profile.Lower, 0.2816, 0.01)
	near(t, "upper limit", profile.Upper, 0.3879, 0.01)
	for law, at := r.Model.At(), 0.1; at < 50; at *= 1.01 {
		if !(law.Hazard(at) >= 0 && law.Survival(1.01*at) <= law.Survival(at)) {
			t.Fatalf("at %g the hazard is %g", at, law.Hazard(at))
		}
	}
}

func TestKnotsAndStepsTravelWithTheFit(t *testing.T) {
	data := colon(t)
	for _, spec := range []Spec{with(poissonSpline, Theta, "rx", "spline(age)", "rx:spline(age)"), with(coxMixture.On(Cure, "rx"), Hazard, "log(age)")} {
		fit, stored := mustFit(t, spec, data), &Result{}
		text, err := json.Marshal(fit)
		if err != nil || json.Unmarshal(text, stored) != nil {
			t.Fatalf("%s does not survive JSON: %v", spec.Name(), err)
		}
		few := data.Rows([]int{5, 6, 7})
		survival := func(m *Model) float64 { return m.AtRow(few, 1).Survival(2) }
		got, want := stored.Estimate(dist.Logit, survival), fit.Estimate(dist.Logit, func(m *Model) float64 { return m.AtRow(data, 6).Survival(2) })
		if got != want || !(got.Lower < got.Upper) {
			t.Errorf("%s: a new patient gets %v, and the same one in the data %v", spec.Name(), got, want)
		}
	}
	// quantile(colon$age, c(.05, .35, .65, .95))
	if knots := mustFit(t, with(weibullMixture, Cure, "spline(age)"), data).Model.Columns()[0].Knots; !slices.Equal(knots, []float64{38, 57, 66, 76}) {
		t.Errorf("the knots of age are %v", knots)
	}
}

func TestNestedTestsRespectMarginality(t *testing.T) {
	data := colon(t)
	for _, base := range []Spec{weibullMixture, coxMixture} {
		fit := func(terms string) *Result { return mustFit(t, with(base, Cure, strings.Fields(terms)...), data) }
		for _, c := range []struct {
			simple, general string
			df              int // 0 where they are not nested, and −1 where no test applies
		}{
			{"rx node4", "rx node4 node4:rx", 2}, {"rx", "rx node4 rx:node4", 3}, {"age", "spline(age)", 2},
			{"log(age)", "spline(age)", 0}, {"rx node4 rx:node4", "rx node4 spline(age)", 0}, {"rx rx:node4", "rx node4 rx:node4", -1},
		} {
			test, nested := LikelihoodRatio(fit(c.simple), fit(c.general))
			if nested != (c.df != 0) || c.df > 0 && (test.DF != c.df || !numeric.Finite(test.P)) || c.df < 0 && numeric.Finite(test.P) {
				t.Errorf("%s, %s within %s: nested %v, %+v", base.Name(), c.simple, c.general, nested, test)
			}
		}
	}
	if _, nested := LikelihoodRatio(mustFit(t, weibullMixture, data), mustFit(t, colonCox, data)); nested {
		t.Error("a Cox model was tested against a parametric one")
	}
}

func TestAColumnWithSuchANameWins(t *testing.T) {
	isColumn := func(name string) bool { return slices.Contains([]string{"a", "b", "a:b", "log(b)", "t (h:mm)"}, name) }
	for text, want := range map[string]Product{
		"a:b": {{Column: "a:b"}}, "b : a": {{Column: "b"}, {Column: "a"}}, "log(b)": {{Column: "log(b)"}}, "LOG(a)": {{"a", Logarithm}},
		"a:b:spline(t (h:mm))": {{Column: "a:b"}, {"t (h:mm)", Curved}}, "c:log(d)": {{Column: "c"}, {"d", Logarithm}},
	} {
		if got := ParseProduct(text, isColumn); !slices.Equal(got, want) {
			t.Errorf("%s is read as %#v", text, got)
		}
	}
}

func TestFlexibleModelsRefuseClearly(t *testing.T) {
	data := colon(t)
	change := func(change func(*Data)) Data {
		changed := data
		changed.Time = slices.Clone(data.Time)
		change(&changed)
		return changed
	}
	early := poissonSpline
	early.Spline.CureTime = 7
	for want, c := range map[string]struct {
		spec Spec
		data Data
	}{
		"1 event comes at or after the cure time, 7": {early, data},
		"needs latent causes":                        {Spec{Baseline: SplineBaseline, Causes: None}, data},
		"only with the plain mixture":                {Spec{Baseline: CoxBaseline, Causes: Poisson}, data},
		"cannot allow for delayed entry":             {coxMixture, change(func(d *Data) { d.Entry = make([]float64, len(d.Time)) })},
		"cannot allow for background mortality":      {coxMixture, change(func(d *Data) { d.ExpectedHazard = d.Time })},
		"cannot allow for sampling weights":          {coxMixture, change(func(d *Data) { d.Weight, d.SamplingWeights = d.Time, true })},
		"cannot allow for the 1 event at time 0":     {coxMixture, change(func(d *Data) { d.Time[0] = 0 })},
		"has no logarithm":                           {with(weibullMixture, Cure, "log(node4)"), data},
		"needs four different knots":                 {with(weibullMixture, Cure, "spline(node4)"), data},
		"is a category":                              {with(weibullMixture, Cure, "spline(rx)"), data},
		"already contains":                           {with(weibullMixture, Cure, "age", "spline(age)"), data},
		"by itself":                                  {with(weibullMixture, Cure, "age:age"), data},
	} {
		if _, err := Fit(t.Context(), c.spec, c.data); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	if _, err := mustFit(t, coxMixture, data).Profile(t.Context(), data, 0); !errors.Is(err, errNoCoxProfile) {
		t.Errorf("a Cox profile gives %v", err)
	}
}

// Without covariates, the Cox mixture's survival is a product of steps like Kaplan and Meier's.
func TestCoxCurveIsAStepFunction(t *testing.T) {
	data := Data{Time: []float64{1, 2, 2, 4, 9, 9, 9, 9}, Event: []bool{true, true, true, true, false, false, false, false}}
	law := mustFit(t, coxMixture, data).Model.At()
	uncured := []float64{math.Exp(-1. / 4), math.Exp(-1./4 - 2./3), math.Exp(-1./4 - 2./3 - 1)}
	for at, want := range map[float64]float64{0.9: 1, 1: uncured[0], 3.9: uncured[1], 4: uncured[2], 4.1: 0} {
		near(t, "survival", law.Survival(at), 0.5+want/2, 1e-7)
	}
	near(t, "restricted mean", law.RestrictedMean(6), 3+(1+uncured[0]+2*uncured[1])/2, 1e-7)
	near(t, "restricted mean", law.RestrictedMean(3), 1.5+(1+uncured[0]+uncured[1])/2, 1e-7)
	near(t, "median of the uncured", law.Quantile(0.25), 2, 0)
}

func TestCoxStandardErrorsMatchTheSpreadOfResamples(t *testing.T) {
	const resamples = 300
	data := colon(t)
	quantities := func(m *Model) []float64 {
		treated, control := m.At(1, 1), m.At(2, 1)
		return append(m.Coefficients(), treated.Survival(0.3), treated.Survival(1), control.UncuredSurvival(3), treated.RestrictedMean(5),
			math.Log(treated.Quantile((1-treated.Cure())/2)/control.Quantile((1-control.Cure())/2)))
	}
	fit := mustFit(t, colonCox, data)
	values, errs := fit.StandardErrors(quantities)
	squares, random := make([]float64, len(values)), rand.New(rand.NewPCG(1, 1))
	for range resamples {
		for i, value := range quantities(mustFit(t, colonCox, data.resampled(random)).Model) {
			squares[i] += (value - values[i]) * (value - values[i]) / resamples
		}
	}
	for i := range values {
		// A resample sees any misfit of the model too, which the information does not.
		near(t, "standard error over spread", errs[i]/math.Sqrt(squares[i]), 1, 0.25)
	}
	first, _ := fit.Bootstrap(t.Context(), data, 40, 7, nil)
	second, err := fit.Bootstrap(t.Context(), data, 40, 7, nil)
	if err != nil || first.CureFraction != second.CureFraction || !(first.CureFraction.Lower < 0.47 && first.CureFraction.Upper > 0.48) {
		t.Errorf("one seed gives %v and %v, %v", first.CureFraction, second.CureFraction, err)
	}
}

func BenchmarkColonCoxWith100Resamples(b *testing.B) {
	data := colon(b)
	for b.Loop() {
		if _, err := mustFit(b, colonCox, data).Bootstrap(b.Context(), data, 100, 1, nil); err != nil {
			b.Fatal(err)
		}
	}
}
