package predict

import (
	"math"
	"math/rand/v2"
	"testing"

	"plateau/stats/cure"
)

func sample(law *cure.Law, n int, followUp float64, random *rand.Rand) (data cure.Data) {
	for range n {
		time, end := law.Quantile(random.Float64()), followUp*random.Float64()
		data.Time, data.Event = append(data.Time, min(time, end)), append(data.Event, time <= end)
	}
	return data
}

func fitted(t *testing.T, spec cure.Spec, data cure.Data) Subject {
	t.Helper()
	fit, err := cure.Fit(t.Context(), spec, data)
	if err != nil {
		t.Fatal(err)
	}
	return Subject{Fit: fit}
}

func same(t *testing.T, what string, got cure.Interval, estimate, lower, upper float64) {
	t.Helper()
	for i, pair := range [][2]float64{{got.Estimate, estimate}, {got.Lower, lower}, {got.Upper, upper}} {
		if pair[0] != pair[1] && !(math.Abs(pair[0]/pair[1]-1) < 1e-4) {
			t.Errorf("%s, part %d: %.8g, want %.8g", what, i, pair[0], pair[1])
		}
	}
}

// The exponential rate is events over exposure, and its logarithm has variance 1/events.
func TestExponentialIntervalsHaveTheirClosedForms(t *testing.T) {
	s := fitted(t, cure.Spec{Baseline: "exponential", Causes: cure.None},
		cure.Data{Time: []float64{1, 2, 3, 4, 4, 6}, Event: []bool{true, true, false, true, true, false}})
	rate, factor := 4.0/20, math.Exp(1.959963984540054/2)
	low, high := rate/factor, rate*factor
	for _, time := range []float64{0.1, 5, 40} {
		same(t, "survival", s.Survival([]float64{time})[0], math.Exp(-rate*time), math.Exp(-high*time), math.Exp(-low*time))
	}
	same(t, "hazard", s.Hazard([]float64{3})[0], rate, low, high)
	same(t, "median", s.Quantile(0.5), math.Ln2/rate, math.Ln2/high, math.Ln2/low)
	same(t, "survival at 0", s.Survival([]float64{0})[0], 1, 1, 1)
	same(t, "restricted mean at 0", s.RestrictedMean([]float64{0})[0], 0, 0, 0)
	same(t, "cured given alive", s.CuredGivenAlive([]float64{3})[0], 0, 0, 0)
	if mean := s.RestrictedMean([]float64{5})[0]; math.Abs(mean.Estimate-(1-math.Exp(-1))/rate) > 1e-6 || mean.Upper >= 5 {
		t.Errorf("restricted mean %v", mean)
	}
	if time := s.TimeToCure(0.95); !math.IsInf(time.Estimate, 1) {
		t.Errorf("time to cure without cure: %v", time)
	}
}

var mixture = cure.Spec{Baseline: "weibull", Causes: cure.Bernoulli, ZeroAdjusted: true}

// trueLaw cures 4 in 10, and has 1 in 10 fail at time 0.
func trueLaw(t *testing.T) *cure.Law {
	m, err := cure.NewModel(mixture, nil, []float64{0.5, 0, math.Log(4.0 / 5), math.Log(1.0 / 5)})
	if err != nil {
		t.Fatal(err)
	}
	return m.At()
}

func TestQuantilesKnowThePlateauAndTheZeros(t *testing.T) {
	s := fitted(t, mixture, sample(trueLaw(t), 400, 8, rand.New(rand.NewPCG(1, 2))))
	same(t, "within the zeros", s.Quantile(0.01), 0, 0, 0)
	same(t, "past the plateau", s.Quantile(0.9), math.Inf(1), math.Inf(1), math.Inf(1))
	if q := s.Quantile(1.01 - s.Cure().Estimate); !math.IsInf(q.Estimate, 1) || !(q.Lower > 0 && q.Lower < 8) {
		t.Errorf("just past the plateau, the lower limit is still reached: %v", q)
	}
	if q := s.Quantile(0.99 - s.Cure().Estimate); !(q.Estimate < 8) || !math.IsInf(q.Upper, 1) {
		t.Errorf("just short of the plateau, the upper limit is not reached: %v", q)
	}
}

func TestIntervalsCoverTheTruth(t *testing.T) {
	const studies = 200
	law, random, at := trueLaw(t), rand.New(rand.NewPCG(3, 4)), []float64{2}
	covered := map[string]int{}
	for range studies {
		s := fitted(t, mixture, sample(law, 300, 8, random))
		check := func(what string, i cure.Interval, truth float64) {
			if covered[what] += 0; i.Lower <= truth && truth <= i.Upper {
				covered[what]++
			}
		}
		check("cure", s.Cure(), 0.4)
		check("share at 0", s.ZeroShare(), 0.1)
		check("survival", s.Survival(at)[0], law.Survival(2))
		check("hazard", s.Hazard(at)[0], law.Hazard(2))
		check("late hazard", s.Hazard([]float64{3.5})[0], law.Hazard(3.5))
		check("late cured given alive", s.CuredGivenAlive([]float64{3.5})[0], law.CuredGivenAlive(3.5))
		check("uncured survival", s.UncuredSurvival(at)[0], law.UncuredSurvival(2))
		check("cured given alive", s.CuredGivenAlive(at)[0], law.CuredGivenAlive(2))
		check("restricted mean", s.RestrictedMean(at)[0], law.RestrictedMean(2))
		check("median", s.Quantile(0.5), law.Quantile(0.5))
		check("time to cure", s.TimeToCure(0.95), law.TimeToCure(0.95))
	}
	for what, count := range covered {
		// Three standard errors about 190.
		if count < 181 || count > 199 {
			t.Errorf("%s: covered in %d of %d studies", what, count, studies)
		}
	}
}
