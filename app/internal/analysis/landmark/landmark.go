// Package landmark chooses and reads the times at which survival is quoted.
package landmark

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"plateau/app/cohort"
	"plateau/app/internal/phrase"
	"plateau/internal/numeric"
	"plateau/stats/coarse"
	"plateau/stats/followup"
	"plateau/stats/nonparam"
)

// Last is the longest time for which anybody was observed.
func Last(c *cohort.Cohort) float64 {
	last := slices.Max(c.Data.Time)
	for _, upper := range c.Data.Upper {
		if !math.IsInf(upper, 1) {
			last = max(last, upper)
		}
	}
	return last
}

// Observed is the survival of all the rows, whatever the cause of the event.
func Observed(c *cohort.Cohort) nonparam.Curve {
	data := coarse.Times(c.Data)
	data.Population = nil
	return nonparam.Of(data).Observed
}

// WellFollowed ends well-observed follow-up, as the verdict defines it, or all follow-up where there is none.
func WellFollowed(c *cohort.Cohort) float64 { return cmp.Or(followup.Horizon(Observed(c)), Last(c)) }

// Round returns the last round time that is within well-observed follow-up and after the first entry.
func Round(first, horizon float64, unit cohort.Unit) float64 {
	if !(horizon > 0) {
		return horizon
	}
	power := math.Pow10(int(math.Floor(math.Log10(horizon) + 1e-9)))
	times := []float64{power, 2 * power, 3 * power, 5 * power}
	if unit == cohort.Months && horizon >= 6 && horizon < 480 {
		times = []float64{6, 12, 24, 36, 60, 120, 240}
	}
	round := times[Quoted(times, horizon)]
	if round <= first {
		round = math.Floor(100*horizon/power) * power / 100
	}
	return numeric.Rounded(round, 6)
}

// Quoted picks the time that a sentence quotes: the last that follow-up reaches.
func Quoted(times []float64, followUp float64) (at int) {
	for i, t := range times {
		if t <= followUp && (t > times[at] || times[at] > followUp) || times[at] > followUp && t < times[at] {
			at = i
		}
	}
	return at
}

// Of returns the times at which studies usually quote survival: the
// last four round ones that follow-up reaches, and 0 if there are events then.
func Of(c nonparam.Curve, unit cohort.Unit) []float64 {
	const wanted = 4
	last := c.LastTime()
	var times []float64
	if unit == cohort.Months && last >= 24 && last < 480 {
		times = []float64{6, 12, 24, 36, 60, 120, 240}
	} else if last > 0 {
		for power := int(math.Floor(math.Log10(last))) - 2; math.Pow10(power) <= last; power++ {
			times = append(times, math.Pow10(power), 2*math.Pow10(power), 5*math.Pow10(power))
		}
	}
	for len(times) > 0 && times[len(times)-1] > last {
		times = times[:len(times)-1]
	}
	times = times[max(0, len(times)-wanted):]
	if c.At(0).Events > 0 {
		times = append([]float64{0}, times...)
	}
	return times
}

// Usual returns a few round times within the cohort's follow-up.
func Usual(c *cohort.Cohort) []float64 {
	return Of(nonparam.Curve{Steps: []nonparam.Step{{Time: Last(c)}}}, c.Unit)
}

// Parse reads a list such as "1, 2.5, 10", which may be empty. With
// semicolons between the times, a comma is a decimal mark.
func Parse(text string) (times []float64, err error) {
	if strings.Contains(text, ";") {
		text = strings.ReplaceAll(text, ",", ".")
	}
	for _, word := range strings.Fields(strings.NewReplacer(",", " ", ";", " ").Replace(text)) {
		time, err := strconv.ParseFloat(word, 64)
		if err != nil || !(time >= 0) || math.IsInf(time, 1) {
			return nil, fmt.Errorf("%s is not a time; give numbers of 0 or more, such as 1, 2.5, 10", phrase.Quote(word))
		}
		times = append(times, math.Abs(time))
	}
	if len(times) > 1000 {
		return nil, errors.New("there can be at most 1,000 times")
	}
	return times, nil
}
