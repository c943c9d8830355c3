package cohort

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"plateau/app/internal/phrase"
	"plateau/app/table"
	"plateau/stats/cure"
)

// MaxLevels limits the levels of a categorical covariate.
const MaxLevels = 200

// fewLevels is as many levels as categories that look like numbers plausibly have.
const fewLevels = 12

// covariate has either values or a factor.
type covariate struct {
	column *table.Column
	values []float64
	factor *table.Factor
}

// IsCategorical reports whether a column would enter a model as categories.
func (r Roles) IsCategorical(c *table.Column) bool {
	return c.Kind == table.Category || slices.Contains(r.Categorical, c.Name) || r.Reference[c.Name] != "" || r.Prepared[c.Name].regroups()
}

func (b *builder) readCovariates() error {
	r := &b.Roles
	given := r.Covariates
	r.Covariates = nil
	for _, name := range given {
		if slices.Contains(r.Covariates, name) {
			continue
		}
		r.Covariates = append(r.Covariates, name)
		if name == r.Time || name == r.TimeFallback || name == r.Event || name == r.Competing.Column || name == r.Competing.Time {
			return fmt.Errorf("column %s is the outcome, so it cannot also be a covariate; remove it from the covariates", phrase.Quote(name))
		}
		c, err := b.table.Column(name)
		if err == nil {
			err = b.readCovariate(c)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (b *builder) readCovariate(c *table.Column) error {
	if b.Roles.IsCategorical(c) {
		// Filters may leave few of many levels, but not of this many.
		p := b.Roles.Prepared[c.Name]
		if p.Cuts == nil && !c.HasAtMost(100*MaxLevels) {
			return tooManyLevels(c.Name, "more than "+phrase.Int(100*MaxLevels))
		}
		f, err := b.Roles.levelsIn(c, b.used)
		if err != nil {
			return err
		}
		b.addNotes(c, f.Notes)
		b.covariates = append(b.covariates, covariate{column: c, factor: f})
		b.dropGaps(c, func(row int) bool { return f.Index[row] < 0 })
		return nil
	}
	if c.Kind == table.Date {
		return fmt.Errorf("column %s holds dates, which cannot be a covariate; add a column with the year or the age instead", phrase.Quote(c.Name))
	}
	values, err := b.values(c)
	if question, ok := errors.AsType[*table.Question](err); ok && question.Setting == table.AskMissing && c.HasAtMost(fewLevels) {
		question.Text += ", or take the column as categories"
		question.MayBeCategories = true
	}
	if err != nil {
		return err
	}
	b.covariates = append(b.covariates, covariate{column: c, values: values})
	b.dropGaps(c, func(row int) bool { return math.IsNaN(values[row]) })
	b.warnOfCodes(c, values)
	return nil
}

func (b *builder) gatherCovariates() error {
	for _, source := range b.covariates {
		x := cure.Covariate{Column: cure.Column{Name: source.column.Name}}
		if source.factor == nil {
			x.Values = b.inUse(source.values)
		} else if err := b.gatherLevels(&x, source.factor); err != nil {
			return err
		}
		if !slices.ContainsFunc(x.Values, func(v float64) bool { return v != x.Values[0] }) {
			return fmt.Errorf("column %s is constant: it is %s in every row in use (%s), so it can explain nothing; remove it from the covariates",
				phrase.Quote(x.Name), phrase.Quote(source.column.Text(int(b.rows[0]))), b.citeRows(b.where(b.used)))
		}
		b.Data.Covariates = append(b.Data.Covariates, x)
	}
	return nil
}

// occurring says which levels some row of Data has.
func (c *Cohort) occurring(f *table.Factor) []bool {
	occurs := make([]bool, len(f.Levels)+1) // shifted by one, for gaps
	for _, row := range c.rows {
		occurs[f.Index[row]+1] = true
	}
	return occurs[1:]
}

// gatherLevels keeps the levels that occur in the rows in use, the reference first.
func (b *builder) gatherLevels(x *cure.Covariate, f *table.Factor) error {
	occurs := b.occurring(f)
	reference, position := slices.Index(occurs, true), make([]float64, len(f.Levels))
	if wanted := b.Roles.Reference[x.Name]; wanted != "" {
		if reference = FindLevel(f, wanted); reference < 0 || !occurs[reference] {
			return fmt.Errorf("no row in use has %s in column %s, so it cannot be the reference level; the column holds %s",
				phrase.Quote(wanted), phrase.Quote(x.Name), phrase.Quoted(f.Names(), 12))
		}
	}
	x.Levels = []string{f.Levels[reference].Name}
	for i, level := range f.Levels {
		if occurs[i] && i != reference {
			position[i], x.Levels = float64(len(x.Levels)), append(x.Levels, level.Name)
		}
	}
	x.Values = make([]float64, len(b.rows))
	for i, row := range b.rows {
		x.Values[i] = position[f.Index[row]]
	}
	return b.checkLevels(x.Column)
}

func tooManyLevels(name, count string) error {
	return fmt.Errorf("column %s has %s different values, and a categorical covariate may have at most %d; group them, or remove it from the covariates",
		phrase.Quote(name), count, MaxLevels)
}

func (b *builder) checkLevels(x cure.Column) error {
	measurements := 0
	for _, level := range x.Levels {
		if strings.IndexAny(strings.TrimLeft(level, "<>=≤≥~-$€£ "), "0123456789") == 0 {
			measurements++
		}
	}
	switch name, n := phrase.Quote(x.Name), len(x.Levels); {
	case n > MaxLevels:
		return tooManyLevels(x.Name, phrase.Int(n))
	case n > fewLevels && 2*measurements > n && !slices.Contains(b.Roles.Categorical, x.Name) && !b.Roles.Prepared[x.Name].regroups():
		return &table.Question{Setting: table.AskCategorical, Column: x.Name, Choices: []string{x.Name}, MayBeCategories: true, Text: fmt.Sprintf(
			"column %s looks like measurements written as text, such as %s; leave only the numbers in the file, or confirm that its %d values are categories",
			name, phrase.Quoted(x.Levels[:3], 3), n)}
	}
	return nil
}
