package document

import (
	"math"
	"strconv"
	"strings"

	"plateau/app/internal/phrase"
	"plateau/internal/numeric"
)

// Dash stands for a value that cannot be estimated.
const Dash = "–"

// Number shows x to four significant digits: 0.6449, 2.410, 1375, 3.39e-05.
func Number(x float64) Cell { return numberCell(x, significant(x, 4)) }

// Short shows x to three significant digits, which suits sentences.
func Short(x float64) Cell { return numberCell(x, significant(x, 3)) }

// Plain shows a value that somebody chose, such as a time or a fixed
// parameter, without padding zeros: 5, 1.94, 365.25.
func Plain(x float64) Cell {
	if a := math.Abs(x); a >= 1e6 && a < 1e15 {
		return Fixed(x, 0)
	}
	return numberCell(x, unsignedZero(strconv.FormatFloat(x, 'g', 6, 64)))
}

// Fixed shows x with the given number of decimals. It suits log-likelihoods
// and information criteria, where differences matter and size does not.
func Fixed(x float64, decimals int) Cell {
	if math.Abs(x) >= 1e15 {
		return Number(x)
	}
	return numberCell(x, unsignedZero(strconv.FormatFloat(x, 'f', decimals, 64)))
}

// Count shows a whole number, with thousands marks.
func Count(n int) Cell { return numberCell(float64(n), phrase.Int(n)) }

// Counted returns "1 event" or "57 events". The noun takes a plain "s".
func Counted(n int, noun string) string { return phrase.Count(n, noun) }

// Percent shows a proportion as 64.5%. It never rounds to 0% or 100% a value
// that is neither.
func Percent(p float64) Cell {
	switch {
	case p > 0 && p < 0.0005:
		return numberCell(p, "< 0.1%")
	case p < 1 && p >= 0.9995:
		return numberCell(p, "> 99.9%")
	}
	return numberCell(p, Fixed(100*p, 1).Text+"%")
}

// PValue shows a p-value as 0.032 or "< 0.001".
func PValue(p float64) Cell {
	if p < 0.001 {
		return numberCell(p, "< 0.001")
	}
	return Fixed(p, 3)
}

// PEquals returns "p = 0.032" or "p < 0.001", for use in a sentence.
func PEquals(p float64) string {
	switch {
	case !numeric.Finite(p):
		return "no p-value"
	case p < 0.001:
		return "p " + PValue(p).Text
	}
	return "p = " + PValue(p).Text
}

// Interval shows "0.6449 (0.5536 to 0.7221)", each part in the given format,
// such as Number or Percent. With neither limit it shows the estimate alone.
// Spreadsheets get the three parts as three columns.
func Interval(format func(float64) Cell, estimate, lower, upper float64) Cell {
	text := format(estimate).Text
	if numeric.Finite(estimate) && (numeric.Finite(lower) || numeric.Finite(upper)) {
		text += " (" + Range(format, lower, upper).Text + ")"
	}
	return Cell{Text: text, Values: []float64{estimate, lower, upper}}
}

// Range shows "0.5536 to 0.7221", or a dash when neither limit is known.
// Spreadsheets get the two limits as two columns.
func Range(format func(float64) Cell, lower, upper float64) Cell {
	text := Dash
	if numeric.Finite(lower) || numeric.Finite(upper) {
		from, to := format(lower).Or("no limit").Text, format(upper).Or("no limit").Text
		if text = from + " to " + to; from == to && strings.ContainsAny(from, "<>") {
			text = "wholly " + from
		}
	}
	return Cell{Text: text, Values: []float64{lower, upper}}
}

func numberCell(x float64, text string) Cell {
	if !numeric.Finite(x) {
		text = Dash
	}
	return Cell{Text: text, Values: []float64{x}}
}

func significant(x float64, digits int) string {
	if x == 0 || !numeric.Finite(x) {
		return "0"
	}
	// The exponent is read after rounding, so that 9.9999 becomes 10.00.
	scientific := strconv.FormatFloat(x, 'e', digits-1, 64)
	exponent, _ := strconv.Atoi(scientific[strings.IndexByte(scientific, 'e')+1:])
	if exponent < -4 || exponent > 6 {
		return strconv.FormatFloat(x, 'e', 2, 64)
	}
	return strconv.FormatFloat(x, 'f', max(0, digits-1-exponent), 64)
}

func unsignedZero(text string) string {
	if strings.Trim(text, "-0.") == "" {
		return strings.TrimPrefix(text, "-")
	}
	return text
}
