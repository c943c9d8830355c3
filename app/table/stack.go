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
	for at := range min(len(t.Columns)-2, 2) {
		if times, groups = t.Columns[at], t.Columns[at+1:]; t.holdsGroups(times, groups) {
			return times, slices.DeleteFunc(slices.Clone(groups), (*Column).isEmpty)
		}
	}
	return nil, nil
}

func (t *Table) holdsGroups(times *Column, groups []*Column) bool {
	const isCensored, isEvent = 1, 2
	seen, single := make([]int, len(groups)), 0
	for row := range t.rows {
		filled := 0
		for i, group := range groups {
			switch text := group.Raw(row); {
			case text == "0":
				seen[i], filled = seen[i]|isCensored, filled+1
			case text == "1":
				seen[i], filled = seen[i]|isEvent, filled+1
			case cell.GapOf(text) == cell.Present:
				return false
			}
		}
		if filled > 0 && !cell.IsNumber(times.Raw(row)) && cell.GapOf(times.Raw(row)) == cell.Present {
			return false
		}
		if filled == 1 {
			single++
		}
		if row >= 100 && 2*single < row {
			return false
		}
	}
	// A status beside a flag with gaps fills both on many rows, and ticks under
	// "died" and "alive" are never 0.
	mixed := slices.Contains(seen, isCensored|isEvent) || slices.ContainsFunc(groups, namesControl)
	used := len(slices.DeleteFunc(seen, func(s int) bool { return s == 0 }))
	complete := slices.ContainsFunc(groups, func(c *Column) bool { return 10*c.blanks() < t.Rows() })
	return used >= 2 && mixed && (!complete || single == t.Rows()) && 3*single >= 2*t.Rows()
}

func namesControl(c *Column) bool {
	return slices.ContainsFunc(strings.Fields(strings.ToLower(c.Name)), func(word string) bool {
		return slices.Contains([]string{"control", "ctrl", "placebo", "vehicle", "sham", "untreated", "wt", "group"}, word)
	})
}

func (c *Column) blanks() (n int) {
	for row := range c.table.rows {
		if cell.GapOf(c.Raw(row)) != cell.Present {
			n++
		}
	}
	return n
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
		members := slices.DeleteFunc(slices.Clone(groups), func(c *Column) bool { return cell.GapOf(c.Raw(row)) != cell.Present })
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
