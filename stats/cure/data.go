package cure

import (
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"math"
	"slices"
	"strconv"
	"strings"

	"plateau/internal/lists"
	"plateau/stats/confidence"
	"plateau/stats/internal/design"
)

// Column describes a covariate. It is categorical when it has Levels, of which
// the first is the reference.
type Column struct {
	Name   string   `json:"name"`
	Levels []string `json:"levels,omitempty"`
	// Knots are the four of a number that a model curves. Fit places them unless they are given.
	Knots []float64 `json:"knots,omitempty"`
}

// Covariate is a column with one value per row: the number itself, or the
// index into Levels.
type Covariate struct {
	Column
	Values []float64
}

// Data are survival times with covariates and no gaps. Nothing in this package
// changes them. Each field after Covariates is nil where it is not used, which
// leaves rows that are followed from time 0 and perhaps censored on the right.
type Data struct {
	Time       []float64
	Event      []bool
	Covariates []Covariate

	// Entry is when a row came under observation, on the scale of Time; 0 for one followed from the start.
	Entry []float64
	// Upper says that the event came after Time and by Upper. It equals Time for
	// an exact time, and is +Inf exactly where Event is false.
	Upper []float64
	// Weight is how many subjects a row stands for. A row of weight 0 adds nothing.
	Weight []float64
	// SamplingWeights says that Weight holds inverse chances of selection, and not counts.
	SamplingWeights bool
	// ExpectedHazard is the general population's hazard at Time, per unit of
	// time. With it, a model describes relative survival.
	ExpectedHazard []float64
	// ExpectedInInterval is that hazard's integral from Time to Upper, and 0 for a
	// row that is no interval. It is needed where both of those fields are used.
	ExpectedInInterval []float64
	// Population is each row's background mortality at every time, where a life
	// table gave it. Fitting needs only the two fields above.
	Population []Mortality

	// Confidence is the level of the intervals made from these data; 95% by default.
	Confidence confidence.Level
}

// Mortality is that of the general population, for people like one row.
type Mortality interface {
	// CumHazard is the cumulative hazard from time 0 to t, in the data's unit.
	CumHazard(t float64) float64
}

// optional lists the numeric fields that may be nil, so that none is forgotten.
func (d *Data) optional() []*[]float64 {
	return []*[]float64{&d.Entry, &d.Upper, &d.Weight, &d.ExpectedHazard, &d.ExpectedInInterval}
}

func (d Data) observations() design.Observations {
	return design.Observations{Time: d.Time, Entry: d.Entry, Upper: d.Upper, Weight: d.Weight, Expected: d.ExpectedHazard, ExpectedInInterval: d.ExpectedInInterval}
}

// fingerprint tells apart the same rows under other weights, entry times or
// life tables, whatever their order. It is 0 for data without features.
func (d Data) fingerprint() (sum uint32) {
	var bits [9]byte
	for i, field := range d.optional() {
		for _, x := range *field {
			bits[8] = byte(i)
			binary.LittleEndian.PutUint64(bits[:], math.Float64bits(x))
			sum += crc32.ChecksumIEEE(bits[:])
		}
	}
	return sum
}

func (d Data) find(name string) int {
	return slices.IndexFunc(d.Covariates, func(c Covariate) bool { return c.Name == name })
}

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
	picked := d
	picked.Time, picked.Event, picked.Covariates = lists.Pick(d.Time, rows), lists.Pick(d.Event, rows), nil
	for _, field := range picked.optional() {
		*field = lists.Pick(*field, rows)
	}
	picked.Population = lists.Pick(d.Population, rows)
	for _, c := range d.Covariates {
		picked.Covariates = append(picked.Covariates, Covariate{c.Column, lists.Pick(c.Values, rows)})
	}
	return picked
}

// Features is a set of the ways in which data go beyond right-censored times.
type Features uint

// The features.
const (
	DelayedEntry Features = 1 << iota
	Intervals
	FrequencyWeights
	SamplingWeights
	BackgroundMortality
)

// String lists the features as a sentence would.
func (f Features) String() string {
	var words []string
	for i, word := range []string{"delayed entry", "interval censoring", "frequency weights", "sampling weights", "background mortality"} {
		if f&(1<<i) != 0 {
			words = append(words, word)
		}
	}
	return listed(words)
}

// Features returns those that the data use.
func (d Data) Features() (used Features) {
	add := func(f Features, on bool) {
		if on {
			used |= f
		}
	}
	add(DelayedEntry, d.Entry != nil)
	add(Intervals, d.Upper != nil)
	add(FrequencyWeights, d.Weight != nil && !d.SamplingWeights)
	add(SamplingWeights, d.Weight != nil && d.SamplingWeights)
	add(BackgroundMortality, d.ExpectedHazard != nil || d.ExpectedInInterval != nil || d.Population != nil)
	return used
}

// Only refuses data with any feature but those honoured. A method that names
// what it honours can then never ignore a feature that is added later.
func (d Data) Only(honoured Features, method string) error {
	if rest := d.Features() &^ honoured; rest != 0 {
		return &RefusalError{"not with " + rest.String(), fmt.Errorf("%s cannot allow for %s", method, rest)}
	}
	return nil
}

// RowsError is a fault in the values of some rows.
type RowsError struct {
	// Rows are their indices in the data.
	Rows            []int
	Problem, Remedy string
}

func (e *RowsError) Error() string {
	const shown = 5
	var numbers []string
	for _, row := range e.Rows[:min(len(e.Rows), shown)] {
		numbers = append(numbers, strconv.Itoa(row+1))
	}
	if len(e.Rows) > shown {
		numbers = append(numbers, fmt.Sprint(len(e.Rows)-shown, " more"))
	}
	return fmt.Sprintf("in row%s %s %s; %s", strings.Repeat("s", min(len(e.Rows)/2, 1)), listed(numbers), e.Problem, e.Remedy)
}

// Validate refuses outcomes that no model could use. Where some rows are at
// fault, the error is a *RowsError.
func (d Data) Validate() error {
	if len(d.Event) != len(d.Time) {
		return fmt.Errorf("there are %d times but %d event indicators", len(d.Time), len(d.Event))
	}
	for _, field := range d.optional() {
		if *field != nil && len(*field) != len(d.Time) {
			return fmt.Errorf("there are %d times but %d entry times, upper times, weights or expected hazards", len(d.Time), len(*field))
		}
	}
	if d.Population != nil && (len(d.Population) != len(d.Time) || d.ExpectedHazard == nil) {
		return errors.New("a population needs a member and an expected hazard for every row")
	}
	if (d.ExpectedInInterval != nil) != (d.ExpectedHazard != nil && d.Upper != nil) {
		return &RefusalError{"no life table", errIntervalsNeedTable}
	}
	for _, rule := range d.rules() {
		var rows []int
		for i := range rule.field {
			if !rule.holds(i) {
				rows = append(rows, i)
			}
		}
		if rows != nil {
			return &RowsError{rows, rule.problem, rule.remedy}
		}
	}
	return nil
}

// rule is what must hold of each row, if a field is used.
type rule struct {
	field           []float64
	holds           func(row int) bool
	problem, remedy string
}

func (d Data) rules() []rule {
	const mend = "correct it or leave the row out"
	amount := func(field []float64, name string) rule {
		return rule{field, func(i int) bool { return field[i] >= 0 && !math.IsInf(field[i], 1) }, name + " is not a finite number of 0 or more", mend}
	}
	interval := func(i int) bool { return d.Upper != nil && d.Event[i] && d.Upper[i] > d.Time[i] }
	return []rule{
		amount(d.Time, "the time"), amount(d.Entry, "the entry time"), amount(d.Weight, "the weight"),
		amount(d.ExpectedHazard, "the expected hazard"), amount(d.ExpectedInInterval, "the expected hazard over the interval"),
		{d.Upper, func(i int) bool { return d.Upper[i] >= d.Time[i] }, "the upper time is below the lower", "check that the two columns are not swapped, or " + mend},
		{d.Upper, func(i int) bool { return d.Event[i] != math.IsInf(d.Upper[i], 1) }, "the upper time contradicts the event", "give an upper time exactly where the event happened"},
		{
			d.Entry, func(i int) bool {
				return d.Entry[i] == 0 || d.Entry[i] < d.Time[i] || d.Entry[i] == d.Time[i] && interval(i)
			},
			"entry is at or after exit", "check that both are measured from the same origin, or " + mend,
		},
	}
}
