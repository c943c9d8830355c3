package plan

import (
	"math"
	"testing"

	"plateau/stats/cure"
)

func TestAnArmLikeAWeibullMixtureIsThatMixture(t *testing.T) {
	trial := designs[2].Filled()
	model := must(trial.design(trial.Treated, 1).Truth.Model(nil))
	arm, shape := Like(model, cure.Data{Time: []float64{1, 2}}, "", 0)
	if math.Abs(arm.Cured-0.45)+math.Abs(arm.Median-1.3)+math.Abs(shape-1.5) > 1e-6 {
		t.Errorf("%+v, shape %v", arm, shape)
	}
}
