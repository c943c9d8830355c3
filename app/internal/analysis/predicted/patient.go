package predicted

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/internal/analysis/rank"
	"plateau/app/internal/phrase"
	"plateau/internal/lists"
	"plateau/internal/numeric"
	"plateau/stats/cure"
	"plateau/stats/diagnose"
)

// Patient is a profile of covariates. It may have some that a model does not use.
type Patient []Trait

// Trait is a covariate's level, or its number written with a decimal point.
type Trait struct {
	Column string `json:"column"`
	Value  string `json:"value"`
}

// Value returns the patient's value of a column, or nothing.
func (p Patient) Value(column string) string {
	for _, trait := range p {
		if trait.Column == column {
			return trait.Value
		}
	}
	return ""
}

// InWords is String with the cohort's display names.
func (p Patient) InWords(c *cohort.Cohort) string {
	return lists.Join(p, ", ", func(t Trait) string { return c.GroupName(t.Column, t.Value) })
}

// Described gives "rx is Obs and age is 60".
func (p Patient) Described(c *cohort.Cohort) string {
	return phrase.First(p, len(p), func(t Trait) string { return c.ColumnName(t.Column) + " is " + c.LevelName(t.Column, t.Value) })
}

// Characteristic is a covariate of a model, with what the data hold of it.
type Characteristic struct {
	cure.Column
	// Typical is the commonest level, or the median (of two, the lower), rounded.
	Typical string
	// Least and Most are the range of a numeric covariate.
	Least, Most float64

	values []float64
}

// Characteristics lists the covariates of a usable fit, in its model's order.
func Characteristics(c *cohort.Cohort, f rank.Fit) (list []Characteristic) {
	const mostSorted = 20_000
	for _, covariate := range c.Data.CovariatesOf(f.Result.Model) {
		column, values := covariate.Column, covariate.Values
		x := Characteristic{Column: column, Least: slices.Min(values), Most: slices.Max(values), values: values}
		if c.Data.Weight != nil {
			values = lists.Pick(values, diagnose.StandIns(c.Data))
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
	if size := min(math.Abs(value), x.Most-x.Least); size > 0 && !x.TwoValued() {
		scale := math.Pow10(max(0, 2-int(math.Floor(math.Log10(size)))))
		if near := math.Round(value*scale) / scale; near >= x.Least && near <= x.Most {
			value = near
		}
	}
	return strconv.FormatFloat(value, 'f', -1, 64)
}

// Range gives "0.1 to 17.42", for a numeric covariate.
func (x Characteristic) Range() string {
	return document.Range(document.Measured, x.Least, x.Most).Text
}

// Choices lists the levels of a category, or the values of a numeric covariate
// that has only two. It is nil for a measurement.
func (x Characteristic) Choices() []string {
	if x.Levels == nil && x.TwoValued() {
		return []string{strconv.FormatFloat(x.Least, 'f', -1, 64), strconv.FormatFloat(x.Most, 'f', -1, 64)}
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
		if err != nil || !numeric.Finite(value) {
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

// TwoValued reports whether a numeric covariate is in effect a category.
func (x Characteristic) TwoValued() bool {
	return !slices.ContainsFunc(x.values, func(v float64) bool { return v != x.Least && v != x.Most })
}

// UnlikeTheData says in what ways nobody in the data has these values.
func UnlikeTheData(c *cohort.Cohort, list []Characteristic, values []float64) (reasons []string) {
	var categories []int
	for i, x := range list {
		switch v := values[i]; {
		case x.Levels != nil:
			categories = append(categories, i)
		case v < x.Least || v > x.Most:
			reasons = append(reasons, fmt.Sprintf("%s %s is outside the data's range, %s", c.ColumnName(x.Name), document.Plain(v), x.Range()))
		case !x.TwoValued():
		case v == x.Least || v == x.Most:
			categories = append(categories, i)
		default:
			reasons = append(reasons, fmt.Sprintf("%s is only ever %s or %s in the data", c.ColumnName(x.Name), document.Plain(x.Least), document.Plain(x.Most)))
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
