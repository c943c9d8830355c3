package contrast

import (
	"encoding/csv"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"plateau/assets"
	"plateau/stats/cure"
)

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s = %.7g, want %.7g", what, got, want)
	}
}

func colon(t testing.TB) cure.Data {
	t.Helper()
	file, err := assets.Examples.Open("examples/colon.csv")
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	rows, err := csv.NewReader(file).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	levels := []string{"Obs", "Lev", "Lev+5FU"}
	data := cure.Data{Covariates: []cure.Covariate{
		{Column: cure.Column{Name: "rx", Levels: levels}}, {Column: cure.Column{Name: "node4"}}, {Column: cure.Column{Name: "age"}},
	}}
	for _, row := range rows[1:] {
		number := func(column int) float64 { x, _ := strconv.ParseFloat(row[column], 64); return x }
		data.Time, data.Event = append(data.Time, number(0)), append(data.Event, row[1] == "1")
		for i, x := range []float64{float64(slices.Index(levels, row[2])), number(3), number(4)} {
			data.Covariates[i].Values = append(data.Covariates[i].Values, x)
		}
	}
	return data
}

func fit(t testing.TB, spec cure.Spec, data cure.Data) *cure.Result {
	t.Helper()
	r, err := cure.Fit(t.Context(), spec, data)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

var mixture = cure.Spec{Baseline: "weibull", Causes: cure.Bernoulli}

// The figures are from a separate implementation in R.
func TestColonAgreesWithR(t *testing.T) {
	data := colon(t)
	for _, c := range []struct {
		spec  cure.Spec
		times []float64
		want  [5][2]float64 // estimate and lower limit: cure, survival twice, restricted mean twice
	}{
		{mixture.On("cure", "rx", "node4").On("scale", "rx", "node4"), []float64{2, 5},
			[5][2]float64{{0.168532, 0.0905861}, {0.132843, 0.0681803}, {0.167652, 0.0934284}, {0.154258, 0.0710391}, {0.626321, 0.341636}}},
		{cure.Spec{Baseline: "loglogistic", Causes: cure.Geometric}.On("theta", "rx", "node4", "age"), []float64{1, 8},
			[5][2]float64{{0.158276, 0.089316}, {0.108671, 0.0610152}, {0.158191, 0.0893128}, {0.0551753, 0.0305095}, {1.12316, 0.634756}}},
	} {
		e := Of(fit(t, c.spec, data), data, Comparisons(data, "rx")[1], c.times)
		if e.Level != "Lev+5FU" || e.Reference != "Obs" || e.Doubt != "" {
			t.Errorf("%s against %s, with doubt %q", e.Level, e.Reference, e.Doubt)
		}
		for i, got := range slices.Concat([]Estimate{e.CureDifference}, e.SurvivalDifference, e.RestrictedMeanDifference) {
			near(t, "estimate", got.Value, c.want[i][0], 5e-5)
			near(t, "lower limit", got.Interval(0).Lower, c.want[i][1], 5e-5)
		}
	}
}

func TestMedianRatioOfAMixtureIsItsTimeRatio(t *testing.T) {
	data := colon(t)
	r := fit(t, mixture.On("cure", "rx", "node4", "age").On("scale", "node4", "age"), data)
	for _, coefficient := range r.Coefficients() {
		if coefficient.Parameter == "scale" && coefficient.Name != cure.Intercept {
			c := Comparisons(data, coefficient.Name)[0]
			got := Of(r, data, c, nil).LogMedianRatio
			near(t, c.Column, got.Value, (c.To-c.From)*coefficient.Estimate, 1e-8)
			near(t, c.Column+" SE", got.SE, (c.To-c.From)*coefficient.SE, 1e-6)
		}
	}
	if got := Of(r, data, Comparisons(data, "rx")[1], nil).LogMedianRatio; got != (Estimate{}) {
		t.Errorf("a column on the cure part alone changes timing by %v", got)
	}
}

// trial has two arms and a continuous covariate, with Weibull times among the uncured.
func trial(rows int, cured [2]float64, shape float64) cure.Data {
	random := rand.New(rand.NewPCG(1, 2))
	data := cure.Data{Covariates: []cure.Covariate{{Column: cure.Column{Name: "arm"}}, {Column: cure.Column{Name: "x"}}}}
	for row := range rows {
		arm, x, followed := float64(row%2), random.NormFloat64(), 4+26*random.Float64()
		time := math.Exp(0.5*arm+0.2*x) * math.Pow(random.ExpFloat64(), 1/shape)
		if random.Float64() < cured[row%2] {
			time = math.Inf(1)
		}
		data.Time, data.Event = append(data.Time, min(time, followed)), append(data.Event, time <= followed)
		data.Covariates[0].Values, data.Covariates[1].Values = append(data.Covariates[0].Values, arm), append(data.Covariates[1].Values, x)
	}
	return data
}

var everywhere = mixture.On("cure", "arm", "x").On("scale", "arm", "x")

func TestShortCutsAgreeWithTheMeanOverEveryRow(t *testing.T) {
	for _, shape := range []float64{0.5, 8} {
		data := trial(4500, [2]float64{0.2, 0.4}, shape)
		r, times := fit(t, everywhere, data), []float64{0, 1.2, 40}
		e := Of(r, data, Comparisons(data, "arm")[0], times)
		for i, limit := range times {
			var survival, area float64
			for _, x := range data.Covariates[1].Values {
				to, from := r.Model.At(1, x), r.Model.At(0, x)
				survival += (to.Survival(limit) - from.Survival(limit)) / 4500
				area += (to.RestrictedMean(limit) - from.RestrictedMean(limit)) / 4500
			}
			near(t, "survival", e.SurvivalDifference[i].Value, survival, 0.02*e.SurvivalDifference[i].SE)
			near(t, "restricted mean", e.RestrictedMeanDifference[i].Value, area, 0.02*e.RestrictedMeanDifference[i].SE)
		}
	}
}

func TestAnArmWithNobodyCuredLosesOnlyTheErrorOfCure(t *testing.T) {
	data := trial(300, [2]float64{0, 0.4}, 2)
	c := Comparisons(data, "arm")[0]
	e := Of(fit(t, mixture.On("cure", "arm").On("scale", "arm", "x"), data), data, c, []float64{1})
	if e.Doubt != CureAtLimit || e.CureDifference.Sound() || !e.ArmTo.Cured.Sound() || !e.LogMedianRatio.Sound() || !e.SurvivalDifference[0].Sound() {
		t.Errorf("%+v", e)
	}
	near(t, "cure difference", e.CureDifference.Value, 0.4, 0.1)
	near(t, "log median ratio", e.LogMedianRatio.Value, 0.5, 3*e.LogMedianRatio.SE)

	e = Of(fit(t, cure.Spec{Baseline: "weibull", Causes: cure.None}.On("scale", "arm"), data), data, c, nil)
	if e.Doubt != NoCure || e.CureDifference != (Estimate{}) {
		t.Errorf("without cure: %+v", e)
	}
	if e = Of(&cure.Result{}, data, c, []float64{1}); e.Doubt != Failed || !math.IsNaN(e.SurvivalDifference[0].Value) {
		t.Errorf("a failed fit: %+v", e)
	}
}

func TestNumbersAreComparedAcrossARoundStepOrAsTwoGroups(t *testing.T) {
	for _, c := range []struct {
		values   []float64
		kind     Kind
		from, to string
	}{
		{[]float64{2, 1, 1, 2}, TwoValues, "1", "2"},
		{colon(t).Covariates[2].Values, Step, "55", "65"},
		{[]float64{1, 1, 1, 1, 1, 1, 2, 3}, Step, "1", "2"},
		{[]float64{0.011, 0.014, 0.02, 0.031, 0.045}, Step, "0.015", "0.025"},
		{[]float64{0, 0, 0, 0, 0, 0, 0, 350, 900}, Step, "0", "200"},
	} {
		got := Comparisons(cure.Data{Covariates: []cure.Covariate{{Column: cure.Column{Name: "x"}, Values: c.values}}}, "x")[0]
		if got.Kind != c.kind || got.Reference != c.from || got.Level != c.to {
			t.Errorf("got %+v, want %s to %s", got, c.from, c.to)
		}
	}
}

func BenchmarkHundredThousandDifferentRows(b *testing.B) {
	data := trial(100_000, [2]float64{0.2, 0.4}, 1.5)
	r, c := fit(b, everywhere, data), Comparisons(data, "arm")[0]
	for _, times := range [][]float64{nil, {1, 2, 5}} {
		b.Run(strconv.Itoa(len(times))+" times", func(b *testing.B) {
			for b.Loop() {
				Of(r, data, c, times)
			}
		})
	}
}

func TestAWeightCountsAsRepeatedRows(t *testing.T) {
	weighted := colon(t)
	var repeated []int
	for row, many := range weighted.Covariates[1].Values {
		weighted.Weight = append(weighted.Weight, 1+2*many)
		repeated = append(repeated, slices.Repeat([]int{row}, 1+2*int(many))...)
	}
	plain, spec := colon(t).Rows(repeated), mixture.On("cure", "rx", "node4").On("scale", "rx")
	c := Comparisons(plain, "rx")[1]
	got, want := Of(fit(t, spec, weighted), weighted, c, nil), Of(fit(t, spec, plain), plain, c, nil)
	near(t, "share cured", got.ArmTo.Cured.Value, want.ArmTo.Cured.Value, 1e-6)
	near(t, "error of the difference", got.CureDifference.SE, want.CureDifference.SE, 1e-6)
}
