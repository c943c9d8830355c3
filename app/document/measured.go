package document

import (
	"math"

	"plateau/internal/numeric"
)

// Measured shows a value of the data to four digits, without padding zeros.
func Measured(x float64) Cell {
	if math.Abs(x) >= 1000 {
		return Plain(math.Round(10*x) / 10)
	}
	return Plain(numeric.Rounded(x, 4))
}
