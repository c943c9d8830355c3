package competing

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"plateau/stats/contrast"
	"plateau/stats/cure"
	"plateau/stats/lifetable"
)

func fitBoth(t *testing.T, d Data, event, competing cure.Spec) Fits {
	return Fits{must(cure.Fit(t.Context(), event, d.Data)), must(cure.Fit(t.Context(), competing, d.Swapped().Data))}
}

var (
	weibullMixture = cure.Spec{Baseline: "weibull", Causes: cure.Bernoulli}
	exponential    = cure.Spec{Baseline: "exponential", Causes: cure.None}
)

func byDisease(t *testing.T) (Data, []int, Fits) {
	d, group := transplant(t)
	weibull := cure.Spec{Baseline: "weibull", Causes: cure.None}
	return d, group, fitBoth(t, d, weibullMixture.On(cure.Cure, "disease").On("scale", "disease"), weibull.On("scale", "disease"))
}

// The figures are from a separate fit and integration in R.
func TestPredictionAgreesWithR(t *testing.T) {
	_, _, fits := byDisease(t)
	got := must(fits.Predict([]float64{1}, []float64{1825, 0, 365}))
	for k, want := range [][outcomes]float64{{0.491435, 0.300824, 0.207741}, {0, 0, 1}, {0.414404, 0.192116, 0.39348}} {
		for outcome := range outcomes {
			near(t, fmt.Sprint("day ", got[k].Time, ", outcome ", outcome), got[k].of(outcome).Estimate, want[outcome], 3e-5)
		}
	}
}

// With constant rates a and b, F₁ = a/(a + b)·(1 − S), and the variance of each log rate is 1 over its events.
func TestConstantRatesHaveTheirClosedForm(t *testing.T) {
	d := Data{cure.Data{Time: []float64{1, 2, 3, 4, 4, 6}, Event: []bool{true, true, false, true, false, false}}, []bool{false, false, true, false, true, false}}
	const a, b, time = 3.0 / 20, 2.0 / 20, 5
	s := math.Exp(-(a + b) * time)
	slopeA, slopeB := a*b/(a+b)/(a+b)*(1-s)+a/(a+b)*a*time*s, -a*b/(a+b)/(a+b)*(1-s)+a/(a+b)*b*time*s
	f, se := a/(a+b)*(1-s), math.Sqrt(slopeA*slopeA/3+slopeB*slopeB/2)
	got := must(fitBoth(t, d, exponential, exponential).Predict(nil, []float64{time}))[0].Event
	near(t, "estimate", got.Estimate, f, 1e-5)
	near(t, "lower limit", got.Lower, math.Pow(f, math.Exp(1.959964*se/(f*-math.Log(f)))), 1e-4)
}

func TestModelIntervalsCoverTheTruth(t *testing.T) {
	for _, s := range []study{{deathRate: 0.15}, {deathRate: 0.15, late: true}, {deathRate: 0.15, sampled: true}} {
		s.covers(t, 300, func(d Data) Chances {
			return must(fitBoth(t, d, weibullMixture, exponential).Predict(nil, []float64{3}))[0]
		})
	}
}

func TestMeansAndContrastsOfOneColumnAreItsPredictions(t *testing.T) {
	d, group, fits := byDisease(t)
	times := []float64{730}
	var rows []int
	for row, g := range group {
		if g == 2 {
			rows = append(rows, row)
		}
	}
	low, all := must(fits.Predict([]float64{2}, times))[0], must(fits.Predict([]float64{0}, times))[0]
	c := must(fits.Standardise(t.Context(), d.Data, contrast.Between(d.Data, "disease", 2, 0), times))
	for name, pair := range map[string][2]Chances{"mean": {must(fits.Mean(t.Context(), d.Data, rows, times))[0], low}, "to": {c.ArmTo[0], low}, "from": {c.ArmFrom[0], all}} {
		for i, want := range figures(pair[1]) {
			near(t, name, figures(pair[0])[i], want, 5e-5)
		}
	}
	for outcome := range outcomes {
		near(t, "difference", c.Differences[0].of(outcome).Estimate, low.of(outcome).Estimate-all.of(outcome).Estimate, 5e-5)
	}
}

func TestDifferencesCoverZeroWhereThereIsNone(t *testing.T) {
	const studies = 200
	random, covered := rand.New(rand.NewPCG(5, 6)), [outcomes]float64{}
	for range studies {
		d := study{deathRate: 0.15}.draw(300, random)
		arm := cure.Covariate{Column: cure.Column{Name: "arm"}}
		for i := range d.Time {
			arm.Values = append(arm.Values, float64(i%2))
		}
		d.Covariates = []cure.Covariate{arm}
		fits := fitBoth(t, d, weibullMixture.On(cure.Cure, "arm"), exponential.WithCovariates(d.Covariates))
		difference := must(fits.Standardise(t.Context(), d.Data, contrast.Between(d.Data, "arm", 1, 0), []float64{3})).Differences[0]
		for outcome := range outcomes {
			if i := difference.of(outcome); i.Lower < 0 && i.Upper > 0 {
				covered[outcome]++
			}
		}
	}
	for _, count := range covered {
		near(t, "coverage", count/studies, 0.95, 3*math.Sqrt(0.95*0.05/studies))
	}
}

// The figures are from a separate fit and integration in R.
func TestCrudeChancesOfColonDeaths(t *testing.T) {
	table, _ := lifetable.Bundled("us")
	columns, people := example(t, "colon_deaths"), &lifetable.Population{Table: table, YearsPerUnit: 1}
	var d cure.Data
	for i, years := range columns["years"] {
		people.People = append(people.People, lifetable.Person{Age: number(columns["age"][i]), Year: 1986, Sex: slices.Index(table.Sexes(), columns["sex"][i])})
		d.Time, d.Event = append(d.Time, number(years)), append(d.Event, columns["died"][i] == "1")
		d.ExpectedHazard, d.Population = append(d.ExpectedHazard, people.Hazard(i, d.Time[i])), append(d.Population, people.Row(i))
	}
	got := must(Crude(t.Context(), must(cure.Fit(t.Context(), weibullMixture, d)), d, nil, []float64{10}))[0]
	near(t, "of the disease", got.Event.Estimate, 0.3993, 6e-5)
	near(t, "of other causes", got.Competing.Estimate, 0.1510, 6e-5)
	if !(got.Event.Lower < 0.39 && got.Event.Upper > 0.41 && got.Competing.Upper-got.Competing.Lower < 0.03) {
		t.Errorf("limits %v", got)
	}
}

func TestAGroupWithoutAnEventIsNotCertainToEscapeIt(t *testing.T) {
	d, group := transplant(t)
	for row, g := range group {
		d.Competing[row] = d.Competing[row] && g != 2
	}
	fits := fitBoth(t, d, weibullMixture.On(cure.Cure, "disease"), exponential.WithCovariates(d.Covariates))
	c := must(fits.Standardise(t.Context(), d.Data, contrast.Between(d.Data, "disease", 2, 0), []float64{730}))
	for name, i := range map[string]cure.Interval{"its chance": c.ArmTo[0].Competing, "the difference": c.Differences[0].Competing, "that in the free": c.Differences[0].Free} {
		if !math.IsNaN(i.Upper) {
			t.Errorf("%s has the limits %v", name, i)
		}
	}
	if i := c.ArmFrom[0].Competing; !(i.Lower < i.Estimate && i.Estimate < i.Upper) {
		t.Errorf("the other group has %v", i)
	}
}
