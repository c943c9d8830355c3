package validate

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"pgregory.net/rapid"

	"plateau/internal/seeded"
	"plateau/stats/cure"
)

// example has many ties. Its twin in R is
//
//	i <- 0:59; a <- i%%2; time <- 2+((i*13)%%17)%/%(1+a); risk <- (1+6*a+(i*7)%%11)/20
//	status <- ifelse(competes & i%%3 == 0 & i%%4 != 1, 2, i%%5 != 0)
func example(competes bool) (data cure.Data, competing []bool, risks []float64) {
	for i := range 60 {
		competing = append(competing, competes && i%3 == 0 && i%4 != 1)
		data.Time, data.Event = append(data.Time, float64(2+i*13%17/(1+i%2))), append(data.Event, i%5 != 0 && !competing[i])
		risks = append(risks, float64(1+6*(i%2)+i*7%11)/20)
	}
	return data, competing, risks
}

func outcomes(t rapid.TB, data cure.Data, competing []bool) *Outcomes {
	t.Helper()
	o, err := NewOutcomes(data, competing)
	if err != nil {
		t.Fatal(err)
	}
	return o
}

func judged(t rapid.TB, o *Outcomes, time float64, risks []float64) Measures {
	t.Helper()
	m, err := o.Judge(time, risks)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func (m Measures) intervals() []cure.Interval {
	return []cure.Interval{m.Concordance, m.AUC, m.Brier, m.ObservedToExpected}
}

// errorOf undoes the logit scale.
func errorOf(x cure.Interval) float64 {
	return math.Log(x.Upper/(1-x.Upper)/x.Estimate*(1-x.Estimate)) * x.Estimate * (1 - x.Estimate) / 1.959963985
}

// The figures are survival's concordance with its error, the definitions written out over all pairs, and survfit's risk with its error.
func TestAgreesWithR(t *testing.T) {
	for competes, want := range map[bool][]float64{
		false: {0.5726872247, 0.05014685807, 0.5550908001, 0.2744007247, 0.248517825, 1.023662051, 0.4615009747, 0.06696702733},
		true:  {0.556744186, 0.05744850803, 0.5331017492, 0.2722981997, 0.2265695785, 0.7695305236, 0.346930011, 0.06290023561},
	} {
		data, competing, risks := example(competes)
		o := outcomes(t, data, competing)
		m, observed := judged(t, o, 7.5, risks), o.interval(o.horizon(7.5).observed(), logit)
		got := []float64{
			m.Concordance.Estimate, errorOf(m.Concordance), m.AUC.Estimate, m.Brier.Estimate, m.NullBrier,
			m.ObservedToExpected.Estimate, observed.Estimate, errorOf(observed),
		}
		if !floats.EqualApprox(got, want, 1e-8) {
			t.Errorf("competing %v: got %.10g, want %.10g", competes, got, want)
		}
	}
}

func TestEqualRisksMakeOneGroupWithKaplanMeiersLimits(t *testing.T) {
	data, _, _ := example(false)
	m := judged(t, outcomes(t, data, nil), 7.5, slices.Repeat([]float64{0.4}, 60))
	if len(m.Calibration) != 1 || m.AUC.Estimate != 0.5 || m.Concordance.Estimate != 0.5 {
		t.Fatalf("got %+v", m)
	}
	g := m.Calibration[0]
	if got := []float64{g.Predicted, g.Observed.Estimate, g.Observed.Lower, g.Observed.Upper}; !floats.EqualApprox(got, []float64{0.4, 0.4615009747, 0.3413058945, 0.6005511093}, 1e-8) {
		t.Errorf("got %v", got)
	}
}

func TestErrorsAreTheJackknifes(t *testing.T) {
	data, competing, risks := example(true)
	o := outcomes(t, data, competing)
	m, variances := judged(t, o, 7, risks), make([]float64, 4)
	for i := range risks {
		const step = 1e-6
		weights := slices.Repeat([]float64{1}, len(risks))
		weights[i] += step
		moved, _ := o.judge(7, risks, weights)
		for k, x := range moved.intervals() {
			variances[k] += math.Pow((x.Estimate-m.intervals()[k].Estimate)/step, 2)
		}
	}
	for k, x := range m.intervals() {
		got := errorOf(x)
		if k == 3 {
			got = math.Log(x.Upper/x.Estimate) * x.Estimate / 1.959963985
		}
		if want := math.Sqrt(variances[k]); math.Abs(got-want) > 1e-6 {
			t.Errorf("measure %d has the error %g, want %g", k, got, want)
		}
	}
}

// simulated has exponential times to the event and to a competing one, and each row's true risk by time 1.
func simulated(rows int, seed uint64) (data cure.Data, competing []bool, risks []float64) {
	random := rand.New(rand.NewPCG(seed, 0))
	for range rows {
		rate := math.Exp(random.NormFloat64() - 0.7)
		event, other := random.ExpFloat64()/rate, random.ExpFloat64()/0.2
		time := min(event, other, 3*random.Float64())
		data.Time, data.Event, competing = append(data.Time, time), append(data.Event, time == event), append(competing, time == other)
		risks = append(risks, -rate/(rate+0.2)*math.Expm1(-rate-0.2))
	}
	return data, competing, risks
}

func TestIntervalsCover(t *testing.T) {
	data, competing, risks := simulated(200_000, 0)
	truth, covered := judged(t, outcomes(t, data, competing), 1, risks), make([]int, 4)
	for seed := range uint64(1000) {
		data, competing, risks = simulated(200, seed+1)
		for k, x := range judged(t, outcomes(t, data, competing), 1, risks).intervals() {
			if want := truth.intervals()[k].Estimate; x.Lower < want && want < x.Upper {
				covered[k]++
			}
		}
	}
	if slices.Min(covered) < 925 || slices.Max(covered) > 975 || math.Abs(truth.ObservedToExpected.Estimate-1) > 0.01 {
		t.Errorf("of 1,000 intervals %v cover %+v", covered, truth)
	}
}

func TestWeightsRepeatRowsInAnyOrder(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		data, competing, risks := example(true)
		var rows []int
		weighted := data
		for i := range risks {
			count := rapid.IntRange(min(i%4, 1), 3).Draw(t, "count")
			weighted.Weight, rows = append(weighted.Weight, float64(count)), append(rows, slices.Repeat([]int{i}, count)...)
		}
		rows = rapid.Permutation(rows).Draw(t, "order")
		var theirCompeting []bool
		var theirRisks []float64
		for _, i := range rows {
			theirCompeting, theirRisks = append(theirCompeting, competing[i]), append(theirRisks, risks[i])
		}
		got, want := judged(t, outcomes(t, weighted, competing), 7, risks), judged(t, outcomes(t, data.Rows(rows), theirCompeting), 7, theirRisks)
		for k, x := range got.intervals() {
			if y := want.intervals()[k]; !(math.Abs(x.Estimate-y.Estimate)+math.Abs(x.Upper-y.Upper) < 1e-9) {
				t.Fatalf("measure %d is %v, want %v", k, x, y)
			}
		}
	})
}

func TestRefusals(t *testing.T) {
	data, _, risks := example(false)
	for time, want := range map[float64]error{1: errTooEarly, 18: errTooLate} {
		if _, err := outcomes(t, data, nil).Judge(time, risks); !errors.Is(err, want) {
			t.Errorf("at %g got %v, want %v", time, err, want)
		}
	}
	data.Entry = make([]float64, 60)
	if _, err := NewOutcomes(data, nil); err == nil {
		t.Error("delayed entry was ignored")
	}
}

// Forty groups that have nothing to do with the outcome seem to predict it, each from its own share of events.
func TestOptimismOfNoiseIsMostlyRemoved(t *testing.T) {
	const rows, groups = 400, 40
	random, data := rand.New(rand.NewPCG(1, 0)), cure.Data{}
	for i := range rows {
		data.Event = append(data.Event, random.IntN(2) == 0)
		data.Time = append(data.Time, map[bool]float64{true: 1, false: 3}[data.Event[i]])
	}
	refit := func(_ context.Context, weights []float64) ([][]float64, error) {
		var events, sizes [groups]float64
		for i, w := range weights {
			if sizes[i%groups] += w; data.Event[i] {
				events[i%groups] += w
			}
		}
		risks := make([]float64, rows)
		for i := range risks {
			risks[i] = events[i%groups] / sizes[i%groups]
		}
		return [][]float64{risks}, nil
	}
	o := outcomes(t, data, nil)
	risks, _ := refit(t.Context(), slices.Repeat([]float64{1}, rows))
	apparent := []Measures{judged(t, o, 2, risks[0])}
	corrected, used, err := o.Correct(t.Context(), apparent, Bootstrap{Refit: refit, Resamples: 200, Seed: 1})
	if err != nil || used < 195 {
		t.Fatal(used, err)
	}
	// A group's share has the variance 0.25/10, which the apparent score gains and the true one loses.
	before, after := apparent[0], corrected[0]
	if optimism := after.Brier.Estimate - before.Brier.Estimate; math.Abs(optimism-0.05) > 0.008 || before.AUC.Estimate-after.AUC.Estimate < 0.08 {
		t.Errorf("%+v became %+v", before, after)
	}
	if last := len(before.Calibration) - 1; after.Calibration[last].Observed.Estimate > before.Calibration[last].Observed.Estimate-0.1 {
		t.Errorf("the highest risks were not shrunk: %+v became %+v", before.Calibration[last], after.Calibration[last])
	}
	if alone, _, _ := o.Correct(t.Context(), apparent, Bootstrap{Refit: refit, Resamples: 200, Seed: 1, Workers: 1}); !reflect.DeepEqual(alone[0].intervals(), after.intervals()) {
		t.Errorf("one core gives %+v", alone)
	}
	failing := func(context.Context, []float64) ([][]float64, error) { return nil, errors.ErrUnsupported }
	if _, _, err := o.Correct(t.Context(), apparent, Bootstrap{Refit: failing, Resamples: 10}); !errors.Is(err, ErrUnstable) {
		t.Errorf("got %v, want %v", err, ErrUnstable)
	}
}

func BenchmarkJudge(b *testing.B) {
	data, competing, risks := simulated(100_000, 1)
	for b.Loop() {
		judged(b, outcomes(b, data, competing), 1, risks)
	}
}
