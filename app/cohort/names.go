package cohort

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"plateau/app/table"
)

// longestLabel is the most letters of a file's label that still serve as a name.
const longestLabel = 40

// ColumnName returns what tables, legends and sentences call a column: the name
// that the user gave it, or else the file's label, or else its own name.
// Like the other display names, it may be asked of a nil cohort.
func (c *Cohort) ColumnName(column string) string {
	if found := c.column(column); found != nil {
		return cmp.Or(c.Roles.Prepared[found.Name].Name, NameInFile(c.table, found), column)
	}
	return column
}

// LevelName returns what a level of a column is called. The level of a numeric
// column is its number, such as "1".
func (c *Cohort) LevelName(column, level string) string {
	if c == nil || c.table == nil {
		return level
	}
	if found := c.column(column); found != nil {
		column = found.Name
	}
	return cmp.Or(c.Roles.Prepared[column].LevelNames[level], level)
}

// GroupName names the rows that have a level: "Ulcer = present" or "Size >50".
func (c *Cohort) GroupName(column, level string) string {
	return joinNames(c.ColumnName(column), c.LevelName(column, level))
}

func joinNames(column, level string) string {
	if strings.IndexAny(level, "<>≤≥=") == 0 {
		return column + " " + level
	}
	return column + " = " + level
}

// TermName names a coefficient's term, such as "age" or "rx=Lev". Any other
// text, such as that of the intercept, comes back as it is.
func (c *Cohort) TermName(term string) string {
	if c == nil {
		return term
	}
	for _, x := range c.Data.Covariates {
		if term == x.Name {
			return c.ColumnName(x.Name)
		}
		if level, found := strings.CutPrefix(term, x.Name+"="); found && slices.Contains(x.Levels, level) {
			return c.GroupName(x.Name, level)
		}
	}
	return term
}

// coding matches the "(0=no, 1=yes)" that ends many labels.
var coding = regexp.MustCompile(`[\s,;:]*[(\[]?\s*\b\d+\s*=.*$`)

// NameInFile returns a column's label if that can serve as its name, being
// short and the label of no other column. Otherwise it returns nothing.
func NameInFile(t *table.Table, c *table.Column) string {
	name := labelAsName(c)
	if name == "" || utf8.RuneCountInString(name) > longestLabel {
		return ""
	}
	for _, other := range t.Columns {
		if other != c && (other.Name == name || strings.HasPrefix(other.Label, name) && labelAsName(other) == name) {
			return ""
		}
	}
	return name
}

func labelAsName(c *table.Column) string {
	return strings.Join(strings.Fields(coding.ReplaceAllString(c.Label, "")), " ")
}
