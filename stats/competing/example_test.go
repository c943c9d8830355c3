package competing_test

import (
	"fmt"

	"plateau/stats/competing"
	"plateau/stats/cure"
)

// Of ten patients, three relapse and two die in remission. One is lost at 5 months.
func ExampleIncidence() {
	const yes, no = true, false
	data := competing.Data{
		Data: cure.Data{
			Time:  []float64{1, 2, 3, 4, 5, 9, 24, 24, 24, 24},
			Event: []bool{no, yes, no, yes, no, yes, no, no, no, no},
		},
		Competing: []bool{yes, no, yes, no, no, no, no, no, no, no},
	}
	curve, err := competing.Incidence(data)
	if err != nil {
		fmt.Println(err)
		return
	}
	year := curve.At(12)
	fmt.Printf("relapsed %.2f, died in remission %.2f, alive and free %.2f\n", year.Event.Estimate, year.Competing.Estimate, year.Free.Estimate)
	// Output: relapsed 0.32, died in remission 0.20, alive and free 0.48
}
