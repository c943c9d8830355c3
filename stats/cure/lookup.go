package cure

import "plateau/internal/lists"

// Covariate returns the one with this name, and whether there is one.
func (d Data) Covariate(name string) (Covariate, bool) {
	if i := d.find(name); i >= 0 {
		return d.Covariates[i], true
	}
	return Covariate{}, false
}

// CovariatesOf returns those that a model was fitted with, in the order of its Columns.
func (d Data) CovariatesOf(m *Model) []Covariate {
	return lists.Map(m.Columns(), func(c Column) Covariate { return d.Covariates[d.find(c.Name)] })
}

// WeightOf is a row's Weight, or 1 if there are none.
func (d *Data) WeightOf(row int) float64 {
	if d.Weight == nil {
		return 1
	}
	return d.Weight[row]
}
