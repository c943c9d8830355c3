package dist

import (
	"math"
	"math/rand/v2"
	"testing"

	"plateau/stats/internal/kernel"
)

func TestASweepAgreesWithEvaluate(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, f := range Families() {
		oneByOne := f.baseline
		if oneByOne.Sweep = nil; f.baseline.Sweep == nil {
			continue
		}
		eta, value := make([]kernel.Column, len(f.Parameters)), make([]kernel.Column, len(f.Parameters))
		got, want := kernel.NewRun(eta, value, nil), kernel.NewRun(eta, value, nil)
		for try := range 200 {
			var times, logs []float64
			spread, shared := math.Exp(2*random.Float64()*float64(try%3)), 1.3*random.NormFloat64()
			for row := range 1 + try%kernel.RunLength {
				logs = append(logs, min(4, spread*random.NormFloat64()))
				times = append(times, math.Exp(logs[row]))
				for i, p := range f.Parameters {
					if eta[i][row] = random.NormFloat64(); i == 0 && try%5 > 0 {
						eta[i][row] = shared
					}
					value[i][row] = p.Link.Invert(eta[i][row])
				}
			}
			got.T, got.LogT, got.Density, want.T, want.LogT, want.Density = times, logs, true, times, logs, true
			f.baseline.Along(got)
			oneByOne.Along(want)
			for k, column := range columnsOf(want) {
				for row, x := range column[:len(times)] {
					if y := columnsOf(got)[k][row]; !(math.Abs(x-y) <= 1e-9*(1+math.Abs(x))) {
						t.Fatalf("%s at %g: column %d is %g, want %g", f.Name, times[row], k, y, x)
					}
				}
			}
		}
	}
}

func columnsOf(r *kernel.Run) []*kernel.Column {
	columns := []*kernel.Column{r.CumHazard}
	for _, c := range []*kernel.Columns{&r.LogCumHazard, &r.LogDensity} {
		columns = append(columns, c.V)
		for i := range c.G {
			columns = append(columns, &c.G[i])
		}
		for i := range c.H {
			columns = append(columns, &c.H[i])
		}
	}
	return columns
}

// A model with very many causes asks for times at which its baseline has barely begun.
func TestTheLognormalIsInvertedFarIntoBothTails(t *testing.T) {
	family, _ := Lookup("lognormal")
	d, err := family.New(0.5, 0.1)
	if err != nil {
		t.Fatal(err)
	}
	for _, target := range []float64{-1e6, -5000, -701, -699, -40, -38, -3, -0.37, -0.36, 2, 6.5, 6.6, 12} {
		if got := d.LogCumHazard(d.InverseLogCumHazard(target)); !(math.Abs(got-target) < 1e-11*(1+math.Abs(target))) {
			t.Errorf("the log cumulative hazard is %.12g where it should be %g", got, target)
		}
	}
}
