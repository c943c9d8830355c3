package table

import (
	"fmt"
	"math"
	"slices"

	"plateau/app/internal/phrase"
	"plateau/app/table/internal/cell"
	"plateau/app/table/internal/grid"
)

// EventColumn names the column that was made to hold the outcomes of this
// column's times, from marks such as 6+ or from a column for each group.
// It is empty for other columns.
func (c *Column) EventColumn() string {
	if c.event == nil {
		return ""
	}
	return c.event.Name
}

// AskAboutMarks returns the question to ask when some of a column's times have
// what may be a sign of censoring, or else nil.
func (c *Column) AskAboutMarks() *Question {
	var rows []int
	for _, row := range c.strays {
		if _, _, marked := cell.Unmark(c.Raw(row)); marked {
			rows = append(rows, row)
		}
	}
	if rows == nil {
		return nil
	}
	return &Question{Setting: AskCensorMarks, Column: c.Name, Choices: []string{c.Name}, Text: fmt.Sprintf(
		"column %s has %s; if such a mark means that the time is censored, say so, and otherwise correct the file", phrase.Quote(c.Name), c.Cite(rows))}
}

// plusMeansCensored tells times from the other numbers that take a plus sign.
// An age of 90+ is the one highest value, and a stain scores 1+ to 4+.
func (c *Column) plusMeansCensored(found *census) bool {
	const highestScore = 4
	if found.pluses == 0 || 10*found.pluses < 9*found.words {
		return false
	}
	leastMarked, most, whole := math.Inf(1), math.Inf(-1), true
	for row := range c.table.rows {
		text, plus, _ := cell.Unmark(c.Raw(row))
		v, ok := cell.Number(text, '.')
		if !ok {
			v, ok = cell.Number(text, ',')
		}
		if ok && plus {
			leastMarked = min(leastMarked, v)
		}
		if ok {
			most, whole = max(most, v), whole && v == math.Trunc(v)
		}
	}
	return leastMarked < most && (most > highestScore || !whole)
}

// splitMarks leaves the times in the column, and returns a new one of their outcomes.
func (c *Column) splitMarks() (*Column, error) {
	cells, censored := &grid.Grid{}, 0
	for row := range c.table.rows {
		text, exact := c.cell(row)
		switch time, _, marked := cell.Unmark(text); {
		case c.isDeclared(text), !marked && !cell.IsNumber(text):
			cells.Add(text)
		case marked:
			censored++
			cells.Add(time)
			cells.AddNumber(0)
		default:
			cells.AddCell(text, exact)
			cells.AddNumber(1)
		}
		if err := cells.EndRow(); err != nil {
			return nil, err
		}
	}
	c.own, c.index, c.values = &madeCells{grid: cells}, 0, nil
	c.event = &Column{Name: c.table.unusedName(c.Name + " event"), table: c.table, own: c.own, index: 1}
	c.note("Column %s has %s marked as censored, as in 6+. The new column %s is 0 for those and 1, an event, for the others.",
		phrase.Quote(c.Name), phrase.Count(censored, "time"), phrase.Quote(c.event.Name))
	return c.event, nil
}

// readMarks splits each column of times that are marked as censored, and returns
// the censuses of the columns as they then are.
func (t *Table) readMarks(found []*census, options Options, chosen map[*Column]Kind) ([]*census, error) {
	var marked []*Column
	for _, name := range options.CensorMarks {
		c, err := t.Column(name)
		if err != nil {
			return nil, err
		}
		marked = append(marked, c)
	}
	before := len(t.Columns)
	for i := len(found) - 1; i >= 0; i-- {
		c := t.Columns[i]
		if !slices.Contains(marked, c) && (options.AsVersion1 || chosen[c] == Category || !c.plusMeansCensored(found[i])) {
			continue
		}
		event, err := c.splitMarks()
		if err != nil {
			return nil, err
		}
		t.Columns = slices.Insert(t.Columns, i+1, event)
		found = slices.Replace(found, i, i+1, c.survey(), event.survey())
		c.Kind, event.Kind = Number, Number
	}
	if len(t.Columns) > 2 && len(t.Columns) == 2*before {
		t.warn("Every column holds times, and only one can be analysed at once. If each is a group, compare them by putting " +
			"all the times in one column of the file, and the group in another.")
	}
	return found, nil
}
