package predicted

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"plateau/app/cohort"
	"plateau/app/internal/analysis"
	"plateau/app/internal/analysis/landmark"
	"plateau/app/internal/analysis/outcomes"
	"plateau/app/internal/analysis/rank"
	"plateau/app/internal/phrase"
	"plateau/stats/competing"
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

	// Claims are what may be said of each effect, as Analysis judges it.
	Claims   []analysis.Effect
	Analysis *analysis.Analysis
	// With a competing event, Chances has each effect on the three outcomes at the Times, and Courses throughout the follow-up.
	Chances, Courses []competing.Contrast
	Fits             competing.Fits

	Cohort     *cohort.Cohort
	Fit        rank.Fit
	Column     Characteristic
	Others     []string
	FollowUp   float64
	CoxProblem error
}

// Contrast standardises the chosen model over its cohort, at round times unless some are given.
func Contrast(ctx context.Context, a *analysis.Analysis, plan ContrastPlan, times []float64) (*Contrasts, error) {
	c, f := a.Cohort, a.Model
	if err := f.Refusal("comparison"); err != nil {
		return nil, err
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
	k := &Contrasts{Times: times, Analysis: a, Cohort: c, Fit: f, Column: column, FollowUp: landmark.Last(c)}
	if len(times) == 0 {
		k.Times = landmark.Usual(c)
	}
	for _, x := range list {
		if x.Name != column.Name {
			k.Others = append(k.Others, x.Name)
		}
	}
	for _, x := range comparisons {
		k.Effects = append(k.Effects, contrast.Of(f.Result, c.Data, x, k.Times))
		claim, err := a.Judge(ctx, x)
		if err != nil {
			return nil, err
		}
		k.Claims = append(k.Claims, claim)
	}
	if err := k.addChances(ctx, comparisons); err != nil {
		return nil, err
	}
	k.addCox(comparisons, nil)
	if k.Others != nil {
		k.addCox(comparisons, k.Others)
	}
	return k, ctx.Err()
}

func (k *Contrasts) addChances(ctx context.Context, comparisons []contrast.Comparison) (err error) {
	if k.Fits, err = outcomes.Join(ctx, k.Cohort, k.Fit.Result); err != nil || k.Fits.Competing == nil {
		return err
	}
	n, times := len(k.Times), slices.Concat(k.Times, outcomes.CurveTimes(max(k.FollowUp, slices.Max(k.Times))))
	for _, x := range comparisons {
		all, err := k.Fits.Standardise(ctx, k.Cohort.Data, x, times)
		if err != nil {
			return err
		}
		k.Chances = append(k.Chances, competing.Contrast{Comparison: x, ArmTo: all.ArmTo[:n], ArmFrom: all.ArmFrom[:n], Differences: all.Differences[:n]})
		k.Courses = append(k.Courses, competing.Contrast{Comparison: x, Differences: all.Differences[n:]})
	}
	return nil
}

func (k *Contrasts) addCox(comparisons []contrast.Comparison, adjustFor []string) {
	if ratios, err := contrast.Cox(k.Cohort.Data, comparisons, adjustFor); err != nil {
		k.CoxProblem = err
	} else {
		k.Cox = append(k.Cox, ratios)
	}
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
