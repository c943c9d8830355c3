package cohort

import (
	"maps"
	"math"
	"slices"
	"strconv"
)

// tieTimes makes one time of those that differ only by round-off, as times made
// by subtraction do. Otherwise chance would decide who is at risk of whose event.
func (b *builder) tieTimes() {
	d := &b.Data
	tied := roundOffTwins(d.Time, d.Entry, d.Upper)
	if len(tied) == 0 || b.asReleased() {
		return
	}
	low, high := slices.Min(slices.Collect(maps.Keys(tied))), slices.Max(slices.Collect(maps.Keys(tied)))
	for _, field := range []*[]float64{&d.Time, &d.Entry, &d.Upper} {
		*field = slices.Clone(*field) // It may be the table's own.
		for i, t := range *field {
			if t < low || t > high { // which is quicker to tell than to look up
				continue
			}
			if twin, found := tied[t]; found {
				(*field)[i] = twin
			}
		}
	}
	for i, entry := range d.Entry {
		if interval := d.Upper != nil && d.Event[i] && d.Upper[i] > d.Time[i]; entry == d.Time[i] && !interval {
			d.Entry[i] = math.Nextafter(entry, 0) // The row stays at risk of its own event.
		}
	}
}

// roundOffTwins maps each time that is tied with others to the one of them with
// the fewest digits.
//
// The rule is that of R's survival: neighbours are tied within 1.5e-8 of the mean
// time. They must also agree to a millionth of themselves, lest the short times
// of a very skewed sample become one.
func roundOffTwins(fields ...[]float64) map[float64]float64 {
	const ofMean, ofItself = 1.490116e-8, 1e-6
	fractional := func(field []float64) bool {
		return slices.ContainsFunc(field, func(t float64) bool { return t != math.Trunc(t) })
	}
	if !slices.ContainsFunc(fields, fractional) {
		return nil
	}
	times := slices.DeleteFunc(slices.Compact(sortedTimes(fields)), func(t float64) bool { return math.IsInf(t, 1) })
	mean := 0.0
	for _, t := range times {
		mean += t / float64(len(times))
	}
	digits := func(t float64) int { return len(strconv.FormatFloat(t, 'e', -1, 64)) }
	tied, first := map[float64]float64{}, 0
	for next := 1; next <= len(times); next++ {
		if next < len(times) && times[next]-times[next-1] <= min(ofMean*mean, ofItself*times[next]) {
			continue
		}
		if twins := times[first:next]; len(twins) > 1 {
			plainest := slices.MinFunc(twins, func(x, y float64) int { return digits(x) - digits(y) })
			for _, t := range twins {
				tied[t] = plainest
			}
		}
		first = next
	}
	return tied
}

// sortedTimes is several times quicker than one sort. It first deals the times, which are not
// negative, into buckets by their leading bits: 512 for each doubling from 2⁻¹⁶ to 2¹⁶.
func sortedTimes(fields [][]float64) []float64 {
	const shift, least, buckets = 52 - 9, (1023 - 16) << 9, 32 << 9
	bucket := func(t float64) int64 { return min(max(int64(math.Float64bits(t))>>shift-least, 0), buckets-1) } //nolint:gosec // -0 is to be negative
	next, total := make([]int32, buckets), int32(0)
	for _, field := range fields {
		for _, t := range field {
			next[bucket(t)]++
		}
	}
	for i, count := range next {
		next[i], total = total, total+count
	}
	times, from := make([]float64, total), int32(0)
	for _, field := range fields {
		for _, t := range field {
			times[next[bucket(t)]] = t
			next[bucket(t)]++
		}
	}
	for _, end := range next {
		slices.Sort(times[from:end])
		from = end
	}
	return times
}
