package model

import (
	"cmp"
	"fmt"
	"slices"

	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/internal/analysis/rank"
	"plateau/app/report/internal/words"
	"plateau/plotting"
	"plateau/stats/cure"
)

// TermName gives "theta: ulcer", or "shape" for an intercept.
func TermName(t cure.Term) string {
	if t.Name == cure.Intercept {
		return t.Parameter
	}
	return t.Parameter + ": " + t.Name
}

// linkName counts the two parameters that are themselves log odds as logits.
func linkName(t cure.Term) string {
	if t.Parameter == cure.Cure || t.Parameter == cure.Zero {
		return "log odds"
	}
	return string(t.Link)
}

func coefficientTable(f rank.Fit, c *cohort.Cohort) *document.Table {
	level := f.Result.Confidence
	t := document.NewTable("Coefficients", "Parameter", "Term", "Link", "Estimate", "SE", level.CI(), "p")
	t.Note = "Estimates are on the link scale, with Wald intervals and p-values."
	withEffects := len(f.Spec.Covariates()) > 0
	if withEffects {
		t.Columns = append(t.Columns, words.WithCI("Ratio", level))
		t.Note += " A level is set against the reference. A number's estimate is for one unit more, and its ratio for the step named."
	}
	for i, b := range f.Result.Coefficients() {
		row := []document.Cell{
			document.Text(b.Parameter), document.Text(coefficientName(f, c, i)), document.Text(linkName(b.Term)), document.Number(b.Estimate),
			document.Number(b.SE), document.Range(document.Number, b.Lower, b.Upper), document.PValue(b.P),
		}
		ratio, meaning := document.Cell{}, b.Remark
		if name := ratioName(words.For(c), f.Spec, b.Term); b.Name != cure.Intercept && name != "" && meaning == "" {
			ratio, meaning = ratioOf(f, c, i, b, name)
		}
		if withEffects {
			row = append(row, ratio)
		}
		if meaning != "" {
			if row = append(row, document.Text(meaning)); len(t.Columns) < len(row) {
				t.Columns = append(t.Columns, "Meaning")
			}
		}
		t.AddRow(row...)
	}
	return t
}

// withClause adds a clause after a comma, unless it is empty.
func withClause(text, clause string) string {
	if clause == "" {
		return text
	}
	return text + ", " + clause
}

func parameterTable(f rank.Fit, c *cohort.Cohort) *document.Table {
	t := document.NewTable("Parameters on their own scales", "Parameter", words.WithCI("Estimate", f.Result.Confidence), "Meaning")
	type label struct{ name, help string }
	labels := map[string]label{
		cure.Gamma1:   {"γ₁", "The Weibull shape, when the baseline is written exp(−t^γ₁·e^γ₂)."},
		cure.Gamma2:   {"γ₂", "In that form, −shape × log(scale)."},
		cure.ThetaPi0: {"θπ₀", "The zero-adjusted paper's parameter for the cured share: larger means fewer cured."},
		cure.ThetaPi1: {"θπ₁", "Its parameter for events at time 0: larger means fewer of them."},
	}
	for _, p := range f.Spec.Parameters() {
		labels[p.Name] = label{p.Name, p.Help}
	}
	for _, p := range baselineParameters(f.Spec) {
		labels[p.Name] = label{p.Name, whoseBaseline(words.For(c), f.Spec) + p.Help}
	}
	if c.Unit != "" {
		t.Note = fmt.Sprintf("Time is in %s.", c.Unit)
	}
	for _, q := range f.Result.Parameters() {
		l, known := labels[q.Name]
		if !known {
			l.name, l.help = splineLabel(q.Name)
		}
		if q.AtReference {
			l.help += " Given at reference levels and covariates of 0."
		}
		t.AddRow(document.Text(cmp.Or(l.name, q.Name)), words.IntervalCell(document.Number, q.Interval), document.Text(l.help))
	}
	return t
}

// Forest plots the coefficients of some fits, or is nil if there are none. The cohort may be nil.
func Forest(c *cohort.Cohort, fits []rank.Fit) *plotting.Figure {
	onlyEffects := slices.ContainsFunc(fits, func(f rank.Fit) bool { return len(f.Spec.Covariates()) > 0 })
	var rows []plotting.ForestRow
	for _, f := range fits {
		for i, b := range f.Result.Coefficients() {
			if onlyEffects && b.Name == cure.Intercept {
				continue
			}
			step, wording := termStep(c, b.Term)
			effect := across(b, step)
			row := plotting.ForestRow{
				Label:    withClause(TermName(cure.Term{Parameter: b.Parameter, Name: coefficientName(f, c, i)}), wording),
				Estimate: effect.Estimate, Lower: effect.Lower, Upper: effect.Upper, Text: words.IntervalCell(document.Short, effect).Or(b.Remark).Text,
			}
			if len(fits) > 1 {
				row.Group = f.Name
			}
			rows = append(rows, row)
		}
	}
	if rows == nil {
		return nil
	}
	return plotting.CoefficientForestAt(fits[0].Result.Confidence, rows)
}
