package words

import (
	"fmt"
	"math"
	"strings"
	"unicode"
	"unicode/utf8"

	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/internal/phrase"
	"plateau/internal/numeric"
	"plateau/stats/confidence"
	"plateau/stats/cure"
)

// Capitalised gives the text a capital first letter.
func Capitalised(text string) string {
	first, size := utf8.DecodeRuneInString(text)
	return string(unicode.ToUpper(first)) + text[size:]
}

// NumberList gives "1.20, 3.50 and 7.00".
func NumberList(numbers []float64) string {
	return phrase.First(numbers, 12, func(x float64) string { return document.Short(x).Text })
}

// WithCI heads a column of estimates with their intervals: "Cured (95% CI)".
func WithCI(name string, level confidence.Level) string { return name + " (" + level.CI() + ")" }

// upward turns a difference round if it is below 0.
func upward(i cure.Interval) cure.Interval {
	if i.Estimate < 0 {
		return cure.Interval{Estimate: -i.Estimate, Lower: -i.Upper, Upper: -i.Lower}
	}
	return i
}

// inPoints formats a difference of shares in percentage points, with no more
// decimals than its interval warrants, but so that no limit is rounded to 0.
func inPoints(i cure.Interval) func(float64) string {
	decimals := 0
	for decimals < 2 && (100*(i.Upper-i.Lower) < 4*math.Pow10(-decimals) || 100*min(math.Abs(i.Lower), math.Abs(i.Upper)) < 0.5*math.Pow10(-decimals)) {
		decimals++
	}
	return func(x float64) string { return document.Fixed(100*x, decimals).Text }
}

// Signed puts a plus before a number above 0.
func Signed(number string) string {
	if strings.HasPrefix(number, "-") || strings.Trim(number, "0.") == "" {
		return number
	}
	return "+" + number
}

// Points gives "1 point" or "17 points".
func Points(number string) string {
	if strings.TrimLeft(number, "+-") == "1" {
		return number + " point"
	}
	return number + " points"
}

// Ratio gives "0.60, 95% CI 0.47 to 0.76".
func Ratio(c *cohort.Cohort, ratio cure.Interval) string {
	show := RatioFormat(ratio)
	return fmt.Sprintf("%s, %s %s", show(ratio.Estimate), c.Confidence().CI(), document.Range(show, ratio.Lower, ratio.Upper))
}

// RatioFormat gives two decimals, as journals do, or three where two would hide
// the interval or which side of 1 it is on.
func RatioFormat(ratio cure.Interval) func(float64) document.Cell {
	decimals := 2
	if ratio.Upper-ratio.Lower < 0.04 || min(math.Abs(ratio.Lower-1), math.Abs(ratio.Upper-1)) < 0.005 {
		decimals = 3
	}
	return func(x float64) document.Cell {
		if x < 0.01 || x >= 10 {
			return document.Short(x)
		} else if x < 0.1 {
			return document.Fixed(x, 3)
		}
		return document.Fixed(x, decimals)
	}
}

// RatioCell gives "0.60 (0.47 to 0.76)".
func RatioCell(ratio cure.Interval) document.Cell { return IntervalCell(RatioFormat(ratio), ratio) }

// PointsCell shows a difference of shares in percentage points: "+16.9 (+9.1 to +24.6)".
func PointsCell(i cure.Interval) document.Cell {
	return DifferenceCell(i.Scaled(100), 1)
}

// DifferenceCell shows a difference and its limits with their signs.
func DifferenceCell(i cure.Interval, decimals int) document.Cell {
	return IntervalCell(func(x float64) document.Cell {
		cell := document.Fixed(x, decimals)
		if cell.Text != document.Dash {
			cell.Text = Signed(cell.Text)
		}
		return cell
	}, i)
}

// NotReached stands for a time that the curve never gets to.
const NotReached = "not reached"

// HasLimits reports whether an estimate has an interval.
func HasLimits(i cure.Interval) bool { return i.Lower < i.Upper }

// IntervalCell shows an estimate with its limits, unless it is known exactly.
func IntervalCell(format func(float64) document.Cell, i cure.Interval) document.Cell {
	cell := document.Interval(format, i.Estimate, i.Lower, i.Upper)
	if i.Lower == i.Upper {
		cell.Text = format(i.Estimate).Text
	} else if math.IsNaN(i.Estimate) && HasLimits(i) {
		cell.Text = fmt.Sprintf("unknown (%s)", document.Range(format, i.Lower, i.Upper))
	}
	return cell
}

// Share gives "9.6% (95% CI 5.5% to 16.2%)".
func Share(level confidence.Level, i cure.Interval) string {
	text := document.Percent(i.Estimate).Or("unknown").Text
	if HasLimits(i) {
		text += fmt.Sprintf(" (%s %s)", level.CI(), document.Range(document.Percent, i.Lower, i.Upper))
	}
	return text
}

// WholePercent shows a proportion as 64%, but never rounds one to 0% or 100%.
func WholePercent(p float64) document.Cell {
	cell := document.Percent(p)
	switch rounded := math.Round(100 * p); {
	case !numeric.Finite(p):
	case rounded == 0 && p > 0:
		cell.Text = "< 1%"
	case rounded == 100 && p < 1:
		cell.Text = "> 99%"
	default:
		cell.Text = fmt.Sprintf("%.0f%%", rounded)
	}
	return cell
}
