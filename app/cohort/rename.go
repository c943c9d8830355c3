package cohort

import "slices"

// Renamed returns the roles for a table in which each column is called what name
// says. A column whose name is then empty loses its roles and its filters.
func (r Roles) Renamed(name func(column string) string) Roles {
	r = r.Clone()
	for _, column := range r.columnNames() {
		if *column != "" {
			*column = name(*column)
		}
	}
	for i, column := range r.Confirmed {
		r.Confirmed[i] = name(column)
	}
	r.Covariates, r.Categorical, r.Confirmed = without(r.Covariates, ""), without(r.Categorical, ""), without(r.Confirmed, "")
	r.Filters = slices.DeleteFunc(r.Filters, func(f Filter) bool { return f.Column == "" })
	references, prepared := r.Reference, r.Prepared
	r.Reference, r.Prepared = nil, nil
	for column, level := range references {
		if name(column) != "" {
			r.SetReference(name(column), level)
		}
	}
	for column, p := range prepared {
		if name(column) != "" {
			r.Prepare(name(column), p)
		}
	}
	return r
}
