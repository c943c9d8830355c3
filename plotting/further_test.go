package plotting

import (
	"math"
	"testing"

	"plateau/stats/cure"
)

func TestAWidenedAxisContinuesAModelsCurveAndBand(t *testing.T) {
	at := func(x []float64) (y []cure.Interval) {
		for _, t := range x {
			y = append(y, cure.Interval{Estimate: math.Exp(-t), Lower: math.Exp(-2 * t), Upper: math.Exp(-t / 2)})
		}
		return y
	}
	x := CurveTimes(2)
	f := Predicted("key", "", Axis{Max: new(2.0)}, Axis{}, []Estimated{{X: x, Y: at(x), Further: at}}, 1)
	for asked, want := range map[float64]float64{1: 2, 5: 5} {
		curve := newScene(*f, Options{X: AxisOptions{Max: &asked}}).traces[0]
		last := len(curve.x) - 1
		if curve.x[last] != want || curve.y[last] != math.Exp(-want) || curve.upper[last] != math.Exp(-want/2) || !curve.extrapolates(want) {
			t.Errorf("with an axis to %g, the curve ends at (%g, %g)", asked, curve.x[last], curve.y[last])
		}
	}
}
