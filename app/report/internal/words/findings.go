package words

import (
	"fmt"
	"math"

	"plateau/app/cohort"
	"plateau/stats/contrast"
	"plateau/stats/cure"
)

// ComparisonName gives "rx = Lev+5FU against Obs" or "age 65 against 55".
func ComparisonName(c *cohort.Cohort, x contrast.Comparison) string {
	if x.Groups() {
		return c.GroupName(x.Column, x.Level) + " against " + c.LevelName(x.Column, x.Reference)
	}
	return fmt.Sprintf("%s %s against %s", c.ColumnName(x.Column), x.Level, x.Reference)
}

// ShareFinding words a difference of shares. The formats for above and below take
// "17 points"; the evidence follows in brackets.
func ShareFinding(c *cohort.Cohort, i cure.Interval, above, below, unclear string) string {
	show, format := inPoints(i), above
	switch i.Side(0) {
	case 0:
		if !HasLimits(i) {
			return unclear
		}
		return fmt.Sprintf("%s (%s, %s %s to %s)", unclear, Points(Signed(show(i.Estimate))), c.Confidence().CI(), Signed(show(i.Lower)), Signed(show(i.Upper)))
	case -1:
		format = below
	}
	i = upward(i)
	return fmt.Sprintf(format, Points(show(i.Estimate))) + fmt.Sprintf(" (%s %s to %s)", c.Confidence().CI(), show(i.Lower), show(i.Upper))
}

// TimingFinding gives "events come later (ratio of median times 2.01, 95% CI 1.70 to 2.38)".
func TimingFinding(c *cohort.Cohort, ratio cure.Interval) string {
	events := "events"
	if c.Data.ExpectedHazard != nil {
		events = "excess deaths"
	}
	words := []string{events + " come earlier", "no clear change in timing", events + " come later"}[1+ratio.Side(1)]
	if math.IsNaN(ratio.Estimate) {
		return "the timing could not be estimated"
	}
	if !HasLimits(ratio) {
		return words
	}
	return fmt.Sprintf("%s (ratio of median times %s)", words, Ratio(c, ratio))
}
