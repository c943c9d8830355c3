package problem

import (
	"cmp"
	"math"
	"slices"

	"plateau/stats/internal/design"
)

// plateau is the last value of the Kaplan-Meier curve. It is only for starts, so
// it takes the middle of an interval, and background hazards as they are at exit.
func plateau(d *design.Design) float64 {
	const plenty = 5000
	s := d.Sample
	if s.Rows() > plenty {
		s = d.Thinned(plenty).Sample
	}
	const (
		event = iota // at a tie, events come first
		censoring
		entry
	)
	type change struct {
		time      float64
		what, row int
	}
	changes := make([]change, 0, s.Rows())
	s.Runs(0, s.Rows(), s.Rows(), func(from, to int, kind design.Kind) {
		what := event
		if kind == design.Censored {
			what = censoring
		}
		for row := from; row < to && kind != design.EventAtZero && kind != design.CensoredAtZero; row++ {
			changes = append(changes, change{s.ExitTime(row), what, row})
			if s.Entry != nil && s.Entry[row] > 0 {
				changes = append(changes, change{s.Entry[row], entry, row})
			}
		}
	})
	var atRisk, hazards, expected, last float64
	count := func(c change, sign float64) {
		if c.what == entry {
			sign = -sign
		}
		if atRisk += sign * s.WeightOf(c.row); s.Expected != nil {
			hazards += sign * s.WeightOf(c.row) * s.Expected[c.row]
		}
	}
	for _, c := range changes {
		count(c, 1)
	}
	slices.SortFunc(changes, func(a, b change) int {
		if a.time != b.time {
			return cmp.Compare(a.time, b.time)
		}
		return a.what - b.what
	})
	survival := 1 - s.SizeOf(design.EventAtZero)/s.Size()
	for _, c := range changes {
		if atRisk > 1e-9*s.Size() {
			expected += (c.time - last) * hazards / atRisk
		}
		if last = c.time; c.what == event {
			survival *= 1 - s.WeightOf(c.row)/max(atRisk, s.WeightOf(c.row))
		}
		count(c, -1)
	}
	return survival * math.Exp(min(expected, 50))
}
