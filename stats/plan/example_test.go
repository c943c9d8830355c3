package plan_test

import (
	"fmt"
	"log"

	"plateau/stats/plan"
)

// How many patients show that a treatment raises the share cured from 10% to 20%?
func ExampleTrial_Size() {
	trial := plan.Trial{
		Control: plan.Arm{Cured: 0.1, Median: 1.386},
		Treated: plan.Arm{Cured: 0.2, Median: 1.733},
		Accrual: 3, FollowUp: 4, Power: 0.9,
	}
	size, err := trial.Size()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%d patients, %.0f events, %g years\n", size.Patients(), size.Events, trial.Duration())
	// Output: 370 patients, 285 events, 7 years
}
