package model

import (
	"math"
	"slices"
	"strings"

	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/internal/analysis/rank"
	"plateau/app/internal/phrase"
	"plateau/app/report/internal/words"
	"plateau/stats/cure"
)

// ProductName gives "rx × spline(age)", with the cohort's display names. The cohort may be nil.
func ProductName(c *cohort.Cohort, p cure.Product) string {
	return productName(c, p, make([]string, len(p)))
}

func productName(c *cohort.Cohort, p cure.Product, variants []string) string {
	names := make([]string, len(p))
	for i, f := range p {
		names[i] = cure.Factor{Column: c.ColumnName(f.Column), Shape: f.Shape}.String()
		if f.Shape == cure.Curved {
			names[i] += variants[i]
		} else if variants[i] != "" {
			names[i] = c.TermName(f.Column + "=" + variants[i])
		}
	}
	return strings.Join(names, " × ")
}

// coefficientName is the display name of the coefficient with this index.
func coefficientName(f rank.Fit, c *cohort.Cohort, coefficient int) string {
	product, variants := f.Result.Model.ProductOf(coefficient)
	if product == nil || product.Plain() {
		return c.TermName(f.Result.Model.Terms()[coefficient].Name)
	}
	return productName(c, product, variants)
}

// ratioOf exponentiates a coefficient and says what that is, given its name for a plain effect.
func ratioOf(f rank.Fit, c *cohort.Cohort, coefficient int, b cure.Coefficient, name string) (ratio document.Cell, meaning string) {
	product, _ := f.Result.Model.ProductOf(coefficient)
	step, wording := termStep(c, b.Term)
	switch {
	case slices.ContainsFunc(product, func(f cure.Factor) bool { return f.Shape == cure.Curved }):
		return document.Cell{}, "Part of a curve; it has no meaning alone"
	case len(product) > 1:
		return words.RatioCell(exponentiated(across(b, 1))), "Interaction: a ratio of ratios"
	case product[0].Shape == cure.Logarithm:
		step, wording = math.Ln2, "per doubling"
	}
	var others []string
	for _, p := range f.Spec.Setting(b.Parameter).Products() {
		for _, factor := range p {
			if p.Uses(product[0].Column) && factor.Column != product[0].Column && !slices.Contains(others, factor.Column) {
				others = append(others, factor.Column)
			}
		}
	}
	if others != nil {
		wording = strings.TrimPrefix(wording+", only with "+phrase.First(others, 3, c.ColumnName)+" at its reference or 0", ", ")
	}
	return words.RatioCell(exponentiated(across(b, step))), withClause(name, wording)
}

// splineLabel names and explains a spline's slope or γ.
func splineLabel(parameter string) (name, help string) {
	if number, found := strings.CutPrefix(parameter, "spline_gamma"); found {
		return "γ" + number, "A coefficient of the same spline as Andersson et al. write it."
	}
	return parameter, "How steeply the spline rises after this knot, against its average."
}
