package table

import (
	"cmp"
	"maps"
	"slices"

	"plateau/app/internal/phrase"
	"plateau/app/table/internal/cell"
)

// lengths counts the cells that are lengths of time: 630:00:00, or "40 years".
type lengths struct {
	count  int
	units  map[cell.Unit]int
	clocks int // those that could be times of day
}

func (l *lengths) add(length cell.Length) {
	if l.units == nil {
		l.units = map[cell.Unit]int{}
	}
	l.count++
	l.units[length.Unit]++
	if length.Clock && length.Amount < 24 {
		l.clocks++
	}
}

// unit is the commonest, or the shortest of those.
func (l *lengths) unit() cell.Unit {
	return slices.MaxFunc(slices.Collect(maps.Keys(l.units)), func(a, b cell.Unit) int {
		return cmp.Or(l.units[a]-l.units[b], cmp.Compare(b, a))
	})
}

// Unit names the unit of a Number column whose cells state it, such as "hours"
// for 630:00:00. It is empty for bare numbers.
func (c *Column) Unit() string { return c.unit.String() }

// holdsLengths is false beside bare numbers, whose unit could be another.
func (s *census) holdsLengths() bool { return s.lengths.count > 0 && s.numbers == 0 }

func (c *Column) settleLengths(found *census) {
	c.unit, c.converted = max(found.lengths.unit(), cell.Minute), true
	example := ""
	c.readValues(func(text string, _ bool) (float64, bool) {
		length, ok := cell.ParseLength(text)
		if ok && example == "" {
			example = text
		}
		return length.In(c.unit), ok
	})
	length, _ := cell.ParseLength(example)
	c.note("Column %s was read as lengths of time in %s: %s is %.6g.", phrase.Quote(c.Name), c.unit, phrase.Quote(example), length.In(c.unit))
}
