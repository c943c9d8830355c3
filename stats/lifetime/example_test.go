package lifetime_test

import (
	"context"
	"fmt"
	"log"

	"plateau/stats/cure"
	"plateau/stats/lifetime"
)

func ExampleProject() {
	// Four deaths in 20 years of follow-up are a rate of 0.2 a year.
	data := cure.Data{Time: []float64{1, 2, 3, 4, 5, 5}, Event: []bool{true, true, true, true, false, false}}
	fit, err := cure.Fit(context.Background(), cure.Spec{Baseline: "exponential", Causes: cure.None}, data)
	if err != nil {
		log.Fatal(err)
	}
	projection, err := lifetime.Project(context.Background(), fit, data, lifetime.Request{Horizon: 20})
	if err != nil {
		log.Fatal(err)
	}
	// The area under exp(−0.2t) up to T is 5·(1 − exp(−0.2T)).
	fmt.Printf("%.2f years are lived within 20, of which %.2f within the follow-up\n", projection.Mean.Estimate, projection.MeanInFollowUp)
	// Output: 4.91 years are lived within 20, of which 3.16 within the follow-up
}
