package report

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/stats/confidence"
	"plateau/stats/contrast"
	"plateau/stats/cure"
)

// comparisonName gives "rx = Lev+5FU against Obs" or "age 65 against 55".
func comparisonName(c *cohort.Cohort, x contrast.Comparison) string {
	if x.Groups() {
		return c.GroupName(x.Column, x.Level) + " against " + c.LevelName(x.Column, x.Reference)
	}
	return fmt.Sprintf("%s %s against %s", c.ColumnName(x.Column), x.Level, x.Reference)
}

// withCI heads a column of estimates with their intervals: "Cured (95% CI)".
func withCI(name string, level confidence.Level) string { return name + " (" + level.CI() + ")" }

// side says whether an interval lies above a value (1), below it (−1), or neither.
func side(i cure.Interval, of float64) int {
	switch {
	case i.Lower > of:
		return 1
	case i.Upper < of:
		return -1
	}
	return 0
}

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

func signed(number string) string {
	if strings.HasPrefix(number, "-") || strings.Trim(number, "0.") == "" {
		return number
	}
	return "+" + number
}

func points(number string) string {
	if strings.TrimLeft(number, "+-") == "1" {
		return number + " point"
	}
	return number + " points"
}

// shareFinding words a difference of shares. The formats for above and below take
// "17 points"; the evidence follows in brackets.
func shareFinding(c *cohort.Cohort, i cure.Interval, above, below, unclear string) string {
	show, format := inPoints(i), above
	switch side(i, 0) {
	case 0:
		if !hasLimits(i) {
			return unclear
		}
		return fmt.Sprintf("%s (%s, %s %s to %s)", unclear, points(signed(show(i.Estimate))), c.Confidence().CI(), signed(show(i.Lower)), signed(show(i.Upper)))
	case -1:
		format = below
	}
	i = upward(i)
	return fmt.Sprintf(format, points(show(i.Estimate))) + fmt.Sprintf(" (%s %s to %s)", c.Confidence().CI(), show(i.Lower), show(i.Upper))
}

// cureFinding gives "17 points more cured (95% CI 9 to 25)".
func cureFinding(c *cohort.Cohort, difference cure.Interval) string {
	words := wordsFor(c)
	return shareFinding(c, difference, "%s more "+words.those, "%s fewer "+words.those, "no clear difference in "+words.share)
}

// survivalFinding gives "survival at 5 years is 17 points higher (95% CI 9 to 24)".
func survivalFinding(c *cohort.Cohort, time float64, difference cure.Interval) string {
	subject := survivalName(c) + " at " + moment(time, c.Unit)
	return shareFinding(c, difference, subject+" is %s higher", subject+" is %s lower", "no clear difference in "+subject)
}

// survivalName is what a model's survival is: with background mortality, relative survival.
func survivalName(c *cohort.Cohort) string {
	if c.Data.ExpectedHazard != nil {
		return "relative survival"
	}
	return "survival"
}

// timingFinding gives "events come later (ratio of median times 2.01, 95% CI 1.70 to 2.38)".
func timingFinding(c *cohort.Cohort, ratio cure.Interval) string {
	events := "events"
	if c.Data.ExpectedHazard != nil {
		events = "excess deaths"
	}
	words := []string{events + " come earlier", "no clear change in timing", events + " come later"}[1+side(ratio, 1)]
	if math.IsNaN(ratio.Estimate) {
		return "the timing could not be estimated"
	}
	if !hasLimits(ratio) {
		return words
	}
	return fmt.Sprintf("%s (ratio of median times %s)", words, ratioInWords(c, ratio))
}

// ratioInWords gives "0.60, 95% CI 0.47 to 0.76".
func ratioInWords(c *cohort.Cohort, ratio cure.Interval) string {
	show := ratioFormat(ratio)
	return fmt.Sprintf("%s, %s %s", show(ratio.Estimate), c.Confidence().CI(), document.Range(show, ratio.Lower, ratio.Upper))
}

// ratioFormat gives two decimals, as journals do, or three where two would hide
// the interval or which side of 1 it is on.
func ratioFormat(ratio cure.Interval) func(float64) document.Cell {
	decimals := 2
	if ratio.Upper-ratio.Lower < 0.04 || min(math.Abs(ratio.Lower-1), math.Abs(ratio.Upper-1)) < 0.005 {
		decimals = 3
	}
	return func(x float64) document.Cell {
		if x < 0.1 || x >= 10 {
			return document.Short(x)
		}
		return document.Fixed(x, decimals)
	}
}

func ratioCell(ratio cure.Interval) document.Cell { return intervalCell(ratioFormat(ratio), ratio) }

// pointsCell shows a difference of shares in percentage points: "+16.9 (+9.1 to +24.6)".
func pointsCell(i cure.Interval) document.Cell {
	return differenceCell(cure.Interval{Estimate: 100 * i.Estimate, Lower: 100 * i.Lower, Upper: 100 * i.Upper}, 1)
}

func differenceCell(i cure.Interval, decimals int) document.Cell {
	return intervalCell(func(x float64) document.Cell {
		cell := document.Fixed(x, decimals)
		if cell.Text != document.Dash {
			cell.Text = signed(cell.Text)
		}
		return cell
	}, i)
}

// moment gives "5 years", "1 year" or "time 5", for a time that somebody chose.
func moment(time float64, unit cohort.Unit) string {
	text := document.Plain(time).Text
	switch {
	case unit == "" || time == 0:
		return "time " + text
	case time == 1:
		return text + " " + strings.TrimSuffix(string(unit), "s")
	}
	return text + " " + string(unit)
}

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
