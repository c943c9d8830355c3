package vector

import (
	"math"
	"math/rand/v2"
	"testing"
)

var methods = map[string]func(n Rows, to, a, b, c *Column){
	"Affine":    func(n Rows, to, a, _, _ *Column) { n.Affine(to, 2, a, 0.25) },
	"AddScaled": func(n Rows, to, a, b, _ *Column) { n.AddScaled(to, a, -2, b) },
	"Mul":       func(n Rows, to, a, b, _ *Column) { n.Mul(to, a, b) },
	"Div":       func(n Rows, to, a, b, _ *Column) { n.Div(to, a, b) },
	"AddMul":    func(n Rows, to, a, b, c *Column) { n.AddMul(to, a, b, c) },
	"Clamp":     func(n Rows, to, a, _, _ *Column) { n.Clamp(to, a, -1, 3) },
	"Select":    func(n Rows, to, a, b, c *Column) { n.Select(to, a, 0.5, b, c) },
	"Exp":       func(n Rows, to, a, _, _ *Column) { n.Exp(to, a) },
	"Expm1":     func(n Rows, to, a, _, _ *Column) { n.Expm1(to, a) },
	"Log":       func(n Rows, to, a, _, _ *Column) { n.Log(to, a) },
	"Log1p":     func(n Rows, to, a, _, _ *Column) { n.Log1p(to, a) },
	"Poly":      func(n Rows, to, _, b, _ *Column) { n.Poly(to, b, []float64{1, 2, 3, 4}) },
	"Dot":       func(n Rows, to, _, b, c *Column) { n.Fill(to, n.Dot(b, c)) },
	"ExpAndExpm1": func(n Rows, to, a, _, _ *Column) {
		var lessOne Column
		n.ExpAndExpm1(to, &lessOne, a)
		n.Select(to, a, 1e-9, to, &lessOne)
	},
	"Project": func(n Rows, to, a, b, c *Column) {
		var size Column
		n.Mul(&size, a, a)
		n.Project(to[:], &size, b, []Column{*b, *c, *Ones})
	},
	"Outside": func(n Rows, to, a, _, _ *Column) {
		for row := range n.Outside(a, -1, 3).Each {
			to[row] = 1
		}
	},
}

// The two vector forms give the same bits, and the plain one nearly.
func TestEveryFormAgrees(t *testing.T) {
	if form == plain {
		t.Skip("this processor has only the plain form")
	}
	defer func() { form = bestForm() }()
	random := rand.New(rand.NewPCG(1, 2))
	unusual := []float64{0, 1, -1, math.Inf(1), math.Inf(-1), math.NaN(), 708.9, 710, -707.9, -800, 1e-300, 1e300, math.Sqrt2}
	for try := range 1000 {
		var a, b, c Column
		for i := range a {
			a[i], b[i], c[i] = random.NormFloat64()*math.Pow(10, float64(random.IntN(24)-20)), float64(1+random.IntN(9)), float64(1+random.IntN(9))
		}
		a[random.IntN(Length)] = unusual[try%len(unusual)]
		n := Rows(1 + try%Length)
		for name, method := range methods {
			var got, narrow, want Column
			form = bestForm()
			method(n, &got, &a, &b, &c)
			form = avx2
			method(n, &narrow, &a, &b, &c)
			form = plain
			method(n, &want, &a, &b, &c)
			tolerance := 1e-15
			if name == "Log" || name == "Log1p" { // the portable ones trade digits for speed
				tolerance = 1e-13
			}
			for i := range n {
				if got[i] != narrow[i] && !(math.IsNaN(got[i]) && math.IsNaN(narrow[i])) {
					t.Fatalf("%s at %g: %g, and %g by AVX2", name, a[i], got[i], narrow[i])
				}
				if got[i] != want[i] && !(math.Abs(got[i]-want[i]) <= tolerance*math.Abs(want[i])+1e-307) && !(math.IsNaN(got[i]) && math.IsNaN(want[i])) {
					t.Fatalf("%s at %g: %g, and %g by the portable path", name, a[i], got[i], want[i])
				}
			}
		}
	}
}

func BenchmarkMethods(b *testing.B) {
	for _, name := range []string{"Mul", "Dot", "Exp", "Log"} {
		b.Run(name, func(b *testing.B) {
			to := new(Column)
			for method := methods[name]; b.Loop(); {
				method(Length, to, Ones, Ones, Ones)
			}
		})
	}
}
