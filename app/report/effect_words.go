package report

import (
	"math"
	"slices"

	"plateau/app/cohort"
)

// lastTime is the longest time for which anybody was observed.
func lastTime(c *cohort.Cohort) float64 {
	last := slices.Max(c.Data.Time)
	for _, upper := range c.Data.Upper {
		if !math.IsInf(upper, 1) {
			last = max(last, upper)
		}
	}
	return last
}

// wellFollowed is the time beyond which a tenth of the rows are left.
func wellFollowed(c *cohort.Cohort) float64 {
	times := slices.Clone(c.Data.Time)
	slices.Sort(times)
	return times[9*len(times)/10]
}

// quotedTime picks the time that a sentence quotes: the last that follow-up reaches.
func quotedTime(times []float64, followUp float64) (at int) {
	for i, t := range times {
		if t <= followUp && (t > times[at] || times[at] > followUp) || times[at] > followUp && t < times[at] {
			at = i
		}
	}
	return at
}
