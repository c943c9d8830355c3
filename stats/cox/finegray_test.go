package cox

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"
	"pgregory.net/rapid"

	"plateau/internal/seeded"
)

// competingExample is example with, in R,
//
//	status <- ifelse(i%%3 == 0 & i%%4 != 1, 2, event)
func competingExample() (Data, []bool) {
	data, competing := example(), each(func(i int) bool { return i%3 == 0 && i%4 != 1 })
	data.Event = each(func(i int) bool { return data.Event[i] && !competing[i] })
	return data, competing
}

func figures(r *Result) []float64 {
	return []float64{r.Coefficients[0], r.Coefficients[1], r.SE(0), r.SE(1), r.NullLogLik, r.LogLik}
}

func TestFineGrayAgreesWithR(t *testing.T) {
	// From cmprsk's crr, but for late entry, which is from survival's finegray and coxph.
	for name, c := range map[string]struct {
		change func(*Data)
		want   []float64
	}{
		"ties": {func(*Data) {}, []float64{0.8102962605, -0.06432577441, 0.3433780068, 0.04829622178, -128.1459507, -124.9388443}},
		"repeated rows": {func(d *Data) { d.Weight = column(func(i int) int { return 1 + i%3 }) },
			[]float64{0.812411051, -0.04259123737, 0.2359770363, 0.02990860044, -344.695036, -338.0958412}},
		"equal sampling weights": {func(d *Data) { d.Weight, d.SamplingWeights = column(func(int) int { return 7 }), true },
			[]float64{0.8102962605, -0.06432577441, 0.3433780068, 0.04829622178}},
		"late entry": {func(d *Data) {
			d.Entry = make([]float64, len(d.Time))
			for i := range d.Time {
				if d.Time[i] += float64(i) / 100; i%4 == 0 {
					d.Entry[i] = float64(i*5%7)/4 + 1.005 + float64(i)/1000
				}
			}
		}, []float64{0.8562091115, -0.06724324563, 0.3578767339, 0.0503978743}},
	} {
		data, competing := competingExample()
		c.change(&data)
		r, err := FineGray(data, competing)
		if err != nil {
			t.Fatal(name, err)
		}
		if got := figures(r)[:len(c.want)]; !floats.EqualApprox(got, c.want, 1e-6) {
			t.Errorf("%s: got %.9g, want %.9g", name, got, c.want)
		}
	}
}

func simulated(rows, terms int, seed uint64) (Data, []bool) {
	random := rand.New(rand.NewPCG(seed, 0))
	data, competing := Data{X: make([][]float64, terms)}, make([]bool, rows)
	for i := range rows {
		for j := range data.X {
			data.X[j] = append(data.X[j], random.NormFloat64())
		}
		event, other, end := random.ExpFloat64()*math.Exp(-data.X[0][i]/2), 2*random.ExpFloat64(), 3*random.Float64()
		time := min(event, other, end)
		data.Time, data.Event, competing[i] = append(data.Time, time), append(data.Event, time == event), time == other
	}
	return data, competing
}

// Without censoring, a row with a competing event is simply at risk for ever.
func TestFineGrayWithoutCensoringIsCoxWithRobustVariance(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		data, competing := simulated(rapid.IntRange(40, 200).Draw(t, "rows"), 2, rapid.Uint64().Draw(t, "seed"))
		plain := Data{X: data.X, Event: data.Event, SamplingWeights: true}
		for i, time := range data.Time {
			data.Time[i], competing[i] = math.Ceil(10*time), !data.Event[i]
			plain.Time = append(plain.Time, data.Time[i]+1000*float64(rank(competing[i])))
		}
		got, err := FineGray(data, competing)
		want, other := Fit(plain, Breslow)
		if err != nil || other != nil || !floats.EqualApprox(figures(got), figures(want), 1e-6) {
			t.Fatalf("got %+v, %v; want %+v, %v", got, err, want, other)
		}
	})
}

func TestFineGrayRefusesARiskSetThatEmpties(t *testing.T) {
	data := Data{Time: []float64{1, 4, 5}, Entry: []float64{0, 2, 2}, Event: []bool{true, true, false}, X: [][]float64{{0, 1, 0}}}
	if _, err := FineGray(data, make([]bool, 3)); !errors.Is(err, errEmptied) {
		t.Errorf("got %v, want %v", err, errEmptied)
	}
}

func TestWaldAgreesWithR(t *testing.T) {
	r, err := Fit(example(), Efron)
	if err != nil {
		t.Fatal(err)
	}
	if test := r.Wald(0, 1); math.Abs(test.ChiSquare-11.30994364) > 1e-5 || test.DF != 2 {
		t.Errorf("got %+v, want 11.30994 on 2 degrees of freedom", test)
	}
}

// BenchmarkFineGray has the design that docs/validate/finegray.R times in cmprsk.
func BenchmarkFineGray(b *testing.B) {
	for _, rows := range []int{10_000, 100_000, 1_000_000} {
		data, competing := simulated(rows, 5, 1)
		b.Run(fmt.Sprint(rows), func(b *testing.B) {
			for b.Loop() {
				if _, err := FineGray(data, competing); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
