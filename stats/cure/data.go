package cure

// Column describes a covariate. It is categorical when it has Levels, of which
// the first is the reference.
type Column struct {
	Name   string   `json:"name"`
	Levels []string `json:"levels,omitempty"`
}

// Covariate is a column with one value per row: the number itself, or the
// index into Levels.
type Covariate struct {
	Column
	Values []float64
}

// Data are right-censored survival times with covariates and no gaps. Nothing
// in this package changes them.
type Data struct {
	Time       []float64
	Event      []bool
	Covariates []Covariate
}

func (d Data) find(name string) int {
	for i := range d.Covariates {
		if d.Covariates[i].Name == name {
			return i
		}
	}
	return absent
}

// Columns describes the covariates.
func (d Data) Columns() []Column {
	columns := make([]Column, len(d.Covariates))
	for i, c := range d.Covariates {
		columns[i] = c.Column
	}
	return columns
}

// Rows returns a copy of these rows, in this order.
func (d Data) Rows(rows []int) Data {
	picked := Data{Time: pick(d.Time, rows), Event: pick(d.Event, rows)}
	for _, c := range d.Covariates {
		picked.Covariates = append(picked.Covariates, Covariate{c.Column, pick(c.Values, rows)})
	}
	return picked
}

func pick[T bool | float64](values []T, rows []int) []T {
	picked := make([]T, len(rows))
	for i, row := range rows {
		picked[i] = values[row]
	}
	return picked
}
