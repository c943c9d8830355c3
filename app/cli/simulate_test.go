package cli

import (
	"encoding/json"
	"math"
	"reflect"
	"strings"
	"testing"

	"plateau/app/report"
	"plateau/stats/cure"
	"plateau/stats/sim"
)

type printedStudy struct {
	Design                                    sim.Design
	Expected                                  sim.Expected
	Converged, Boundary, Unidentified, Failed int
	Rows                                      []struct {
		N                                                    int
		Parameter                                            string
		Truth, Mean, Bias, MSE, RMSE, Coverage, Lower, Upper *float64
	}
}

func TestSimulatePrintsEveryKeyAndNullForNoEstimate(t *testing.T) {
	out := printedJSON[printedStudy](t, "simulate --preset dzip --set pi=0.4 --n 300,3 --reps 5")
	if out.Converged+out.Boundary != 5 || out.Failed != 5 || len(out.Rows) != 14 {
		t.Fatalf("%+v", out)
	}
	none, pi := out.Rows[5], out.Rows[12]
	if none.N != 3 || none.Mean != nil || none.Coverage != nil {
		t.Errorf("nothing can be estimated from 3 rows: %+v", none)
	}
	if pi.Parameter != "pi" || *pi.Truth != 0.4 || math.Abs(*pi.Mean-*pi.Bias-0.4) > 1e-12 || math.Abs(*pi.RMSE**pi.RMSE-*pi.MSE) > 1e-12 ||
		*pi.Lower >= *pi.Upper || pi.Coverage == nil {
		t.Errorf("%+v", pi)
	}
}

func TestTheCommandInAReportRepeatsItsDesign(t *testing.T) {
	const name = `size, "large" = 1`
	awkward := sim.Design{
		Truth:      sim.Truth{Spec: cure.Spec{Baseline: "exponential", Causes: cure.None}.On("rate", name), Values: []sim.Value{{Name: "rate", Value: 1.0 / 3}, {Name: "rate:" + name, Value: -1}}},
		Covariates: []sim.Covariate{{Column: cure.Column{Name: name}, Law: sim.Normal, Parameters: []float64{-1, 2}}},
		Censoring:  sim.Censoring{Law: sim.FixedCensoring, Time: 9}, Hint: true, OmitTrue: true, Seed: math.MaxUint64,
		Rivals: []cure.Spec{cure.Spec{Baseline: "weibull", Causes: cure.None}.On("scale", name), {Baseline: "gamma", Causes: cure.Poisson}},
	}
	designs := []sim.Design{awkward}
	for _, preset := range sim.Presets() {
		designs = append(designs, preset.Design)
	}
	for _, want := range designs {
		want.Sizes, want.Replicates = []int{20}, 1
		var got printedStudy
		stdout, stderr, _ := runPlateau(append(report.SimulationArguments(want), "--json")...)
		if err := json.Unmarshal([]byte(stdout), &got); err != nil || !reflect.DeepEqual(got.Design, want) {
			t.Errorf("got %+v %s\nwant %+v", got.Design, stderr, want)
		}
	}
}

func TestGeneratedDataCanBeFitted(t *testing.T) {
	t.Chdir(t.TempDir())
	printsText(t, "simulate --preset mixture --set shape=2,scale=3,cure_fraction=0.4 --n 5000 -o sample.csv", "40.0% are cured")
	fit := printedJSON[struct {
		Cure cure.Interval `json:"cure_fraction"`
	}](t, "fit sample.csv --time time --event event --preset mixture")
	if math.Abs(fit.Cure.Estimate-0.4) > 0.025 {
		t.Errorf("%+v", fit)
	}
}

func TestSimulateFromAFit(t *testing.T) {
	out := printedJSON[printedStudy](t, "simulate ../../assets/examples/melanoma.csv --time years --event died --preset dzig --on p=thickness --on theta=ulcer --n 100 --reps 2")
	if math.Abs(out.Expected.Cure-0.645) > 0.001 || out.Design.Covariates[0].Law != sim.Resampled {
		t.Errorf("%+v", out)
	}
}

func TestDistMatchesR(t *testing.T) {
	type summary struct{ Mean, Median, Variance, Skewness, Kurtosis *float64 }
	out := printedJSON[struct {
		summary
		Reliability float64
	}](t, "dist minwb --set a=0.5,b=3,c=1.5,k=1.8 --versus a=1,k=2")
	// The paper's Table 3 gives Kevlar a sample skewness of 3.002, and Table 4 a fitted mean of 1.0216.
	kevlar := printedJSON[struct {
		summary
		Sample summary
	}](t, "dist minwb ../../assets/examples/kevlar.csv --time time")
	for _, c := range [][3]float64{
		{*out.Mean, 0.615181, 1e-6}, {*out.Median, 0.5469, 1e-6}, {*out.Variance, 0.158056, 1e-6}, {*out.Skewness, 0.765129, 1e-6},
		{*out.Kurtosis, 3.188373, 1e-6}, {out.Reliability, 0.552952, 1e-6}, {*kevlar.Sample.Skewness, 3.002, 5e-4}, {*kevlar.Mean, 1.0216, 1e-4},
	} {
		if math.Abs(c[0]-c[1]) > c[2] {
			t.Errorf("got %v, want %v", c[0], c[1])
		}
	}
	const burr = "dist burr --set c=2,k=1"
	if heavy := printedJSON[summary](t, burr); math.Abs(*heavy.Mean-math.Pi/2) > 1e-8 || heavy.Variance != nil || heavy.Kurtosis != nil {
		t.Errorf("%+v", heavy)
	}
	printsText(t, burr, "does not exist", "only for orders below 2")
}

func TestSimulateAndDistNameTheirMistakes(t *testing.T) {
	for command, want := range map[string]string{
		"simulate":                                   "name a model with --preset",
		"simulate --preset dzap":                     "lists the studies",
		"simulate --preset mixture":                  "needs a value for shape, scale, cure_fraction",
		"simulate --preset dzip --censored 30%":      "55.3% are cured",
		"simulate --preset dzip --censored 62":       "between 0 and 1",
		"simulate --preset dzip --censoring uniform": "needs a time",
		"simulate --preset dzip --censoring fixed:x": "LAW:TIME",
		"simulate --preset dzip --set pi":            "NAME=VALUE",
		"simulate --preset dzip --set pi=NaN":        "finite number",
		"simulate --preset dzip --on pi=age":         "needs a law",
		"simulate --preset dzip --covariate x1=beta": "no law called",
		"simulate --preset dzip --reps 0":            "replicates",
		"simulate --preset dzip --rival nonsense":    "no preset called",
		"simulate --preset dzip --omit-true":         "--rival",
		"simulate --preset dzip -o -":                "one size",
		"simulate --preset zac-nb-2 --set phi=1":     "is fixed at 2",
		"dist exponential --set rate=1 --time 5":     "describes a data file",
		"dist lognormal --set meanlog=1e5,sdlog=1":   "less extreme",
		"dist":                                        "name one baseline",
		"dist weibull --set shape=2":                  "needs a value for scale",
		"dist weibull --set shape=2,scale=-1":         "greater than 0",
		"dist exponential --set rate=1 --shares 50":   "between 0 and 1",
		"dist exponential --set rate=1 --versus c=50": "in --versus",
	} {
		if stdout, stderr, status := runPlateau(strings.Fields(command)...); status != 1 || stdout != "" || !strings.Contains(stderr, want) {
			t.Errorf("%s: status %d, error %q, want %q", command, status, stderr, want)
		}
	}
}
