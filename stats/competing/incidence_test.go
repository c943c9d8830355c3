package competing

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"plateau/internal/seeded"
)

// The figures are from testdata/reference.R: each outcome's estimate and limits, at 1 and 5 years.
func TestIncidenceAgreesWithSurvfit(t *testing.T) {
	d, _ := transplant(t)
	for name, c := range map[string]struct {
		data Data
		want [2][9]float64
	}{
		"plain": {d, [2][9]float64{
			{0.2121655, 0.1481328, 0.284018, 0.2047851, 0.1418347, 0.2759406, 0.5830495, 0.4957367, 0.6604981},
			{0.308696, 0.2331681, 0.3871756, 0.2964876, 0.2216498, 0.3749317, 0.3948163, 0.3120155, 0.476384},
		}},
		"late entry": {enteredLate(d), [2][9]float64{
			{0.2569389, 0.1799735, 0.3406837, 0.2539341, 0.1767339, 0.3382254, 0.489127, 0.3921139, 0.5791085},
			{0.3573409, 0.2714181, 0.4439523, 0.3461515, 0.2612116, 0.4324098, 0.2965076, 0.2171423, 0.3799534},
		}},
		"sampling weights": {weighted(enteredLate(d), true), [2][9]float64{
			{0.245696, 0.1644705, 0.335698, 0.2422648, 0.1608099, 0.3329338, 0.5120392, 0.4042889, 0.609739},
			{0.3587096, 0.2642934, 0.4538885, 0.3418174, 0.2499279, 0.4355802, 0.299473, 0.2120311, 0.3916803},
		}},
	} {
		curve := must(Incidence(c.data))
		for k, time := range []float64{365, 1825} {
			for i, got := range figures(curve.At(time)) {
				near(t, fmt.Sprint(name, ", day ", time, ", figure ", i), got, c.want[k][i], 1e-6)
			}
		}
	}
}

func figures(c Chances) (all []float64) {
	for outcome := range outcomes {
		all = append(all, c.of(outcome).Estimate, c.of(outcome).Lower, c.of(outcome).Upper)
	}
	return all
}

func TestIncidenceIntervalsCoverTheTruth(t *testing.T) {
	for _, s := range []study{{deathRate: 0.15}, {deathRate: 0.15, late: true}, {deathRate: 0.15, sampled: true}} {
		s.covers(t, 600, func(d Data) Chances { return must(Incidence(d)).At(3) })
	}
}

// Small samples with ties, events at time 0, gaps in the risk set and weights of 0.
func TestFrequencyWeightsAreRepeatedRowsInAnyOrder(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		var d Data
		var group, repeats, repeatedGroup []int
		for row := range rapid.IntRange(1, 25).Draw(t, "rows") {
			time, outcome, weight := rapid.IntRange(0, 8).Draw(t, "time"), rapid.IntRange(0, 2).Draw(t, "outcome"), rapid.IntRange(0, 3).Draw(t, "weight")
			d.Time, d.Entry = append(d.Time, float64(time)), append(d.Entry, float64(rapid.IntRange(0, max(0, time-1)).Draw(t, "entry")))
			d.Event, d.Competing = append(d.Event, outcome == event), append(d.Competing, outcome == competing)
			d.Weight, group = append(d.Weight, float64(weight)), append(group, row%3)
			for range weight {
				repeats, repeatedGroup = append([]int{row}, repeats...), append([]int{row % 3}, repeatedGroup...)
			}
		}
		repeated := d.Rows(repeats)
		repeated.Weight = nil
		curve, same := must(Incidence(d)), must(Incidence(repeated))
		for time := range 9 {
			at := curve.At(float64(time))
			if sum := at.Event.Estimate + at.Competing.Estimate + at.Free.Estimate; !(sum > 1-1e-9 && sum < 1+1e-9) {
				t.Fatalf("the chances add up to %v", sum)
			}
			for i, want := range figures(same.At(float64(time))) {
				if got := figures(at)[i]; !(got >= 0 && got <= 1 && got-want < 1e-6 && want-got < 1e-6) {
					t.Fatalf("figure %d at %d is %v with weights and %v with repeated rows", i, time, got, want)
				}
			}
		}
		if a, b := must(Gray(d, group, 3)), must(Gray(repeated, repeatedGroup, 3)); a.DF != b.DF || a.DF > 0 && !(a.P-b.P < 1e-6 && b.P-a.P < 1e-6) {
			t.Fatalf("Gray's test is %v with weights and %v with repeated rows", a, b)
		}
	})
}

func TestWhatCannotBeHonouredIsRefusedByName(t *testing.T) {
	plain, group := transplant(t)
	intervals, background, both := plain, plain, plain
	intervals.Upper, background.ExpectedHazard, both.Competing = plain.Time, plain.Time, plain.Event
	for want, d := range map[string]Data{"interval censoring": intervals, "background mortality": background, "both the event and": both} {
		_, curveErr := Incidence(d)
		_, testErr := Gray(d, group, 3)
		for _, err := range []error{curveErr, testErr} {
			if err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("%s: %v", want, err)
			}
		}
	}
}

func BenchmarkIncidenceAndGray(b *testing.B) {
	for _, n := range []int{10_000, 100_000, 1_000_000} {
		d, group := study{deathRate: 0.15, late: true}.draw(n, rand.New(rand.NewPCG(1, 2))), make([]int, n)
		for i := range group {
			group[i] = i % 2
		}
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			for b.Loop() {
				must(Incidence(d))
				must(Gray(d, group, 2))
			}
		})
	}
}
