package sim

import (
	"encoding/json"
	"math"

	"plateau/internal/nullable"
	"plateau/internal/numeric"
)

// Mean is an average over replicates, with its Monte Carlo standard error.
// Either is NaN, and null in JSON, where it cannot be calculated.
type Mean struct{ Value, Error float64 }

func newMean(value, spread float64) Mean {
	switch {
	case !numeric.Finite(value):
		return Mean{math.NaN(), math.NaN()}
	case !numeric.Finite(spread):
		return Mean{value, math.NaN()}
	}
	return Mean{value, spread}
}

// Proportion is the share of replicates in which something happened.
func Proportion(happened, replicates int) Mean {
	share := float64(happened) / float64(replicates)
	return newMean(share, math.Sqrt(share*(1-share)/float64(replicates)))
}

// MarshalJSON writes the value and its error as a pair.
func (m Mean) MarshalJSON() ([]byte, error) {
	return json.Marshal([2]nullable.Float{nullable.Float(m.Value), nullable.Float(m.Error)})
}

// UnmarshalJSON reads what MarshalJSON writes.
func (m *Mean) UnmarshalJSON(text []byte) error {
	pair := [2]float64{math.NaN(), math.NaN()}
	err := json.Unmarshal(text, &pair)
	*m = Mean{pair[0], pair[1]}
	return err
}

// tally keeps a running mean and sum of squares, by Welford's method.
type tally struct {
	count         int
	mean, squares float64
}

func (t *tally) add(x float64) {
	t.count++
	before := x - t.mean
	t.mean += before / float64(t.count)
	t.squares += before * (x - t.mean)
}

func (t *tally) addIf(happened bool) {
	if happened {
		t.add(1)
	} else {
		t.add(0)
	}
}

func (t *tally) result() Mean {
	if t.count == 0 {
		return newMean(math.NaN(), 0)
	}
	n := float64(t.count)
	return newMean(t.mean, math.Sqrt(t.squares/(n-1)/n))
}
