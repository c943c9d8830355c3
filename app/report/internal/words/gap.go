package words

import (
	"fmt"
	"math"

	"plateau/app/document"
	"plateau/stats/cure"
)

// Rounding is the number of decimals with which shares are shown as percentages, and
// their differences in points. A difference is shown as that of the shares as they are shown.
type Rounding int

// RoundingFor gives whole numbers, unless one of the intervals is so narrow that they would hide it.
func RoundingFor(intervals ...cure.Interval) Rounding {
	const narrow = 0.02
	for _, i := range intervals {
		if HasLimits(i) && i.Upper-i.Lower < narrow && !math.IsNaN(i.Estimate) {
			return 1
		}
	}
	return 0
}

func (r Rounding) round(share float64) float64 {
	return math.Round(100*share*math.Pow10(int(r))) / math.Pow10(int(r))
}

// Percent gives "45%".
func (r Rounding) Percent(share float64) document.Cell {
	if r == 0 {
		return WholePercent(share)
	}
	return document.Percent(share)
}

// Share gives "45% (39 to 51)". Without an estimate it gives "at most 23%", or else a dash.
func (r Rounding) Share(i cure.Interval) document.Cell {
	cell := document.Interval(document.Percent, i.Estimate, i.Lower, i.Upper)
	switch {
	case !math.IsNaN(i.Estimate) && HasLimits(i):
		cell.Text = fmt.Sprintf("%s (%s to %s)", r.Percent(i.Estimate), r.points(r.round(i.Lower)), r.points(r.round(i.Upper)))
	case !math.IsNaN(i.Estimate):
		cell.Text = r.Percent(i.Estimate).Text
	case AtMost(i) < 1:
		cell.Text = "at most " + WholePercent(AtMost(i)).Text
	default:
		cell.Text = "unknown"
	}
	return cell
}

// AtMost rounds the upper limit of a share up to a whole percentage.
func AtMost(i cure.Interval) float64 { return math.Ceil(100*i.Upper-1e-9) / 100 }

func (r Rounding) points(x float64) string { return document.Fixed(x, int(r)).Text }

// Difference spells to less from, and its limits, in points. With sign −1 it spells from less to.
// A limit that would round to 0 keeps a decimal, so that the side of 0 stays plain.
func (r Rounding) Difference(to, from, difference cure.Interval, sign float64) (estimate, lower, upper string) {
	shown := sign * (r.round(to.Estimate) - r.round(from.Estimate))
	limit := func(x float64, outward func(a, b float64) float64) string {
		if rounded := outward(r.round(x), shown); rounded != 0 || difference.Side(0) == 0 {
			return r.points(rounded)
		}
		return document.Fixed(100*x, max(int(r)+1, -int(math.Floor(math.Log10(math.Abs(100*x)))))).Text
	}
	low, high := min(sign*difference.Lower, sign*difference.Upper), max(sign*difference.Lower, sign*difference.Upper)
	return r.points(shown), limit(low, math.Min), limit(high, math.Max)
}

// DifferenceCell gives "+17 (+9 to +25)".
func (r Rounding) DifferenceCell(to, from, difference cure.Interval) document.Cell {
	cell := PointsCell(difference)
	if !math.IsNaN(difference.Estimate) && HasLimits(difference) {
		estimate, lower, upper := r.Difference(to, from, difference, 1)
		cell.Text = fmt.Sprintf("%s (%s to %s)", Signed(estimate), Signed(lower), Signed(upper))
	}
	return cell
}
