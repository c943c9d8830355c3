package cure

import (
	"context"
	"encoding/json"
	"errors"
	"math"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"plateau/internal/numeric"
	"plateau/stats/dist"
)

// seven is tied and unsorted, with an event and a censoring at time 0. After
// time 0 it has 3 events in a total time of 20.
func seven() Data {
	return Data{Time: []float64{6, 0, 1, 9, 1, 0, 3}, Event: []bool{true, true, true, false, false, false, true}}
}

func TestClosedForm(t *testing.T) {
	r := mustFit(t, Spec{Baseline: "exponential", Causes: None, ZeroAdjusted: true}, seven())
	near(t, "log-likelihood", r.LogLik, 3*math.Log(3./20)-3+math.Log(1./7)+6*math.Log(6./7), 1e-10)
	rate, se := coefficientOf(r, "rate", Intercept), math.Sqrt(1+1./6)
	near(t, "log rate", rate.Estimate, math.Log(3./20), 1e-5)
	near(t, "its standard error", rate.SE, 1/math.Sqrt(3), 1e-5)
	near(t, "its p-value", rate.P, math.Erfc(math.Log(20./3)*math.Sqrt(1.5)), 1e-5)
	near(t, "share at 0", r.ZeroFraction.Estimate, 1./7, 1e-5)
	near(t, "its upper limit", r.ZeroFraction.Upper, 1/(1+6*math.Exp(-z95*se)), 1e-5)
	if r.CureFraction != (Interval{}) {
		t.Errorf("the cure fraction of a model without cure is %v", r.CureFraction)
	}
}

func TestEveryParameterFixed(t *testing.T) {
	r := mustFit(t, Spec{Baseline: "exponential", Causes: None, ZeroAdjusted: true}.Fix("rate", 0.1).Fix(Zero, 0), seven())
	near(t, "log-likelihood", r.LogLik, 3*math.Log(0.1)-2-7*math.Ln2, 1e-12)
	if r.Status != Converged || r.NPar != 0 {
		t.Errorf("%s with %d parameters", r.Status, r.NPar)
	}
}

func withColumn(data Data, name string, value func(row int) float64) Data {
	c := Covariate{Column: Column{Name: name}}
	for row := range data.Time {
		c.Values = append(c.Values, value(row))
	}
	data.Covariates = append(slices.Clone(data.Covariates), c)
	return data
}

func TestStatusesExplainThemselves(t *testing.T) {
	data := melanoma(t)
	spared := withColumn(data, "spared", func(row int) float64 {
		if !data.Event[row] && row%4 == 0 {
			return 1
		}
		return 0
	})
	kevlar := load(t, "kevlar.csv", "time", "")
	mixture := Spec{Baseline: "weibull", Causes: Bernoulli}
	for _, c := range []struct {
		spec          Spec
		data          Data
		status        Status
		says          string
		lost, kept    [2]string
		cureEstimated bool
	}{
		{preset(t, "dzinb", data), data, Boundary, "without zero inflation", [2]string{Pi, Intercept}, [2]string{Theta, "ulcer"}, true},
		{mixture, kevlar, Boundary, "without cure", [2]string{Cure, Intercept}, [2]string{"shape", Intercept}, false},
		{mixture.On(Cure, "ulcer", "spared"), spared, Boundary, "spared on cure grows without limit (separation)", [2]string{Cure, "spared"}, [2]string{Cure, Intercept}, true},
		{preset(t, "dp", Data{}).On(Theta, "ulcer"), data, Unidentified, "cannot tell theta and p apart", [2]string{P, Intercept}, [2]string{Theta, "ulcer"}, true},
		{preset(t, "zac-mixture", data), data, Boundary, "without events at time 0", [2]string{Zero, Intercept}, [2]string{Cure, "ulcer"}, true},
	} {
		r := mustFit(t, c.spec, c.data)
		if r.Status != c.status || !strings.Contains(strings.Join(r.Notes, " "), c.says) {
			t.Errorf("%s: %s, %q", c.spec.Name(), r.Status, r.Notes)
			continue
		}
		lost, kept := coefficientOf(r, c.lost[0], c.lost[1]), coefficientOf(r, c.kept[0], c.kept[1])
		if lost.Remark == "" || numeric.Finite(lost.SE) || kept.Remark != "" || !numeric.Finite(kept.SE) || (r.CureFraction.Estimate > 0) != c.cureEstimated || !numeric.Finite(r.CureFraction.Upper) {
			t.Errorf("%s: %+v, %+v, cure %v", c.spec.Name(), lost, kept, r.CureFraction)
		}
	}
}

func TestAnUnidentifiedModelKeepsWhatIsIdentified(t *testing.T) {
	data := melanoma(t)
	plain := mustFit(t, Spec{Baseline: "weibull", Causes: Poisson}.On(Theta, "ulcer"), data)
	spec := preset(t, "dp", Data{}).On(Theta, "ulcer")
	r := mustFit(t, spec, data)
	near(t, "log-likelihood", r.LogLik, plain.LogLik, 1e-7)
	near(t, "lower limit of cure", r.CureFraction.Lower, plain.CureFraction.Lower, 1e-4)
	near(t, "standard error", coefficientOf(r, Theta, "ulcer").SE, coefficientOf(plain, Theta, "ulcer").SE, 1e-4)
	if p := r.Estimate(dist.Logit, func(m *Model) float64 { return m.At().Value(P) }); numeric.Finite(p.Estimate) {
		t.Errorf("p is given as %v", p)
	}
	if len(spec.Warnings(data.Covariates...)) != 1 || len(preset(t, "dzig", data).Warnings(data.Covariates...)) != 0 {
		t.Error("the warning before fitting is wrong")
	}
}

func TestAnUnboundedLikelihoodFails(t *testing.T) {
	data := Data{Time: slices.Repeat([]float64{4}, 12), Event: slices.Repeat([]bool{true}, 12)}
	for _, baseline := range []string{"weibull", "lognormal", "gamma", "gengamma", "invgauss"} {
		r := mustFit(t, Spec{Baseline: baseline, Causes: None}, data)
		if r.Status != Failed || !strings.Contains(r.Notes[0], "no maximum") || r.Coefficients() != nil {
			t.Errorf("%s: %s at %g, %q", baseline, r.Status, r.LogLik, r.Notes)
		}
	}
}

func TestRefusalsNameTheCause(t *testing.T) {
	data := melanoma(t)
	data = withColumn(data, "one", func(int) float64 { return 1 })
	data = withColumn(data, "sum", func(row int) float64 { return 2*data.Covariates[0].Values[row] - data.Covariates[1].Values[row] + 5 })
	poisson := Spec{Baseline: "weibull", Causes: Poisson}
	for says, c := range map[string]struct {
		spec Spec
		data Data
	}{
		`"one" has the same value`:                         {poisson.On(Theta, "one"), data},
		`"sum" is collinear with "thickness" and "ulcer"`:  {poisson.On(Theta, "thickness", "ulcer", "sum"), data},
		`"age", which is not among`:                        {poisson.On(Theta, "age"), data},
		"no events":                                        {poisson, Data{Time: []float64{1, 2}, Event: []bool{false, false}}},
		"row 2 the time is not a finite number":            {poisson, Data{Time: []float64{1, -2}, Event: []bool{true, true}}},
		"1 event happens at time 0":                        {poisson, seven()},
		"5 parameters but the data have only 4 events":     {preset(t, "zac-nb", Data{}), seven()},
		"use one of them":                                  {poisson.On(Theta).On(Cure), data},
		`no parameter "pi"; its parameters are shape, sca`: {poisson.Fix(Pi, 0.2), data},
		"shape must be greater than 0":                     {poisson.Fix("shape", -1), data},
		"is the baseline weibull":                          {preset(t, "minwb", Data{}).Fix("k", 0), data},
		"cured share of its own":                           {Spec{Baseline: "defective-gompertz", Causes: Poisson}, data},
		"need m":                                           {Spec{Baseline: "weibull", Causes: Binomial}, data},
	} {
		if _, err := Fit(t.Context(), c.spec, c.data); err == nil || !strings.Contains(err.Error(), says) {
			t.Errorf("got %v, want %q", err, says)
		}
	}
	_, err := Fit(t.Context(), poisson, seven())
	if zeros := (*ZeroEventsError)(nil); !errors.As(err, &zeros) || !slices.Equal(zeros.Rows, []int{1}) {
		t.Errorf("the refusal does not list the row: %v", err)
	}
}

func TestEveryPresetIsValid(t *testing.T) {
	data := melanoma(t)
	for _, p := range Presets() {
		if spec := p.Spec.WithCovariates(data.Covariates); spec.Validate() != nil || len(spec.Covariates()) != 2 {
			t.Errorf("%s: %v, with covariates %v", p.Name, spec.Validate(), spec.Covariates())
		}
	}
}

func TestTheNumberOfCoresChangesNothing(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for _, data := range []Data{melanoma(t), enlarged(t, 12_000)} {
		var fits []*Result
		for _, cores := range []int{1, 5} {
			runtime.GOMAXPROCS(cores)
			fits = append(fits, mustFit(t, preset(t, "dzig", data), data))
		}
		if !reflect.DeepEqual(fits[0].Coefficients(), fits[1].Coefficients()) || fits[0].LogLik != fits[1].LogLik || fits[0].CureFraction != fits[1].CureFraction {
			t.Errorf("%d rows: %v and %v", len(data.Time), fits[0].Coefficients(), fits[1].Coefficients())
		}
	}
}

func TestRepeatingTheRowsOnlyShrinksTheErrors(t *testing.T) {
	const copies = 100 // enough to search on a subsample
	data, rows := melanoma(t), make([]int, 205*copies)
	for i := range rows {
		rows[i] = i % 205
	}
	for _, name := range []string{"dzig", "dzinb", "negbin"} {
		once, many := mustFit(t, preset(t, name, data), data), mustFit(t, preset(t, name, data), data.Rows(rows))
		near(t, name, many.LogLik/copies, once.LogLik, 1e-7)
		near(t, name+" standard error", 10*coefficientOf(many, Theta, "ulcer").SE, coefficientOf(once, Theta, "ulcer").SE, 1e-3)
	}
}

func TestAResultSurvivesJSON(t *testing.T) {
	data := melanoma(t)
	r := mustFit(t, preset(t, "dzinb", data), data)
	text, err := json.Marshal(r)
	var back Result
	if err != nil || json.Unmarshal(text, &back) != nil {
		t.Fatal(err, string(text))
	}
	survival := func(m *Model) float64 { return m.At(2, 1).Survival(5) }
	if got, want := back.Estimate(dist.Logit, survival), r.Estimate(dist.Logit, survival); got != want || !numeric.Finite(want.Lower) || back.AIC() != r.AIC() {
		t.Errorf("%v became %v", want, got)
	}
	if json.Unmarshal([]byte(strings.Replace(string(text), `"npar":8`, `"npar":9`, 1)), &back) == nil {
		t.Error("a damaged result was accepted")
	}
}

func TestCancel(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	data := enlarged(t, 20_000)
	if _, err := Fit(ctx, preset(t, "pwb", data), data); !errors.Is(err, context.Canceled) {
		t.Error(err)
	}
}

func TestALimitIsReportedAsTheLimit(t *testing.T) {
	data := melanoma(t)
	parameters := mustFit(t, preset(t, "dzinb", data), data).Parameters()
	near(t, "pi", parameters[slices.IndexFunc(parameters, func(q Quantity) bool { return q.Name == Pi })].Estimate, 0, 0)
	uncensored := load(t, "kevlar.csv", "time", "")
	near(t, "cure fraction", mustFit(t, preset(t, "mixture", uncensored), uncensored).CureFraction.Estimate, 0, 0)
}

// With b·c held, owb can put a wall at the largest time and pile the remaining mass on it.
func TestALimitThatPhiOffsetsIsNotSaidToRuleOutCure(t *testing.T) {
	r := mustFit(t, Spec{Baseline: "gompertz", Causes: NegBin}, melanoma(t))
	notes := strings.Join(r.Notes, " ")
	if !r.Edge || r.CureFraction.Estimate < 0.5 || !strings.Contains(notes, "theta grows without limit") || strings.Contains(notes, withoutCure) {
		t.Errorf("%.2f are cured, with the notes %s", r.CureFraction.Estimate, notes)
	}
}

func TestAShareOnItsWayToZeroKeepsAWideInterval(t *testing.T) {
	data := load(t, "smoking.csv", "ttr", "relapse", "grp")
	r := mustFit(t, Spec{Baseline: "gengamma", Causes: Geometric, ZeroAdjusted: true}.WithCovariates(data.Covariates), data)
	if r.Status != Boundary || r.CureFraction.Estimate > 1e-4 || !(r.CureFraction.Upper > 0.1) {
		t.Errorf("%s with %+v cured", r.Status, r.CureFraction)
	}
}

func TestASpikeOfTheOddWeibullBurrIsNoEstimate(t *testing.T) {
	for _, file := range []string{"drilling.csv", "failure_times.csv"} {
		data := load(t, file, "time", "")
		law, last := mustFit(t, preset(t, "owb", data), data).Model.At(), slices.Max(data.Time)
		near(t, file+" density just after the last event", law.Density(1.002*last)/law.Density(last), 1, 0.1)
	}
}

// These two maxima of the mixture were found by R's optim from two starts.
func TestASecondMaximumIsMentioned(t *testing.T) {
	data := load(t, "melanoma.csv", "years", "died", "thickness", "sex")
	r := mustFit(t, preset(t, "mixture", data), data)
	near(t, "log-likelihood", r.LogLik, -213.4205, 1e-4)
	if notes := strings.Join(r.Notes, " "); !strings.Contains(notes, "with 64% cured (log-likelihood -216.15)") {
		t.Errorf("the notes are %q", notes)
	}
}

func TestLevelsAreMatchedByName(t *testing.T) {
	data := load(t, "colon.csv", "years", "recurred", "rx")
	r := mustFit(t, Spec{Baseline: "weibull", Causes: Bernoulli}.On(Cure, "rx"), data)
	reordered := data.Rows(nil)
	reordered.Time, reordered.Event = data.Time, data.Event
	rx := &reordered.Covariates[0]
	rx.Levels = slices.Clone(rx.Levels)
	slices.Reverse(rx.Levels)
	for _, level := range data.Covariates[0].Values {
		rx.Values = append(rx.Values, 2-level)
	}
	near(t, "log-likelihood with the levels reversed", r.Model.LogLik(reordered), r.LogLik, 1e-6)
	if rx.Levels[0] = "another"; !math.IsNaN(r.Model.LogLik(reordered)) || !math.IsNaN(r.Model.LogLik(Data{Time: data.Time, Event: data.Event})) {
		t.Error("a level or a column that does not exist has a likelihood")
	}
}

func TestAValueThatIsNoneGivesNoLaw(t *testing.T) {
	m := mustModel(t, Spec{Baseline: "exponential", Causes: Bernoulli}.On("rate", "x", "group"), testColumns, 0, 1, 1, 1, 0)
	for _, values := range [][]float64{{0, 3}, {0, -1}, {0, 0.5}, {0, math.NaN()}, {math.NaN(), 0}, {math.Inf(1), 0}} {
		law := m.At(values...)
		for _, x := range []float64{law.Survival(1), law.Cure(), law.Density(1), law.Quantile(0.2), law.RestrictedMean(1)} {
			if !math.IsNaN(x) || law.Check() == nil {
				t.Errorf("at %v: %g, and Check gives %v", values, x, law.Check())
			}
		}
	}
	if err := m.At(-3, 2).Check(); err != nil {
		t.Error(err)
	}
}

func TestIntervalsRefuseOtherRows(t *testing.T) {
	data := melanoma(t)
	r := mustFit(t, preset(t, "mixture", data), data)
	changed := melanoma(t)
	changed.Time[slices.Index(data.Event, true)] *= 3
	for _, other := range []Data{enlarged(t, 100), changed} {
		_, profileErr := r.Profile(t.Context(), other, 0)
		if _, err := r.Bootstrap(t.Context(), other, 40, 1, nil); !errors.Is(err, errOtherRows) || !errors.Is(profileErr, errOtherRows) {
			t.Errorf("got %v and %v", profileErr, err)
		}
	}
}

func TestATermIsNotItsLabel(t *testing.T) {
	data := load(t, "colon.csv", "years", "recurred", "rx", "age")
	data.Covariates[1].Name = "rx=Obs"
	var got []string
	for _, c := range mustFit(t, Spec{Baseline: "exponential", Causes: None}.On("rate", "rx", "rx=Obs"), data).Coefficients() {
		got = append(got, c.Column+"|"+c.Level)
	}
	if want := []string{"|", "rx|Lev+5FU", "rx|Obs", "rx=Obs|"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
