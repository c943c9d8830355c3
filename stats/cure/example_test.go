package cure_test

import (
	"context"
	"fmt"
	"log"
	"math"

	"plateau/stats/cure"
	"plateau/stats/dist"
)

// trial has 100 patients in each arm, followed for 20 years. The event comes
// within a few years to 60 of the controls and 40 of the treated, and never to the rest.
func trial() (data cure.Data) {
	arm := cure.Covariate{Column: cure.Column{Name: "arm", Levels: []string{"control", "treated"}}}
	for level, events := range []int{60, 40} {
		for i := range 100 {
			time := 20.0
			if i < events {
				time = -math.Log1p(-(float64(i) + 0.5) / float64(events))
			}
			data.Time, data.Event, arm.Values = append(data.Time, time), append(data.Event, i < events), append(arm.Values, float64(level))
		}
	}
	data.Covariates = []cure.Covariate{arm}
	return data
}

func mixture() *cure.Result {
	result, err := cure.Fit(context.Background(), cure.Spec{Baseline: "weibull", Causes: cure.Bernoulli}.On(cure.Cure, "arm"), trial())
	if err != nil {
		log.Fatal(err)
	}
	return result
}

func ExampleFit() {
	spec := cure.Spec{Baseline: "weibull", Causes: cure.Bernoulli}.On(cure.Cure, "arm")
	result, err := cure.Fit(context.Background(), spec, trial())
	if err != nil {
		log.Fatal(err)
	}
	effect := result.Coefficients()[3]
	fmt.Printf("%s, with %.0f%% cured\n", result.Status, 100*result.CureFraction.Estimate)
	fmt.Printf("odds ratio of cure for %s: %.2f\n", effect.Level, math.Exp(effect.Estimate))
	// Output:
	// converged, with 50% cured
	// odds ratio of cure for treated: 2.25
}

func ExampleResult_Estimate() {
	gain := mixture().Estimate(dist.Identity, func(m *cure.Model) float64 { return m.At(1).Cure() - m.At(0).Cure() })
	fmt.Printf("%.0f points more cured (%.0f to %.0f)\n", 100*gain.Estimate, 100*gain.Lower, 100*gain.Upper)
	// Output: 20 points more cured (6 to 34)
}

func ExampleResult_Covariance() {
	// The variance of a log odds ratio is 1/60 + 1/40 + 1/40 + 1/60.
	fmt.Printf("%.4f\n", mixture().Covariance()[3][3])
	// Output: 0.0833
}

func ExampleNewModel() {
	// A rate of 1 among the uncured, and even odds of cure.
	model, err := cure.NewModel(cure.Spec{Baseline: "exponential", Causes: cure.Bernoulli}, nil, []float64{0, 0})
	if err != nil {
		log.Fatal(err)
	}
	law := model.At()
	fmt.Printf("%.2f are cured, and %.2f are event-free at time 1\n", law.Cure(), law.Survival(1))
	// Output: 0.50 are cured, and 0.68 are event-free at time 1
}
