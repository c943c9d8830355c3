package update

import (
	"fmt"
	"slices"

	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/internal/phrase"
	"plateau/app/table"
)

// mostNamed limits the columns or levels that a sentence names.
const mostNamed = 6

// Counts sets the sizes of the two files side by side. A cohort is nil if the roles give none.
func (n Names) Counts(earlier, later *cohort.Cohort) *document.Table {
	t := document.NewTable("", "", "Before", "After")
	t.AddRow(document.Text("Rows in the file"), document.Count(n.Earlier.Rows()), document.Count(n.Later.Rows()))
	if earlier == nil || later == nil {
		return t
	}
	add := func(name string, of func(*cohort.Cohort) document.Cell) {
		t.AddRow(document.Text(name), of(earlier), of(later))
	}
	if len(earlier.Data.Time) != n.Earlier.Rows() || len(later.Data.Time) != n.Later.Rows() {
		add("Rows in use", func(c *cohort.Cohort) document.Cell { return document.Count(len(c.Data.Time)) })
	}
	add("Events", func(c *cohort.Cohort) document.Cell { return document.Count(c.Events) })
	if earlier.CompetingEvents+later.CompetingEvents > 0 {
		add("Competing events", func(c *cohort.Cohort) document.Cell { return document.Count(c.CompetingEvents) })
	}
	add("Longest time", func(c *cohort.Cohort) document.Cell {
		return document.Text(fmt.Sprint(document.Number(slices.Max(c.Data.Time)), " ", c.Unit))
	})
	return t
}

// Changes says which columns and levels are gone or new and, in a file of as many
// rows, which columns hold other values. The roles are the earlier ones.
func (n Names) Changes(roles cohort.Roles, shown []string) (changes []string) {
	list := func(one, several string, names []string) {
		if len(names) == 1 {
			several = one
		}
		if len(names) > 0 {
			changes = append(changes, several+" "+phrase.Quoted(names, mostNamed)+".")
		}
	}
	if before, after := n.Earlier.Detected.Sheet, n.Later.Detected.Sheet; before != after && len(n.Later.Sheets) > 1 {
		changes = append(changes, "The data are now read from sheet "+phrase.Quote(after)+".")
	}
	list("There is a new column,", "There are new columns:", n.Added())
	list("The file no longer has column", "The file no longer has columns", n.Gone(n.Earlier.Names()))
	var edited []string
	for _, before := range n.Earlier.Columns {
		after, err := n.Later.Column(n.Of(before.Name))
		if err != nil {
			continue
		}
		name := phrase.Quote(after.Name)
		if after.Name != before.Name {
			changes = append(changes, fmt.Sprintf("Column %s is now called %s.", phrase.Quote(before.Name), name))
		}
		if n.Earlier.Rows() == n.Later.Rows() && !sameCells(before, after, n.Later.Rows()) {
			edited = append(edited, after.Name)
		}
		if !slices.Contains(roles.Columns(), before.Name) && !slices.Contains(shown, before.Name) {
			continue
		}
		if before.Kind != after.Kind {
			changes = append(changes, fmt.Sprintf("Column %s now holds %s, not %s.", name, holdings[after.Kind], holdings[before.Kind]))
		} else if (roles.IsCategorical(before) && roles.Prepared[before.Name].Cuts == nil || before.Name == roles.Event || before.Name == roles.Competing.Column) && before.HasAtMost(cohort.MaxLevels) {
			list("Column "+name+" has a new value,", "Column "+name+" has new values:", levelsOnlyIn(after, before))
			list("Column "+name+" no longer has", "Column "+name+" no longer has", levelsOnlyIn(before, after))
		}
	}
	list("Values have changed in column", "Values have changed in columns", edited)
	return changes
}

var holdings = map[table.Kind]string{table.Number: "numbers", table.Category: "text", table.Date: "dates"}

func sameCells(a, b *table.Column, rows int) bool {
	for row := range rows {
		if a.Text(row) != b.Text(row) {
			return false
		}
	}
	return true
}

func levelsOnlyIn(c, other *table.Column) []string {
	return slices.DeleteFunc(c.Factor().Names(), func(level string) bool { return other.Factor().Find(level) >= 0 })
}

// Cautions lists what the user should check before updating, the gravest first. It needs both cohorts.
func (n Names) Cautions(earlier, later *cohort.Cohort) (cautions []string) {
	before, err := n.Earlier.Column(earlier.Roles.Event)
	after, other := n.Later.Column(later.Roles.Event)
	if err == nil && other == nil && before.Kind != table.Date && after.HasAtMost(mostNamed*2) {
		if outcomes := levelsOnlyIn(after, before); len(outcomes) > 0 {
			cautions = append(cautions, fmt.Sprintf("Column %s has an outcome that it did not have before (%s). After updating, check on the Data page whether it counts as an event.",
				phrase.Quote(after.Name), phrase.Quoted(outcomes, mostNamed)))
		}
	}
	if later.Events < earlier.Events || n.Later.Rows() < n.Earlier.Rows() {
		cautions = append(cautions, "This file has fewer rows or events than the project. Check that it is the later file, and that it holds every patient.")
	}
	if later.Dropped > earlier.Dropped {
		cautions = append(cautions, fmt.Sprintf("Missing values now leave out %s, against %s before.", phrase.Count(later.Dropped, "row"), phrase.Int(earlier.Dropped)))
	}
	return cautions
}
