package nonparam

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"plateau/internal/seeded"
)

// Values marked "R" are from survfit(conf.type = "log-log") and survdiff in
// R's survival package.

// The rows are unsorted and tied, with an event and a censoring at time 0.
func TestKaplanMeierByHand(t *testing.T) {
	c := KaplanMeier(
		[]float64{6, 0, 1, 9, math.Copysign(0, -1), 6, 6, 8},
		[]bool{true, true, true, true, false, false, true, false})
	for _, want := range []Step{
		{Time: -1, AtRisk: 8, Survival: 1},
		{Time: 0, AtRisk: 8, Events: 1, Censored: 1, Survival: 7. / 8, CumHazard: 1. / 8},
		{Time: 3, AtRisk: 5, Survival: 7. / 8 * 5 / 6, CumHazard: 1./8 + 1./6},
		{Time: 6, AtRisk: 5, Events: 2, Censored: 1, Survival: 7. / 16, CumHazard: 1./8 + 1./6 + 2./5},
		{Time: 10, CumHazard: 1./8 + 1./6 + 2./5 + 1},
	} {
		got := c.At(want.Time)
		if got.AtRisk != want.AtRisk || got.Events != want.Events || got.Censored != want.Censored {
			t.Errorf("counts %+v, want %+v", got, want)
		}
		near(t, "survival", got.Survival, want.Survival, 1e-15)
		near(t, "cumulative hazard", got.CumHazard, want.CumHazard, 1e-15)
	}
	if atRisk, censored, events := c.Counts(6); atRisk != 5 || censored != 1 || events != 2 {
		t.Errorf("risk table at 6: %d, %d, %d", atRisk, censored, events)
	}
	near(t, "median", c.Quantile(0.5).Value, 6, 0)
	near(t, "limit at survival 0", c.At(9).Lower, math.NaN(), 0)
}

func TestKaplanMeierAgreesWithR(t *testing.T) {
	melanoma := KaplanMeier(example(t, "melanoma", "years", "died"))
	aids := KaplanMeier(example(t, "aids", "days", "died"))
	for _, c := range []struct {
		curve                               Curve
		time                                float64
		atRisk                              int
		survival, lower, upper, nelsonAalen float64
	}{
		{melanoma, 1, 193, 0.9700984872, 0.9346569718, 0.9864547015, 0.0302810010},
		{melanoma, 10, 23, 0.6448585436, 0.5536423039, 0.7221276544, 0.4365050585},
		{aids, 0, 2843, 0.9901512487, 0.9857674665, 0.9931894389, 0.0098487513},
		{aids, 2000, 11, 0.0777598976, 0.0538861480, 0.1071605303, 2.5369977553},
	} {
		got := c.curve.At(c.time)
		near(t, "at risk", float64(got.AtRisk), float64(c.atRisk), 0)
		near(t, "survival", got.Survival, c.survival, 1e-9)
		near(t, "lower", got.Lower, c.lower, 1e-9)
		near(t, "upper", got.Upper, c.upper, 1e-9)
		near(t, "Nelson-Aalen", got.CumHazard, c.nelsonAalen, 1e-9)
	}
	nan := math.NaN()
	for _, c := range [][2]Estimate{
		{melanoma.Quantile(0.25), {5.64931507, 4.15342466, 7.62191781}},
		{melanoma.Quantile(0.5), {nan, nan, nan}},
		{melanoma.Tail().MedianFollowUp, {6.64657534, 5.78630137, 7.30410959}},
		{aids.Quantile(0.5), {480, 450, 500}},
		{aids.Tail().MedianFollowUp, {774, 730, 808}},
	} {
		near(t, "quantile", c[0].Value, c[1].Value, 1e-8)
		near(t, "its lower limit", c[0].Lower, c[1].Lower, 1e-8)
		near(t, "its upper limit", c[0].Upper, c[1].Upper, 1e-8)
	}
}

func TestLogRankAgreesWithR(t *testing.T) {
	for _, c := range []struct {
		file, time, event, by  string
		df                     int
		statistic, p, expected float64
	}{
		{"melanoma", "years", "died", "ulcer", 1, 29.56298543, 5.412879724e-08, 35.7929956},
		{"colon", "years", "recurred", "rx", 2, 23.06173816, 9.822164139e-06, 148.5860731},
		{"aids", "days", "died", "state", 3, 6.10947272, 0.1064039259, 1106.8592941},
	} {
		cells := column(t, c.file, c.by)
		levels := slices.Compact(slices.Sorted(slices.Values(cells)))
		group := make([]int, len(cells))
		for i, cell := range cells {
			group[i] = slices.Index(levels, cell)
		}
		time, event := example(t, c.file, c.time, c.event)
		// The extra group is empty, and must not add a degree of freedom.
		got := LogRank(ByGroup(time, event, group, len(levels)+1))
		near(t, c.file+" statistic", got.Statistic, c.statistic, 1e-7)
		near(t, c.file+" df", float64(got.DF), float64(c.df), 0)
		near(t, c.file+" p", got.P/c.p, 1, 1e-7)
		near(t, c.file+" expected", got.Expected[0], c.expected, 1e-6)
	}
}

func TestLogRankNeedsTwoGroupsAtRisk(t *testing.T) {
	got := LogRank(ByGroup([]float64{1, 2, 3}, []bool{false, true, true}, []int{0, 1, 1}, 2))
	if got.DF != 0 || !math.IsNaN(got.P) {
		t.Errorf("got %+v, want no test", got)
	}
}

func TestTailOfMelanoma(t *testing.T) {
	for _, unit := range []string{"years", "days"} {
		tail := KaplanMeier(example(t, "melanoma", unit, "died")).Tail()
		if tail.MallerZhou.Count != 27 || tail.Beyond != 34 {
			t.Errorf("in %s: %+v, want a count of 27 and 34 beyond", unit, tail)
		}
		near(t, "plateau", tail.Plateau.Value, 0.6448585436, 1e-9)
		near(t, "p", tail.MallerZhou.P, math.Pow(178./205, 205), 1e-20)
	}
}

// smallSample draws heavily tied times, with zeros, in any unit.
func smallSample(t *rapid.T) (time []float64, event []bool) {
	unit := math.Pow10(rapid.IntRange(-6, 9).Draw(t, "unit"))
	for _, k := range rapid.SliceOfN(rapid.IntRange(0, 30), 0, 80).Draw(t, "times") {
		time, event = append(time, float64(k)*unit), append(event, rapid.Bool().Draw(t, "event"))
	}
	return time, event
}

func TestCurveFallsWithinItsBand(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		c, before := KaplanMeier(smallSample(t)), 1.0
		for _, s := range c.Steps {
			atRisk, _, _ := c.Counts(s.Time)
			if s.Survival > before || s.Lower < 0 || s.Lower > s.Survival || s.Upper < s.Survival || s.Upper > 1 ||
				s.Survival > math.Exp(-s.CumHazard) || atRisk != s.AtRisk {
				t.Fatalf("step %+v after %v", s, before)
			}
			before = s.Survival
		}
	})
}

func TestUncensoredMedianIsTheSampleMedian(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		time := rapid.SliceOfN(rapid.Float64Range(0, 100), 1, 40).Draw(t, "times")
		got := KaplanMeier(time, slices.Repeat([]bool{true}, len(time))).Quantile(0.5).Value
		if want := Summarise(time).Median; math.Abs(got-want) > 1e-12 {
			t.Fatalf("median %v, want %v", got, want)
		}
	})
}

func BenchmarkMillionRows(b *testing.B) {
	const n = 1_000_000
	time, event := simulate(rand.New(rand.NewPCG(1, 1)), n, 3, weibull(1.5))
	group := make([]int, n)
	for i := range group {
		group[i] = i % 3
	}
	c, groups := KaplanMeier(time, event), ByGroup(time, event, group, 3)
	for name, work := range map[string]func(){
		"KaplanMeier": func() { KaplanMeier(time, event) },
		"LogRank":     func() { LogRank(groups) },
		"Tail":        func() { c.Tail() },
		"Smoothers":   func() { c.Histogram(); c.Density(); c.SmoothHazard(); c.TTT(); c.HazardShape() },
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				work()
			}
		})
	}
}
