package lifefile

import (
	"cmp"
	"math"
	"slices"
)

// reading is a way to turn a column's figures into yearly rates.
type reading struct {
	quantity
	// yearly is set when a chance is that of one year, although the row is a band of ages.
	yearly bool
	unit
}

// unit is what a figure is multiplied by, to be for one person and a year.
type unit struct {
	words           string
	persons, inYear float64
}

var units = []unit{
	{"", 1, 1}, {" per day", 1, 365.25}, {" per month", 1, 12},
	{", in percent", 100, 1}, {", per 1,000", 1e3, 1}, {", per 10,000", 1e4, 1}, {", per 100,000", 1e5, 1},
}

// rate is infinite for certain death, and NaN or negative for an impossible figure.
func (r reading) rate(e entry) float64 {
	x, years := e.value/r.persons, float64(e.ages.last-e.ages.first+1)
	if r.yearly || r.inYear != 1 {
		years = 1 / r.inYear
	}
	switch r.quantity {
	case dying:
		return -math.Log1p(-x) / years
	case surviving:
		return -math.Log(x) / years
	}
	return x * r.inYear
}

func (r reading) describe(banded bool) string {
	if r.quantity != dying && r.quantity != surviving {
		return "the death rate" + map[bool]string{true: " per year"}[r.inYear == 1] + r.words
	}
	text := "the chance of " + map[quantity]string{dying: "dying", surviving: "surviving"}[r.quantity]
	switch {
	case r.inYear != 1:
	case banded && !r.yearly:
		text += " over the whole of each band of ages"
	default:
		text += " in one year"
	}
	return text + r.words
}

func (s *series) profile(r reading) (p profile) {
	for _, e := range s.entries {
		if rate := r.rate(e); !e.ages.open && !math.IsInf(rate, 1) {
			p.add((e.ages.first+e.ages.last)/2, rate)
		}
	}
	return p
}

// interpret finds the reading that is nearest to human mortality. If none is
// human, it returns the one that the column's name suggests.
func (s *series) interpret() (best reading, human bool) {
	const lessUsual = 0.6 // the handicap, as a log ratio, of yearly chances for bands of ages
	best, nearest := reading{s.quantity, false, units[0]}, math.Inf(1)
	overOne := slices.ContainsFunc(s.entries, func(e entry) bool { return e.value > 1 })
	for _, q := range []quantity{s.quantity, cmp.Or(map[quantity]quantity{surviving: dying}[s.quantity], surviving)} {
		for _, u := range units {
			for i, handicap := range []float64{0, lessUsual} {
				r := reading{q, i > 0, u}
				if p := s.profile(r); (u.persons == 1 || overOne) && p.human() && p.distance()+handicap < nearest {
					best, nearest, human = r, p.distance()+handicap, true
				}
			}
		}
	}
	return best, human
}
