package table

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"plateau/app/internal/phrase"
	"plateau/app/table/internal/cell"
	"plateau/app/table/internal/excel"
	"plateau/app/table/internal/grid"
	"plateau/app/table/internal/sas"
	"plateau/app/table/internal/spss"
	"plateau/app/table/internal/stata"
)

// Programs store a date as a count from a day of their own. This file reads such
// counts as dates, and dates as the counts that they were.

// The years from which days are counted.
const (
	excelZero = 1900
	macZero   = 1904
	sasZero   = 1960 // and Stata's
	unixZero  = 1970 // R's
)

var countedBy = map[int]string{excelZero: "Excel", macZero: "Excel on early Macs", sasZero: "SAS and Stata", unixZero: "R"}

// Excel's counts are taken for dates from 1927 to 2119. Lower ones are more likely lengths of time.
const leastSerial, mostDays = 10_000, 80_000

// dayZero is the year that the user or else the file's format counts from.
func (t *Table) dayZero() int { return cmp.Or(t.Detected.DayZero, t.ownZero, excelZero) }

func newYear(year int) float64 {
	return float64(time.Date(year, time.January, 1, 0, 0, 0, 0, time.UTC).Unix())
}

// dateOfCount turns days into seconds since 1970.
func dateOfCount(days float64, zero int) (seconds float64, ok bool) {
	if zero < sasZero {
		return math.Round(excel.Seconds(days, zero == macZero)), days >= leastSerial && days < mostDays
	}
	return math.Round(days*grid.SecondsPerDay) + newYear(zero), math.Abs(days) < mostDays
}

// countOfDate is the inverse of dateOfCount.
func countOfDate(seconds float64, zero int) float64 {
	if zero < sasZero {
		return excel.Serial(seconds, zero == macZero)
	}
	return (seconds - newYear(zero)) / grid.SecondsPerDay
}

// counter says how a column's numbers stand for dates.
type counter struct {
	date func(count float64) (seconds float64, ok bool)
	what string
}

func daysFrom(zero int) counter {
	return counter{func(days float64) (float64, bool) { return dateOfCount(days, zero) },
		fmt.Sprintf("days since %d, as in %s", zero, countedBy[zero])}
}

func instantsFrom(start, perSecond float64, what string) counter {
	return counter{func(count float64) (float64, bool) {
		seconds := start + count/perSecond
		return seconds, seconds > newYear(1800) && seconds < newYear(2200)
	}, what}
}

// counter chooses by the file's format and the size of the numbers.
func (c *Column) counter() counter {
	t := c.table
	if t.Detected.AsVersion1 {
		return daysFrom(excelZero)
	}
	numbers := slices.DeleteFunc(slices.Clone(c.values), math.IsNaN)
	if len(numbers) == 0 {
		return daysFrom(t.dayZero())
	}
	slices.Sort(numbers)
	// Counted from 1960 this is 2040, so a statistics package has it from Excel.
	const imported = 29_220
	switch middle := numbers[len(numbers)/2]; {
	case t.Detected.DayZero != 0:
	case c.perYear > 0:
		return counter{c.dateOfPeriod, "Stata's periods since 1960, each dated by its middle"}
	case t.Format == spss.Format && middle > 1e10:
		return instantsFrom(float64(time.Date(1582, time.October, 14, 0, 0, 0, 0, time.UTC).Unix()), 1, "seconds since 1582, as in SPSS")
	case t.Format == stata.Format && middle > 1e10:
		return instantsFrom(newYear(sasZero), 1000, "milliseconds since 1960, as in Stata")
	case (t.Format == sas.Format || t.Format == sas.DataFormat) && middle > 1e8:
		return instantsFrom(newYear(sasZero), 1, "seconds since 1960, as in SAS")
	case t.ownZero == sasZero && middle > imported:
		return daysFrom(excelZero)
	case t.ownZero != sasZero:
		c.askDayZero(middle)
	}
	return daysFrom(t.dayZero())
}

func (c *Column) dateOfPeriod(count float64) (seconds float64, ok bool) {
	year := math.Floor(count / float64(c.perYear))
	if math.Abs(year) > 200 {
		return 0, false
	}
	within := (count - year*float64(c.perYear) + 0.5) / float64(c.perYear)
	return newYear(sasZero+int(year)) + math.Floor(within*365)*grid.SecondsPerDay, true
}

// askDayZero asks when Excel's count puts a column decades before the file's
// other dates, and that of SAS and Stata would not put it after them.
func (c *Column) askDayZero(days float64) {
	const decades = 30 * float64(cell.Year)
	latest := c.table.latestDate
	asExcel, ok := dateOfCount(days, c.table.dayZero())
	asSAS, _ := dateOfCount(days, sasZero)
	if !ok || latest == 0 || asExcel > latest-decades || asSAS > latest+decades/3 {
		return
	}
	c.doubt = &Question{Setting: AskDayZero, Column: c.Name}
	var readings []string
	for _, zero := range []int{c.table.dayZero(), sasZero, unixZero} {
		date, _ := dateOfCount(days, zero)
		c.doubt.Choices = append(c.doubt.Choices, strconv.Itoa(zero))
		readings = append(readings, fmt.Sprintf("%s counted from %d (%s)", grid.AppendDate(nil, date, false), zero, countedBy[zero]))
	}
	c.doubt.Text = fmt.Sprintf("the dates in column %s are counts of days, and %s is %s; say which year they count from",
		phrase.Quote(c.Name), grid.FormatNumber(days), strings.Join(readings[:2], ", ")+" or "+readings[2])
}

// showsCountsAsDates reports whether a spreadsheet's dates all lie so soon after
// its first day that they must be lengths of time in a date's format, as the
// difference of two dates is by default.
func (c *Column) showsCountsAsDates(found *census) bool {
	k, name := &found.calendar, strings.ToLower(c.Name)
	named := slices.ContainsFunc([]string{"date", "birth", "born", "dob"}, func(word string) bool { return strings.Contains(name, word) })
	return k.open == 0 && !named && (c.table.ownZero == excelZero || c.table.ownZero == macZero) &&
		countOfDate(k.earliest, c.table.ownZero) >= 0 && countOfDate(k.latest, c.table.ownZero) < leastSerial
}

// settleCounts reads dates as the numbers that the file stores.
func (c *Column) settleCounts(found *census) {
	possible, zero := found.calendar.orders(), c.table.dayZero()
	order := cell.Order(slices.Index(dateOrders, possible[max(slices.Index(possible, c.table.Detected.DateOrder), 0)]))
	c.converted = true
	example := ""
	c.readValues(func(text string, exact bool) (float64, bool) {
		date, ok := cell.SplitDate(text)
		if !ok {
			return c.number(text, exact)
		}
		seconds, ok := date.Seconds(order, zero)
		days := countOfDate(seconds, zero)
		if ok && example == "" {
			example = fmt.Sprintf("%s is %s", phrase.Quote(text), grid.FormatNumber(days))
		}
		return days, ok
	})
	c.note("Column %s is shown as dates, and was read as the numbers behind them, which count days from %d: %s.", phrase.Quote(c.Name), zero, example)
}
