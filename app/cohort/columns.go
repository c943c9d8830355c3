package cohort

import "slices"

// columnNames points to every role that names a column. A new role joins this
// list, and a test fails until it has.
func (r *Roles) columnNames() []*string {
	names := []*string{&r.Time, &r.TimeFallback, &r.Start, &r.End, &r.Fallback, &r.Event, &r.Competing.Column, &r.Competing.Time, &r.OneRowPer}
	names = append(names, r.Observation.columnNames()...)
	for _, list := range [][]string{r.Covariates, r.Categorical} {
		for i := range list {
			names = append(names, &list[i])
		}
	}
	for i := range r.Filters {
		names = append(names, &r.Filters[i].Column)
	}
	return names
}

// Columns lists the columns that have a role, each once.
func (r Roles) Columns() (columns []string) {
	for _, name := range r.columnNames() {
		if *name != "" && !slices.Contains(columns, *name) {
			columns = append(columns, *name)
		}
	}
	return columns
}
