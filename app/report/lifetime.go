package report

import (
	"context"
	"io"

	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/document/export"
	"plateau/app/internal/analysis/predicted"
	"plateau/app/internal/econmodel"
	"plateau/app/report/internal/explore"
	"plateau/app/report/internal/lifetimes"
	"plateau/internal/lists"
	"plateau/plotting"
	"plateau/stats/cure"
)

// LifetimePlan says how far to project, in the data's unit. Each zero asks for the usual value.
type LifetimePlan predicted.LifetimePlan

// UsualDiscount is in percent a year.
const UsualDiscount = predicted.UsualDiscount

// Filled returns the plan with the usual values in place of its zeros.
func (p LifetimePlan) Filled(c *cohort.Cohort) LifetimePlan {
	return LifetimePlan(predicted.LifetimePlan(p).Filled(c))
}

// ArmsOf returns the groups' column if the plan compares them as treatments under a model, and otherwise "".
func (p LifetimePlan) ArmsOf(groups *cohort.Groups, spec cure.Spec) string {
	return predicted.LifetimePlan(p).ArmsOf(groups, spec)
}

// Lifetime is a fit carried to a horizon. It does not change.
type Lifetime struct {
	Horizon float64
	Times   []float64
	// Groups has each group of the exploration, and last all the rows.
	Groups []GroupLifetime

	lifetimeChapter
	inner *lifetimes.Lifetime
}

type lifetimeChapter interface {
	Sections(cautions ...document.Notice) []document.Section
	Cautions() []document.Notice
	Notes() []document.Notice
	Figure() *plotting.Figure
	RivalFigure() *plotting.Figure
}

// GroupLifetime is the projection of one group. What rests on a life table is NaN without one.
type GroupLifetime predicted.GroupLifetime

// Lifetime projects a fit for the exploration's groups.
func (e *Exploration) Lifetime(ctx context.Context, f Fit, plan LifetimePlan) (*Lifetime, error) {
	var groups []predicted.GroupLifetime
	if e.Groups != nil {
		for g, rows := range e.inner().GroupRows() {
			groups = append(groups, predicted.GroupLifetime{Name: e.Samples[g].Group, Rows: rows})
		}
	}
	l, err := predicted.Project(ctx, e.Cohort, f.inner(), predicted.LifetimePlan(plan), groups, plan.ArmsOf(e.Groups, f.Spec))
	return publicLifetime(l, e.inner()), err
}

// Among returns the lifetime with its scenarios: other models, cure times and mortality ratios.
func (l *Lifetime) Among(ctx context.Context, c *Comparison) (*Lifetime, error) {
	among, err := l.inner.Among(ctx, c.inner.Comparison)
	return publicLifetime(among, l.inner.Explored), err
}

func publicLifetime(l *predicted.Lifetime, e *explore.Exploration) *Lifetime {
	if l == nil {
		return nil
	}
	inner := &lifetimes.Lifetime{Lifetime: l, Explored: e}
	return &Lifetime{l.Horizon, l.Times, lists.Map(l.Groups, func(g predicted.GroupLifetime) GroupLifetime { return GroupLifetime(g) }), inner, inner}
}

// Projected returns all that was worked out, for programs.
func (l *Lifetime) Projected() *predicted.Lifetime { return l.inner.Lifetime }

// LifetimeCautions says if the model's extrapolation rests on a cure that the follow-up does not show.
func (a *Answer) LifetimeCautions() []document.Notice {
	if a.Cautions() == nil {
		return nil
	}
	return []document.Notice{{Level: document.Caution, Text: "This model takes some patients to be cured where the follow-up does not show it. " +
		"Quote its result with the scenarios, which include the best model without cure."}}
}

// NameInFile names one of the Groups as the file does, for programs.
func (l *Lifetime) NameInFile(group int) string { return l.inner.Explored.NameInFile(group) }

// WriteWorkbook writes the parameters, their covariance and the survival by cycle
// as an Excel file for an economic model. The cautions go on its first sheet.
func (l *Lifetime) WriteWorkbook(ctx context.Context, w io.Writer, cautions ...document.Notice) error {
	sheets, err := econmodel.Sheets(ctx, l.inner.Workbook(cautions))
	if err != nil {
		return err
	}
	return export.WriteWorkbook(w, sheets...)
}
