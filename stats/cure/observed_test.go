package cure

import (
	"encoding/json"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"plateau/internal/numeric"
	"plateau/stats/internal/newton"
)

// drawObserved draws a cohort from the model, and observes it with these features until time end.
func drawObserved(random *rand.Rand, m *Model, n int, end float64, features Features) Data {
	data, kept := drawCovariates(random, n, 0.3), []int{}
	for _, field := range data.optional() {
		*field = make([]float64, n)
	}
	for i := range n {
		background := 0.0
		if features&BackgroundMortality != 0 {
			background = 0.6 * random.Float64() / end
		}
		death, censoring := min(m.AtRow(data, i).Quantile(random.Float64()), random.ExpFloat64()/background), end*(0.4+0.6*random.Float64())
		if features&DelayedEntry != 0 && i%3 > 0 {
			data.Entry[i] = 0.2 * end * random.Float64()
		}
		data.Time[i], data.Event[i], data.Upper[i] = min(death, censoring), death <= censoring, math.Inf(1)
		if data.Event[i] {
			data.Upper[i] = death
		}
		if gap := (censoring - data.Entry[i]) / 12; features&Intervals != 0 && i%4 > 0 && data.Event[i] && death > data.Entry[i] {
			data.Time[i] = data.Entry[i] + gap*math.Floor((death-data.Entry[i])/gap)
			data.Upper[i], data.ExpectedInInterval[i] = data.Time[i]+gap, background*gap
		}
		data.ExpectedHazard[i], data.Weight[i] = background, float64(1+random.IntN(3))
		chance := 1.0
		if features&SamplingWeights != 0 && !data.Event[i] { // as in a case-cohort study
			chance = 0.3
		}
		if data.SamplingWeights = features&SamplingWeights != 0; data.SamplingWeights {
			data.Weight[i] = 1 / chance
		}
		if death >= data.Entry[i] && random.Float64() < chance {
			kept = append(kept, i)
		}
	}
	needs := []bool{
		features&DelayedEntry != 0, features&Intervals != 0, features&(FrequencyWeights|SamplingWeights) != 0,
		features&BackgroundMortality != 0, features&BackgroundMortality != 0 && features&Intervals != 0,
	}
	for i, field := range data.optional() {
		if !needs[i] {
			*field = nil
		}
	}
	return data.Rows(kept)
}

const everyFeature = DelayedEntry | Intervals | FrequencyWeights | BackgroundMortality

func TestDerivativesMatchDifferencesForEveryKindOfRow(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 4))
	kinds := []Features{everyFeature, DelayedEntry, Intervals, BackgroundMortality, Intervals | DelayedEntry | FrequencyWeights}
	checked := 0
	for i, spec := range everyModel() {
		if p := spec.Parameters()[random.IntN(len(spec.Parameters()))].Name; spec.Setting(p).Fixed == nil {
			spec = spec.On(p, "x")
		}
		m := drawModel(random, spec, 0.2)
		data := drawObserved(random, m, 50, laterQuantile(m.At(), 0.95), kinds[i%len(kinds)])
		if p, err := problemOf(spec, data); err == nil {
			checkDerivatives(t, p, m, data)
			checked++
		}
	}
	if checked < len(everyModel())*8/10 {
		t.Errorf("only %d models were checked", checked)
	}
}

// observedTruth has 38% cured in one group and 57% in the other.
func observedTruth(t testing.TB) *Model {
	t.Helper()
	return mustModel(t, Spec{Baseline: "weibull", Causes: Bernoulli}.On(Cure, "z"), testColumns, 0.3, 0, -0.5, 0.8)
}

func TestSimulationRecoversTheTruthForEveryKindOfRow(t *testing.T) {
	const replicates = 60
	truth := observedTruth(t)
	for _, features := range []Features{DelayedEntry, Intervals, SamplingWeights, BackgroundMortality, DelayedEntry | Intervals | SamplingWeights | BackgroundMortality} {
		random := rand.New(rand.NewPCG(5, uint64(features)))
		var sums, squares [4]float64 // of the errors, in standard errors
		for range replicates {
			for i, c := range mustFit(t, truth.Spec(), drawObserved(random, truth, 1000, 8, features)).Coefficients() {
				z := (c.Estimate - truth.coefficients[i]) / c.SE
				sums[i], squares[i] = sums[i]+z, squares[i]+z*z
			}
		}
		for i := range sums {
			near(t, features.String()+": mean error", sums[i]/replicates, 0, 3.5/math.Sqrt(replicates))
			near(t, features.String()+": spread of the errors", math.Sqrt(squares[i]/replicates), 1, 3.5/math.Sqrt(2*replicates))
		}
	}
}

func TestFrequencyWeightsAreRepeatedRows(t *testing.T) {
	random := rand.New(rand.NewPCG(6, 6))
	for _, features := range []Features{FrequencyWeights, everyFeature} {
		weighted, rows := drawObserved(random, observedTruth(t), 200, 2, features), []int{}
		weighted.Weight[0] = 0
		for i, count := range weighted.Weight {
			rows = append(rows, slices.Repeat([]int{i}, int(count))...)
		}
		repeated := weighted.Rows(rows)
		repeated.Weight = nil
		for _, name := range []string{"mixture", "poisson", "zac-mixture", "weibull"} {
			spec := preset(t, name, weighted)
			got, want := mustFit(t, spec, weighted), mustFit(t, spec, repeated)
			if got.Status != want.Status || !slices.Equal(got.Notes, want.Notes) || got.N != len(weighted.Time) {
				t.Errorf("%s: %s %q on %d rows, want %s %q", name, got.Status, got.Notes, got.N, want.Status, want.Notes)
			}
			near(t, name+" BIC", got.BIC(), want.BIC(), 1e-6)
			near(t, name+" AICc", got.AICc(), want.AICc(), 1e-6)
			near(t, name+" cure", got.CureFraction.Lower, want.CureFraction.Lower, 1e-5)
			near(t, name+" standard error", got.Coefficients()[1].SE, want.Coefficients()[1].SE, 1e-5)
		}
	}
}

func TestBootstrapDrawsSubjectsAndNotRows(t *testing.T) {
	data := Data{Time: []float64{1, 2, 3, 30}, Event: []bool{true, true, true, false}, Weight: []float64{300, 200, 100, 400}}
	b, err := mustFit(t, Spec{Baseline: "exponential", Causes: Bernoulli}, data).Bootstrap(t.Context(), data, 400, 1, nil)
	if err != nil {
		t.Fatal(err)
	}
	near(t, "lower limit", b.CureFraction.Lower, 0.4-z95*math.Sqrt(0.4*0.6/1000), 0.006)
	near(t, "upper limit", b.CureFraction.Upper, 0.4+z95*math.Sqrt(0.4*0.6/1000), 0.006)
}

// For an exponential the score of the log rate is event − rate·time, and the information the weighted events.
func TestSamplingWeightsInClosedForm(t *testing.T) {
	exponential := Spec{Baseline: "exponential", Causes: None}
	for _, unit := range []float64{1, 1e-4, 1e6} {
		data := Data{Time: []float64{6, 1, 9, 1, 3}, Event: []bool{true, true, false, false, true}, Weight: []float64{1, 2, 4, 2, 1}, SamplingWeights: true}
		const events, rate, meanWeight = 4.0, 4.0 / 49, 2.0
		meat := 0.0
		for i, w := range data.Weight {
			score := -rate * data.Time[i]
			if data.Event[i] {
				score++
			}
			meat += w * w * score * score
		}
		floats.Scale(unit, data.Weight)
		r, logLik, effect := mustFit(t, exponential, data), events*math.Log(rate)-events, meat/events/meanWeight
		near(t, "log-likelihood", r.LogLik/unit, logLik, 1e-9)
		near(t, "standard error", r.Coefficients()[0].SE, math.Sqrt(meat)/events, 1e-4)
		near(t, "AIC", r.AIC(), 2*effect-2*logLik/meanWeight, 1e-4)
		test, _ := LikelihoodRatio(mustFit(t, exponential.Fix("rate", 0.5), data), r)
		statistic := 2 * (logLik - events*math.Log(0.5) + 0.5*49) / meanWeight
		near(t, "p-value", test.P, math.Erfc(math.Sqrt(statistic/effect/2)), 1e-6)
		d := profileOf(t, r, data, "rate", Intercept).Upper - math.Log(rate)
		near(t, "fall at the profile's limit", events*(math.Expm1(d)-d)/meanWeight/effect, z95*z95/2, 2e-3)
		text, err := json.Marshal(r)
		if back := new(Result); err != nil || json.Unmarshal(text, back) != nil || back.AIC() != r.AIC() || !back.Comparable(r) || !math.IsNaN(back.BIC()) {
			t.Errorf("%s came back changed", text)
		}
	}
}

func TestTheDesignBasedTestKeepsItsSize(t *testing.T) {
	const replicates = 300
	random, truth := rand.New(rand.NewPCG(8, 8)), observedTruth(t)
	adjusted, naive := 0.0, 0.0
	for range replicates {
		data := drawObserved(random, truth, 400, 8, SamplingWeights)
		test, _ := LikelihoodRatio(mustFit(t, truth.Spec(), data), mustFit(t, truth.Spec().On(Cure, "z", "group"), data))
		if test.P < 0.1 {
			adjusted++
		}
		if math.Exp(-test.Statistic/2) < 0.1 {
			naive++
		}
	}
	near(t, "rejections", adjusted, 0.1*replicates, 3*math.Sqrt(0.09*replicates))
	if naive <= adjusted {
		t.Errorf("the weights are too even to matter: %g rejections without adjustment, %g with", naive, adjusted)
	}
}

func TestFitsUnderDifferentTablesAreNotCompared(t *testing.T) {
	data := drawObserved(rand.New(rand.NewPCG(9, 9)), observedTruth(t), 300, 8, BackgroundMortality)
	doubled, without := data, data
	doubled.ExpectedHazard, without.ExpectedHazard = floats.AddTo(make([]float64, 300), data.ExpectedHazard, data.ExpectedHazard), nil
	general := mustFit(t, preset(t, "mixture", Data{}), data)
	for i, other := range []Data{data, doubled, without} {
		simple := mustFit(t, preset(t, "weibull", Data{}), other)
		if test, _ := LikelihoodRatio(simple, general); simple.Comparable(general) != (i == 0) || numeric.Finite(test.P) != (i == 0) {
			t.Errorf("table %d: %+v", i, test)
		}
	}
}

func TestPatientsWhoOutliveTheTableHaveNoExcess(t *testing.T) {
	random, data := rand.New(rand.NewPCG(10, 10)), Data{}
	for range 400 {
		death := random.ExpFloat64() / 0.05
		data.Time, data.Event, data.ExpectedHazard = append(data.Time, min(death, 10)), append(data.Event, death < 10), append(data.ExpectedHazard, 0.2)
	}
	for _, name := range []string{"weibull", "mixture", "poisson"} {
		r := mustFit(t, preset(t, name, data), data)
		if r.Status != Boundary || !strings.Contains(strings.Join(r.Notes, " "), "no faster than the general population") || r.CureFraction.Lower < r.CureFraction.Upper {
			t.Errorf("%s: %s, cure %v, %q", name, r.Status, r.CureFraction, r.Notes)
		}
	}
}

// Both ends of this interval are within 1e-13 of the plateau.
func TestALateIntervalKeepsItsDigits(t *testing.T) {
	data := Data{Time: []float64{30, 30, 30}, Upper: []float64{31, 31, math.Inf(1)}, Event: []bool{true, true, false}}
	posed, p := mustProblem(t, Spec{Baseline: "exponential", Causes: Bernoulli}, data), newton.NewPoint(2)
	p.X = posed.Design.FromUser([]float64{0, 0})
	posed.Likelihood(t.Context(), 1).LogLik(p)
	near(t, "log-likelihood", p.Value, 3*math.Log(0.5)+2*(-30+math.Log(-math.Expm1(-1))), 1e-9)
}

// BenchmarkKindsOfRow fits one cohort with and without each feature.
func BenchmarkKindsOfRow(b *testing.B) {
	truth := observedTruth(b)
	for _, features := range []Features{BackgroundMortality, DelayedEntry, Intervals, SamplingWeights} {
		with := drawObserved(rand.New(rand.NewPCG(1, 1)), truth, 3000, 8, features)
		without := Data{Time: slices.Clone(with.Time), Event: with.Event, Covariates: with.Covariates}
		for i, upper := range with.Upper {
			if with.Event[i] {
				without.Time[i] = upper
			}
		}
		for i, data := range []Data{without, with} {
			b.Run([]string{"without ", "with "}[i]+features.String(), func(b *testing.B) {
				for b.Loop() {
					mustFit(b, preset(b, "mixture", data), data)
				}
			})
		}
	}
}
