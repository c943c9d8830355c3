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
