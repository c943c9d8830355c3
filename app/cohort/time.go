package cohort

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"plateau/app/internal/phrase"
	"plateau/app/table"
)

func (b *builder) readTimes() (err error) {
	r := &b.Roles
	switch dated := r.Start != "" || r.End != "" || r.Fallback != ""; {
	case r.Time != "" && dated:
		return errors.New("time can come from a time column or from dates, but not from both")
	case r.Time == "" && r.TimeFallback != "":
		return fmt.Errorf("column %s is to fill the gaps of a time column, but none is chosen; choose it", phrase.Quote(r.TimeFallback))
	case r.Time != "":
		if err := b.followLayout(); err != nil {
			return err
		}
		named := UnitOf(r.Time)
		if r.Unit = cmp.Or(r.Unit, named); named != "" && r.Unit != named && r.ConvertTo != named {
			b.warn("Column %s is named as if it were in %s, but is labelled %s. The unit converts nothing: the times are used as they are.",
				phrase.Quote(r.Time), named, r.Unit)
		}
		err = b.timesFromColumn()
	case r.Start != "" && r.End != "":
		r.Unit = cmp.Or(r.Unit, Days)
		err = b.timesFromDates()
	case dated:
		return errors.New("time from dates needs both a start date and an end date; choose the other column")
	default:
		return &table.Question{Setting: table.AskTime, Choices: b.table.Names(),
			Text: "choose the column that holds each patient's time, or the start and end dates"}
	}
	if b.Unit = r.Unit; err != nil {
		return err
	}
	return b.convertTimes()
}

// convertTimes turns the times into the unit asked for.
func (b *builder) convertTimes() error {
	r := &b.Roles
	if r.ConvertTo == "" || r.ConvertTo == r.Unit {
		return nil
	}
	if !slices.Contains(Units(), r.ConvertTo) {
		return fmt.Errorf("times cannot be converted to %q; choose minutes, hours, days, weeks, months or years", r.ConvertTo)
	}
	if !slices.Contains(Units(), r.Unit) {
		return askUnit(r.Time, fmt.Sprintf("to convert the times to %s, say which unit column %s is in", r.ConvertTo, phrase.Quote(r.Time)))
	}
	from, to := r.Unit.seconds(), r.ConvertTo.seconds()
	b.times, b.Unit = slices.Clone(b.times), r.ConvertTo
	for row := range b.times {
		b.times[row] = b.times[row] * from / to // in this order, 36 months are exactly 3 years
	}
	b.note("The times were converted from %s to %s. A year is 365.25 days, and a month a twelfth of that.", r.Unit, r.ConvertTo)
	return nil
}

func askUnit(column, text string) error {
	return &table.Question{Setting: AskUnit, Column: column, Text: text, Choices: []string{string(Days), string(Weeks), string(Months), string(Years)}}
}

// timeScale turns the file's times into the cohort's unit.
func (b *builder) timeScale() float64 {
	if b.Roles.Unit == b.Unit {
		return 1
	}
	return b.Roles.Unit.seconds() / b.Unit.seconds()
}

func (b *builder) timesFromColumn() (err error) {
	r := b.Roles
	if b.times, err = b.lengths(r.Time, b.used); err != nil {
		return err
	}
	reason := "no value in " + phrase.Quote(r.Time)
	if r.TimeFallback != "" {
		if unit := UnitOf(r.TimeFallback); unit != "" && UnitOf(r.Time) != "" && unit != UnitOf(r.Time) {
			return fmt.Errorf("column %s is named as if it were in %s and %s in %s, so one cannot fill the other's gaps; choose two columns in the same unit",
				phrase.Quote(r.Time), UnitOf(r.Time), phrase.Quote(r.TimeFallback), unit)
		}
		b.ends = b.times
		if b.fallbacks, err = b.lengths(r.TimeFallback, func(row int) bool { return math.IsNaN(b.ends[row]) }); err != nil {
			return err
		}
		b.times = filledFrom(b.ends, b.fallbacks)
		reason += " or " + phrase.Quote(r.TimeFallback)
	}
	b.fillBlankLowerTimes()
	b.exclude(Exclusion{Reason: reason}, b.lacksTime())
	return nil
}

func filledFrom(values, fallbacks []float64) []float64 {
	values = slices.Clone(values)
	for row, v := range values {
		if math.IsNaN(v) {
			values[row] = fallbacks[row]
		}
	}
	return values
}

// lengths reads a column of times, which must not be negative in the rows that need it.
func (b *builder) lengths(name string, needed func(row int) bool) ([]float64, error) {
	c := b.column(name)
	if c.Kind == table.Date {
		return nil, fmt.Errorf("column %s holds dates, not lengths of time; use it as the start date or the end date or, "+
			"if they are numbers that are only shown as dates, change its type to number", phrase.Quote(c.Name))
	}
	c = c.As(table.Number)
	times, err := b.values(c)
	if err != nil {
		return nil, err
	}
	if negative := b.where(func(row int) bool { return times[row] < 0 && needed(row) }); negative != nil {
		return nil, askMissing(c, negative, "times cannot be negative", correctOrDeclare)
	}
	if times, err = b.withoutPlaceholder(c, times); err != nil {
		return nil, err
	}
	b.warnOfTimeCodes(c, times)
	return times, nil
}

func (b *builder) timesFromDates() error {
	r := b.Roles
	unit := r.Unit.seconds()
	if unit == 0 {
		return fmt.Errorf("time from dates cannot be given in %q; choose minutes, hours, days, weeks, months or years", r.Unit)
	}
	if r.Start == r.End || r.Start == r.Fallback {
		return fmt.Errorf("column %s cannot be both the start date and the end date", phrase.Quote(r.Start))
	}
	start, starts, err := b.dates(r.Start)
	if err != nil {
		return err
	}
	end, ends, err := b.dates(r.End)
	if err != nil {
		return err
	}
	fallback, fallbacks, noEnd := end, ends, "no date in "+phrase.Quote(end.Name)
	if r.Fallback != "" {
		if fallback, fallbacks, err = b.dates(r.Fallback); err != nil {
			return err
		}
		b.ends, b.fallbacks = ends, fallbacks
		noEnd += " or " + phrase.Quote(fallback.Name)
	}
	b.times = filledFrom(ends, fallbacks)
	for row, last := range b.times {
		b.times[row] = (last - starts[row]) / unit
	}
	if backwards := b.where(func(row int) bool { return b.times[row] < 0 }); backwards != nil {
		return fmt.Errorf("follow-up ends before it starts in %s; correct the dates, or check their order and century",
			phrase.First(backwards, 3, func(row int) string {
				last := end
				if math.IsNaN(ends[row]) {
					last = fallback
				}
				return fmt.Sprintf("row %d (%s %s, %s %s)", b.table.RowNumber(row),
					phrase.Quote(start.Name), start.Text(row), phrase.Quote(last.Name), last.Text(row))
			}))
	}
	b.warnOfFutureDates(end, ends, b.used)
	if r.Fallback != "" {
		b.warnOfFutureDates(fallback, fallbacks, func(row int) bool { return math.IsNaN(ends[row]) })
	}
	b.exclude(Exclusion{Reason: "no date in " + phrase.Quote(start.Name)}, func(row int) bool { return math.IsNaN(starts[row]) })
	b.exclude(Exclusion{Reason: noEnd}, b.lacksTime())
	return nil
}

func (b *builder) dates(name string) (*table.Column, []float64, error) {
	c := b.column(name).As(table.Date)
	values, err := b.values(c)
	if err != nil {
		return nil, nil, err
	}
	return c, b.withoutPlaceholders(c, values), nil
}
