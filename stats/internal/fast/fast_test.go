package fast

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestAgreesWithTheMathPackage(t *testing.T) {
	check := func(name string, x, got, want, tolerance float64) {
		if got != want && !(math.Abs(got-want) <= tolerance*math.Abs(want)) && !(math.IsNaN(got) && math.IsNaN(want)) {
			t.Fatalf("%s(%g) = %.17g, want %.17g", name, x, got, want)
		}
	}
	check("Log", 0x1p-1074, Log(0x1p-1074), -1074*math.Ln2, 1e-15)
	random := rand.New(rand.NewPCG(1, 2))
	xs := []float64{0, 1, -1, 0.75, 1.5, 710, -750, math.Inf(1), math.Inf(-1), math.NaN()}
	for range 200_000 {
		xs = append(xs, random.NormFloat64()*math.Pow(10, 3-12*random.Float64()))
	}
	for _, x := range xs {
		e := math.Exp(x)
		check("Exp", x, Exp(x), e, 1e-15)
		check("Log", x, Log(x), math.Log(x), 1e-15)
		if e > 1e-300 {
			check("Log", e, Log(e), math.Log(e), 1e-15)
		}
		check("Log1p", x, Log1p(x), math.Log1p(x), 1e-13)
	}
}

func BenchmarkSoftplus(b *testing.B) {
	for name, f := range map[string]func(float64) float64{
		"fast": func(x float64) float64 { return Log1p(Exp(x)) },
		"math": func(x float64) float64 { return math.Log1p(math.Exp(x)) },
	} {
		b.Run(name, func(b *testing.B) {
			for x := 0.5; b.Loop(); {
				x = -f(x)
			}
		})
	}
}
