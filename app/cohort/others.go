package cohort

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"plateau/app/document"
	"plateau/app/internal/phrase"
	"plateau/app/table"
	"plateau/stats/cure"
)

// Reading is one covariate of a study, as some table of patients has it.
type Reading struct {
	// Values has a number or the index of a level for each row of the table, or NaN where that has none that the study knows.
	Values []float64
	// Least and Most are the study's own extremes.
	Least, Most float64

	column *table.Column
	// measured is set for a number with more than two values.
	measured bool
}

// ReadIn reads one of the cohort's covariates in any table, by the study's own levels, cuts and merges.
func (c *Cohort) ReadIn(t *table.Table, x cure.Covariate) (Reading, error) {
	own, err := c.table.Column(x.Name)
	if err != nil {
		return Reading{}, err
	}
	column, err := t.Column(own.Name)
	if err != nil {
		return Reading{}, fmt.Errorf("the model needs a column %s, which %s lacks; add it, or rename the column that holds it", phrase.Quote(own.Name), t.Name)
	}
	r := Reading{Least: slices.Min(x.Values), Most: slices.Max(x.Values), column: column}
	prepared := c.Roles.Prepared[own.Name]
	if x.Levels == nil || len(prepared.Cuts) > 0 {
		r.column = column.As(table.Number)
	}
	if x.Levels == nil {
		if r.Values, err = r.column.Values(); err != nil {
			return Reading{}, err
		}
		between := func(v float64) bool { return v != r.Least && v != r.Most }
		if r.measured = slices.ContainsFunc(x.Values, between); !r.measured { // Two numbers are codes, so a third is an unknown level.
			r.Values = slices.Clone(r.Values)
			for row, v := range r.Values {
				if between(v) {
					r.Values[row] = math.NaN()
				}
			}
		}
		return r, nil
	}
	known, err := c.Roles.Levels(own)
	if err != nil {
		return Reading{}, err
	}
	found, err := Roles{Prepared: map[string]Preparation{column.Name: prepared}}.Levels(r.column)
	if err != nil {
		return Reading{}, err
	}
	values := slices.Repeat([]float64{math.NaN()}, len(found.Levels)+1) // shifted by one, for gaps
	for i, level := range found.Levels {
		if k := known.Find(level.Name); k >= 0 && (!own.KeepsCase() || known.Levels[k].Name == level.Name) {
			if index := slices.Index(x.Levels, known.Levels[k].Name); index >= 0 {
				values[i+1] = float64(index)
			}
		}
	}
	r.Values = make([]float64, t.Rows())
	for row, level := range found.Index {
		r.Values[row] = values[level+1]
	}
	return r, nil
}

// Remark says why a row has no value, or that its value lies beyond those of the study. Otherwise it is empty.
func (r Reading) Remark(row int) string {
	switch value := r.Values[row]; {
	case value >= r.Least && value <= r.Most:
		return ""
	case r.column.Missing(row):
		return "there is no value in " + phrase.Quote(r.column.Name)
	case r.column.Stray(row):
		return fmt.Sprintf("%s in %s is not a number", phrase.Quote(r.column.Raw(row)), phrase.Quote(r.column.Name))
	case !r.measured:
		return fmt.Sprintf("nobody in the study has %s in %s", phrase.Quote(r.column.Text(row)), phrase.Quote(r.column.Name))
	}
	return fmt.Sprintf("%s in %s is outside the study's range of %s to %s", r.column.Text(row), phrase.Quote(r.column.Name), document.Plain(r.Least), document.Plain(r.Most))
}

// OutcomesIn reads the times and events of another table as the study's were read, without covariates or filters. Unlike Build
// it accepts patients of whom none has had the event. It gives nil for a table that lacks the columns of time and event.
func (c *Cohort) OutcomesIn(t *table.Table) (*Cohort, error) {
	roles := c.Roles.Clone()
	roles.Covariates, roles.Categorical, roles.Reference, roles.Filters, roles.Prepared = nil, nil, nil, nil, nil
	lacks := func(name string) bool {
		_, err := t.Column(name)
		return name != "" && err != nil
	}
	if lacks(cmp.Or(roles.Time, roles.End)) && (roles.Event == "" || lacks(roles.Event)) {
		return nil, nil
	}
	for _, optional := range []*string{&roles.OneRowPer, &roles.Weight, &roles.SamplingWeight, &roles.Entry} {
		if lacks(*optional) {
			*optional = ""
		}
	}
	b := newBuilder(t, roles)
	b.study = c
	err := b.run(b.joinRows, b.readTimesSafely, b.readEvents, b.readCompeting, b.checkPlaceholders, b.readObservation, b.settleRepeats, b.gather)
	if err != nil && (b.rows == nil || b.Events > 0) {
		return nil, err
	}
	return b.Cohort, nil
}

// meaningsOf gives the values of another table's column the meanings that they have in the study, whether
// or not all of them occur. It leaves out the rows with a value that the study lacks.
func (b *builder) meaningsOf(c *table.Column, chosen []string) (meanings []outcome, byFlag bool, err error) {
	if b.study == nil || len(chosen) == 0 {
		return meaningsOf(c, chosen)
	}
	own := b.study.column(c.Name)
	known, _, err := meaningsOf(own, chosen)
	if err != nil {
		return nil, false, err
	}
	f := c.Factor()
	meanings = make([]outcome, len(f.Levels))
	for i, level := range f.Levels {
		if k := own.Factor().Find(level.Name); k >= 0 {
			meanings[i] = known[k]
		}
	}
	b.exclude(Exclusion{Reason: "a value in " + phrase.Quote(c.Name) + " that has no meaning in the study"}, func(row int) bool {
		return f.Index[row] >= 0 && meanings[f.Index[row]] == unknown
	})
	return meanings, false, nil
}
