package followup

import (
	"context"
	"encoding/csv"
	"errors"
	"math"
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
		"melanoma":     {example(t, "melanoma", 2), ShortFollowUp},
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

func TestCancel(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Assess(ctx, example(t, "melanoma", 2)); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
