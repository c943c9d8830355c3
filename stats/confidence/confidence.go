// Package confidence holds the level of two-sided intervals, with the numbers
// and the words that follow from it.
package confidence

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/stat/distuv"
)

// Level is the share of intervals that should hold the truth, such as 0.9. The
// zero value stands for the usual 95%.
type Level float64

const (
	usual           = 0.95
	lowest, highest = 0.5, 0.999
)

// Parse reads "90", "90%" or "0.9". It gives the zero value for 95%.
func Parse(text string) (Level, error) {
	number, percent := strings.CutSuffix(strings.TrimSpace(text), "%")
	x, err := strconv.ParseFloat(strings.Replace(strings.TrimSpace(number), ",", ".", 1), 64)
	if percent || x >= 1 {
		x /= 100
	}
	l := Level(tidy(x))
	switch {
	case err != nil || l == 0 || l.Check() != nil:
		return 0, errors.New("a confidence level is a percentage from 50 to 99.9, such as 90")
	case l == usual:
		return 0, nil
	}
	return l, nil
}

// Check refuses a level outside 50% to 99.9%.
func (l Level) Check() error {
	if !(l.Share() >= lowest && l.Share() <= highest) {
		return fmt.Errorf("the confidence level must be from 50%% to 99.9%%, not %s", l)
	}
	return nil
}

// Share returns the level as a proportion: 0.95.
func (l Level) Share() float64 {
	if l == 0 {
		return usual
	}
	return float64(l)
}

// Alpha returns the p-value below which an interval leaves out "no effect": 0.05.
func (l Level) Alpha() float64 { return tidy(1 - l.Share()) }

// Tail returns the chance left beyond each limit: 0.025.
func (l Level) Tail() float64 { return l.Alpha() / 2 }

// Z returns the number of standard errors from an estimate to its limits: 1.96.
func (l Level) Z() float64 { return distuv.UnitNormal.Quantile(1 - l.Tail()) }

// Fall returns how far a profile log-likelihood drops by its limits: 1.92.
func (l Level) Fall() float64 { return l.Z() * l.Z() / 2 }

// String gives "95%".
func (l Level) String() string { return strconv.FormatFloat(100*l.Share(), 'g', 8, 64) + "%" }

// CI gives "95% CI".
func (l Level) CI() string { return l.String() + " CI" }

// tidy takes the round-off out of a decimal fraction.
func tidy(x float64) float64 { return math.Round(x*1e10) / 1e10 }
