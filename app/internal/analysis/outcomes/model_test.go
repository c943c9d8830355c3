package outcomes

import (
	"math"
	"math/rand/v2"
	"testing"

	"plateau/app/cohort"
	"plateau/stats/cure"
)

const deathRate = 0.15

// draw follows patients of whom 4 in 10 are cured, the others relapse at the rate 1, and all die at a constant rate.
func draw(n int, random *rand.Rand) *cohort.Cohort {
	c := &cohort.Cohort{}
	for range n {
		relapse, death, end := random.ExpFloat64(), random.ExpFloat64()/deathRate, 1+8*random.Float64()
		if random.Float64() < 0.4 {
			relapse = math.Inf(1)
		}
		exit := min(relapse, death, end)
		c.Data.Time, c.Data.Event, c.Competing = append(c.Data.Time, exit), append(c.Data.Event, exit == relapse), append(c.Competing, exit == death)
	}
	return c
}

func mixture(t *testing.T, c *cohort.Cohort) *cure.Result {
	t.Helper()
	fit, err := cure.Fit(t.Context(), cure.Spec{Baseline: "weibull", Causes: cure.Bernoulli}, c.Data)
	if err != nil {
		t.Fatal(err)
	}
	return fit
}

func TestIntervalsCoverTheTruthWhenTheCompetingModelIsChosen(t *testing.T) {
	const studies, time = 300, 3.0
	relapsed, free := 0.6/(1+deathRate)*-math.Expm1(-(1+deathRate)*time), (0.4+0.6*math.Exp(-time))*math.Exp(-deathRate*time)
	truths, covered, random := [3]float64{relapsed, 1 - relapsed - free, free}, [3]float64{}, rand.New(rand.NewPCG(3, 4))
	for range studies {
		c := draw(200, random)
		fits, err := Join(t.Context(), c, mixture(t, c))
		if err != nil {
			t.Fatal(err)
		}
		at, _ := fits.Predict(nil, []float64{time})
		for k, i := range []cure.Interval{at[0].Event, at[0].Competing, at[0].Free} {
			if i.Lower <= truths[k] && truths[k] <= i.Upper {
				covered[k] += 1.0 / studies
			}
		}
	}
	t.Logf("event, competing and free: %.3f", covered)
	for _, share := range covered {
		if math.Abs(share-0.95) > 3*math.Sqrt(0.95*0.05/studies) {
			t.Errorf("coverage %.3f", covered)
		}
	}
}

func TestACompetingEventAtTimeZeroIsItsShareOfThePatients(t *testing.T) {
	c := draw(100, rand.New(rand.NewPCG(5, 6)))
	for row := range 10 {
		c.Data.Time[row], c.Data.Event[row], c.Competing[row] = 0, false, true
	}
	fits, err := Join(t.Context(), c, mixture(t, c))
	if err != nil {
		t.Fatal(err)
	}
	if at, _ := fits.Predict(nil, []float64{0}); math.Abs(at[0].Competing.Estimate-0.1) > 1e-4 {
		t.Errorf("at time 0: %+v", at[0])
	}
}
