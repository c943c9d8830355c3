package cure

import (
	"math"
	"math/rand/v2"
	"strconv"
	"testing"

	"plateau/stats/dist"
	"plateau/stats/internal/newton"
)

func BenchmarkMelanomaDZIG(b *testing.B) {
	data := melanoma(b)
	spec := preset(b, "dzig", data)
	var r *Result
	for b.Loop() {
		r = mustFit(b, spec, data)
	}
	b.ReportMetric(r.LogLik, "loglik")
}

// enlarged resamples the melanoma rows, with a little noise.
func enlarged(t testing.TB, n int) Data {
	t.Helper()
	random, rows := rand.New(rand.NewPCG(1, 1)), make([]int, n)
	for i := range rows {
		rows[i] = random.IntN(205)
	}
	data := melanoma(t).Rows(rows)
	for i := range rows {
		data.Time[i] *= math.Exp(0.03 * random.NormFloat64())
		data.Covariates[0].Values[i] *= math.Exp(0.03 * random.NormFloat64())
	}
	return data
}

func BenchmarkLargeDZIG(b *testing.B) {
	for _, n := range []int{100_000, 1_000_000} {
		b.Run(strconv.Itoa(n), func(b *testing.B) {
			data := enlarged(b, n)
			for b.Loop() {
				mustFit(b, preset(b, "dzig", data), data)
			}
		})
	}
}

// BenchmarkLikelihood times one row's value, gradient and Hessian.
func BenchmarkLikelihood(b *testing.B) {
	data := melanoma(b)
	run := func(name string, spec Spec) {
		b.Run(name, func(b *testing.B) {
			posed := mustProblem(b, spec, data)
			o, p := posed.Likelihood(b.Context(), 1), newton.NewPoint(len(posed.Design.Terms))
			p.X = posed.Starts().Opening()[0].X
			for b.Loop() {
				o.LogLik(p)
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*len(data.Time)), "ns/row")
		})
	}
	for _, name := range []string{"dzig", "mixture", "zac-nb"} {
		run(name, preset(b, name, data))
	}
	for _, family := range dist.Families() {
		run(family.Name, Spec{Baseline: family.Name, Causes: None})
	}
}
