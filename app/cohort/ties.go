package cohort

import (
	"math"
	"slices"
	"strconv"
)

// tieTimes makes one time of those that differ only by round-off, as times made
// by subtraction do. Otherwise chance would decide who is at risk of whose event.
func (b *builder) tieTimes() {
	d := &b.Data
	tied := roundOffTwins(slices.Concat(d.Time, d.Entry, d.Upper))
	if len(tied) == 0 || b.asReleased() {
		return
	}
	for _, field := range []*[]float64{&d.Time, &d.Entry, &d.Upper} {
		*field = slices.Clone(*field) // It may be the table's own.
		for i, t := range *field {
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
// the fewest digits. It sorts the times.
//
// The rule is that of R's survival: neighbours are tied within 1.5e-8 of the mean
// time. They must also agree to a millionth of themselves, lest the short times
// of a very skewed sample become one.
func roundOffTwins(times []float64) map[float64]float64 {
	const ofMean, ofItself = 1.490116e-8, 1e-6
	times = slices.DeleteFunc(times, func(t float64) bool { return math.IsInf(t, 1) })
	if !slices.ContainsFunc(times, func(t float64) bool { return t != math.Trunc(t) }) {
		return nil
	}
	slices.Sort(times)
	times = slices.Compact(times)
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
