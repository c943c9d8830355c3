package sim

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"math"
	"runtime"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"plateau/stats/cure"
)

func studyOf(d Design, replicates int, sizes ...int) *Result {
	d.Replicates, d.Sizes = replicates, sizes
	return must(Run(context.Background(), d, nil, nil))
}

func rowOf(r *Result, parameter string) Row {
	return r.Rows[slices.IndexFunc(r.Rows, func(row Row) bool { return row.Parameter == parameter })]
}

// Table 1 of Pescim, Suzuki, Cordeiro and Ortega.
func TestDZIPMatchesThePaper(t *testing.T) {
	r := studyOf(preset("dzip"), 1000, 500)
	for parameter, mse := range map[string]float64{
		"pi": 0.0023, "gamma1": 0.0144, "gamma2": 0.0168, "p:(Intercept)": 0.0734, "p:x1": 0.0616, "theta:x2": 0.0074,
	} {
		row := rowOf(r, parameter)
		near(t, "MSE of "+parameter, row.MSE.Value, mse, 0.25*mse)
		if c := row.Coverage.Value; !(c >= 0.925 && c <= 0.97) {
			t.Errorf("coverage of %s is %v", parameter, c)
		}
	}
}

// The estimate of an exponential rate is n over a gamma variable, so every summary has a closed form.
func TestSummariesMatchTheExponentialsExactOnes(t *testing.T) {
	const n, rate, replicates = 10, 2.0, 4000
	d := Design{Truth: Truth{cure.Spec{Baseline: "exponential", Causes: cure.None}, []Value{{"rate", rate}}}, Censoring: Censoring{Law: NoCensoring}}
	row := studyOf(d, replicates, n).Rows[0]
	mean, mse := rate*n/(n-1), rate*rate*(n+2)/((n-1)*(n-2))
	factor, total := math.Exp(1.959964/math.Sqrt(n)), distuv.Gamma{Alpha: n, Beta: n}
	coverage := total.CDF(factor) - total.CDF(1/factor)
	for what, pair := range map[string]struct {
		got  Mean
		want float64
	}{
		"mean": {row.Mean, mean}, "bias": {row.Bias, mean - rate}, "MSE": {row.MSE, mse}, "RMSE": {row.RMSE, math.Sqrt(mse)},
		"coverage": {row.Coverage, coverage}, "lower": {row.Lower, mean / factor}, "upper": {row.Upper, mean * factor},
	} {
		near(t, what, pair.got.Value, pair.want, 3.5*pair.got.Error)
	}
	near(t, "error of the bias", row.Bias.Error/math.Sqrt((mse-(mean-rate)*(mean-rate))/replicates), 1, 0.1)
	near(t, "error of the coverage", row.Coverage.Error/math.Sqrt(coverage*(1-coverage)/replicates), 1, 0.1)
}

func TestFitsAtALimitAreCountedAsDocumented(t *testing.T) {
	const replicates = 120
	r := studyOf(preset("dzip"), replicates, 50)
	counts, pi, slope := r.Fits[0].Counts, rowOf(r, "pi"), rowOf(r, "p:x1")
	if counts.Boundary == 0 || counts.Converged+counts.Boundary+counts.Unidentified+counts.Failed != replicates {
		t.Fatalf("%+v", counts)
	}
	if pi.Intervals >= pi.Estimates {
		t.Errorf("pi = 0 is an estimate without an interval: %+v", pi)
	}
	if slope.Estimates == replicates || slope.Estimates != slope.Intervals {
		t.Errorf("a separated slope has neither estimate nor interval: %+v", slope)
	}
	near(t, "coverage of all", pi.CoverageOfAll.Value, pi.Coverage.Value*float64(pi.Intervals)/replicates, 1e-12)

	tiny := studyOf(preset("dzip"), 20, 4)
	if tiny.Total().Failed != 20 || tiny.Refusal == "" || tiny.Rows[0].Estimates != 0 || !math.IsNaN(tiny.Rows[0].Mean.Value) {
		t.Errorf("six parameters cannot be fitted to four rows: %+v", tiny)
	}
}

// Only theta·p is identified here, so neither may be summarised, but the cure fraction is.
func TestUnidentifiedParametersEnterNoSummary(t *testing.T) {
	truth := must(Truth{Spec: cure.Spec{Baseline: "weibull", Causes: cure.Poisson, Destructive: true}}.Completed(nil))
	r := studyOf(Design{Truth: truth, Censoring: Censoring{Law: NoCensoring}}, 20, 200)
	if r.Total().Unidentified != 20 || rowOf(r, "p").Estimates+rowOf(r, "theta").Estimates != 0 || rowOf(r, "cure_fraction").Intervals != 20 {
		t.Errorf("%+v, p %+v", r.Total(), rowOf(r, "p"))
	}
}

func TestTheSameOnAnyNumberOfCoresAndAfterJSON(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	alone := must(json.Marshal(studyOf(preset("dzig"), 16, 4, 60)))
	runtime.GOMAXPROCS(7)
	if shared := must(json.Marshal(studyOf(preset("dzig"), 16, 4, 60))); !bytes.Equal(alone, shared) {
		t.Errorf("one core gave %s\nseven gave %s", alone, shared)
	}
	var read Result
	if err := json.Unmarshal(alone, &read); err != nil || !bytes.Equal(alone, must(json.Marshal(read))) {
		t.Errorf("changed by JSON: %v", err)
	}
}

func TestCancelKeepsTheFinishedReplicates(t *testing.T) {
	d := preset("zac-mixture")
	d.Sizes = []int{50, 80}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	r := must(Run(ctx, d, nil, func(finished int) {
		if finished == 10 {
			cancel()
		}
	}))
	if r.Finished < 10 || r.Finished == d.Replicates {
		t.Fatalf("%d replicates finished", r.Finished)
	}
	if smaller := studyOf(d, r.Finished, d.Sizes...); !bytes.Equal(must(json.Marshal(r.Rows)), must(json.Marshal(smaller.Rows))) {
		t.Error("the result is not that of the smaller study")
	}
	if _, err := Run(ctx, d, nil, nil); !errors.Is(err, context.Canceled) {
		t.Errorf("with nothing finished, got %v", err)
	}
}

func TestModelChoice(t *testing.T) {
	// Against a Weibull, AIC keeps a true exponential when χ²₁ < 2, and BIC when χ²₁ < log n.
	exponential := cure.Spec{Baseline: "exponential", Causes: cure.None}
	d := Design{Truth: Truth{exponential, []Value{{"rate", 1}}}, Censoring: Censoring{Law: NoCensoring}, Rivals: []cure.Spec{{Baseline: "weibull", Causes: cure.None}}}
	fits, chi := studyOf(d, 600, 200).Fits, distuv.ChiSquared{K: 1}
	near(t, "AIC", fits[0].AIC.Value, chi.CDF(2), 3.5*fits[0].AIC.Error)
	near(t, "BIC", fits[0].BIC.Value, chi.CDF(math.Log(200)), 3.5*fits[0].BIC.Error)
	near(t, "the shares", fits[0].AIC.Value+fits[1].AIC.Value, 1, 1e-12)

	d.Rivals = []cure.Spec{d.Rivals[0].Fix("shape", 1)}
	near(t, "two forms of one model", studyOf(d, 20, 50).Fits[1].AIC.Value, 0.5, 1e-12)
}

// BenchmarkReplicate splits the cost of one replicate of the dzip study.
func BenchmarkReplicate(b *testing.B) {
	p := must(preset("dzip").Population(nil))
	data, estimands := must(p.sample(500, 0)), p.estimands()
	fit := must(cure.Fit(b.Context(), p.design.Truth.Spec, data.Data))
	for name, work := range map[string]func(){
		"generate":  func() { must(p.sample(500, 0)) },
		"fit":       func() { must(cure.Fit(b.Context(), p.design.Truth.Spec, data.Data)) },
		"summarise": func() { p.estimates(estimands, fit, data) },
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				work()
			}
		})
	}
}
