// Package cohort turns a table and the roles of its columns into survival data,
// accounting for every row that it leaves out.
package cohort

import (
	"cmp"
	"fmt"
	"slices"

	"plateau/app/internal/phrase"
	"plateau/app/table"
	"plateau/stats/confidence"
	"plateau/stats/cure"
	"plateau/stats/lifetable"
)

// Cohort is the rows of a table that can be analysed.
type Cohort struct {
	Data cure.Data
	// Roles are those given, with the columns' names as the table spells them
	// and the unit and event values filled in.
	Roles Roles
	Unit  Unit
	// Events and Censored count the rows in Data.
	Events, Censored int
	// Competing marks the rows of Data that had a competing event, and is nil if none did.
	// CompetingEvents counts them. Data has them censored, and Censored includes them.
	Competing       []bool
	CompetingEvents int
	// Dropped counts the rows left out for a gap in a column in use, and
	// Filtered those that the filters left out. Excluded lists both.
	Dropped, Filtered int
	Excluded          []Exclusion
	Notes             []table.Note
	// Reconstructed lists the published curves that rows were rebuilt from, if any.
	Reconstructed []Reconstruction

	table *table.Table
	rows  []int32 // the table's row for each row of Data

	population     *lifetable.Population
	censoredValues []string
}

// Exclusion is the rows left out for one reason.
type Exclusion struct {
	Reason string
	// Rows are numbered as in the user's file.
	Rows []int
	// Filtered is set when the user asked for the rows to be left out.
	Filtered bool
}

// String gives `2 rows left out with no value in "age" (rows 4 and 9)`.
func (e Exclusion) String() string {
	return fmt.Sprintf("%s left out with %s (%s)", phrase.Count(len(e.Rows), "row"), e.Reason, phrase.Rows(e.Rows))
}

// Table returns the table that the cohort was built from.
func (c *Cohort) Table() *table.Table { return c.table }

// Confidence returns the level of every interval made from the cohort.
func (c *Cohort) Confidence() confidence.Level { return c.Roles.Confidence }

// Summary gives "57 events, 148 censored".
func (c *Cohort) Summary() string {
	if c.Competing != nil {
		return fmt.Sprintf("%s, %s competing, %s censored", phrase.Count(c.Events, "event"), phrase.Int(c.CompetingEvents), phrase.Int(c.Censored-c.CompetingEvents))
	}
	return fmt.Sprintf("%s, %s censored", phrase.Count(c.Events, "event"), phrase.Int(c.Censored))
}

// TimeLabel gives "Time (years)", or "Time" when the unit is unknown. A name
// that the user gave the time column takes the place of "Time".
func (c *Cohort) TimeLabel() string {
	name := cmp.Or(c.Roles.Prepared[c.Roles.Time].Name, "Time")
	if c.Unit == "" || UnitOf(name) == c.Unit {
		return name
	}
	return name + " (" + string(c.Unit) + ")"
}

// Index returns the place in Data of a row of the table, if that is in use.
func (c *Cohort) Index(row int) (i int, used bool) { return slices.BinarySearch(c.rows, int32(row)) }

func (c *Cohort) uses(row int) bool {
	_, used := c.Index(row)
	return used
}

// CiteRows words rows of Data as the file numbers them: "rows 4, 9, 11, 12, 20 and 7 more".
func (c *Cohort) CiteRows(indices []int) string { return c.citeRows(c.tableRows(indices)) }

// tableRows turns rows of Data into rows of the table.
func (c *Cohort) tableRows(indices []int) (rows []int) {
	for _, i := range indices {
		rows = append(rows, int(c.rows[i]))
	}
	return rows
}

// citeRows words rows of the table.
func (c *Cohort) citeRows(rows []int) string {
	numbers := make([]int, len(rows))
	for k, row := range rows {
		numbers[k] = c.table.RowNumber(row)
	}
	return phrase.Rows(numbers)
}
