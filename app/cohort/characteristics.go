package cohort

import (
	"slices"

	"plateau/app/cohort/internal/guess"
	"plateau/app/cohort/internal/naming"
	"plateau/app/table"
)

// Characteristic is a column in the rows of Data: measurements, with NaN for
// gaps, or else categories.
type Characteristic struct {
	Values []float64
	Groups *Groups
}

// Characteristic reads a column to describe the patients by. Levels that nobody
// has ordered, and that no model uses, come in their natural order.
func (c *Cohort) Characteristic(name string) (x Characteristic, err error) {
	column, err := c.table.Column(name)
	if err != nil {
		return x, err
	}
	if x.Values, err = c.measurements(column); x.Values != nil || err != nil {
		return x, err
	}
	ordered := *c
	if ordered.Roles = c.Roles.Clone(); !slices.Contains(c.Roles.Covariates, column.Name) {
		ordered.Roles.OrderNaturally(column)
	}
	x.Groups, err = ordered.GroupBy(name)
	return x, err
}

// UsualCharacteristics lists the covariates and the other columns that describe
// patients, which identifiers and outcomes do not. Of a wide table it takes only
// the few that every paper gives.
func (c *Cohort) UsualCharacteristics() []string {
	const most, mostLevels = 20, 12
	taken := c.Roles.Columns()
	for _, pair := range Endpoints(c.table) {
		taken = append(taken, pair.Columns()...)
	}
	var others []string
	for _, name := range c.GroupColumns() {
		column := c.column(name)
		id, _ := naming.Identifies(name)
		described := slices.Contains(c.Roles.Covariates, name) || name == c.Roles.Age || name == c.Roles.Sex
		if described || !id && !slices.Contains(taken, name) && !guess.IsOutcome(column) && name[0] != '_' &&
			(column.Kind == table.Number || column.HasAtMost(mostLevels)) {
			others = append(others, name)
		}
	}
	if len(others) <= most {
		return others
	}
	usual := 0
	return slices.DeleteFunc(others, func(name string) bool {
		if slices.Contains(c.Roles.Covariates, name) || c.Roles.Prepared[name].Name != "" {
			return false
		}
		if !naming.Has(name, "age sex gender race ethnicity stage grade histology ecog") {
			return true
		}
		usual++
		return usual > most/2
	})
}
