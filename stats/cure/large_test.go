package cure

import (
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"plateau/stats/internal/newton"
)

// endless has log-logistic times, with nobody cured.
func endless(rows int) Data {
	random := rand.New(rand.NewPCG(5, 8))
	data := Data{Covariates: []Covariate{{Column: Column{Name: "x"}}}}
	for range rows {
		x, u, followed := random.NormFloat64(), random.Float64(), 2+8*random.Float64()
		time := math.Exp(0.7+0.4*x) * math.Pow(u/(1-u), 1/1.3)
		data.Time, data.Event = append(data.Time, min(time, followed)), append(data.Event, time <= followed)
		data.Covariates[0].Values = append(data.Covariates[0].Values, x)
	}
	return data
}

// With ever more geometric causes, each ever later, any of these baselines tends to the
// log-logistic without cure. The log-normal does so only as fast as 1/sdlog² falls.
func TestManyRowsAreFollowedToTheLimitOfNoCure(t *testing.T) {
	data := endless(30_000)
	limit := mustFit(t, Spec{Baseline: "loglogistic", Causes: None}.On("scale", "x"), data)
	for _, baseline := range []string{"lognormal", "weibull", "gamma"} {
		spec := Spec{Baseline: baseline, Causes: Geometric}.On(Theta, "x")
		r := mustFit(t, spec, data)
		if r.LogLik < limit.LogLik-0.005 || !(r.CureFraction.Upper < 0.1) {
			t.Errorf("%s is %.4f below its limit, and cures %v", spec.Name(), limit.LogLik-r.LogLik, r.CureFraction)
		}
		cores := runtime.GOMAXPROCS(1)
		alone := mustFit(t, spec, data)
		if runtime.GOMAXPROCS(cores); alone.LogLik != r.LogLik || alone.CureFraction != r.CureFraction {
			t.Errorf("%s on one core gives %v, and on %d %v", spec.Name(), alone.CureFraction, cores, r.CureFraction)
		}
	}
}

// Copies multiply the log-likelihood, so the few rows, which are searched in full, say where the maximum
// of the many is. With the covariates on both parts there are several, far apart.
func TestASubsampleDoesNotChooseTheMaximum(t *testing.T) {
	const copies = 150
	few := melanoma(t)
	rows := rand.New(rand.NewPCG(1, 1)).Perm(copies * len(few.Time))
	for i := range rows {
		rows[i] %= len(few.Time)
	}
	many := few.Rows(rows)
	for baseline, timing := range map[string]string{"lognormal": "meanlog", "gamma": "rate", "weibull": "scale", "loglogistic": "scale"} {
		spec := Spec{Baseline: baseline, Causes: NegBin}.On(Theta, "thickness", "ulcer").On(timing, "thickness", "ulcer")
		near(t, spec.Name(), mustFit(t, spec, many).LogLik, copies*mustFit(t, spec, few).LogLik, 0.01)
	}
}

func TestACalibratedSubsampleHasTheSlopesOfTheWhole(t *testing.T) {
	whole := mustProblem(t, Spec{Baseline: "weibull", Causes: NegBin}.On(Theta, "x").On("scale", "x"), endless(20_000))
	few := whole.Subsample(1000)
	part, scale := few.Objective(t.Context(), 1), few.Traits().Size/whole.Traits().Size
	var wanted []*newton.Point
	for _, x := range [][]float64{whole.Unremarkable(), whole.Curing(0.1)} {
		p := newton.NewPoint(len(x))
		p.X = x
		whole.Likelihood(t.Context(), 1).LogLik(p)
		floats.Scale(scale, p.Gradient)
		wanted = append(wanted, p)
	}
	if !part.Calibrate(wanted) {
		t.Fatal("no weights were found")
	}
	for _, want := range wanted {
		got := want.Clone()
		if part.LogLik(got); !floats.EqualApprox(got.Gradient, want.Gradient, 1e-7) {
			t.Errorf("the slopes are %v, not %v", got.Gradient, want.Gradient)
		}
	}
	impossible := wanted[0].Clone()
	if impossible.Gradient = slices.Repeat([]float64{1e6}, len(impossible.X)); part.Calibrate([]*newton.Point{impossible}) {
		t.Error("weights were found for slopes that no rows have")
	}
}
