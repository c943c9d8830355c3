package table

import (
	"fmt"
	"slices"
	"strconv"

	"plateau/app/internal/phrase"
	"plateau/app/table/internal/layout"
)

// adopt makes a table of the names and rows that were found in t.cells.
func (t *Table) adopt(found *layout.Layout) {
	t.rows, t.Detected.HeaderRow = found.Data, found.Header+1
	width := len(found.Names)
	for _, row := range t.rows {
		width = max(width, t.cells.Width(int(row)))
	}
	for index := range width {
		c := &Column{table: t, index: index}
		if index < len(found.Names) {
			c.Name = tidy(found.Names[index])
		}
		if c.Name != "" || !c.isEmpty() {
			t.Columns = append(t.Columns, c)
		}
	}
	if found.Header < 0 {
		t.Detected.HeaderRow = NoHeader
		if len(t.Columns) == 1 {
			t.Columns[0].Name = "time"
		}
	}
	t.makeNamesDistinct()
	if found.Header < 0 {
		t.note("The file has no row of column names, so they are %s.", phrase.Quoted(t.Names(), 3))
	}
	t.noteSkipped(found.Above, "above the table")
	t.noteSkipped(found.Within, "as headings or comments inside the table")
	t.noteSkipped(found.Below, "as notes or totals below the table")
	t.noteSkipped(found.Summaries, "as summaries of the rows above")
	t.noteSkipped(found.Computed, "as summaries or filled-down formulas, with no data of their own")
}

func (c *Column) isEmpty() bool {
	for row := range c.table.rows {
		if c.Raw(row) != "" {
			return false
		}
	}
	return true
}

// makeNamesDistinct numbers blank names by their place, and repeats from 2.
func (t *Table) makeNamesDistinct() {
	given, taken := map[string]bool{}, map[string]*Column{}
	for _, c := range t.Columns {
		given[c.Name] = true
	}
	repeats := map[string]int{}
	for i, c := range t.Columns {
		name, first := c.Name, taken[c.Name]
		if name != "" && first == nil {
			taken[name] = c
			continue
		}
		if name == "" {
			name = "column" + strconv.Itoa(i+1)
		}
		for c.Name = name; given[c.Name] || taken[c.Name] != nil; {
			repeats[name]++
			c.Name = name + "_" + strconv.Itoa(repeats[name]+1)
		}
		taken[c.Name] = c
		if first != nil && len(first.Notes) < 3 {
			first.Notes = append(first.Notes, Note{Warning: true, Text: fmt.Sprintf(
				"More than one column is named %s. That name means the first; column %d is now %s.", phrase.Quote(name), i+1, phrase.Quote(c.Name))})
		}
	}
}

// unusedName names a column that is being added.
func (t *Table) unusedName(wanted string) string {
	name := wanted
	for n := 2; slices.ContainsFunc(t.Columns, func(c *Column) bool { return fold(c.Name) == fold(name) }); n++ {
		name = wanted + "_" + strconv.Itoa(n)
	}
	return name
}

func (t *Table) noteSkipped(rows []int, where string) {
	if rows == nil {
		return
	}
	numbers := make([]int, len(rows))
	for i, row := range rows {
		numbers[i] = row + 1
	}
	start := ""
	for column := 0; start == ""; column++ {
		start = t.cells.Text(rows[0], column)
	}
	t.note("Skipped %s %s, starting %s.", phrase.Rows(numbers), where, phrase.Quote(start))
}
