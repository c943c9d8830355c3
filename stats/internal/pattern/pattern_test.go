package pattern

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestRowsAreGroupedByValueAndWeight(t *testing.T) {
	columns, weights := [][]float64{{1, 0, 1, 0, 1}, {5, 5, 5, 6, 7}}, []float64{1, 2, 3, 4, 100}
	var shares []float64
	for p := range Of(columns, weights, []int{0, 1, 2, 3}, 5) {
		shares = append(shares, p.Share)
	}
	if want := []float64{0.2, 0.4, 0.4}; !slices.Equal(shares, want) {
		t.Errorf("the shares are %v, want %v", shares, want)
	}
}

// The midpoint rule with 100 points gives the mean of x² on (0, 1) to about 10⁻⁵.
func TestThinningKeepsTheMeanWhateverTheOrderOfTheRows(t *testing.T) {
	for _, n := range []int{200, 1000, 3001} {
		x := make([]float64, n)
		for i := range x {
			x[i] = (float64(i) + 0.5) / float64(n)
		}
		var means []float64
		for seed := range uint64(3) {
			rand.New(rand.NewPCG(seed, 0)).Shuffle(n, func(i, j int) { x[i], x[j] = x[j], x[i] })
			few, mean := Thinned(slices.Collect(Of([][]float64{x}, nil, nil, n)), 100), 0.0
			for _, p := range few {
				mean += p.Share * x[p.Row()] * x[p.Row()]
			}
			if means = append(means, mean); len(few) > 100 || math.Abs(mean-1.0/3) > 5e-4 || mean != means[0] {
				t.Errorf("%d of %d rows give the means %v", len(few), n, means)
			}
		}
	}
}
