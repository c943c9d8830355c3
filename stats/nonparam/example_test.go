package nonparam_test

import (
	"fmt"

	"plateau/stats/cure"
	"plateau/stats/nonparam"
)

// remission has the weeks in remission of the 6-MP leukaemia trial (Freireich et al., 1963): 21 on the drug, then 21 on placebo.
func remission() (data cure.Data, arm []int) {
	for i, weeks := range []float64{
		6, 6, 6, -6, 7, -9, 10, -10, -11, 13, 16, -17, -19, -20, 22, 23, -25, -32, -32, -34, -35, // negative if censored
		1, 1, 2, 2, 3, 4, 4, 5, 5, 8, 8, 8, 8, 11, 11, 12, 12, 15, 17, 22, 23,
	} {
		data.Time, data.Event, arm = append(data.Time, max(weeks, -weeks)), append(data.Event, weeks > 0), append(arm, i/21)
	}
	return data, arm
}

func ExampleOfGroups() {
	data, arm := remission()
	treated := nonparam.OfGroups(data, arm, 2)[0].Observed
	// That is 18/21 × 16/17 × 14/15.
	fmt.Printf("%.3f are in remission at 10 weeks\n", treated.At(10).Survival)
	// Output: 0.753 are in remission at 10 weeks
}

func ExampleCompare() {
	data, arm := remission()
	test := nonparam.Compare(data, arm, 2)
	fmt.Printf("log-rank chi-square %.1f on %d df\n", test.Statistic, test.DF)
	// Output: log-rank chi-square 16.8 on 1 df
}
