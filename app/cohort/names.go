package cohort

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"plateau/app/cohort/internal/naming"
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

// GroupName names the rows that have a level, for a legend or a sentence. A treatment, a sex or a
// level that the user named stands alone, as "Lev+5FU". Others need their column: "Ulcer present",
// "Arm A", "Obstruction: Yes". A column's levels all take the form that the least plain of them needs.
func (c *Cohort) GroupName(column, level string) string {
	title, name, joint := c.ColumnName(column), c.LevelName(column, level), ""
	for _, each := range append(c.levelsBeside(column), level) {
		joint = max(joint, jointFor(column, title, each, c.LevelName(column, each)))
	}
	if joint == "" || strings.HasPrefix(strings.ToLower(name), strings.ToLower(title)+" ") {
		return name
	}
	return title + joint + name
}

// levelsBeside lists the levels of a column of categories.
func (c *Cohort) levelsBeside(column string) (levels []string) {
	if c == nil || c.table == nil {
		return nil
	}
	if found, err := c.table.Column(column); err == nil && found.Kind == table.Category && len(found.Factor().Levels) <= maxGroups {
		levels = found.Factor().Names()
	}
	return levels
}

// jointFor is what must stand between a column's title and a level's name, or nothing if the name is enough.
func jointFor(column, title, level, name string) string {
	number := startsWithDigit.MatchString(name)
	switch {
	case number && strings.TrimRight(title, "0123456789") != title, !number && naming.FlagMeaning(name) == naming.Event:
		return ": "
	case hasWord.MatchString(name) && !naming.Has(name, vagueLevels) && (name != level || naming.Has(column+" "+title, selfEvident)):
		return ""
	}
	return " "
}

const (
	selfEvident = "rx trt tx treat treatment therapy regimen drug intervention arm group sex gender disease diagnosis histology"
	vagueLevels = "yes no present absent positive negative high low medium none other unknown missing iii"
)

var startsWithDigit, hasWord = regexp.MustCompile(`^\d`), regexp.MustCompile(`^[^<>≤≥]*\pL{3}`)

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
			name := c.LevelName(x.Name, level)
			if strings.IndexAny(name, "<>≤≥=") != 0 {
				name = "= " + name
			}
			return c.ColumnName(x.Name) + " " + name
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
