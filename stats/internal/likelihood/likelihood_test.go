package likelihood

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/diff/fd"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"plateau/stats/dist"
	"plateau/stats/internal/design"
	"plateau/stats/internal/newton"
)

// seven rows that are tied and unsorted, with events at times 1, 1, 6 and 9.
func seven() (design.Observations, []bool) {
	return design.Observations{Time: []float64{9, 1, 6, 1, 6, 8, 2}, Values: [][]float64{{0, 1, 1, 0, 1, 0, 1}}},
		[]bool{true, true, true, true, false, false, false}
}

// exponentialWith has the coefficients log rate, and then the intercept and slope of the incidence.
func exponentialWith(t *testing.T, f Form, rows design.Observations, event []bool) (*Objective, *design.Design) {
	t.Helper()
	family, err := dist.Lookup("exponential")
	if err != nil {
		t.Fatal(err)
	}
	l := design.NewLayout(family, []design.Column{{Name: "x"}})
	l.AddFree(family.Parameters[0], true, nil)
	l.AddFree(dist.Parameter{Name: "incidence"}, true, [][]design.Factor{{{Name: "x"}}})
	d, err := design.New(l, design.NewSample(rows, event, false))
	if err != nil {
		t.Fatal(err)
	}
	f.Incidence, f.P, f.Pi, f.Phi, f.Zero = 1, absent, absent, absent, absent
	return New(t.Context(), &f, d, 1), d
}

// check holds the value and both derivatives to those of a formula in the user's coefficients.
func check(t *testing.T, o *Objective, d *design.Design, formula func(rate, eta0, eta1 float64) float64) {
	t.Helper()
	want := func(x []float64) float64 {
		b, _ := d.ToUser(x)
		return formula(math.Exp(b[0]), b[1], b[1]+b[2])
	}
	p := newton.NewPoint(3)
	p.X = d.FromUser([]float64{-1.2, 0.3, -0.8})
	o.LogLik(p)
	var hessian mat.SymDense
	fd.Hessian(&hessian, want, p.X, &fd.Settings{Formula: fd.Central, Step: 1e-4})
	gradient := fd.Gradient(nil, want, p.X, &fd.Settings{Formula: fd.Central})
	if math.Abs(p.Value-want(p.X)) > 1e-11 || !floats.EqualApprox(p.Gradient, gradient, 1e-7) || !mat.EqualApprox(mat.NewDense(3, 3, p.Hessian), &hessian, 1e-5) {
		t.Errorf("got %g, %v, %v\nwant %g, %v, %v", p.Value, p.Gradient, p.Hessian, want(p.X), gradient, mat.Formatted(&hessian))
	}
}

// A mixture has S(t) = c + (1 − c)·exp(−rate·t), where c has the log odds eta.
func mixture(rate, eta, t float64) (survival, density float64) {
	c := 1 / (1 + math.Exp(-eta))
	return c + (1-c)*math.Exp(-rate*t), (1 - c) * rate * math.Exp(-rate*t)
}

func TestAMixtureInClosedForm(t *testing.T) {
	rows, event := seven()
	o, d := exponentialWith(t, Form{CureForm: true, KnownPhi: -1}, rows, event)
	check(t, o, d, func(rate, eta0, eta1 float64) float64 {
		c0, c1 := 1/(1+math.Exp(-eta0)), 1/(1+math.Exp(-eta1))
		events := 4*math.Log(rate) - 17*rate + 2*math.Log(1-c0) + 2*math.Log(1-c1)
		return events + math.Log((c0+(1-c0)*math.Exp(-8*rate))*(c1+(1-c1)*math.Exp(-6*rate))*(c1+(1-c1)*math.Exp(-2*rate)))
	})
	if got := o.Mean(d.FromUser([]float64{0, 0, math.Log(3)}), CureFraction).Value; math.Abs(got-(3*0.5+4*0.75)/7) > 1e-12 {
		t.Errorf("the mean share cured is %g", got)
	}
}

// Poisson causes have log S = −θF, and geometric ones −log(1 + θF).
func TestLatentCausesInClosedForm(t *testing.T) {
	rows, event := seven()
	for phi, logS := range map[float64]func(x float64) float64{0: func(x float64) float64 { return -x }, 1: func(x float64) float64 { return -math.Log1p(x) }} {
		o, d := exponentialWith(t, Form{KnownPhi: phi}, rows, event)
		check(t, o, d, func(rate, eta0, eta1 float64) float64 {
			at := func(eta, t float64) float64 { return logS(math.Exp(eta) * (1 - math.Exp(-rate*t))) }
			events := 4*math.Log(rate) - 17*rate + 2*eta0 + 2*eta1 + (1+phi)*(at(eta0, 9)+at(eta0, 1)+at(eta1, 1)+at(eta1, 6))
			return events + at(eta0, 8) + at(eta1, 6) + at(eta1, 2)
		})
	}
}

func TestEachKindOfRowInClosedForm(t *testing.T) {
	rows := design.Observations{
		Time: []float64{2, 3, 0, 5}, Upper: []float64{2, 4, 1, math.Inf(1)}, Entry: []float64{1, 0, 0, 2}, Weight: []float64{2, 1, 3, 1},
		Expected: []float64{0.1, 0.2, 0.1, 0.3}, ExpectedInInterval: []float64{0, 0.25, 0.1, 0}, Values: [][]float64{{0, 1, 0, 1}},
	}
	o, d := exponentialWith(t, Form{CureForm: true, KnownPhi: -1}, rows, []bool{true, true, true, false})
	check(t, o, d, func(rate, eta0, eta1 float64) float64 {
		s := func(eta, t float64) float64 { survival, _ := mixture(rate, eta, t); return survival }
		_, f := mixture(rate, eta0, 2)
		return 2*math.Log((0.1*s(eta0, 2)+f)/s(eta0, 1)) + // a death of either cause, after a late entry
			math.Log(s(eta1, 3)-s(eta1, 4)*math.Exp(-0.25)) + // in an interval
			3*math.Log(1-s(eta0, 1)*math.Exp(-0.1)) + // before the first visit
			math.Log(s(eta1, 5)/s(eta1, 2)) // censored, after a late entry
	})
}
