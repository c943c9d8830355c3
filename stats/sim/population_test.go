package sim

import (
	"math"
	"reflect"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat"

	"plateau/stats/cure"
	"plateau/stats/dist"
	"plateau/stats/nonparam"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func preset(name string) Design {
	p, _ := LookupPreset(name)
	return p.Design
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %.6g, want %.6g", what, got, want)
	}
}

// everyForm lists every valid combination of layers on the Weibull, and every baseline alone.
func everyForm() (specs []cure.Spec) {
	for _, causes := range cure.AllCauses() {
		for choices := range 8 {
			spec := cure.Spec{Baseline: "weibull", Causes: causes, Destructive: choices&1 > 0, ZeroInflated: choices&2 > 0, ZeroAdjusted: choices&4 > 0}
			if causes == cure.Binomial {
				spec.M = 3
			}
			for _, form := range []cure.Spec{spec.On(cure.Theta), spec.On(cure.Cure)} {
				if form.Validate() == nil {
					specs = append(specs, form)
				}
			}
		}
	}
	for i, family := range dist.Families() {
		specs = append(specs, cure.Spec{Baseline: family.Name, Causes: cure.None, ZeroAdjusted: i%2 == 1})
	}
	return append(specs, cure.Spec{Baseline: "lognormal", Causes: cure.NegBin}.Fix(cure.Phi, -0.5))
}

func TestKaplanMeierOfALargeSampleMatchesTheModel(t *testing.T) {
	for i, spec := range everyForm() {
		truth := must(Truth{Spec: spec}.Completed(nil))
		law := must(truth.Model(nil)).At()
		end := law.Quantile(law.ZeroShare() + 0.95*(1-law.Cure()-law.ZeroShare()))
		censoring := Censoring{Law: CensoringLaws()[i%4], Time: 3 * end}
		if censoring.Law == NoCensoring {
			censoring.Time = 0
		}
		const n = 20_000
		data := must(must(Design{Truth: truth, Censoring: censoring, Seed: uint64(i)}.Population(nil)).Sample(n))
		curve := nonparam.KaplanMeier(data.Time, data.Event)
		for step := range 21 {
			// Two over root n is passed by the largest gap of one uncensored sample in 1,500.
			at := end * float64(step) / 20
			near(t, spec.Name(), curve.At(at).Survival, law.Survival(at), 2/math.Sqrt(n))
		}
	}
}

func TestCovariatesFollowTheirLawsAndActOnTheModel(t *testing.T) {
	d := Design{
		Truth: Truth{cure.Spec{Baseline: "exponential", Causes: cure.None}.On("rate", "arm"), []Value{{"rate", 1}, {"rate:arm", math.Log(4)}}},
		Covariates: []Covariate{
			{cure.Column{Name: "age"}, Normal, []float64{60, 10}}, {cure.Column{Name: "arm"}, Bernoulli, []float64{0.2}},
			{cure.Column{Name: "size"}, Exponential, []float64{3}}, {cure.Column{Name: "dose"}, Uniform, []float64{2, 8}},
		},
		Censoring: Censoring{Law: NoCensoring},
	}
	const n = 40_000
	data := must(must(d.Population(nil)).Sample(n))
	for i, want := range [][2]float64{{60, 10}, {0.2, 0.4}, {3, 3}, {5, math.Sqrt(3)}} {
		mean, sd := stat.MeanStdDev(data.Covariates[i].Values, nil)
		near(t, "mean", mean, want[0], 4*want[1]/math.Sqrt(n))
		near(t, "SD", sd, want[1], 0.03*want[1])
	}
	near(t, "mean time in the arm", stat.Mean(data.Time, data.Covariates[1].Values), 0.25, 0.012)
}

func TestResamplingKeepsRowsTogether(t *testing.T) {
	pool := []cure.Covariate{
		{Column: cure.Column{Name: "stage", Levels: []string{"I", "II", "III"}}, Values: []float64{0, 1, 2}},
		{Column: cure.Column{Name: "size"}, Values: []float64{10, 11, 12}},
	}
	d := preset("zac-mixture")
	d.Covariates = []Covariate{{Column: pool[1].Column, Law: Resampled}, {Column: pool[0].Column, Law: Resampled}}
	data := must(must(d.Population(pool)).Sample(3000))
	for row, size := range data.Covariates[0].Values {
		if size != 10+data.Covariates[1].Values[row] {
			t.Fatalf("row %d mixes two rows of the data", row)
		}
	}
	near(t, "mean size", stat.Mean(data.Covariates[0].Values, nil), 11, 0.06)
}

func TestCensoringMeetsItsTarget(t *testing.T) {
	// For exponential times of mean 1, these times censor a quarter.
	for law, want := range map[CensoringLaw]float64{ExponentialCensoring: 3, FixedCensoring: math.Log(4), UniformCensoring: 3.920690} {
		d := Design{Truth: Truth{cure.Spec{Baseline: "exponential", Causes: cure.None}, []Value{{"rate", 1}}}, Censoring: Censoring{Law: law, Share: 0.25}}
		near(t, string(law), must(d.Population(nil)).Censoring.Time, want, 1e-3)
	}
	// The three destructive designs' shares are the paper's, given to the nearest point or so.
	published := map[string]float64{"dzip": 0.62, "dzig": 0.68, "dzinb": 0.70}
	for _, p := range Presets() {
		population := must(p.Design.Population(nil))
		const n = 40_000
		data := must(population.Sample(n))
		near(t, p.Name, 1-float64(nonparam.KaplanMeier(data.Time, data.Event).Events)/n, population.Censoring.Share, 0.01)
		if share, ok := published[p.Name]; ok {
			near(t, p.Name+" against the paper", population.Censoring.Share, share, 0.01)
		}
		if err := p.Design.CheckStudy(); err != nil {
			t.Error(p.Name, err)
		}
	}
}

func TestNaturalScales(t *testing.T) {
	for name, want := range map[string][2]float64{
		"zac-mixture": {0.3, 0.1}, "zac-promotion": {math.Exp(-1.2), math.Exp(-2.3)}, "zac-nb-0.5": {0.16, 0.16},
		"zac-geometric": {1.0 / 6, 1.0 / 6}, "zac-nb-2": {1 / math.Sqrt(39), 1 / math.Sqrt(39)},
	} {
		law := must(preset(name).Truth.Model(nil)).At()
		near(t, name+" cured", law.Cure(), want[0], 1e-10)
		near(t, name+" at time 0", law.ZeroShare(), want[1], 1e-10)
	}
	d := preset("dzip")
	near(t, "S₀(1.5)", must(d.Truth.Model(d.Columns())).At().Baseline().Survival(1.5), math.Exp(-1.5*1.5*math.Exp(-0.5)), 1e-12)
}

func TestEveryScaleGivesTheSameModel(t *testing.T) {
	for _, spec := range everyForm() {
		truth := must(Truth{Spec: spec}.Completed(nil))
		want := must(truth.Model(nil))
		for _, slot := range must(Slots(spec, nil)) {
			for _, scale := range slot.Scales {
				for i, got := range must(must(truth.Rescaled(nil, scale.Name)).Model(nil)).Coefficients() {
					near(t, spec.Name()+" by "+scale.Name, got, want.Coefficients()[i], 1e-8)
				}
			}
		}
		near(t, spec.Name()+" written back", must(TruthOf(want).Model(nil)).At().Survival(1), want.At().Survival(1), 1e-9)
	}
}

func TestImpossibleDesignsSayWhy(t *testing.T) {
	set := func(values ...Value) func(*Design) {
		return func(d *Design) { d.Truth = must(d.Truth.Amended(nil, values)) }
	}
	covariate := func(law CovariateLaw, numbers ...float64) func(*Design) {
		return func(d *Design) { d.Covariates = []Covariate{{cure.Column{Name: "x"}, law, numbers}} }
	}
	for want, change := range map[string]func(*Design){
		"30.0% are cured":                func(d *Design) { d.Censoring.Share = 0.2 },
		"10.0% have the event at time 0": func(d *Design) { d.Censoring.Share = 0.95 },
		"not both":                       func(d *Design) { d.Censoring.Time = 2 },
		"needs a value for meanlog":      func(d *Design) { d.Truth.Values = d.Truth.Values[1:] },
		"together be less than everyone": set(Value{cure.CureFraction, 0.95}),
		"sdlog must be greater than 0":   set(Value{"sdlog", 0}),
		"set the same thing":             set(Value{cure.Cure, 0}, Value{cure.CureFraction, 0.5}),
		`has no "pi"`:                    set(Value{cure.Pi, 0.5}),
		"practically nobody":             set(Value{"meanlog", 1e6}),
		"start below its end":            covariate(Uniform, 2, 1),
		"mean, SD":                       covariate(Normal, 2),
		"no such covariate":              covariate(Resampled),
		"already among the models":       func(d *Design) { d.Rivals = []cure.Spec{d.Truth.Spec} },
		"given twice":                    func(d *Design) { d.Sizes = []int{50, 50} },
		"zero adjustment too":            func(d *Design) { d.Rivals = []cure.Spec{{Baseline: "weibull", Causes: cure.Poisson}} },
	} {
		d := preset("zac-mixture")
		change(&d)
		if _, err := Run(t.Context(), d, nil, nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestOnlyTheSeedChangesASample(t *testing.T) {
	d := preset("dzig")
	first := must(must(d.Population(nil)).Sample(50))
	if d.Sizes, d.Replicates = nil, 0; !reflect.DeepEqual(first, must(must(d.Population(nil)).Sample(50))) {
		t.Error("the sample changed with the study")
	}
	if d.Seed++; reflect.DeepEqual(first, must(must(d.Population(nil)).Sample(50))) {
		t.Error("the sample did not change with the seed")
	}
}
