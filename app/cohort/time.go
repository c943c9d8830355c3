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
	case r.Time != "":
		named := UnitOf(r.Time)
		if r.Unit = cmp.Or(r.Unit, named); named != "" && r.Unit != named {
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
	b.Unit = r.Unit
	return err
}

func (b *builder) timesFromColumn() error {
	c, err := b.table.Column(b.Roles.Time)
	if err != nil {
		return err
	}
	if c.Kind == table.Date {
		return fmt.Errorf("column %s holds dates, not lengths of time; use it as the start date or the end date", phrase.Quote(c.Name))
	}
	c = c.As(table.Number)
	if b.times, err = b.values(c); err != nil {
		return err
	}
	if negative := b.where(func(row int) bool { return b.times[row] < 0 }); negative != nil {
		question := &table.Question{Setting: table.AskMissing, Column: c.Name, Text: fmt.Sprintf(
			"times cannot be negative, but column %s has %s; correct the file, or declare such values missing", phrase.Quote(c.Name), c.Cite(negative))}
		for _, row := range negative[:min(len(negative), 20)] {
			if !slices.Contains(question.Choices, c.Raw(row)) {
				question.Choices = append(question.Choices, c.Raw(row))
			}
		}
		return question
	}
	b.fillBlankLowerTimes()
	b.dropGaps(c, func(row int) bool { return math.IsNaN(b.times[row]) })
	b.warnOfCodes(c, b.times)
	return nil
}

func (b *builder) timesFromDates() error {
	r := b.Roles
	unit, err := r.Unit.seconds()
	if err != nil {
		return err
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
		b.ends = ends
		noEnd += " or " + phrase.Quote(fallback.Name)
	}
	b.times = make([]float64, len(starts))
	for row, last := range ends {
		if math.IsNaN(last) {
			last = fallbacks[row]
		}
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
	b.exclude(Exclusion{Reason: "no date in " + phrase.Quote(start.Name)}, func(row int) bool { return math.IsNaN(starts[row]) })
	b.exclude(Exclusion{Reason: noEnd}, func(row int) bool { return math.IsNaN(b.times[row]) })
	return nil
}

func (b *builder) dates(name string) (*table.Column, []float64, error) {
	c, err := b.table.Column(name)
	if err != nil {
		return nil, nil, err
	}
	c = c.As(table.Date)
	values, err := b.values(c)
	return c, values, err
}
