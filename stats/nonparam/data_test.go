package nonparam

import (
	"encoding/csv"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"testing"
)

// column reads a column of an example data set.
func column(t *testing.T, file, name string) []string {
	t.Helper()
	f, err := os.Open("../../assets/examples/" + file + ".csv")
	if err != nil {
		t.Fatal(err)
	}
	defer f.Close()
	rows, err := csv.NewReader(f).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	at := slices.Index(rows[0], name)
	var cells []string
	for _, row := range rows[1:] {
		cells = append(cells, row[at])
	}
	return cells
}

// example reads a data set. With no event column every time is an event.
func example(t *testing.T, file, timeColumn, eventColumn string) (time []float64, event []bool) {
	t.Helper()
	for _, cell := range column(t, file, timeColumn) {
		x, err := strconv.ParseFloat(cell, 64)
		if err != nil {
			t.Fatal(err)
		}
		time, event = append(time, x), append(event, true)
	}
	if eventColumn != "" {
		for i, cell := range column(t, file, eventColumn) {
			event[i] = cell == "1"
		}
	}
	return time, event
}

// simulate draws n times and censors them uniformly on (0, longest).
func simulate(rng *rand.Rand, n int, longest float64, draw func(*rand.Rand) float64) (time []float64, event []bool) {
	for range n {
		x, limit := draw(rng), longest*(1-rng.Float64())
		time, event = append(time, min(x, limit)), append(event, x <= limit)
	}
	return time, event
}

func weibull(shape float64) func(*rand.Rand) float64 {
	return func(rng *rand.Rand) float64 { return math.Pow(rng.ExpFloat64(), 1/shape) }
}

// near accepts NaN only where NaN is wanted.
func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if math.IsNaN(got) != math.IsNaN(want) || math.Abs(got-want) > tolerance {
		t.Errorf("%s = %v, want %v", what, got, want)
	}
}
