package followup

import (
	"context"
	"encoding/csv"
	"errors"
	"math"
	"math/rand/v2"
	"os"
	"strconv"
	"testing"

	"plateau/stats/cure"
)

// example reads a data set whose time is first. A negative event column means no censoring.
func example(t *testing.T, name string, eventColumn int) (data cure.Data) {
	t.Helper()
	f, err := os.Open("../../assets/examples/" + name + ".csv")
	if err != nil {
		t.Fatal(err)
	}
	defer f.Close()
	rows, err := csv.NewReader(f).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	for _, row := range rows[1:] {
		time, err := strconv.ParseFloat(row[0], 64)
		if err != nil {
			t.Fatal(err)
		}
		data.Time, data.Event = append(data.Time, time), append(data.Event, eventColumn < 0 || row[eventColumn] == "1")
	}
	return data
}

func assess(t *testing.T, data cure.Data) *Check {
	t.Helper()
	c, err := Assess(t.Context(), data)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func TestVerdicts(t *testing.T) {
	for name, c := range map[string]struct {
		data cure.Data
		want Verdict
	}{
		"melanoma":     {example(t, "melanoma", 2), Supported},
		"colon":        {example(t, "colon", 1), Supported},
		"aids":         {example(t, "aids", 1), NoEvidence},
		"kevlar":       {example(t, "kevlar", -1), Uncensored},
		"two events":   {cure.Data{Time: []float64{1, 2, 3, 9}, Event: []bool{true, true, false, false}}, Undecided},
		"at zero only": {cure.Data{Time: []float64{0, 0, 0, 0, 0, 4}, Event: []bool{true, true, true, true, true, false}}, Undecided},
	} {
		if got := assess(t, c.data).Verdict; got != c.want {
			t.Errorf("%s: %s, want %s", name, got, c.want)
		}
	}
}

// The values are from R's optim on the mixture likelihood.
func TestMelanomaFitsAgreeWithR(t *testing.T) {
	c := assess(t, example(t, "melanoma", 2))
	for i, want := range [][3]float64{{465.772, 458.678, 9.0945}, {459.267, 458.147, 3.1199}, {463.079, 458.589, 6.4903}} {
		pair := c.Pairs[i]
		for j, got := range []float64{pair.Without.AIC(), pair.With.AIC(), pair.Statistic} {
			if math.Abs(got-want[j]) > 1e-3 {
				t.Errorf("%s: %v, want %v", pair.With.Spec.Baseline, got, want[j])
			}
		}
		if halfTail := math.Erfc(math.Sqrt(want[2]/2)) / 2; !(math.Abs(pair.P-halfTail) < 1e-5) {
			t.Errorf("p = %v, want %v", pair.P, halfTail)
		}
	}
	if got := c.StillToCome(); !(math.Abs(got-0.0962) < 1e-3) {
		t.Errorf("still to come %v, want 0.0962", got)
	}
}

// Each design has 300 rows, censored uniformly up to the end of the study.
func TestSimulatedStudies(t *testing.T) {
	const studies = 50
	weibull := func(rng *rand.Rand) float64 { return math.Pow(rng.ExpFloat64(), 1/1.5) }
	logNormal := func(rng *rand.Rand) float64 { return math.Exp(1.5 * rng.NormFloat64()) }
	for _, c := range []struct {
		name        string
		draw        func(*rand.Rand) float64
		cured, end  float64
		least, most float64 // share of studies that are encouraged
	}{
		{"cure, long study", weibull, 0.3, 6, 0.9, 1},
		{"cure, short study", weibull, 0.3, 0.8, 0, 0.1},
		{"no cure, light tail", weibull, 0, 2, 0, 0.1},
		{"no cure, heavy tail", logNormal, 0, 6, 0, 0.1},
	} {
		rng, encouraged := rand.New(rand.NewPCG(1, 2)), 0.0
		for range studies {
			var data cure.Data
			for range 300 {
				time, limit := c.draw(rng), c.end*rng.Float64()
				event := rng.Float64() >= c.cured && time <= limit
				if !event {
					time = limit
				}
				data.Time, data.Event = append(data.Time, time), append(data.Event, event)
			}
			if assess(t, data).Verdict == Supported {
				encouraged++
			}
		}
		share := encouraged / studies
		if t.Logf("%s: %.1f%% encouraged", c.name, 100*share); share < c.least || share > c.most {
			t.Errorf("%s: want %v to %v", c.name, c.least, c.most)
		}
	}
}

func TestCancel(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Assess(ctx, example(t, "melanoma", 2)); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
