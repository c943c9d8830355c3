package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/plotting"
	"plateau/stats/cure"
	"plateau/stats/dist"
)

// clearBelow is the p-value below which an effect is stated without a hedge.
const clearBelow = 0.05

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

func (f Fit) coefficientTable() *document.Table {
	t := document.NewTable("Coefficients", "Parameter", "Term", "Link", "Estimate", "SE", "95% CI", "p")
	t.Note = "Estimates are on the link scale, with Wald intervals and p-values."
	withEffects := len(f.Spec.Covariates()) > 0
	if withEffects {
		t.Columns = append(t.Columns, "Ratio (95% CI)")
		t.Note += " A ratio is exp(estimate): the factor on the parameter, or on its odds, for one unit more or against the reference level."
	}
	for _, c := range f.Result.Coefficients() {
		row := []document.Cell{
			document.Text(c.Parameter), document.Text(c.Name), document.Text(linkName(c.Term)), document.Number(c.Estimate),
			document.Number(c.SE), document.Range(document.Number, c.Lower, c.Upper), document.PValue(c.P),
		}
		ratio, meaning := document.Cell{}, c.Remark
		if c.Name != cure.Intercept {
			if linkName(c.Term) != string(dist.Identity) {
				ratio = document.Interval(document.Short, math.Exp(c.Estimate), math.Exp(c.Lower), math.Exp(c.Upper))
			}
			meaning = cmp.Or(meaning, f.direction(c))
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

// direction says what a higher value, or a level, of a covariate does through one coefficient.
func (f Fit) direction(c cure.Coefficient) string {
	parameters := f.Spec.Parameters()
	p := parameters[slices.IndexFunc(parameters, func(p dist.Parameter) bool { return p.Name == c.Parameter })]
	better, worse := "later events", "earlier events"
	switch {
	case p.Delays == 0:
		better, worse, p.Delays = "a larger "+p.Name, "a smaller "+p.Name, 1
	case p.Name == cure.Zero:
		better, worse = "fewer events at time 0", "more events at time 0"
	case slices.Contains([]string{cure.Theta, cure.Cure, cure.P, cure.Pi}, p.Name):
		better, worse = "more cured", "fewer cured"
	case f.Spec.Causes == cure.None && f.Spec.HasCure():
		better, worse = "better survival", "worse survival"
	}
	words := worse
	if c.Estimate*float64(p.Delays) > 0 {
		words = better
	}
	if c.P >= clearBelow {
		return "unclear; leans to " + words
	}
	return words
}

// effects states each covariate's effect in words, or is nil if there are none.
func (f Fit) effects(data *cohort.Cohort) (list document.List) {
	coefficients := f.Result.Coefficients()
	uses := map[string]int{}
	for _, c := range coefficients {
		uses[c.Name]++
	}
	for _, c := range coefficients {
		if c.Name == cure.Intercept {
			continue
		}
		subject := f.contrast(data, c.Name)
		if uses[c.Name] > 1 {
			subject += ", through " + c.Parameter
		}
		finding, evidence := f.direction(c), document.PEquals(c.P)
		if c.Remark != "" {
			finding, evidence = "no estimate", c.Remark
		} else if c.P >= clearBelow {
			finding = "no clear effect"
		}
		list = append(list, fmt.Sprintf("%s: %s (%s).", subject, finding, evidence))
	}
	return list
}

// contrast gives "Higher age", or "With stage = III, against I".
func (f Fit) contrast(c *cohort.Cohort, term string) string {
	for _, column := range f.Result.Model.Columns() {
		for _, level := range column.Levels {
			if term == column.Name+"="+level {
				return fmt.Sprintf("With %s = %s, against %s", column.Name, level, column.Levels[0])
			}
		}
	}
	for _, x := range c.Data.Covariates {
		if x.Name == term && !f.Stale && ZeroOrOne(x.Values) {
			return fmt.Sprintf("With %s = 1, against 0", term)
		}
	}
	return "Higher " + term
}

// ZeroOrOne reports whether a numeric covariate is an indicator.
func ZeroOrOne(values []float64) bool {
	return !slices.ContainsFunc(values, func(v float64) bool { return v != 0 && v != 1 })
}

func (f Fit) parameterTable(c *cohort.Cohort) *document.Table {
	t := document.NewTable("Parameters on their own scales", "Parameter", "Estimate (95% CI)", "Meaning")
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
	if c.Unit != "" {
		t.Note = fmt.Sprintf("Time is in %s.", c.Unit)
	}
	for _, q := range f.Result.Parameters() {
		l := labels[q.Name]
		if q.AtReference {
			l.help += " Given at reference levels and covariates of 0."
		}
		t.AddRow(document.Text(cmp.Or(l.name, q.Name)), intervalCell(document.Number, q.Interval), document.Text(l.help))
	}
	return t
}

// CoefficientFigure is the forest plot of the fits' covariate effects, or of all
// their coefficients if they have no covariates. It is nil if there are none.
func CoefficientFigure(fits ...Fit) *plotting.Figure {
	onlyEffects := slices.ContainsFunc(fits, func(f Fit) bool { return len(f.Spec.Covariates()) > 0 })
	var rows []plotting.ForestRow
	for _, f := range fits {
		for _, c := range f.Result.Coefficients() {
			if onlyEffects && c.Name == cure.Intercept {
				continue
			}
			row := plotting.ForestRow{
				Label: TermName(c.Term), Estimate: c.Estimate, Lower: c.Lower, Upper: c.Upper,
				Text: document.Interval(document.Short, c.Estimate, c.Lower, c.Upper).Or(c.Remark).Text,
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
	return plotting.CoefficientForest(rows)
}
