package scale

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"plateau/internal/numeric"
)

// roundStep is the least of 1, 2 or 5 times a power of ten that reaches step.
func roundStep(step float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(step)))
	for _, multiple := range []float64{1, 2, 5} {
		if multiple*power >= step*(1-1e-9) {
			return multiple * power
		}
	}
	return 10 * power
}

// Ticks gives round values that cut the scale into about the given number of
// intervals or fewer. There are at least two.
func (s Scale) Ticks(intervals int) []float64 {
	for n := max(intervals, 1); n < intervals+10; n++ {
		ticks := s.evenTicks(n)
		if s.Log && s.Max > 5*s.Min {
			ticks = s.logTicks(n)
		}
		if ticks = s.Within(ticks); len(ticks) >= 2 {
			return ticks
		}
	}
	return []float64{s.Min, s.Max}
}

// Within gives those of values that are on the scale, in order and once each.
func (s Scale) Within(values []float64) []float64 {
	kept := slices.DeleteFunc(slices.Clone(values), func(v float64) bool { return !s.Contains(v) })
	slices.Sort(kept)
	return slices.Compact(kept)
}

func (s Scale) evenTicks(intervals int) []float64 {
	step := roundStep((s.Max - s.Min) / float64(intervals))
	first := math.Floor(s.Min / step)
	ticks := make([]float64, intervals+3)
	for i := range ticks {
		ticks[i] = tidy((first + float64(i)) * step)
	}
	return ticks
}

func (s Scale) logTicks(intervals int) []float64 {
	decades := math.Log10(s.Max) - math.Log10(s.Min)
	multiples := []float64{1}
	switch room := float64(intervals) / decades; {
	case room >= 3:
		multiples = []float64{1, 2, 5}
	case room >= 2:
		multiples = []float64{1, 3}
	}
	stride := max(1, roundStep(decades/float64(intervals)))
	var ticks []float64
	for power := math.Floor(math.Log10(s.Min)/stride) * stride; power <= math.Log10(s.Max)+1; power += stride {
		for _, multiple := range multiples {
			ticks = append(ticks, tidy(multiple*math.Pow(10, power)))
		}
	}
	return ticks
}

// tidy drops the error of binary arithmetic, so that 3 × 0.1 is 0.3.
func tidy(v float64) float64 { return numeric.Rounded(v, 15) }

// Labels writes ticks with the digits that they need: on a linear scale, the same
// number of decimals for all.
func (s Scale) Labels(ticks []float64, percent bool) []string {
	factor, suffix := 1.0, ""
	if percent {
		factor, suffix = 100, "%"
	}
	values := make([]float64, len(ticks))
	decimals, scientific := 0, false
	for i, tick := range ticks {
		values[i] = tidy(tick * factor)
		size := math.Abs(values[i])
		scientific = scientific || size >= 1e7 || size != 0 && size < 1e-4
		_, fraction, _ := strings.Cut(strconv.FormatFloat(size, 'f', -1, 64), ".")
		decimals = max(decimals, len(fraction))
	}
	if s.Log {
		decimals = -1
	}
	labels := make([]string, len(ticks))
	for i, v := range values {
		label := Grouped(math.Abs(v), decimals)
		if scientific && v != 0 {
			label = powerOfTen(math.Abs(v))
		} else if scientific {
			label = "0"
		}
		if v < 0 {
			label = "−" + label
		}
		labels[i] = label + suffix
	}
	return labels
}

// Grouped writes a number that is not negative with commas between thousands.
func Grouped(v float64, decimals int) string {
	text := strconv.FormatFloat(v, 'f', decimals, 64)
	whole, _, _ := strings.Cut(text, ".")
	for at := len(whole) - 3; at > 0; at -= 3 {
		text = text[:at] + "," + text[at:]
	}
	return text
}

var superscripts = strings.NewReplacer("-", "⁻", "0", "⁰", "1", "¹", "2", "²", "3", "³", "4", "⁴", "5", "⁵", "6", "⁶", "7", "⁷", "8", "⁸", "9", "⁹")

func powerOfTen(v float64) string {
	digits, exponent, _ := strings.Cut(strconv.FormatFloat(v, 'e', -1, 64), "e")
	power, _ := strconv.Atoi(exponent)
	if power == 0 {
		return digits
	}
	label := "10" + superscripts.Replace(strconv.Itoa(power))
	if digits == "1" {
		return label
	}
	return digits + "×" + label
}
