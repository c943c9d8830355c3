package diagnose

import (
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"

	"plateau/stats/cure"
	"plateau/stats/nonparam"
)

// ageing is a Gompertz mortality with this hazard at time 0.
type ageing float64

func (a ageing) CumHazard(t float64) float64 { return float64(a) * math.Expm1(0.1*t) / 0.1 }

// observe draws n rows from a model of one covariate, and hides them as the features say.
func observe(m *cure.Model, features cure.Features, n int, seed uint64) cure.Data {
	random := rand.New(rand.NewPCG(seed, uint64(features)))
	data := cure.Data{Covariates: []cure.Covariate{{Column: cure.Column{Name: "x"}}}, SamplingWeights: features&cure.SamplingWeights != 0}
	add := func(feature cure.Features, to *[]float64, value float64) {
		if features&feature == feature {
			*to = append(*to, value)
		}
	}
	for len(data.Time) < n {
		x, person, entry, weight := float64(random.IntN(2)), ageing(0.1*random.Float64()), 0.0, 1.0
		event, end := m.At(x).Quantile(random.Float64()), 6+4*random.Float64()
		if features&cure.BackgroundMortality != 0 {
			event = min(event, math.Log1p(0.1*random.ExpFloat64()/float64(person))/0.1)
		}
		if features&cure.DelayedEntry != 0 {
			entry = max(0, 3*random.Float64()-1)
		}
		if data.SamplingWeights && event > 2 { // only a third of these are in the sample
			weight = 3
		}
		if event <= entry || weight*random.Float64() > 1 {
			continue
		}
		time, upper := min(event, end), event
		if features&cure.Intervals != 0 {
			for upper = entry; upper < min(event, end); {
				time, upper = upper, upper+0.3+random.Float64()
			}
			if end = upper; event > end {
				time = end
			}
		}
		inInterval := person.CumHazard(upper) - person.CumHazard(time)
		if event > end {
			upper, inInterval = math.Inf(1), 0
		}
		data.Time, data.Event, data.Covariates[0].Values = append(data.Time, time), append(data.Event, event <= end), append(data.Covariates[0].Values, x)
		add(cure.DelayedEntry, &data.Entry, entry)
		add(cure.Intervals, &data.Upper, upper)
		add(cure.FrequencyWeights, &data.Weight, float64(1+random.IntN(2)))
		add(cure.SamplingWeights, &data.Weight, weight)
		add(cure.BackgroundMortality, &data.ExpectedHazard, float64(person)*math.Exp(0.1*time))
		add(cure.BackgroundMortality|cure.Intervals, &data.ExpectedInInterval, inInterval)
		if features&cure.BackgroundMortality != 0 {
			data.Population = append(data.Population, person)
		}
	}
	return data
}

var kindsOfRow = []cure.Features{
	cure.DelayedEntry, cure.Intervals, cure.FrequencyWeights, cure.SamplingWeights, cure.BackgroundMortality,
	cure.DelayedEntry | cure.Intervals | cure.SamplingWeights | cure.BackgroundMortality,
}

func mixture(t *testing.T) *cure.Model {
	return newModel(t, cure.Spec{Baseline: "weibull", Causes: cure.Bernoulli}.On(cure.Cure, "x"), []cure.Column{{Name: "x"}}, 0.5, 0.3, -0.6, 0.8)
}

func TestResidualsOfTheTruthAreNormalForEveryKindOfRow(t *testing.T) {
	m := mixture(t)
	for _, kind := range kindsOfRow {
		var scores []float64
		for _, r := range Residuals(m, observe(m, kind, 4000, 1), 1) {
			scores = append(scores, r.Quantile)
		}
		if mean, sd := stat.MeanStdDev(scores, nil); math.Abs(mean) > 0.06 || math.Abs(sd-1) > 0.05 {
			t.Errorf("%v: mean %.3f, standard deviation %.3f", kind, mean, sd)
		}
	}
}

func TestFrequencyWeightsRepeatTheRows(t *testing.T) {
	m := mixture(t)
	weighted := observe(m, cure.FrequencyWeights|cure.BackgroundMortality, 60, 1)
	weighted.Event = slices.Repeat([]bool{true}, 60)
	var rows []int
	for row, w := range weighted.Weight {
		rows = append(rows, slices.Repeat([]int{row}, int(w))...)
	}
	repeated := weighted.Rows(rows)
	repeated.Weight = nil
	if got, want := diagnosed(m, weighted), diagnosed(m, repeated); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func diagnosed(m *cure.Model, data cure.Data) string {
	goodness, ok := GoodnessOfFit(m, data)
	text := fmt.Sprintf("%.9v %.9v %v %.9v", Residuals(m, data, 1), goodness, ok, NewPopulation(m, data, nil).Cure())
	if data.Population != nil {
		text += fmt.Sprintf("%.9v", OverallSurvival(m, data, nil, []float64{2}))
	}
	return text
}

// A new field of Data fails this test until both packages honour it, or it is
// listed here with the reason why it has no bearing on them.
func TestNoFieldOfDataIsIgnored(t *testing.T) {
	noBearing := map[string][]string{
		"Confidence":         {"diagnose"},             // Its intervals come from a fit.
		"ExpectedInInterval": {"nonparam", "diagnose"}, // They have it from Population.
	}
	m := mixture(t)
	whole := observe(m, kindsOfRow[len(kindsOfRow)-1], 80, 1)
	whole.Confidence = 0.9
	packages := map[string]func(cure.Data) string{
		"diagnose": func(data cure.Data) string { return diagnosed(m, data) },
		"nonparam": func(data cure.Data) string {
			s := nonparam.Of(data)
			curve, ok := s.Modelled()
			return fmt.Sprint(curve.Steps, ok, s.Between(0, 5))
		},
	}
	for _, field := range reflect.VisibleFields(reflect.TypeFor[cure.Data]())[3:] {
		with := whole
		if field.Name == "ExpectedHazard" { // It matters where there is no Population.
			with.Population = nil
		}
		without := with
		reflect.ValueOf(&without).Elem().FieldByIndex(field.Index).SetZero()
		for name, results := range packages {
			if !slices.Contains(noBearing[field.Name], name) && results(with) == results(without) {
				t.Errorf("package %s ignores Data.%s, or observe does not set it", name, field.Name)
			}
		}
	}
}

// Ignoring any of these kinds of row, bar frequency weights, misses by far more.
func TestAFitRecoversTheTruthForEveryKindOfRow(t *testing.T) {
	truth := mixture(t)
	for _, kind := range kindsOfRow {
		data := observe(truth, kind, 3000, 2)
		fit, err := cure.Fit(t.Context(), truth.Spec(), data)
		if err != nil {
			t.Fatal(kind, err)
		}
		for i, c := range fit.Coefficients() {
			if want := []float64{0.5, 0.3, -0.6, 0.8}[i]; !(math.Abs(c.Estimate-want) < 3.5*c.SE && c.SE < 0.15) {
				t.Errorf("%v: %s is %.3f ± %.3f, want %v", kind, c.Parameter, c.Estimate, c.SE, want)
			}
		}
		curve, _ := nonparam.Of(data).Modelled()
		near(t, fmt.Sprint(kind, ": survival without a model"), curve.At(3).Survival, (truth.At(0).Survival(3)+truth.At(1).Survival(3))/2, 0.035)
	}
}
