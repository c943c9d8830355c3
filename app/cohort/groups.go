package cohort

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"plateau/app/document"
	"plateau/app/internal/phrase"
	"plateau/app/table"
	"plateau/stats/nonparam"
)

const (
	maxGroups = 30
	// maxCodes is the most values that a numeric column can have and still be
	// taken for codes. One with more is split at its median.
	maxCodes = 10
)

// Groups divides the rows of a cohort by one column, which need not be a covariate.
type Groups struct {
	Column string
	// Names are the column's values, or "≤ 1.94" and "> 1.94" when AtMedian.
	Names    []string
	AtMedian bool
	// Index holds the group of each row of Data, or -1 where the column has a gap.
	Index []int
	// Gaps lists those rows of Data.
	Gaps  []int
	Notes []table.Note

	cohort *Cohort
}

// Title is the display name of the column.
func (g *Groups) Title() string { return g.cohort.ColumnName(g.Column) }

// Name is the display name of a group, without its column.
func (g *Groups) Name(group int) string { return g.cohort.LevelName(g.Column, g.Names[group]) }

// Label names a group as GroupName does.
func (g *Groups) Label(group int) string { return g.cohort.GroupName(g.Column, g.Names[group]) }

// LabelInFile is Label with the file's own names, for programs.
func (g *Groups) LabelInFile(group int) string {
	if g.AtMedian {
		return g.Column + " " + g.Names[group]
	}
	return g.Column + " = " + g.Names[group]
}

// GroupBy divides the rows by a column's values, or at its median if it holds
// more than ten different numbers.
func (c *Cohort) GroupBy(name string) (*Groups, error) {
	column, err := c.table.Column(name)
	if err != nil {
		return nil, err
	}
	g := &Groups{cohort: c, Column: column.Name, Index: make([]int, len(c.rows)), Notes: slices.Clone(column.Notes)}
	if column.Kind == table.Date {
		return nil, fmt.Errorf("column %s holds dates, which do not make groups; add a column with the period instead", phrase.Quote(g.Column))
	}
	values, err := c.measurements(column)
	switch {
	case err != nil:
		return nil, err
	case values != nil:
		g.splitAtMedian(values)
	default:
		f, err := c.Roles.levelsIn(column, c.uses)
		if err != nil {
			return nil, err
		}
		g.takeLevels(f)
	}
	if len(g.Names) > maxGroups {
		return nil, fmt.Errorf("column %s has %s different values, and there can be at most %d groups; choose another column",
			phrase.Quote(g.Column), phrase.Int(len(g.Names)), maxGroups)
	}
	if len(g.Names) == 0 {
		return nil, fmt.Errorf("column %s is empty in every row in use; choose another column", phrase.Quote(g.Column))
	}
	for i, group := range g.Index {
		if group < 0 {
			g.Gaps = append(g.Gaps, i)
		}
	}
	return g, nil
}

// ReferenceFirst returns the groups with the one that the others are compared with at the front.
func (g *Groups) ReferenceFirst() *Groups {
	at := slices.IndexFunc(g.Names, func(name string) bool { return strings.EqualFold(name, g.cohort.Roles.Reference[g.Column]) })
	if at <= 0 {
		return g
	}
	moved := *g
	moved.Names, moved.Index = slices.Concat(g.Names[at:at+1], g.Names[:at], g.Names[at+1:]), slices.Clone(g.Index)
	for row, group := range g.Index {
		if group == at {
			moved.Index[row] = 0
		} else if group >= 0 && group < at {
			moved.Index[row]++
		}
	}
	return &moved
}

// GroupColumns lists the columns that are worth offering for GroupBy. Those of
// time and event are not: grouping by the outcome proves nothing.
func (c *Cohort) GroupColumns() (names []string) {
	r := c.Roles
	for _, column := range c.table.Columns {
		if column.Kind == table.Date || slices.Contains([]string{r.Time, r.Start, r.End, r.Fallback, r.Event, r.TimeFallback, r.TimeUpper, r.OneRowPer, ReconstructedColumn}, column.Name) {
			continue
		}
		if n := c.spellings(column); n > 1 && (n <= maxGroups || column.Kind == table.Number) {
			names = append(names, column.Name)
		}
	}
	return names
}

// spellings counts a column's different cells, stopping once they are too many.
func (c *Cohort) spellings(column *table.Column) int {
	const rowsLookedAt = 5000 // spread over the file, which may be sorted
	seen := map[string]bool{}
	for i := 0; i < len(c.rows) && len(seen) <= maxGroups; i += 1 + len(c.rows)/rowsLookedAt {
		if row := int(c.rows[i]); !column.Missing(row) {
			seen[column.Raw(row)] = true
		}
	}
	return len(seen)
}

// measurements returns a column's numbers in the rows of Data, or nil if they are codes.
func (c *Cohort) measurements(column *table.Column) ([]float64, error) {
	if column.Kind != table.Number || slices.Contains(c.Roles.Categorical, column.Name) || c.Roles.Prepared[column.Name].regroups() {
		return nil, nil
	}
	all, err := column.Values()
	if err == nil {
		err = column.CheckStrays(c.uses)
	}
	if err != nil {
		return nil, err
	}
	values, distinct := make([]float64, len(c.rows)), map[float64]bool{}
	for i, row := range c.rows {
		if values[i] = all[row]; len(distinct) <= maxCodes && !math.IsNaN(values[i]) {
			distinct[values[i]] = true
		}
	}
	if len(distinct) <= maxCodes {
		return nil, nil
	}
	return values, nil
}

func (g *Groups) splitAtMedian(values []float64) {
	summary := nonparam.Summarise(slices.DeleteFunc(slices.Clone(values), math.IsNaN))
	cut := document.Plain(summary.Median).Text
	g.AtMedian, g.Names = true, []string{"≤ " + cut, "> " + cut}
	if summary.Median == summary.Max { // nothing lies above it
		g.Names = []string{"< " + cut, "= " + cut}
	}
	for i, v := range values {
		if math.IsNaN(v) {
			g.Index[i] = -1
		} else if v > summary.Median || v == summary.Max {
			g.Index[i] = 1
		}
	}
}

// takeLevels makes a group of each level that occurs in the rows.
func (g *Groups) takeLevels(f *table.Factor) {
	g.Notes = append(g.Notes, f.Notes...)
	position := slices.Repeat([]int{-1}, len(f.Levels)+1) // shifted by one, for gaps
	for i, occurs := range g.cohort.occurring(f) {
		if occurs {
			position[i+1], g.Names = len(g.Names), append(g.Names, f.Levels[i].Name)
		}
	}
	for i, row := range g.cohort.rows {
		g.Index[i] = position[f.Index[row]+1]
	}
}
