package report

import (
	"context"
	"slices"

	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/internal/analysis"
	"plateau/app/internal/analysis/rank"
	"plateau/app/internal/analysis/sensitivity"
	"plateau/app/report/internal/comparison"
	"plateau/app/report/internal/hold"
	"plateau/internal/lists"
	"plateau/plotting"
	"plateau/stats/contrast"
	"plateau/stats/cure"
	"plateau/stats/followup"
)

// Comparison ranks fits to one cohort by AIC. It does not change.
type Comparison struct {
	Cohort *cohort.Cohort
	// Rows has the usable fits, best first, and then the others.
	Rows []Ranked
	// Average is the model-averaged cure fraction.
	Average cure.Interval

	comparisonChapter
	inner *comparison.Comparison
}

type comparisonChapter interface {
	Sections(focus int) []document.Section
	Ranking(column int, descending bool) (*document.Table, []int)
	Checks() []document.Block
	Agreement() document.Section
	Distances() document.Section
	Tests(focus int) document.Section
	Notes() document.Section
	CureFigure() *plotting.Figure
	Disagreement() []document.Notice
	Cautions(id int) []document.Notice
	PredictionCautions(id int) []document.Notice
	LifetimeCautions(id int) []document.Notice
}

// Ranked is a fit with its standing. That is NaN unless the fit is ranked.
type Ranked struct {
	Fit
	DeltaAIC, Weight float64
}

// RankingAIC is the column by which the ranking is sorted at first.
const RankingAIC = comparison.RankingAIC

// Compare ranks fits. Those that are not stale must be fits to the cohort's rows.
func Compare(c *cohort.Cohort, fits []Fit) *Comparison {
	inner := &comparison.Comparison{Comparison: rank.Compare(c, lists.Map(fits, Fit.inner))}
	rows := lists.Map(inner.Rows, func(r rank.Ranked) Ranked { return Ranked{publicFit(r.Fit), r.DeltaAIC, r.Weight} })
	return &Comparison{c, rows, inner.Average, inner, inner}
}

// With returns the comparison with the answer's model among its fits, and that model as it is listed.
func (c *Comparison) With(a *Answer) (*Comparison, Fit) {
	fits, chosen := a.inner.Among(lists.Map(c.inner.Rows, func(r rank.Ranked) rank.Fit { return r.Fit }))
	return Compare(c.Cohort, lists.Map(fits, publicFit)), publicFit(chosen)
}

// Support reads the difference in AIC in a word or two.
func (r Ranked) Support() string {
	return comparison.Support(rank.Ranked{Fit: r.inner(), DeltaAIC: r.DeltaAIC})
}

// Consensus says in a sentence what the models find together, for a fit that has no Cautions.
func (c *Comparison) Consensus(f Fit) document.Paragraph { return c.inner.Consensus(f.inner()) }

// ForContrast returns f if it can tell cure from delay for a column, or else the best fit like it that can.
//
// Deprecated: A workspace's Answer chooses the model of every comparison.
func (c *Comparison) ForContrast(f Fit, column string) Fit {
	if contrast.ReachOf(f.Spec, column).Separates() {
		return f
	}
	covariates := func(spec cure.Spec) []string { return slices.Sorted(slices.Values(spec.Covariates())) }
	for _, row := range c.inner.Ranked {
		if contrast.ReachOf(row.Spec, column).Separates() && slices.Equal(covariates(row.Spec), covariates(f.Spec)) {
			return publicFit(row.Fit)
		}
	}
	return f
}

// BestParametric returns the first fit of the ranking whose baseline is a distribution.
//
// Deprecated: Use the Fit of a workspace's Answer.
func (c *Comparison) BestParametric() (Fit, bool) {
	i := slices.IndexFunc(c.Rows, func(r Ranked) bool { return r.Usable() && !r.Spec.AssumesPlateau() })
	if i < 0 {
		return Fit{}, false
	}
	return c.Rows[i].Fit, true
}

// CanHold reports whether there is a parametric model to check, and anybody who could be cured.
//
// Deprecated: Use the CanHold of a workspace's Answer.
func (c *Comparison) CanHold() bool {
	_, found := c.BestParametric()
	return found && c.Cohort.Censored > 0
}

// NestedPair is a likelihood-ratio test between two fits.
type NestedPair struct {
	Simple, General Fit
	cure.LRTest
}

// NestedPairs tests every usable fit against each one that contains it.
func (c *Comparison) NestedPairs() []NestedPair {
	return lists.Map(c.inner.NestedPairs(), func(p rank.NestedPair) NestedPair {
		return NestedPair{publicFit(p.Simple), publicFit(p.General), p.LRTest}
	})
}

// HoldTitle heads the check wherever it is shown.
const HoldTitle = hold.Title

// Hold sets the answer beside those of methods that assume less.
type Hold struct {
	// Readings are the chosen model's, the spline's, the Cox model's and the plateau's.
	Readings []Reading
	// Comparisons are those between the groups.
	Comparisons []contrast.Comparison

	holdWords
}

type holdWords interface {
	Agree() (share, effects bool)
	Sentence() string
	Section() document.Section
	Figures() []*plotting.Figure
}

// Reading is what one method makes of the data. Its Fit is the model, unless the method is the plateau.
type Reading struct {
	Method      string
	Fit         Fit
	Problem     string
	Cured       cure.Interval
	Differences []cure.Interval
}

// CanHold reports whether the answer states a share cured that other methods could check.
func (a *Answer) CanHold() bool { return sensitivity.CanCheck(a.inner.Analysis) }

// Hold checks the answer by other methods. Its only error is that of the context.
func (a *Answer) Hold(ctx context.Context) (*Hold, error) {
	h, err := sensitivity.Check(ctx, a.inner.Analysis)
	readings := lists.Map(h.Readings, func(r sensitivity.Reading) Reading {
		return Reading{r.Method, publicFit(r.Fit), r.Problem, r.Cured, r.Differences}
	})
	return &Hold{readings, lists.Map(h.Between, func(e analysis.Effect) contrast.Comparison { return e.Comparison }), hold.Of(h)}, err
}

// Hold checks the answer of the default model.
//
// Deprecated: Use the Hold of a workspace's Answer, which follows the user's choices.
func (c *Comparison) Hold(ctx context.Context, _ *followup.Check) (*Hold, error) {
	a, err := analysis.Of(ctx, c.Cohort, analysis.Choices{By: analysis.UsualGroups(c.Cohort)}, nil)
	if err != nil {
		return nil, err
	}
	return AnswerOf(a).Hold(ctx)
}
