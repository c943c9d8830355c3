// Package update carries a project's choices over to a later file of its data,
// and says how the two files differ.
package update

import (
	"slices"

	"plateau/app/cohort"
	"plateau/app/table"
	"plateau/stats/cure"
)

// Names finds the earlier file's columns in the later one.
type Names struct {
	Earlier, Later *table.Table
	// Chosen holds the later names that the user has given.
	Chosen map[string]string
}

// Of returns the later name of a column, or nothing if it is gone. Only a change
// of case or spacing is followed without asking.
func (n Names) Of(column string) string {
	if name := n.Chosen[column]; slices.Contains(n.Later.Names(), name) {
		return name
	}
	c, err := n.Later.Column(column)
	if err != nil || c.Name != column && slices.Contains(n.Earlier.Names(), c.Name) {
		return ""
	}
	return c.Name
}

// Gone lists those of the columns that the later file lacks.
func (n Names) Gone(columns []string) []string {
	return slices.DeleteFunc(slices.Clone(columns), func(column string) bool { return n.Of(column) != "" })
}

// Added lists the later file's columns that the earlier one lacked.
func (n Names) Added() []string {
	added := n.Later.Names()
	for _, column := range n.Earlier.Names() {
		name := n.Of(column)
		added = slices.DeleteFunc(added, func(other string) bool { return other == name })
	}
	return added
}

// Options returns those for the whole file, with what earlier said about each column that remains.
func (n Names) Options(whole, earlier table.Options) table.Options {
	for _, m := range earlier.Missing {
		if m.Column != "" && n.Of(m.Column) != "" {
			whole = whole.Answer(table.AskMissing, n.Of(m.Column), m.Code)
		}
	}
	for column, kind := range earlier.Types {
		if n.Of(column) != "" {
			whole = whole.Answer(table.AskType, n.Of(column), string(kind))
		}
	}
	for column, keep := range earlier.KeepCase {
		if n.Of(column) != "" {
			whole = whole.WithCase(n.Of(column), keep)
		}
	}
	for _, column := range earlier.CensorMarks {
		if n.Of(column) != "" {
			whole = whole.Answer(table.AskCensorMarks, "", n.Of(column))
		}
	}
	return whole
}

// Roles renames the roles. It keeps each reference level of the earlier cohort,
// which may be nil, since a new level that sorts first would turn every ratio round.
func (n Names) Roles(roles cohort.Roles, earlier *cohort.Cohort) cohort.Roles {
	roles = roles.Renamed(n.Of)
	if earlier == nil {
		return roles
	}
	for _, x := range earlier.Data.Covariates {
		c, err := n.Later.Column(n.Of(x.Name))
		if err != nil || x.Levels == nil || !c.HasAtMost(cohort.MaxLevels) {
			continue
		}
		if levels, err := roles.Levels(c); err == nil && cohort.FindLevel(levels, x.Levels[0]) > 0 {
			roles.SetReference(c.Name, x.Levels[0])
		}
	}
	return roles
}

// Spec renames a model's covariates, and leaves out the terms of those that are gone.
func (n Names) Spec(spec cure.Spec) cure.Spec {
	spec.Settings = slices.Clone(spec.Settings)
	for i, s := range spec.Settings {
		var kept []cure.Product
		for _, product := range s.Products() {
			product = slices.Clone(product)
			for k := range product {
				product[k].Column = n.Of(product[k].Column)
			}
			if !slices.ContainsFunc(product, func(f cure.Factor) bool { return f.Column == "" }) {
				kept = append(kept, product)
			}
		}
		spec.Settings[i] = s.WithProducts(kept...)
		spec.Settings[i].NoIntercept = s.NoIntercept && kept != nil
	}
	return spec
}
