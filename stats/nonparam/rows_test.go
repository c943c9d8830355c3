package nonparam

import (
	"encoding/csv"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"testing"

	"plateau/stats/cure"
)

// colon reads a file of testdata into the columns of numbers, with +Inf for a
// blank, and gives the three arms as groups.
func colon(t *testing.T, file string) (columns map[string][]float64, arms []int) {
	t.Helper()
	f, err := os.Open("testdata/" + file + ".csv")
	if err != nil {
		t.Fatal(err)
	}
	defer f.Close()
	cells, err := csv.NewReader(f).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	columns = map[string][]float64{}
	for _, row := range cells[1:] {
		for j, name := range cells[0] {
			x, err := strconv.ParseFloat(row[j], 64)
			if err != nil {
				x = math.Inf(1)
			}
			columns[name] = append(columns[name], x)
		}
		arms = append(arms, slices.Index([]string{"Obs", "Lev", "Lev+5FU"}, row[2]))
	}
	return columns, arms
}

func where(values []float64, holds func(float64) bool) (is []bool) {
	for _, v := range values {
		is = append(is, holds(v))
	}
	return is
}

func lateEntry(t *testing.T) (cure.Data, map[string][]float64, []int) {
	c, arms := colon(t, "colon_late_entry")
	return cure.Data{Time: c["years"], Event: where(c["recurred"], func(x float64) bool { return x == 1 }), Entry: c["entry"]}, c, arms
}

func visits(t *testing.T) (cure.Data, []int) {
	c, arms := colon(t, "colon_visits")
	return cure.Data{Time: c["last_clear"], Upper: c["found"], Event: where(c["found"], func(x float64) bool { return x < 99 })}, arms
}

var landmarks = []float64{0.5, 1, 3, 6}

func sameEstimates(t *testing.T, got, want Curve, tolerance float64) {
	t.Helper()
	for _, time := range landmarks {
		g, w := got.At(time), want.At(time)
		near(t, fmt.Sprint("survival at ", time), g.Survival, w.Survival, tolerance)
		near(t, fmt.Sprint("lower limit at ", time), g.Lower, w.Lower, tolerance)
		near(t, fmt.Sprint("upper limit at ", time), g.Upper, w.Upper, tolerance)
	}
}

func curveOf(estimates ...Estimate) (c Curve) {
	for i, e := range estimates {
		c.Steps = append(c.Steps, Step{Time: landmarks[i], Survival: e.Value, Lower: e.Lower, Upper: e.Upper})
	}
	return c
}

// The expected values in this file are those of testdata/reference.R.
func TestDelayedEntryMatchesR(t *testing.T) {
	data, _, arms := lateEntry(t)
	c := Of(data).Observed
	sameEstimates(t, c, curveOf(
		Estimate{0.9069396298, 0.8747952240, 0.9311561338}, Estimate{0.7685731221, 0.7289177843, 0.8032252218},
		Estimate{0.5543981794, 0.5153352756, 0.5916384562}, Estimate{0.4871592765, 0.4493436114, 0.5238642505}), 1e-9)
	for _, time := range landmarks {
		want := 0
		for i := range data.Time {
			if data.Entry[i] < time && time <= data.Time[i] {
				want++
			}
		}
		if atRisk, _, _ := c.Counts(time); atRisk != want {
			t.Errorf("%d at risk at %v, want %d", atRisk, time, want)
		}
	}
	near(t, "log-rank", Compare(data, arms, 3).Statistic, 19.37346235, 1e-7)
}

func TestSamplingWeightsMatchR(t *testing.T) {
	data, columns, arms := lateEntry(t)
	data.Weight, data.SamplingWeights = columns["weight"], true
	c := Of(data).Observed
	sameEstimates(t, c, curveOf(
		Estimate{0.9027110995, 0.8679679740, 0.9286871502}, Estimate{0.7592248556, 0.7166474904, 0.7963305376},
		Estimate{0.5462631789, 0.5050162288, 0.5855717135}, Estimate{0.4799705858, 0.4403623288, 0.5184312144}), 1e-9)
	near(t, "robust score test", Compare(data, arms, 3).Statistic, 22.51128471, 1e-7)
	if c.N != 798 || c.At(3).AtRisk != 502 || LogRank([]Curve{c, c}).DF != 0 {
		t.Errorf("%d rows, %d at risk at 3 years, or an ordinary log-rank test was allowed", c.N, c.At(3).AtRisk)
	}
}

func TestTurnbullMatchesR(t *testing.T) {
	data, _ := visits(t)
	c := Of(data).Observed
	for i, want := range []float64{0.8917580701, 0.7573300558, 0.5562052681, 0.4886961937} {
		// R stops once a step of EM moves the curve by less than 5e-5.
		near(t, fmt.Sprint("survival at ", landmarks[i]), c.At(landmarks[i]).Survival, want, 1e-3)
	}
	if c.Method != Turnbull || c.N != 929 || c.HazardShape() != Unread || len(c.Histogram().Heights)+len(c.SmoothHazard().Time)+len(c.TTT().Share) > 0 {
		t.Errorf("%v estimate of %d rows, or something was made of its jumps", c.Method, c.N)
	}
}

// Narrow intervals say what exact times say, whatever the entry and the weights.
func TestNarrowIntervalsGiveKaplanMeier(t *testing.T) {
	exact, columns, _ := lateEntry(t)
	for _, weight := range []string{"", "count", "weight"} {
		exact.Weight, exact.SamplingWeights = columns[weight], weight == "weight"
		narrow := exact
		narrow.Time, narrow.Upper = slices.Clone(exact.Time), slices.Clone(exact.Time)
		for i, event := range exact.Event {
			if !event {
				narrow.Upper[i] = math.Inf(1)
			} else if i%2 == 0 {
				narrow.Time[i] -= 1e-7
			}
		}
		sameEstimates(t, Of(narrow).Observed, Of(exact).Observed, 2e-5)
	}
}

// With one check-up for all, Turnbull's estimate is a binomial share, and the
// test is Pearson's times (n − 1)/n.
func TestOneCheckUpIsATwoByTwoTable(t *testing.T) {
	data := cure.Data{
		Time: []float64{0, 1, 0, 1}, Upper: []float64{1, math.Inf(1), 1, math.Inf(1)},
		Event: []bool{true, false, true, false}, Weight: []float64{30, 20, 10, 40},
	}
	at := Of(data).Observed.At(1)
	lower, _ := logLogLimits(0.6, 0.4/(100*0.6), data.Confidence.Z())
	near(t, "survival", at.Survival, 0.6, 1e-9)
	near(t, "lower limit", at.Lower, lower, 1e-9)
	near(t, "test", Compare(data, []int{0, 0, 1, 1}, 2).Statistic, 99*1000*1000/(50*50*40*60.0), 1e-7)
}

type steadyMortality float64

func (m steadyMortality) CumHazard(t float64) float64 { return float64(m) * t }

func withMortality(data cure.Data, rate func(row int) float64) cure.Data {
	data.Population, data.ExpectedHazard = nil, nil
	for i := range data.Time {
		data.Population, data.ExpectedHazard = append(data.Population, steadyMortality(rate(i))), append(data.ExpectedHazard, rate(i))
	}
	return data
}

func TestFrequencyWeightsRepeatTheRows(t *testing.T) {
	late, _, lateArms := lateEntry(t)
	checked, checkedArms := visits(t)
	for k, data := range []cure.Data{withMortality(late, func(i int) float64 { return float64(i%7) / 100 }), checked} {
		arms := [][]int{lateArms, checkedArms}[k]
		weighted := data
		var rows, repeatedArms []int
		for i := range data.Time {
			weighted.Weight = append(weighted.Weight, float64(i%4))
			rows, repeatedArms = append(rows, slices.Repeat([]int{i}, i%4)...), append(repeatedArms, slices.Repeat(arms[i:i+1], i%4)...)
		}
		got, want := Of(weighted), Of(data.Rows(rows))
		g, _ := got.Modelled()
		w, _ := want.Modelled()
		sameEstimates(t, g, w, 1e-6)
		near(t, "test", Compare(weighted, arms, 3).Statistic, Compare(data.Rows(rows), repeatedArms, 3).Statistic, 1e-6)
		near(t, "expected deaths", got.Between(1, 5).Expected, want.Between(1, 5).Expected, 1e-9)
		if g.N != w.N || g.At(2).AtRisk != w.At(2).AtRisk || g.Tail().Beyond != w.Tail().Beyond {
			t.Errorf("counts %+v, want %+v", g.At(2), w.At(2))
		}
	}
}

// Until somebody is censored, net survival is the mean of alive/expected survival.
func TestNetSurvivalWeighsTheLiving(t *testing.T) {
	rates := []float64{0.3, 0, 0.1, 0.05, 0.2}
	data := withMortality(cure.Data{Time: []float64{2, 0, 3, 2, 1}, Event: []bool{true, true, false, true, true}}, func(i int) float64 { return rates[i] })
	s := Of(data)
	near(t, "net survival at 0", s.Net.At(0).Survival, 0.8, 1e-12)
	near(t, "net survival at 1", s.Net.At(1).Survival, (math.Exp(0.3)+math.Exp(0.1)+math.Exp(0.05))/5, 1e-12)
	near(t, "net survival at 3", s.Net.At(3).Survival, math.Exp(0.3)/5, 1e-12)
	near(t, "expected survival", s.Expected.At(1), (math.Exp(-0.3)+1+math.Exp(-0.1)+math.Exp(-0.05)+math.Exp(-0.2))/5, 1e-12)
	tally := s.Between(1, 2.5)
	near(t, "events", tally.Events, 2, 0)
	near(t, "exposure", tally.Exposure, 3.5, 1e-12)
	near(t, "expected deaths", tally.Expected, 0.3+0.15+0.05, 1e-12)
	data.Population = nil
	if _, ok := Of(data).Modelled(); ok {
		t.Error("a column of rates gave net survival")
	}
}

// Each kind of row hides the same curve: 40% cured, the rest exponential.
func TestLimitsCoverTheTruthForEveryKindOfRow(t *testing.T) {
	const replicates, n, at = 150, 200, 1.5
	truth := 0.4 + 0.6*math.Exp(-at)
	for _, kind := range []string{"entry", "intervals", "entry and intervals", "sampling", "background"} {
		rng, covered, mean, rejected := rand.New(rand.NewPCG(1, 2)), 0.0, 0.0, 0.0
		for range replicates {
			data, group := hidden(rng, kind, n)
			c, _ := Of(data).Modelled()
			s := c.At(at)
			if mean += s.Survival / replicates; s.Lower < truth && truth < s.Upper {
				covered++
			}
			if Compare(data, group, 2).P < 0.05 {
				rejected++
			}
		}
		if math.Abs(mean-truth) > 0.015 || covered < 0.88*replicates || rejected > 0.1*replicates {
			t.Errorf("%s: mean %.3f for %.3f, covered %v and groups told apart %v times in %d", kind, mean, truth, covered, rejected, replicates)
		}
	}
}

func hidden(rng *rand.Rand, kind string, n int) (data cure.Data, group []int) {
	var rates []float64
	for len(data.Time) < n {
		event, end, entry, rate := rng.ExpFloat64(), 2+3*rng.Float64(), 0.0, 0.4*rng.Float64()
		if rng.Float64() < 0.4 {
			event = math.Inf(1)
		}
		switch kind {
		case "entry", "entry and intervals":
			if entry = max(0, 2*rng.Float64()-1); event <= entry {
				continue
			}
			data.Entry = append(data.Entry, entry)
		case "sampling": // all the early events, and a third of the rest
			if event > 1 && rng.IntN(3) > 0 {
				continue
			}
			data.Weight, data.SamplingWeights = append(data.Weight, 2+math.Copysign(1, event-1)), true
		case "background":
			event, rates = min(event, rng.ExpFloat64()/rate), append(rates, rate)
		}
		time := min(event, end)
		if kind == "intervals" || kind == "entry and intervals" {
			upper := entry
			for upper < min(event, end) {
				time, upper = upper, upper+0.2+0.6*rng.Float64()
			}
			if end = upper; event > upper {
				time, upper = upper, math.Inf(1)
			}
			data.Upper = append(data.Upper, upper)
		}
		data.Time, data.Event, group = append(data.Time, time), append(data.Event, event <= end), append(group, rng.IntN(2))
	}
	if rates != nil {
		data = withMortality(data, func(i int) float64 { return rates[i] })
	}
	return data, group
}
