package cohort

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"gonum.org/v1/gonum/floats"

	"plateau/app/cohort/internal/guess"
	"plateau/app/document"
	"plateau/app/internal/phrase"
	"plateau/app/table"
)

// placeholders are the rows of a column whose date stands for none.
type placeholders struct {
	column *table.Column
	rows   []int
}

// withoutPlaceholders makes gaps of the dates that stand for none, unless the
// column's other dates are close enough for them to be real.
func (b *builder) withoutPlaceholders(c *table.Column, dates []float64) []float64 {
	const near = 2 * 365 * day
	rows := b.where(func(row int) bool { return guess.IsNoDate(dates[row]) })
	if rows == nil || slices.ContainsFunc(dates, func(d float64) bool { return math.Abs(d-dates[rows[0]]) < near && d != dates[rows[0]] }) &&
		!slices.ContainsFunc(rows, func(row int) bool { return dates[row] >= guess.GreatestDate }) {
		return dates
	}
	if b.asReleased() {
		b.warn("This project takes an impossible date in column %s as real: %s. Its results are probably wrong.", phrase.Quote(c.Name), b.citeDates(c, rows))
		return dates
	}
	dates = slices.Clone(dates)
	for _, row := range rows {
		dates[row] = math.NaN()
	}
	if !slices.ContainsFunc(b.undated, func(p placeholders) bool { return p.column.Name == c.Name }) {
		b.undated = append(b.undated, placeholders{c, rows})
	}
	return dates
}

// citeDates gives "9999-12-31 in rows 5 and 7".
func (b *builder) citeDates(c *table.Column, rows []int) string {
	if slices.ContainsFunc(rows, func(row int) bool { return c.Text(row) != c.Text(rows[0]) }) {
		return c.Cite(rows)
	}
	return c.Text(rows[0]) + " in " + b.citeRows(rows)
}

// checkPlaceholders says what became of the rows with a date that stands for
// none, and refuses to go on where losing them would lose the censored.
func (b *builder) checkPlaceholders() error {
	for _, p := range b.undated {
		found := fmt.Sprintf("%s has %s, which cannot be a real date", phrase.Quote(p.column.Name), b.citeDates(p.column, p.rows))
		if p.column.Name == b.Roles.End && b.Roles.Fallback == "" &&
			slices.ContainsFunc(p.rows, func(row int) bool { return b.Roles.Event == "" || b.outcomes[row] == censored }) {
			doubt := ask(askEnd, p.column.Name, "column "+found+"; if it marks those without an event, choose also the date on which they were last seen, or else correct the file")
			if other := guess.FallbackFor(b.table, p.column); other != nil {
				doubt.Remedies = []Remedy{endRemedy(b.Roles, p.column.Name, other.Name)}
			}
			return doubt
		}
		if p.column.Name == b.Roles.End && b.Roles.Fallback != "" {
			b.warn("Column %s. It was taken as empty, so %s is used there.", found, phrase.Quote(b.Roles.Fallback))
		} else {
			b.warn("Column %s. It was taken as empty.", found)
		}
	}
	return nil
}

const askEnd table.Setting = "end"

func (b *builder) warnOfFutureDates(c *table.Column, dates []float64, needed func(row int) bool) {
	tomorrow := float64(time.Now().Unix() + day) // It is already tomorrow somewhere.
	if rows := b.where(func(row int) bool { return dates[row] > tomorrow && needed(row) && !guess.IsNoDate(dates[row]) }); rows != nil {
		b.timeCodes = true
		b.warn("Column %s has a date in the future: %s. Nobody can have been followed that long: unless all the dates were shifted, correct the file.",
			phrase.Quote(c.Name), b.citeDates(c, rows))
	}
}

// warnOfOddTimes gives the first reason, if any, to doubt the times in use.
func (b *builder) warnOfOddTimes() {
	const enough, longestLife = 10, 125 * 365.25 * day
	times := b.Data.Time
	last, longest := len(times)-1, floats.Max(times)
	unit := b.Unit.seconds()
	if last < enough || longest == 0 || b.timeCodes {
		return
	}
	if times[last] > 0 && math.Abs(floats.Sum(times[:last])-times[last]) < 1e-3*times[last] {
		b.warn("The time in %s is the sum of all the others. If that row holds totals, delete it from the file.", b.CiteRows([]int{last}))
	} else if far, next := farBeyond(times); far != nil {
		b.warn("The time in %s is far beyond the rest: it reaches %s, and no other is above %s. "+
			"If that is a slip or a code, correct it: it makes the follow-up look longer than it was.", b.CiteRows(far), document.Plain(longest), document.Plain(next))
	} else if longest*unit > longestLife {
		b.warn("The longest time is %s %s, which is longer than a life. Check the unit and the columns.", document.Plain(longest), b.Unit)
	} else if longest == 1 && !slices.ContainsFunc(times, func(t float64) bool { return t != 0 && t != 1 }) && slices.Contains(times, 0) {
		b.warn("Every time is 0 or 1, so column %s looks like the event rather than the time.", phrase.Quote(b.Roles.Time))
	}
}

// farBeyond finds the few times that a wide gap parts from the rest, and the
// longest of the rest. The gap must be tenfold, or threefold and wider than that
// from the median to the rest's end, which spares a long but steady tail.
func farBeyond(times []float64) (far []int, next float64) {
	const wide, certain = 3, 10
	few, longest := max(min(3, len(times)/10), len(times)/100), floats.Max(times)
	if floats.Count(func(t float64) bool { return wide*t > longest }, times) > few {
		return nil, 0
	}
	sorted := slices.Sorted(slices.Values(times))
	n, median := len(sorted), sorted[len(sorted)/2]
	for k := few; k > 0 && next == 0; k-- {
		if rest := sorted[n-k-1]; rest > 0 && sorted[n-k]/rest > min(certain, max(wide, rest/median)) {
			next = rest
		}
	}
	for i, t := range times {
		if next > 0 && t > next {
			far = append(far, i)
		}
	}
	return far, next
}

const correctOrDeclare = "correct the file, or declare such values missing"

// askMissing asks whether some cells are codes for missing values.
func askMissing(c *table.Column, rows []int, problem, remedy string) *table.Question {
	q := &table.Question{Setting: table.AskMissing, Column: c.Name, Text: fmt.Sprintf("%s, but column %s has %s; %s", problem, phrase.Quote(c.Name), c.Cite(rows), remedy)}
	for _, row := range rows {
		if len(q.Choices) < 20 && !slices.Contains(q.Choices, c.Raw(row)) {
			q.Choices = append(q.Choices, c.Raw(row))
		}
	}
	return q
}

// impossible is askMissing, unless the cells are too various to be codes.
func impossible(c *table.Column, rows []int, problem, remedy string) error {
	q := askMissing(c, rows, problem, remedy)
	if len(q.Choices) > 4 {
		return errors.New(q.Text)
	}
	return q
}
