package numeric

import (
	"math"
	"testing"
)

func TestFinite(t *testing.T) {
	for x, want := range map[float64]bool{0: true, -math.MaxFloat64: true, math.Inf(1): false, math.Inf(-1): false, math.NaN(): false} {
		if Finite(x) != want {
			t.Errorf("Finite(%g) is %v", x, !want)
		}
	}
}

func TestBisectEndsJustPastTheCrossing(t *testing.T) {
	if root := Bisect(0, 2, 20, func(x float64) bool { return x*x >= 2 }); root < math.Sqrt2 || root > math.Sqrt2+2.0/(1<<20) {
		t.Errorf("the root of 2 is %g", root)
	}
	if end := Bisect(0, 2, 20, func(float64) bool { return false }); end != 2 {
		t.Errorf("with no crossing it ends at %g", end)
	}
}
