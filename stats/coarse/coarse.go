// Package coarse is the one guard on the memory that very many rows take. Whatever runs fits
// side by side asks it for Workers, since each fit holds a copy of its rows. A curve has a step of 64 bytes for
// each distinct time, and five digits of a time are more than any table or figure shows.
package coarse

import (
	"math"
	"slices"

	"plateau/internal/parallel"
	"plateau/stats/cure"
)

// Many reports whether there are so many rows that memory counts for more than speed or the last digits.
func Many(data cure.Data) bool { return len(data.Time) > 250_000 }

// Workers is how many analyses of the data may run at once, when each holds a copy of them.
func Workers(data cure.Data) int {
	if Many(data) {
		return 1
	}
	return parallel.Workers()
}

// Times returns the data with their times cut to five digits, if they are Many and right-censored.
func Times(data cure.Data) cure.Data {
	if Many(data) && data.Entry == nil && data.Upper == nil {
		data.Time = cutToFiveDigits(data.Time)
	}
	return data
}

// cutToFiveDigits rounds down, so that the numbers at risk at any round time stay exact.
func cutToFiveDigits(times []float64) []float64 {
	cut := slices.Clone(times)
	for i, t := range times {
		if t > 1e-9 && t < 1e5 {
			scale := math.Pow10(4 - int(math.Floor(math.Log10(t))))
			digits := math.Round(t * scale)
			if digits/scale > t {
				digits--
			}
			cut[i] = digits / scale
		}
	}
	return cut
}
