package spline

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/diff/fd"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

func drawBaseline(random *rand.Rand) (b *Baseline, weights []float64) {
	knots := []float64{0.1}
	for range 2 + random.IntN(MostTerms) {
		knots = append(knots, knots[len(knots)-1]*(1.2+2*random.Float64()))
	}
	b = NewBaseline(knots)
	for range b.Terms() {
		weights = append(weights, 0.8+random.NormFloat64())
	}
	return b, weights
}

func TestBaselineIsAnderssonsSpline(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 100 {
		b, gammas := drawBaseline(random)
		first, last := b.knots[0], b.knots[len(b.knots)-1]
		textbook := func(x float64) (sum float64) {
			for j, gamma := range gammas {
				lambda := (b.knots[j+1] - first) / (last - first)
				sum += gamma * (cube(b.knots[j+1]-x) - lambda*cube(last-x) - (1-lambda)*cube(first-x))
			}
			return sum
		}
		var weights mat.VecDense
		weights.MulVec(b.FromGammas(), mat.NewVecDense(len(gammas), gammas))
		level, slope := make([]float64, b.Terms()), make([]float64, b.Terms())
		for _, x := range append(floats.Span(make([]float64, 30), first-2, last+1), b.knots...) {
			b.Basis(x, level, slope)
			got := []float64{floats.Dot(level, weights.RawVector().Data), floats.Dot(slope, weights.RawVector().Data)}
			if want := []float64{textbook(x), fd.Derivative(textbook, x, &fd.Settings{Formula: fd.Central})}; !floats.EqualApprox(got, want, 1e-6) {
				t.Fatalf("log F and its slope at %g are %v, want %v", x, got, want)
			}
		}
	}
}

func TestBarrierAdmitsExactlyTheRisingCurves(t *testing.T) {
	random, withNegativeWeight := rand.New(rand.NewPCG(2, 2)), 0
	for range 300 {
		b, weights := drawBaseline(random)
		n := b.Terms()
		gradient, hessian := make([]float64, n), make([]float64, n*n)
		admitted := !math.IsNaN(b.Barrier(weights, 2, gradient, hessian))
		_, least := b.Flattest(weights)
		if admitted != (least > 0) {
			t.Fatalf("weights %v: admitted %v, but the least slope is %g", weights, admitted, least)
		}
		if least < 0.05 {
			continue
		}
		if slices.Min(weights) < 0 {
			withNegativeWeight++
		}
		jacobian := mat.NewDense(n+1, n, nil)
		fd.Jacobian(jacobian, func(out, x []float64) {
			clear(out)
			out[0] = b.Barrier(x, 2, out[1:], make([]float64, n*n))
		}, weights, &fd.JacobianSettings{Formula: fd.Central})
		if !floats.EqualApprox(jacobian.RawMatrix().Data, slices.Concat(gradient, hessian), 1e-5) {
			t.Fatalf("weights %v: the derivatives differ from differences", weights)
		}
	}
	if withNegativeWeight == 0 {
		t.Error("no rising curve with a negative weight was tried")
	}
}

func TestNaturalIsHarrellsSpline(t *testing.T) {
	k := []float64{38, 55, 66, 77}
	for x := 10.0; x < 110; x += 3.5 {
		for j := range 2 {
			want := (cube(x-k[j]) - cube(x-k[2])*(k[3]-k[j])/(k[3]-k[2]) + cube(x-k[3])*(k[2]-k[j])/(k[3]-k[2])) / (39 * 39)
			if got := Natural(k, j+1, x); math.Abs(got-want) > 1e-10 {
				t.Errorf("term %d at %g is %g, want %g", j+1, x, got, want)
			}
		}
	}
}

func TestCentiles(t *testing.T) {
	// quantile(c(1, 2, 2, 2, 7, 7, 10), c(.05, .35, .65, .95))
	want := []float64{1.3, 2, 6.5, 9.1}
	for _, got := range [][]float64{
		Centiles([]float64{7, 2, 2, 10, 1, 2, 7}, nil, 5, 35, 65, 95), Centiles([]float64{7, 2, 10, 1}, []float64{2, 3, 1, 1}, 5, 35, 65, 95),
	} {
		if !floats.EqualApprox(got, want, 1e-12) {
			t.Errorf("got %v, want %v", got, want)
		}
	}
	for df, want := range map[int][]float64{3: {50, 95}, 4: {33, 67, 95}, 5: {25, 50, 75, 95}} {
		if got := InnerCentiles(df); !slices.Equal(got, want) {
			t.Errorf("df %d: got %v, want %v", df, got, want)
		}
	}
}
