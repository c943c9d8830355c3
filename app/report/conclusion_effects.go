package report

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/internal/phrase"
	"plateau/app/report/internal/words"
	"plateau/plotting"
	"plateau/stats/cure"
	"plateau/stats/effects"
	"plateau/stats/followup"
)

// Effects says of each covariate whether it changes who is cured or only when events come.
type Effects struct {
	Columns []effects.Column

	cohort *cohort.Cohort
}

// Effects concludes on the covariates from the well-fitting models, and refits
// the best without each. Its only error is that of the context.
func (c *Comparison) Effects(ctx context.Context, check *followup.Check) (*Effects, error) {
	var fits []*cure.Result
	for _, row := range c.inner.Ranked {
		if !row.Result.Edge {
			fits = append(fits, row.Result)
		}
	}
	columns, err := effects.Of(ctx, fits, c.Cohort.Data, check)
	return &Effects{columns, c.Cohort}, err
}

// Untried reports whether some covariate needs more models before anything can be said of it.
func (e *Effects) Untried() bool {
	return slices.ContainsFunc(e.Columns, func(c effects.Column) bool { return c.Models == 0 })
}

// Summary states each effect in patients' terms. It is empty without covariates.
func (e *Effects) Summary() (section document.Section) {
	var list document.List
	var untried, remarks []string
	for _, column := range e.Columns {
		if column.Models == 0 {
			untried = append(untried, e.cohort.ColumnName(column.Name))
			continue
		}
		for _, effect := range column.Effects {
			if list = append(list, e.statement(effect)+"."); e.cureOrDelay(effect) {
				remarks = []string{"These are differences in survival: the data cannot tell cure from delay."}
			}
		}
	}
	if list != nil {
		section.Add(list)
	}
	if list != nil && len(e.Columns) > 1 {
		remarks = append(remarks, "Each effect is adjusted for the other covariates.")
	}
	if remarks != nil {
		section.Add(document.Paragraph(strings.Join(remarks, " ")))
	}
	if untried != nil {
		section.Add(document.Notice{Text: fmt.Sprintf("These models cannot tell cure from delay, since none that fits well lets %s change both. "+
			"Compare the usual models to find out.", phrase.List(untried, len(untried)))})
	}
	return section
}

// Sentence states one effect.
func (e *Effects) Sentence(effect effects.Effect) string {
	if e.cureOrDelay(effect) {
		return e.statement(effect) + "; the data cannot tell cure from delay."
	}
	return e.statement(effect) + "."
}

// cureOrDelay reports whether survival clearly differs, for a reason that the follow-up leaves open.
func (e *Effects) cureOrDelay(effect effects.Effect) bool {
	return effect.Basis == effects.SurvivalOnly && !words.For(e.cohort).NoCure &&
		slices.ContainsFunc(effect.SurvivalDifference, func(d cure.Interval) bool { return words.Side(d, 0) != 0 })
}

func (e *Effects) statement(effect effects.Effect) string {
	c := e.cohort
	var finding string
	switch effect.Basis {
	case effects.Untried:
		finding = "no well-fitting model lets it change both cure and timing"
	case effects.SurvivalOnly:
		finding = e.survivalClause(effect)
	case effects.TimingOnly:
		finding = words.TimingFinding(c, effect.MedianRatio)
	case effects.CureAndTiming:
		finding = words.CureFinding(c, effect.CureDifference)
		if effect.Unseen {
			finding = "the models find " + finding + ", but the follow-up does not bear that out"
		}
		finding += "; among " + words.For(c).Others + ", " + words.TimingFinding(c, effect.MedianRatio)
	}
	return words.ComparisonName(c, effect.Comparison) + ": " + finding
}

// survivalClause quotes the earlier time only where it tells another story than the later.
func (e *Effects) survivalClause(effect effects.Effect) string {
	var parts []string
	differences := effect.SurvivalDifference
	for k, d := range differences {
		repeated := k+1 < len(differences) && words.HasLimits(differences[k+1]) && words.Side(d, 0) == words.Side(differences[k+1], 0)
		if words.HasLimits(d) && !repeated {
			parts = append(parts, words.SurvivalFinding(e.cohort, effect.Times[k], d))
		}
	}
	if parts == nil {
		return "the models give no estimate with an interval"
	}
	return strings.Join(parts, "; ")
}

// Details gives the test of each covariate, and draws the differences in cure.
// It is empty without covariates.
func (e *Effects) Details() (section document.Section) {
	if len(e.Columns) == 0 {
		return section
	}
	section.Title = "Tests of the covariates"
	t := document.NewTable("Each covariate as a whole", "Covariate", "Likelihood ratio", "df", "p", "Tested in", "Acting on", "Models averaged")
	t.Note = fmt.Sprintf("The model is refitted without the covariate. A small p says that it matters, not whether through cure or timing. "+
		"Effects are averaged over the models within %d in AIC that let it change both.", effects.Within)
	var rows []plotting.ForestRow
	for _, column := range e.Columns {
		on := map[effects.Placement]string{effects.OnCure: "cure", effects.OnTiming: "timing", effects.OnBoth: "cure and timing"}[column.On]
		t.AddRow(document.Text(e.cohort.ColumnName(column.Name)), document.Fixed(column.Test.Statistic, 1), document.Count(column.Test.DF),
			document.PValue(column.Test.P), document.Text(column.Tested.Spec.Name()), document.Text(on), document.Count(column.Models))
		for _, effect := range column.Effects {
			if d := effect.CureDifference; effect.Basis == effects.CureAndTiming {
				rows = append(rows, plotting.ForestRow{Label: words.ComparisonName(e.cohort, effect.Comparison), Estimate: 100 * d.Estimate, Lower: 100 * d.Lower, Upper: 100 * d.Upper,
					Text: words.PointsCell(d).Text})
			}
		}
	}
	if section.Add(t); len(rows) > 1 {
		title := "Difference in " + words.For(e.cohort).Share
		section.Add(document.Figure{Figure: &plotting.Figure{
			Key: "cure-differences", Title: title, X: plotting.Axis{Label: title + " (points)"},
			Layers: []plotting.Layer{plotting.Reference{Direction: plotting.Vertical}, plotting.Forest{Rows: rows, TextHeading: "Points (" + e.cohort.Confidence().CI() + ")"}},
		}})
	}
	return section
}

// method describes the effects for a manuscript, if there are any.
func (e *Effects) method() string {
	if !slices.ContainsFunc(e.Columns, func(c effects.Column) bool { return c.Models > 0 }) {
		return ""
	}
	return fmt.Sprintf("Effects were standardised over the rows, and averaged with Akaike weights over the models within %d in AIC "+
		"that let the covariate change timing as well as any cure. Each covariate was tested as a whole by the likelihood ratio.", effects.Within)
}
