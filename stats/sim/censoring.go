package sim

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"sort"

	"plateau/internal/numeric"
)

// CensoringLaw is the law of the censoring time, which has one parameter: a time.
type CensoringLaw string

// The laws of censoring.
const (
	// NoCensoring loses nobody. The cured never have the event, so they are
	// recorded as censored once practically all events have happened.
	NoCensoring CensoringLaw = "none"
	// UniformCensoring falls between From and the time.
	UniformCensoring CensoringLaw = "uniform"
	// ExponentialCensoring has the time as its mean.
	ExponentialCensoring CensoringLaw = "exponential"
	// FixedCensoring ends everyone's follow-up at the time.
	FixedCensoring CensoringLaw = "fixed"
)

// CensoringLaws lists the laws.
func CensoringLaws() []CensoringLaw {
	return []CensoringLaw{NoCensoring, UniformCensoring, ExponentialCensoring, FixedCensoring}
}

// Censoring is independent of the event and the covariates. Give Time or Share.
type Censoring struct {
	Law  CensoringLaw `json:"law"`
	Time float64      `json:"time,omitempty"`
	// Share is the expected share of rows censored, the cured included. The
	// time that gives it is found.
	Share float64 `json:"share,omitempty"`
	// From is the shortest follow-up under uniform censoring with a given Time.
	From float64 `json:"from,omitempty"`
	// Longest, if above 0, is the latest that uniform censoring may end when it is found
	// from a Share. From then rises in its place, as in a study with staggered entry.
	Longest float64 `json:"longest,omitempty"`
	// Dropout is a constant rate at which people are lost, on top of the law.
	Dropout float64 `json:"dropout,omitempty"`
}

// The ends of the times that a number can hold, with room for arithmetic.
const earliest, latest = 1e-300, 1e300

func (c Censoring) check() error {
	switch {
	case !slices.Contains(CensoringLaws(), c.Law):
		return fmt.Errorf("there is no censoring called %q; choose none, uniform, exponential or fixed", c.Law)
	case c.From != 0 && !(c.Law == UniformCensoring && c.From > 0 && c.From <= c.Time):
		return errors.New("the shortest follow-up is for uniform censoring, and must lie between 0 and the longest")
	case !(c.Dropout >= 0 && c.Longest >= 0):
		return errors.New("neither the rate of dropout nor the longest follow-up can be negative")
	case c.Law == NoCensoring && (c.Time != 0 || c.Share != 0):
		return errors.New("without censoring there is no time or share to set; choose uniform, exponential or fixed censoring")
	case c.Law == NoCensoring:
		return nil
	case c.Time != 0 && c.Share != 0:
		return errors.New("give the censoring a time or a target share, not both")
	case c.Share != 0 && !(c.Share > 0 && c.Share < 1):
		return errors.New("the target share censored must lie between 0% and 100%")
	case c.Share == 0 && !(c.Time > earliest && c.Time < latest):
		return fmt.Errorf("%s censoring needs a time or a target share above 0", c.Law)
	}
	return nil
}

// draw turns uniform numbers into a censoring time.
func (c Censoring) draw(uniform func() float64) float64 {
	u, lost := uniform(), c.Time
	switch c.Law {
	case UniformCensoring:
		lost = c.From + (c.Time-c.From)*u
	case ExponentialCensoring:
		lost = -c.Time * math.Log(1-u)
	}
	if c.Dropout > 0 {
		return min(lost, -math.Log(uniform())/c.Dropout)
	}
	return lost
}

// expected returns the share censored among subjects with these event times.
func (c Censoring) expected(times []float64) float64 {
	sum := 0.0
	for _, t := range times {
		lost := 0.0
		switch {
		case c.Law == ExponentialCensoring:
			lost = 1 - math.Exp(-t/c.Time)
		case t > c.Time:
			lost = 1
		case c.Law == UniformCensoring && t > c.From:
			lost = (t - c.From) / (c.Time - c.From)
		}
		if c.Dropout > 0 {
			lost = 1 - (1-lost)*math.Exp(-c.Dropout*t)
		}
		sum += lost
	}
	return sum / float64(len(times))
}

// settled returns the censoring with both its time and its share, given a
// population's event times in order.
func (c Censoring) settled(times []float64, cured, atZero float64) (Censoring, error) {
	first, _ := slices.BinarySearch(times, earliest)
	end, _ := slices.BinarySearch(times, latest)
	switch {
	case first == end:
		return c, errors.New("with these values practically nobody has an event after time 0; change the true values")
	case c.Law == NoCensoring && cured == 0:
		c.Time = latest
	case c.Law == NoCensoring:
		c.Time = times[end-1]
	case c.Share == 0:
	case c.Share <= cured:
		return c, fmt.Errorf("a target of %.4g%% censored cannot be met: %.1f%% are cured, and the cured are always censored; "+
			"raise the target or lower the cure fraction", 100*c.Share, 100*cured)
	case c.Share >= 1-atZero:
		return c, fmt.Errorf("a target of %.4g%% censored cannot be met: %.1f%% have the event at time 0, before any censoring; lower the target",
			100*c.Share, 100*atZero)
	default:
		if c.Time = c.calibrated(times, times[first], times[end-1]); c.Law != UniformCensoring || c.Longest == 0 || c.Time <= c.Longest {
			return c, nil
		}
		const steps = 10_000
		c.Time = c.Longest
		step := sort.Search(steps, func(step int) bool {
			c.From = c.Time * float64(step) / steps
			return c.expected(times) <= c.Share
		})
		c.From = min(c.Time, c.Time*float64(step)/steps)
	}
	c.Share = c.expected(times)
	return c, nil
}

// calibrated bisects on log time, since longer follow-up censors fewer.
func (c Censoring) calibrated(times []float64, shortest, longest float64) float64 {
	const margin = 12
	return math.Exp(numeric.Bisect(math.Log(shortest)-margin, math.Log(longest)+margin, 34, func(logTime float64) bool {
		c.Time = math.Exp(logTime)
		return c.expected(times) <= c.Share
	}))
}
