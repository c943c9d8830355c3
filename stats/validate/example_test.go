package validate_test

import (
	"fmt"

	"plateau/stats/cure"
	"plateau/stats/validate"
)

// Of six invented patients, three relapsed within two years. Their risks were higher than the others' in eight of the nine pairs.
func ExampleOutcomes_Judge() {
	followUp := cure.Data{Time: []float64{0.5, 1, 1.5, 3, 4, 5}, Event: []bool{true, true, true, true, false, false}}
	outcomes, err := validate.NewOutcomes(followUp, nil)
	if err != nil {
		panic(err)
	}
	m, err := outcomes.Judge(2, []float64{0.9, 0.7, 0.4, 0.5, 0.2, 0.3})
	if err != nil {
		panic(err)
	}
	fmt.Printf("AUC %.2f, Brier score %.2f against %.2f, observed to expected %.2f\n",
		m.AUC.Estimate, m.Brier.Estimate, m.NullBrier, m.ObservedToExpected.Estimate)
	// Output: AUC 0.89, Brier score 0.14 against 0.25, observed to expected 1.00
}
