package table

import (
	"fmt"
	"slices"
	"strings"

	"plateau/app/internal/phrase"
	"plateau/app/table/internal/cell"
	"plateau/app/table/internal/grid"
)

var (
	dateOrders = []DateOrder{cell.DMY: DMY, cell.MDY: MDY, cell.YMD: YMD}
	orderWords = map[DateOrder]string{DMY: "day, month, year", MDY: "month, day, year", YMD: "year, month, day"}
)

// calendar gathers the evidence on the order of a column's dates.
type calendar struct {
	open      int              // dates whose spelling does not fix the order
	valid     [cell.Orders]int // how many of those each order can read
	differ    bool             // whether two orders read some date as different days
	differRow int
	low, high [3]int // the range of each field
	named     bool   // whether some month is given by name, as in 25-Jun-15
	shortYear bool
	clock     bool

	earliest, latest float64 // in the first order that reads each
	count            int

	fixed, latestFixedDay int // of the dates that start with a full year
}

// add counts a date, and reports whether any order can read it.
func (k *calendar) add(date cell.Date, row int) bool {
	_, fixed := date.Fixed()
	var first float64
	readable := false
	for order := range cell.Orders {
		v, ok := date.Seconds(order, defaultFirstYear)
		switch {
		case !ok:
			continue
		case !readable:
			first, readable = v, true
		case v != first && !k.differ:
			k.differ, k.differRow = true, row
		}
		if fixed {
			break
		}
		k.valid[order]++
	}
	if readable {
		if k.count++; k.count == 1 {
			k.earliest, k.latest = first, first
		}
		k.earliest, k.latest = min(k.earliest, first), max(k.latest, first)
	}
	if order, _ := date.Fixed(); readable && fixed && order == cell.YMD {
		k.fixed, k.latestFixedDay = k.fixed+1, max(k.latestFixedDay, date.Fields[2])
	}
	if readable && !fixed {
		if k.open++; k.open == 1 {
			k.low, k.high = date.Fields, date.Fields
		}
		for i, field := range date.Fields {
			k.low[i], k.high[i] = min(k.low[i], field), max(k.high[i], field)
		}
		k.named = k.named || date.NamedMonth()
	}
	k.shortYear = k.shortYear || readable && date.ShortYear()
	k.clock = k.clock || date.HasClock
	return readable
}

// orders lists those that read the most dates.
func (k *calendar) orders() []DateOrder {
	var best []DateOrder
	for order, count := range k.valid {
		if count == slices.Max(k.valid[:]) && (!k.named || cell.Order(order) != cell.MDY) {
			best = append(best, dateOrders[order])
		}
	}
	if len(best) > 1 && !k.yearMayLead() {
		best = slices.DeleteFunc(best, func(order DateOrder) bool { return order == YMD })
	}
	return best
}

// yearMayLead reports whether 15/06/25 could be in 2015. That spelling is rare,
// and shows itself by days that range more widely than years do, given enough dates.
func (k *calendar) yearMayLead() bool {
	if k.named {
		return false
	}
	return k.high[2]-k.low[2] >= k.high[0]-k.low[0] || k.open < 10
}

// usualOrder is the only order that suits every date column, if there is one.
func (t *Table) usualOrder(found []*census) DateOrder {
	shared := slices.Clone(dateOrders)
	for i, c := range t.Columns {
		if k := &found[i].calendar; c.Kind == Date && k.open > 0 && !k.named {
			own := k.orders()
			shared = slices.DeleteFunc(shared, func(order DateOrder) bool { return !slices.Contains(own, order) })
		}
	}
	if len(shared) != 1 {
		return ""
	}
	return shared[0]
}

func (c *Column) settleDates(found *census, usual, chosen DateOrder) {
	k, name := &found.calendar, phrase.Quote(c.Name)
	possible := k.orders()
	order := possible[0]
	switch {
	case chosen != "":
		order = chosen
	case k.open == 0:
	case slices.Contains(possible, usual):
		order = usual
	case len(possible) > 1 && k.differ:
		c.askDateOrder(possible, k.differRow)
	}
	if k.open > 0 && c.doubt == nil {
		c.note("The dates in column %s were read as %s.", name, orderWords[order])
	}
	firstYear := c.table.Detected.FirstYear
	if k.shortYear {
		c.note("Two-digit years in column %s were read as %d to %d.", name, firstYear, firstYear+99)
	}
	if k.open > 0 && k.fixed >= 3 && k.latestFixedDay <= 12 {
		c.Notes = append(c.Notes, Note{Warning: true, Text: fmt.Sprintf("Column %s mixes two spellings of dates, and in one of them no day is "+
			"after the 12th. A spreadsheet may have swapped their days and months: check them against the source.", name)})
	}
	c.clock = k.clock
	c.readDates(found, cell.Order(slices.Index(dateOrders, order)))
}

// readDates also takes dates without a day, and counts of days where nothing is spelled as a date.
func (c *Column) readDates(found *census, order cell.Order) {
	var counter counter
	if found.dates == 0 {
		counter = c.counter()
	}
	firstYear, revised := c.table.Detected.FirstYear, !c.table.Detected.AsVersion1
	var counted, dayless example
	c.readValues(func(text string, exact bool) (seconds float64, ok bool) {
		date, ok := cell.SplitDate(text)
		if !ok {
			date, ok = cell.CompactDate(text)
		}
		if ok {
			return date.Seconds(order, firstYear)
		}
		if date, ok = cell.MonthDate(text); !ok || exact {
			date, ok = cell.CompactMonth(text)
		}
		if ok && revised {
			seconds, ok = date.Seconds(cell.YMD, firstYear)
			return dayless.add(text, seconds, ok)
		}
		if count, isNumber := cell.Number(text, '.'); isNumber && counter.date != nil {
			seconds, ok = counter.date(count)
			return counted.add(text, seconds, ok)
		}
		return 0, false
	})
	if counted.count > 0 && c.doubt == nil {
		c.note("The numbers in column %s were read as %s: %s.", phrase.Quote(c.Name), counter.what, counted.first)
	}
	if dayless.count > 0 {
		c.warn("Column %s lacks the day in %s, so the 15th was taken: %s. A time from such a date can be out by half a month, and one between two of them by a month.",
			phrase.Quote(c.Name), phrase.Count(dayless.count, "date"), dayless.first)
	}
}

// example counts the cells that were read as dates in some way, and words the first.
type example struct {
	count int
	first string
}

func (e *example) add(text string, seconds float64, ok bool) (float64, bool) {
	if ok {
		if e.count++; e.count == 1 {
			e.first = fmt.Sprintf("%s is %s", phrase.Quote(text), grid.AppendDate(nil, seconds, false))
		}
	}
	return seconds, ok
}

func (c *Column) askDateOrder(possible []DateOrder, row int) {
	c.doubt = &Question{Setting: AskDateOrder, Column: c.Name}
	var readings []string
	for _, order := range possible {
		c.doubt.Choices = append(c.doubt.Choices, string(order))
		readings = append(readings, strings.ReplaceAll(orderWords[order], ", ", "/"))
	}
	c.doubt.Text = fmt.Sprintf("the dates in column %s, such as %s, could be %s; say which order they are in",
		phrase.Quote(c.Name), c.Cite([]int{row}), strings.Join(readings, " or "))
}
