package report

import (
	"errors"
	"fmt"
	"slices"

	"plateau/app/cohort"
	"plateau/app/internal/phrase"
	"plateau/stats/contrast"
)

// ContrastPlan says what to compare. The zero value asks for the model's first
// column that makes groups, or else its first.
type ContrastPlan struct {
	Column string `json:"column,omitempty"`
	// Level and Against are levels, or numbers with a decimal point. Without
	// Level, each level is compared; without Against, with the reference. A
	// measurement needs both, or neither for a round step.
	Level   string `json:"level,omitempty"`
	Against string `json:"against,omitempty"`
}

// Contrasts is what one fit says of the values of a column. It does not change.
type Contrasts struct {
	Times   []float64
	Effects []contrast.Effect
	// Cox has the unadjusted hazard ratios, then those adjusted for the model's
	// other columns. Where one is missing, a notice says why.
	Cox []contrast.HazardRatios

	cohort     *cohort.Cohort
	fit        Fit
	column     Characteristic
	others     []string
	followUp   float64
	coxProblem error
}

// Contrast standardises a fit over its cohort, at round times unless some are given.
func Contrast(c *cohort.Cohort, f Fit, plan ContrastPlan, times []float64) (*Contrasts, error) {
	if !f.Usable() {
		return nil, errors.New("there is no comparison from this model. " + f.Notices()[0].Text)
	}
	if slices.ContainsFunc(times, func(t float64) bool { return t < 0 }) {
		return nil, errors.New("a time to compare at cannot be negative")
	}
	list := Characteristics(c, f)
	column, err := plan.Choose(list)
	if err != nil {
		return nil, err
	}
	comparisons, err := plan.comparisons(c, column)
	if err != nil {
		return nil, err
	}
	k := &Contrasts{Times: times, cohort: c, fit: f, column: column, followUp: lastTime(c)}
	if len(times) == 0 {
		k.Times = UsualTimes(c)
	}
	for _, x := range list {
		if x.Name != column.Name {
			k.others = append(k.others, x.Name)
		}
	}
	for _, x := range comparisons {
		k.Effects = append(k.Effects, contrast.Of(f.Result, c.Data, x, k.Times))
	}
	k.addCox(comparisons, nil)
	if k.others != nil {
		k.addCox(comparisons, k.others)
	}
	return k, nil
}

// Of returns the contrasts as worded for f, which is their own fit, perhaps Given a check.
func (k Contrasts) Of(f Fit) *Contrasts {
	k.fit = f
	return &k
}

func (k *Contrasts) addCox(comparisons []contrast.Comparison, adjustFor []string) {
	if ratios, err := contrast.Cox(k.cohort.Data, comparisons, adjustFor); err != nil {
		k.coxProblem = err
	} else {
		k.Cox = append(k.Cox, ratios)
	}
}

// ForContrast returns f if it can tell cure from delay for a column, or else the
// best fit with the same covariates that can, if there is one.
func (c *Comparison) ForContrast(f Fit, column string) Fit {
	if contrast.ReachOf(f.Spec, column).Separates() {
		return f
	}
	covariates := func(f Fit) []string { return slices.Sorted(slices.Values(f.Spec.Covariates())) }
	for _, row := range c.ranked {
		if contrast.ReachOf(row.Spec, column).Separates() && slices.Equal(covariates(row.Fit), covariates(f)) {
			return row.Fit
		}
	}
	return f
}

// Choose finds the plan's column among a model's.
func (p ContrastPlan) Choose(list []Characteristic) (Characteristic, error) {
	if len(list) == 0 {
		return Characteristic{}, errors.New("this model has no covariates, so there is nothing to compare; fit one with the treatment on the cure part and on timing")
	}
	if p.Column == "" {
		return list[max(0, slices.IndexFunc(list, func(x Characteristic) bool { return x.Choices() != nil }))], nil
	}
	i := slices.IndexFunc(list, func(x Characteristic) bool { return x.Name == p.Column })
	if i < 0 {
		return Characteristic{}, fmt.Errorf("the model does not use column %s, so it assumes no difference; add the column to the model", phrase.Quote(p.Column))
	}
	return list[i], nil
}

func (p ContrastPlan) comparisons(c *cohort.Cohort, x Characteristic) (comparisons []contrast.Comparison, err error) {
	choices := x.Choices()
	switch {
	case p.Level == "" && p.Against == "":
		if comparisons = contrast.Comparisons(c.Data, x.Name); comparisons == nil {
			err = fmt.Errorf("column %s has one value in every row, so there is nothing to compare", phrase.Quote(x.Name))
		}
		return comparisons, err
	case choices == nil && (p.Level == "" || p.Against == ""):
		return nil, fmt.Errorf("column %s is a measurement, so give both of the values to compare, or neither for a round step", phrase.Quote(x.Name))
	case p.Against == "":
		p.Against = choices[0]
	}
	from, err := x.read(p.Against)
	if err != nil {
		return nil, err
	}
	if p.Level != "" {
		choices = []string{p.Level}
	}
	for _, choice := range choices {
		to, err := x.read(choice)
		if err != nil {
			return nil, err
		}
		if to != from {
			comparisons = append(comparisons, contrast.Between(c.Data, x.Name, to, from))
		}
	}
	if comparisons == nil {
		return nil, fmt.Errorf("both sides have %s; choose two different values", c.GroupName(x.Name, p.Against))
	}
	return comparisons, nil
}
