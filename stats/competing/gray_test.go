package competing

import (
	"math"
	"math/rand/v2"
	"testing"
)

// The figures are from testdata/reference.R.
func TestGrayAgreesWithCuminc(t *testing.T) {
	d, group := transplant(t)
	relapse := must(Gray(d, group, 3))
	near(t, "relapse", relapse.Statistic, 11.922882049, 1e-7)
	near(t, "its p", relapse.P, 0.00257619693, 1e-9)
	near(t, "death", must(Gray(d.Swapped(), group, 3)).Statistic, 0.137410783, 1e-7)
	for i, days := range d.Time {
		d.Time[i] = math.Ceil(days / 90)
	}
	near(t, "relapse, with many ties", must(Gray(d, group, 3)).Statistic, 12.296592257, 1e-7)
	near(t, "death, with many ties", must(Gray(d.Swapped(), group, 3)).Statistic, 0.158719732, 1e-7)
	if withEmpty := must(Gray(d, group, 4)); withEmpty.DF != 2 {
		t.Errorf("an empty group adds a degree of freedom: %v", withEmpty)
	}
	d.Event = make([]bool, len(d.Time))
	if none := must(Gray(d, group, 3)); none.DF != 0 || !math.IsNaN(none.P) {
		t.Errorf("a test without events: %v", none)
	}
}

func TestGrayIgnoresTheScaleOfSamplingWeights(t *testing.T) {
	d, group := transplant(t)
	d = weighted(d, true)
	want := must(Gray(d, group, 3)).Statistic
	for i := range d.Weight {
		d.Weight[i] /= 1000
	}
	near(t, "statistic", must(Gray(d, group, 3)).Statistic, want, 1e-8)
}

// No other program has the test with late entry or sampling weights, so its size is simulated.
// The groups have the same incidence, and only the second is observed in the unusual way.
func TestGrayHoldsItsSize(t *testing.T) {
	const studies, each = 1500, 150
	random, group := rand.New(rand.NewPCG(19, 88)), make([]int, 2*each)
	for i := range each {
		group[each+i] = 1
	}
	for _, s := range []study{{deathRate: 0.3, late: true}, {deathRate: 0.3, sampled: true}} {
		rejected := 0.0
		for range studies {
			d, second := study{deathRate: s.deathRate}.draw(each, random), s.draw(each, random)
			d.Time, d.Event, d.Competing = append(d.Time, second.Time...), append(d.Event, second.Event...), append(d.Competing, second.Competing...)
			if d.SamplingWeights = s.sampled; s.sampled {
				for range each {
					d.Weight = append(d.Weight, 1)
				}
				d.Weight = append(d.Weight, second.Weight...)
			} else {
				d.Entry = append(make([]float64, each), second.Entry...)
			}
			if must(Gray(d, group, 2)).P < 0.05 {
				rejected++
			}
		}
		t.Logf("%+v: %.3f", s, rejected/studies)
		near(t, "share rejected", rejected/studies, 0.05, 3*math.Sqrt(0.05*0.95/studies))
	}
}
