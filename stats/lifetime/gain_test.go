package lifetime

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"plateau/stats/cure"
)

// With constant hazards each arm's rate is its events over its time, the two are
// independent, and the log of each has the variance 1/events.
func TestAGainBetweenConstantHazardsHasAClosedForm(t *testing.T) {
	const n, horizon, background, discount = 300, 40, 0.03, 0.035
	random := rand.New(rand.NewPCG(5, 6))
	d := cure.Data{Covariates: []cure.Covariate{{Column: cure.Column{Name: "arm", Levels: []string{"A", "B"}}}}}
	var events, exposure [2]float64
	for i := range n {
		time := random.ExpFloat64() * float64(3+2*(i%2))
		d.Time, d.Event, d.Covariates[0].Values = append(d.Time, min(time, 4)), append(d.Event, time < 4), append(d.Covariates[0].Values, float64(i%2))
		if exposure[i%2] += min(time, 4); time < 4 {
			events[i%2]++
		}
	}
	r, err := cure.Fit(t.Context(), exponential.On("rate", "arm"), d)
	if err != nil {
		t.Fatal(err)
	}
	d.Population = slices.Repeat([]cure.Mortality{constant(background)}, n)
	arm, reference := Standardised(d, "arm", 1), Standardised(d, "arm", 0)
	for _, curedAfter := range []float64{0, 2.7, 5, 100} {
		q := Request{Horizon: horizon, CuredAfter: curedAfter, Discount: discount}
		gain, err := Gained(t.Context(), r, arm, reference, q)
		if err != nil {
			t.Fatal(err)
		}
		until := float64(horizon)
		if curedAfter > 0 {
			until = min(until, curedAfter)
		}
		for other, got := range map[float64]cure.Interval{background: gain.Plain, background + math.Log1p(discount): gain.Discounted} {
			mean := func(rate float64) float64 {
				return area(rate+other, until) + math.Exp(-(rate+other)*until)*area(other, horizon-until)
			}
			variance := 0.0
			for k := range events {
				rate := events[k] / exposure[k]
				variance += math.Pow((mean(rate*1.0001)-mean(rate/1.0001))/2e-4, 2) / events[k]
			}
			near(t, "gain", got.Estimate, mean(events[1]/exposure[1])-mean(events[0]/exposure[0]), 1e-5)
			near(t, "reach", got.Upper-got.Estimate, 1.959964*math.Sqrt(variance), 1e-3)
		}
		to, _ := Project(t.Context(), r, arm, q)
		from, _ := Project(t.Context(), r, reference, q)
		near(t, "difference of the means", to.Mean.Estimate-from.Mean.Estimate, gain.Plain.Estimate, 1e-9)
		near(t, "difference of the discounted means", to.Discounted-from.Discounted, gain.Discounted.Estimate, 1e-9)
	}
	for _, q := range []Request{{Horizon: 1, CuredAfter: -1}, {Horizon: 1, Discount: math.NaN()}, {}} {
		if _, err := Gained(t.Context(), r, arm, reference, q); err == nil {
			t.Errorf("%+v was accepted", q)
		}
	}
}
