package document

import (
	"math"
	"strconv"
)

// Measured shows a value of the data to four digits, without padding zeros.
func Measured(x float64) Cell {
	if math.Abs(x) >= 1000 {
		return Plain(math.Round(10*x) / 10)
	}
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', 4, 64), 64) // It reads its own output.
	return Plain(rounded)
}
