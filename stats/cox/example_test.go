package cox_test

import (
	"fmt"
	"math"

	"plateau/stats/cox"
)

// Twelve invented patients, of whom the last six were treated. Three died in remission.
var (
	relapses = cox.Data{
		Time:  []float64{2, 3, 5, 6, 8, 12, 4, 7, 9, 10, 11, 13},
		Event: []bool{true, true, true, false, true, false, false, true, false, true, false, false},
		X:     [][]float64{{0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1}},
	}
	diedInRemission = []bool{false, false, false, true, false, false, true, false, true, false, false, false}
)

func ExampleFit() {
	fit, err := cox.Fit(relapses, cox.Efron)
	if err != nil {
		panic(err)
	}
	fmt.Printf("cause-specific hazard ratio %.2f, p = %.2f\n", math.Exp(fit.Coefficients[0]), fit.Wald(0).P)
	// Output: cause-specific hazard ratio 0.29, p = 0.16
}

func ExampleFineGray() {
	fit, err := cox.FineGray(relapses, diedInRemission)
	if err != nil {
		panic(err)
	}
	fmt.Printf("subdistribution hazard ratio %.2f, p = %.2f\n", math.Exp(fit.Coefficients[0]), fit.Wald(0).P)
	// Output: subdistribution hazard ratio 0.31, p = 0.13
}
