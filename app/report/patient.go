package report

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/internal/phrase"
	"plateau/stats/cure"
	"plateau/stats/diagnose"
	"plateau/stats/nonparam"
)

// PredictionPlan says for whom and for when to predict. The zero value asks for a
// typical patient at round times. Its slices are replaced, never changed.
type PredictionPlan struct {
	Patients []Patient `json:"patients,omitempty"`
	Times    []float64 `json:"times,omitempty"`
	// Contrast says which values of a column to compare, at the same times.
	Contrast ContrastPlan `json:"contrast,omitzero"`
}

// Patient is a profile of covariates. It may have some that a model does not use.
type Patient []Trait

// Trait is a covariate's level, or its number written with a decimal point.
type Trait struct {
	Column string `json:"column"`
	Value  string `json:"value"`
}

func (t Trait) String() string { return t.Column + " = " + t.Value }

// Value returns the patient's value of a column, or nothing.
func (p Patient) Value(column string) string {
	for _, trait := range p {
		if trait.Column == column {
			return trait.Value
		}
	}
	return ""
}

// With returns a copy with a value for a column.
func (p Patient) With(column, value string) Patient {
	return append(slices.DeleteFunc(slices.Clone(p), func(t Trait) bool { return t.Column == column }), Trait{column, value})
}

// Next returns a patient worth comparing with this one: the same, but for the
// next level of the first category.
func (p Patient) Next(list []Characteristic) Patient {
	for _, x := range list {
		if choices := x.Choices(); choices != nil {
			return p.With(x.Name, choices[(slices.Index(choices, p.Value(x.Name))+1)%len(choices)])
		}
	}
	return p
}

func (p Patient) String() string { return p.inWords(nil) }

// inWords is String with the cohort's display names.
func (p Patient) inWords(c *cohort.Cohort) string {
	words := make([]string, len(p))
	for i, trait := range p {
		words[i] = c.GroupName(trait.Column, trait.Value)
	}
	return strings.Join(words, ", ")
}

// Characteristic is a covariate of a model, with what the data hold of it.
type Characteristic struct {
	cure.Column
	// Typical is the commonest level, or the median (of two, the lower), rounded.
	Typical string
	// least and Most are the range of a numeric covariate.
	least, most float64

	values []float64
}

// Characteristics lists the covariates of a usable fit, in its model's order.
func Characteristics(c *cohort.Cohort, f Fit) (list []Characteristic) {
	const mostSorted = 20_000
	for _, column := range f.Result.Model.Columns() {
		values := c.Data.Covariates[slices.IndexFunc(c.Data.Covariates, func(x cure.Covariate) bool { return x.Name == column.Name })].Values
		x := Characteristic{Column: column, least: slices.Min(values), most: slices.Max(values), values: values}
		if c.Data.Weight != nil {
			values = nil
			for _, row := range diagnose.StandIns(c.Data) {
				values = append(values, x.values[row])
			}
		}
		if column.Levels != nil {
			counts := make([]int, len(column.Levels))
			for _, level := range values {
				counts[int(level)]++
			}
			x.Typical = column.Levels[slices.Index(counts, slices.Max(counts))]
		} else {
			sample := make([]float64, min(len(values), mostSorted))
			for i := range sample {
				sample[i] = values[i*len(values)/len(sample)]
			}
			slices.Sort(sample)
			x.Typical = x.rounded(sample[(len(sample)-1)/2])
		}
		list = append(list, x)
	}
	return list
}

// rounded spells a value with three digits of itself, or more where the range needs them.
func (x Characteristic) rounded(value float64) string {
	if size := min(math.Abs(value), x.most-x.least); size > 0 && !x.twoValued() {
		scale := math.Pow10(max(0, 2-int(math.Floor(math.Log10(size)))))
		if near := math.Round(value*scale) / scale; near >= x.least && near <= x.most {
			value = near
		}
	}
	return strconv.FormatFloat(value, 'f', -1, 64)
}

// Range gives "0.1 to 17.42", for a numeric covariate.
func (x Characteristic) Range() string {
	return document.Range(document.Measured, x.least, x.most).Text
}

// Choices lists the levels of a category, or the values of a numeric covariate
// that has only two. It is nil for a measurement.
func (x Characteristic) Choices() []string {
	if x.Levels == nil && x.twoValued() {
		return []string{strconv.FormatFloat(x.least, 'f', -1, 64), strconv.FormatFloat(x.most, 'f', -1, 64)}
	}
	return x.Levels
}

// Takes reports whether a text is one of the levels, or else a number.
func (x Characteristic) Takes(text string) bool {
	_, err := x.read(text)
	return err == nil && (x.Levels == nil || slices.Contains(x.Levels, text))
}

// read returns the number, or the index of the level, that a text stands for.
func (x Characteristic) read(text string) (float64, error) {
	if x.Levels == nil {
		value, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
		if err != nil || math.IsNaN(0*value) {
			return 0, fmt.Errorf("the value of %s must be a number, not %s; in the data it runs from %s", phrase.Quote(x.Name), phrase.Quote(text), x.Range())
		}
		return value, nil
	}
	level := slices.Index(x.Levels, text)
	if level < 0 {
		level = slices.IndexFunc(x.Levels, func(name string) bool { return strings.EqualFold(name, strings.TrimSpace(text)) })
	}
	if level < 0 {
		return 0, fmt.Errorf("column %s has no level %s; its levels are %s", phrase.Quote(x.Name), phrase.Quote(text), phrase.Quoted(x.Levels, 12))
	}
	return float64(level), nil
}

// twoValued reports whether a numeric covariate is in effect a category.
func (x Characteristic) twoValued() bool {
	return !slices.ContainsFunc(x.values, func(v float64) bool { return v != x.least && v != x.most })
}

// unlikeTheData says in what ways nobody in the data has these values.
func unlikeTheData(c *cohort.Cohort, list []Characteristic, values []float64) (reasons []string) {
	var categories []int
	for i, x := range list {
		switch v := values[i]; {
		case x.Levels != nil:
			categories = append(categories, i)
		case v < x.least || v > x.most:
			reasons = append(reasons, fmt.Sprintf("%s = %s is outside the data's range, %s", c.ColumnName(x.Name), document.Plain(v), x.Range()))
		case !x.twoValued():
		case v == x.least || v == x.most:
			categories = append(categories, i)
		default:
			reasons = append(reasons, fmt.Sprintf("%s is only ever %s or %s in the data", c.ColumnName(x.Name), document.Plain(x.least), document.Plain(x.most)))
		}
	}
	if len(categories) < 2 {
		return reasons
	}
	for row := range list[0].values {
		if !slices.ContainsFunc(categories, func(i int) bool { return list[i].values[row] != values[i] }) {
			return reasons
		}
	}
	return append(reasons, "nobody in the data has this combination of "+phrase.First(categories, 6, func(i int) string { return list[i].Name }))
}

// UsualTimes returns a few round times within the cohort's follow-up.
func UsualTimes(c *cohort.Cohort) []float64 {
	return landmarkTimes(nonparam.Curve{Steps: []nonparam.Step{{Time: lastTime(c)}}}, c.Unit)
}

// ParseTimes reads a list such as "1, 2.5, 10", which may be empty. With
// semicolons between the times, a comma is a decimal mark.
func ParseTimes(text string) (times []float64, err error) {
	if strings.Contains(text, ";") {
		text = strings.ReplaceAll(text, ",", ".")
	}
	for _, word := range strings.Fields(strings.NewReplacer(",", " ", ";", " ").Replace(text)) {
		time, err := strconv.ParseFloat(word, 64)
		if err != nil || !(time >= 0) || math.IsInf(time, 1) {
			return nil, fmt.Errorf("%s is not a time; give numbers of 0 or more, such as 1, 2.5, 10", phrase.Quote(word))
		}
		times = append(times, math.Abs(time))
	}
	if len(times) > 1000 {
		return nil, errors.New("there can be at most 1,000 times")
	}
	return times, nil
}
