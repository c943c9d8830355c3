package table

import (
	"slices"
	"strings"

	"plateau/app/internal/phrase"
	"plateau/app/table/internal/cell"
	"plateau/app/table/internal/grid"
)

// GraphPad Prism's survival table has a column of times, perhaps after one of
// titles, and then a column for each group. A patient has 1 (an event) or 0
// (censored) under their own group, and nothing under the others.

// groupColumns returns the times and the groups of such a table, or nil.
func (t *Table) groupColumns() (times *Column, groups []*Column) {
	const mostOthers = 3 // the times, and titles or remarks
	var others []*Column
	for _, c := range t.Columns {
		switch outcomes, only := c.outcomes(); {
		case !only:
			if others = append(others, c); len(others) > mostOthers {
				return nil, nil
			}
		case outcomes > 0:
			groups = append(groups, c)
		}
	}
	if len(groups) < 2 {
		return nil, nil
	}
	// The times come just before the groups, or failing that after them.
	for _, c := range others {
		if (times == nil || c.index < groups[0].index) && 2*c.count(cell.IsNumber) > t.Rows() {
			times = c
		}
	}
	// A status would show that the 0s and 1s are something else.
	mayBeStatus := func(c *Column) bool {
		return c != times && c.HasAtMost(min(3, t.Rows()/2)) && 2*c.count(isBlank) < t.Rows()
	}
	if times == nil || slices.ContainsFunc(others, mayBeStatus) && !slices.ContainsFunc(groups, namesControl) || !t.areGroups(groups) {
		return nil, nil
	}
	return times, groups
}

func isBlank(text string) bool { return cell.GapOf(text) != cell.Present }

func isZero(text string) bool {
	v, ok := outcomeOf(text)
	return ok && v == 0
}

func outcomeOf(text string) (v float64, ok bool) {
	if v, ok = cell.Number(text, '.'); !ok {
		v, ok = cell.Number(text, ',')
	}
	return v, ok && (v == 0 || v == 1)
}

// outcomes counts the 0s and 1s of a column, if it has only those.
func (c *Column) outcomes() (n int, only bool) {
	const enough = 10_000 // full rows, to know that it is no group's
	for row := range c.table.rows {
		if _, ok := outcomeOf(c.Raw(row)); ok {
			n++
		} else if !isBlank(c.Raw(row)) {
			return 0, false
		}
		if n == enough && row < enough {
			return 0, false
		}
	}
	return n, true
}

func (c *Column) count(match func(text string) bool) (n int) {
	for row := range c.table.rows {
		if match(c.Raw(row)) {
			n++
		}
	}
	return n
}

// areGroups is false for a status beside a flag with gaps, which fill many rows
// together, and for ticks under "died" and "alive", which are never 0.
func (t *Table) areGroups(groups []*Column) bool {
	single := 0
	for row := range t.rows {
		filled := 0
		for _, group := range groups {
			if !isBlank(group.Raw(row)) {
				filled++
			}
		}
		if filled == 1 {
			single++
		}
	}
	complete := slices.ContainsFunc(groups, func(c *Column) bool { return 10*c.count(isBlank) < t.Rows() })
	mixed := slices.ContainsFunc(groups, func(c *Column) bool {
		zeros := c.count(isZero)
		return namesControl(c) || zeros > 0 && zeros < t.Rows()-c.count(isBlank)
	})
	return mixed && (single == t.Rows() || !complete && 3*single >= 2*t.Rows())
}

func namesControl(c *Column) bool {
	return slices.ContainsFunc(strings.Fields(strings.ToLower(c.Name)), func(word string) bool {
		return slices.Contains([]string{"control", "ctrl", "placebo", "vehicle", "sham", "untreated", "wt", "group"}, word)
	})
}

// stackGroups adds a column of outcomes and one of groups to a table in Prism's
// layout. A row that serves several groups becomes a row for each.
func (t *Table) stackGroups() error {
	times, groups := t.groupColumns()
	if times == nil {
		return nil
	}
	cells := &grid.Grid{}
	var rows []int32
	for row, number := range t.rows {
		members := slices.DeleteFunc(slices.Clone(groups), func(c *Column) bool { return isBlank(c.Raw(row)) })
		if len(members) == 0 {
			members = []*Column{nil}
		}
		for _, member := range members {
			for _, c := range t.Columns {
				if c == member || !slices.Contains(members, c) {
					cells.AddCell(c.cell(row))
				} else {
					cells.Add("")
				}
			}
			if member != nil {
				cells.Add(member.Raw(row))
				cells.Add(member.Name)
			}
			if err := cells.EndRow(); err != nil {
				return err
			}
			rows = append(rows, number)
		}
	}
	times.event = &Column{Name: t.unusedName("event"), table: t}
	group := &Column{Name: t.unusedName("group"), table: t}
	t.Columns, t.rows = append(t.Columns, times.event, group), rows
	for i, c := range t.Columns {
		c.own, c.index = &madeCells{grid: cells}, i
	}
	t.note("The table has a column for each group, as in Prism: %s. They were stacked into the new columns %s (1 for an event, 0 for censored) and %s.",
		phrase.First(groups, 6, func(c *Column) string { return phrase.Quote(c.Name) }), phrase.Quote(times.event.Name), phrase.Quote(group.Name))
	return nil
}
