package coxcure

import (
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"gonum.org/v1/gonum/diff/fd"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"plateau/stats/cox"
	"plateau/stats/dist"
	"plateau/stats/internal/design"
)

// study has a slice for each term. The first of Cure is the intercept, and the rest are those of Hazard.
type study struct {
	Time, Weight []float64
	Event        []bool
	Cure, Hazard [][]float64
}

// design has the covariates as they are for its working coordinates.
func (data study) design() *design.Design {
	l, terms := design.NewLayout(&Description, []design.Column{{Name: "group"}, {Name: "size"}}), [][]design.Factor{{{Name: "group"}}, {{Name: "size"}}}
	l.AddFree(Description.Parameters[0], false, terms)
	l.AddFree(dist.Parameter{Name: "cure"}, true, terms)
	rows := design.Observations{Time: data.Time, Weight: data.Weight, Values: data.Hazard}
	return &design.Design{Layout: l, Sample: design.NewSample(rows, data.Event, false), Centre: make([]float64, 5), Scale: slices.Repeat([]float64{1}, 5)}
}

// drawn has a group and a measurement on both parts, and times rounded so that some tie.
func drawn(rows int, seed uint64, perUnit float64) study {
	random := rand.New(rand.NewPCG(seed, 0))
	one, group, size := make([]float64, rows), make([]float64, rows), make([]float64, rows)
	data := study{Cure: [][]float64{one, group, size}, Hazard: [][]float64{group, size}}
	for i := range rows {
		one[i], group[i], size[i] = 1, float64(i%2)-0.5, random.NormFloat64()
		time, end := random.ExpFloat64()*math.Exp(0.4*group[i]-0.3*size[i]), 8*random.Float64()
		if random.Float64() < 1/(1+math.Exp(0.5-0.8*group[i])) {
			time = math.Inf(1)
		}
		data.Time, data.Event = append(data.Time, math.Ceil(perUnit*min(time, end))/perUnit), append(data.Event, time < end)
	}
	return data
}

func mustFit(t testing.TB, data study) *Result {
	t.Helper()
	r, err := Fit(t.Context(), data.design(), nil)
	if err != nil || !r.Converged {
		t.Fatalf("no convergence: %v", err)
	}
	return r
}

// chances are a row's chance of cure and, if uncured, its survival and relative risk.
func chances(data study, times, coefficients, cumHazard []float64, i int) (cure, survival, risk float64) {
	odds, logRisk := 0.0, 0.0
	for j, column := range data.Cure {
		odds += coefficients[len(data.Hazard)+j] * column[i]
	}
	for j, column := range data.Hazard {
		logRisk += coefficients[j] * column[i]
	}
	passed, found := slices.BinarySearch(times, data.Time[i])
	switch survival = 1; {
	case found:
		survival = math.Exp(-cumHazard[passed] * math.Exp(logRisk))
	case passed == len(times):
		survival = 0
	case passed > 0:
		survival = math.Exp(-cumHazard[passed-1] * math.Exp(logRisk))
	}
	return 1 / (1 + math.Exp(-odds)), survival, math.Exp(logRisk)
}

func TestFitIsAFixedPointOfEM(t *testing.T) {
	for seed := range uint64(10) {
		data := drawn(200, seed, 20)
		r := mustFit(t, data)
		logWeights, logisticScore := make([]float64, len(data.Time)), make([]float64, len(data.Cure))
		for i, event := range data.Event {
			cure, survival, _ := chances(data, r.Times, r.Coefficients, r.CumHazard, i)
			if !event {
				logWeights[i] = math.Log((1 - cure) * survival / (cure + (1-cure)*survival))
			}
			for j, column := range data.Cure {
				logisticScore[j] += column[i] * (1 - math.Exp(logWeights[i]) - cure)
			}
		}
		latency, err := cox.Fit(cox.Data{Time: data.Time, Event: data.Event, X: data.Hazard, Offset: logWeights}, cox.Breslow)
		if err != nil {
			t.Fatal(err)
		}
		misses := slices.Concat(logisticScore, []float64{latency.Coefficients[0] - r.Coefficients[0], latency.Coefficients[1] - r.Coefficients[1]})
		if slices.Max(misses) > 1e-5 || slices.Min(misses) < -1e-5 || r.Steps > 20 {
			t.Errorf("seed %d: after %d steps, a round of EM would move the fit: %v", seed, r.Steps, misses)
		}
	}
}

func TestCovarianceInvertsTheWholeHessian(t *testing.T) {
	data := drawn(150, 3, 2)
	r := mustFit(t, data)
	p, at := len(r.Coefficients), slices.Clone(r.Coefficients)
	for _, h := range r.CumHazard {
		at = append(at, math.Log(h))
	}
	var hessian mat.SymDense
	fd.Hessian(&hessian, func(x []float64) (deviance float64) {
		cumHazard := []float64{0}
		for _, log := range x[p:] {
			cumHazard = append(cumHazard, math.Exp(log))
		}
		for i, event := range data.Event {
			cure, survival, risk := chances(data, r.Times, x, cumHazard[1:], i)
			if j, _ := slices.BinarySearch(r.Times, data.Time[i]); event {
				deviance -= math.Log((1 - cure) * (cumHazard[j+1] - cumHazard[j]) * risk * survival)
			} else {
				deviance -= math.Log(cure + (1-cure)*survival)
			}
		}
		return deviance
	}, at, &fd.Settings{Formula: fd.Central, Step: 1e-4})
	var want, got mat.Dense
	if want.Inverse(&hessian) != nil || got.Inverse(r.Information) != nil {
		t.Fatal("singular information")
	}
	near := func(got, want float64) {
		if t.Helper(); !(math.Abs(got-want) < 1e-3*want) {
			t.Errorf("a variance is %g, want %g", got, want)
		}
	}
	nodes := r.Nodes()
	slopes := mat.NewDense(p, len(nodes), nil)
	for j := range p {
		near(got.At(j, j), want.At(j, j))
		unit := make([]float64, p)
		unit[j] = 1
		slopes.SetRow(j, r.Follow(nodes, unit))
	}
	for k, node := range nodes {
		variance := mat.Inner(slopes.ColView(k), &got, slopes.ColView(k))
		for _, direction := range r.Spread(nodes) {
			variance += direction[k] * direction[k]
		}
		near(variance, want.At(p+node, p+node))
	}
}

func TestWeightsRepeatRows(t *testing.T) {
	data := drawn(100, 1, 20)
	twice := study{Time: slices.Concat(data.Time, data.Time[:40]), Event: slices.Concat(data.Event, data.Event[:40])}
	for _, column := range data.Cure {
		twice.Cure = append(twice.Cure, slices.Concat(column, column[:40]))
	}
	twice.Hazard, data.Weight = twice.Cure[1:], slices.Concat(slices.Repeat([]float64{2}, 40), slices.Repeat([]float64{1}, 60))
	got, want := mustFit(t, data), mustFit(t, twice)
	if !mat.EqualApprox(got.Information, want.Information, 1e-7) || math.Abs(got.Coefficients[1]-want.Coefficients[1]) > 1e-7 {
		t.Errorf("weighted %v, repeated %v", got.Coefficients, want.Coefficients)
	}
}

func BenchmarkFit(b *testing.B) {
	for _, rows := range []int{1000, 10_000, 100_000} {
		data := drawn(rows, 1, 1e9)
		b.Run(strconv.Itoa(rows), func(b *testing.B) {
			for b.Loop() {
				b.ReportMetric(float64(mustFit(b, data).Steps), "steps")
			}
		})
	}
}

func TestAStartChangesOnlyTheSteps(t *testing.T) {
	data := drawn(2000, 2, 1000)
	whole, random := mustFit(t, data), rand.New(rand.NewPCG(1, 1))
	data.Weight = make([]float64, len(data.Time))
	for range data.Time {
		data.Weight[random.IntN(len(data.Time))]++
	}
	want := mustFit(t, data)
	got, err := Fit(t.Context(), data.design(), &Start{whole.Coefficients, whole.Curve()})
	if err != nil || !got.Converged || !floats.EqualApprox(got.Coefficients, want.Coefficients, 0.01/math.Sqrt(mat.Max(want.Information))) || got.Steps >= want.Steps {
		t.Errorf("%v in %d steps, and without a start %v in %d", got.Coefficients, got.Steps, want.Coefficients, want.Steps)
	}
}
