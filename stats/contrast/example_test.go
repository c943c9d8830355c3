package contrast_test

import (
	"context"
	"fmt"
	"log"
	"math"

	"plateau/stats/contrast"
	"plateau/stats/cure"
)

func ExampleOf() {
	// Of 100 patients in each arm, 60 controls and 40 of the treated relapse, at the same pace. The rest are well after 20 years.
	var data cure.Data
	arm := cure.Covariate{Column: cure.Column{Name: "arm", Levels: []string{"control", "treated"}}}
	for level, relapses := range []int{60, 40} {
		for i := range 100 {
			time := 20.0
			if i < relapses {
				time = -math.Log1p(-(float64(i) + 0.5) / float64(relapses))
			}
			data.Time, data.Event, arm.Values = append(data.Time, time), append(data.Event, i < relapses), append(arm.Values, float64(level))
		}
	}
	data.Covariates = []cure.Covariate{arm}

	// With the arm on both parts, the model is free to find cure, delay or both.
	spec := cure.Spec{Baseline: "exponential", Causes: cure.Bernoulli}.On(cure.Cure, "arm").On("rate", "arm")
	fit, err := cure.Fit(context.Background(), spec, data)
	if err != nil {
		log.Fatal(err)
	}
	effect := contrast.Of(fit, data, contrast.Comparisons(data, "arm")[0], nil)
	// The first standard error is √(0.6·0.4/100 + 0.4·0.6/100), and the second √(1/60 + 1/40).
	fmt.Printf("difference in the share cured %.2f, standard error %.3f\n", effect.CureDifference.Value, effect.CureDifference.SE)
	fmt.Printf("ratio of median times to relapse %.1f, standard error of its log %.3f\n", math.Exp(effect.LogMedianRatio.Value), effect.LogMedianRatio.SE)
	// Output:
	// difference in the share cured 0.20, standard error 0.069
	// ratio of median times to relapse 1.0, standard error of its log 0.204
}
