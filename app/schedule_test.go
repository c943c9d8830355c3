package app

import (
	"cmp"
	"runtime"
	"slices"
	"testing"
)

func TestAModelThatFitsWellArrivesEarly(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	for _, file := range []string{"melanoma.csv", "colon.csv"} {
		c := exampleCohort(t, file)
		var models, arrived []Model
		for _, spec := range UsualGrid(c).Specs(c) {
			models = append(models, Model{Spec: spec})
		}
		if err := fitEach(t.Context(), c, models, func(m Model) { arrived = append(arrived, m) }); err != nil || len(arrived) != len(models) {
			t.Fatalf("%s: %d of %d models, %v", file, len(arrived), len(models), err)
		}
		best := func(models []Model) float64 {
			return slices.MinFunc(models, func(a, b Model) int { return cmp.Compare(a.Result.AIC(), b.Result.AIC()) }).Result.AIC()
		}
		if early, all := best(arrived[:len(arrived)/3]), best(arrived); early > all+2 {
			t.Errorf("%s: the best AIC of the first third is %.2f, and of all %.2f", file, early, all)
		}
	}
}
