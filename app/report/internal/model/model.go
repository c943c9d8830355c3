// Package model words one fit: its answer, coefficients and intervals.
package model

import (
	"slices"
	"strings"

	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/internal/analysis/rank"
	"plateau/app/report/internal/words"
	"plateau/stats/cure"
	"plateau/stats/diagnose"
)

// DescribeModel is Spec.Describe with the cohort's display names.
func DescribeModel(c *cohort.Cohort, spec cure.Spec) string {
	spec.Settings = slices.Clone(spec.Settings)
	for i, s := range spec.Settings {
		products := s.Products()
		for _, p := range products {
			for j := range p {
				p[j].Column = c.ColumnName(p[j].Column)
			}
		}
		spec.Settings[i] = s.WithProducts(products...)
	}
	return spec.Describe()
}

// TermNameIn is the function of that name, with the display names of NamedBy.
func TermNameIn(f rank.Fit, t cure.Term) string {
	if f.Result != nil && f.Result.Model != nil {
		if i := slices.Index(f.Result.Model.Terms(), t); i >= 0 {
			t.Name = coefficientName(f, f.Names, i)
		}
	}
	return TermName(t)
}

// Notices are what any number from the fit must be read with.
func Notices(f rank.Fit) (notices []document.Notice) {
	if f.Stale {
		notices = append(notices, document.Notice{Level: document.Caution, Text: rank.StaleNote})
	}
	level := document.Caution
	if f.Result == nil || f.Result.Status == cure.Failed {
		level = document.Problem
	}
	for _, note := range f.Notes() {
		notices = append(notices, document.Notice{Level: level, Text: note})
	}
	return notices
}

// Sections is the whole account of one fit, without the curves of Diagnose.
func Sections(f rank.Fit, c *cohort.Cohort) []document.Section {
	return slices.Concat([]document.Section{Answer(f, c)}, Details(f, c), IntervalSections(f.NamedBy(c)))
}

// Answer says in plain words what the fit found. Cautions from elsewhere, such as
// a comparison, join its own.
func Answer(f rank.Fit, c *cohort.Cohort, cautions ...document.Notice) document.Section {
	section := document.Section{Title: words.SpelledOut(f.Name)}
	if full := f.Spec.Name(); section.Title == f.Name && !strings.HasPrefix(f.Name, full) && !strings.Contains(full, f.Name) {
		section.Title += ": " + full
	}
	if f.Result == nil || f.Result.Status == cure.Failed {
		section.Add(document.Headline{Text: "No estimate"})
		words.AddNotices(&section, Notices(f))
		return section
	}
	// A share that pools the groups, or that comes with a warning, must not look like the answer.
	if lead := headline(f, c); f.Spec.HasCure() && (len(cautions) > 0 || len(f.Spec.Covariates()) > 0) {
		section.Add(document.Paragraph(lead.Text + ". " + lead.Detail))
	} else {
		section.Add(lead)
	}
	words.AddNotices(&section, append(cautions, Notices(f)...))
	if f.Spec.ZeroAdjusted {
		section.Add(document.Paragraph("Event at time 0: " + words.Share(f.Result.Confidence, f.Result.ZeroFraction) + "."))
	}
	return section
}

// Details gives the coefficients, the parameters on their own scales and the
// measures of fit. A fit without estimates has none.
func Details(f rank.Fit, c *cohort.Cohort) []document.Section {
	if f.Result == nil || f.Result.Status == cure.Failed {
		return nil
	}
	estimates := document.Section{Title: "Estimates"}
	estimates.Add(document.Paragraph(DescribeModel(c, f.Spec)))
	for _, table := range []*document.Table{coefficientTable(f, c), parameterTable(f, c)} {
		if len(table.Rows) > 0 {
			estimates.Add(table)
		}
	}
	quality := document.Section{Title: "Fit"}
	quality.Add(criteria(f))
	if table := GoodnessTable(c, f); table != nil {
		quality.Add(table)
	}
	return []document.Section{estimates, quality}
}

func criteria(f rank.Fit) *document.Table {
	r := f.Result
	t := document.NewTable("Measures of fit", "Rows", "Events", "Parameters", "Log-likelihood", "AIC", "AICc", "BIC", "Status")
	if !f.Spec.Ranked() {
		t.Note = "A Cox model's likelihood has a step for each event time, so it cannot be set against other models' and has no AIC."
	}
	t.AddRow(document.Count(r.N), document.Count(r.Events), document.Count(r.NPar), document.Fixed(r.LogLik, 4),
		document.Fixed(r.AIC(), 2), document.Fixed(r.AICc(), 2), document.Fixed(r.BIC(), 2), document.Text(f.Status()))
	return t
}

// GoodnessTable is nil unless the data are uncensored.
func GoodnessTable(c *cohort.Cohort, fits ...rank.Fit) *document.Table {
	t := document.NewTable("Distance from the data", "Model", "A*", "W*", "K-S", "K-S p-value")
	t.Note = "Smaller distances are better. The K-S p-value ignores that the parameters were estimated from the same data, so it is too large."
	for _, f := range fits {
		if !f.Usable() {
			continue
		}
		if g, ok := diagnose.GoodnessOfFit(f.Result.Model, c.Data); ok {
			t.AddRow(document.Text(f.Name), document.Fixed(g.AStar, 4), document.Fixed(g.WStar, 4), document.Fixed(g.KS, 4), document.PValue(g.KSP))
		}
	}
	if len(t.Rows) == 0 {
		return nil
	}
	if slices.Contains(c.Data.Time, 0) {
		t.Note += " The measures cover the times after 0."
	}
	return t
}
