package report

import (
	"fmt"
	"slices"
	"strings"

	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/report/internal/words"
	"plateau/stats/cure"
	"plateau/stats/diagnose"
	"plateau/stats/followup"
	"plateau/stats/predict"
)

// Fit is a model as it is reported: with its result, or the reason why it has none.
type Fit struct {
	ID     int
	Name   string
	Spec   cure.Spec
	Result *cure.Result
	// Problem is set where Result is nil. BriefProblem may give it in a few words.
	Problem, BriefProblem string
	// Stale says that the result belongs to other data than the cohort's.
	Stale     bool
	Intervals Intervals

	names *cohort.Cohort
	// noPlateau is set once the follow-up is known not to show a cured group.
	noPlateau bool
}

// NamedBy returns the fit with its terms named as the cohort names its columns.
func (f Fit) NamedBy(c *cohort.Cohort) Fit {
	f.names = c
	return f
}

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

// TermName is the function of that name, with the display names of NamedBy.
func (f Fit) TermName(t cure.Term) string {
	if f.Result != nil && f.Result.Model != nil {
		if i := slices.Index(f.Result.Model.Terms(), t); i >= 0 {
			t.Name = f.termName(f.names, i)
		}
	}
	return TermName(t)
}

// Given returns the fit as it is to be worded in view of the follow-up. The
// check may be nil while it is being worked out.
func (f Fit) Given(check *followup.Check) Fit {
	f.noPlateau = check != nil && check.Verdict != followup.Supported
	return f
}

// Usable reports whether the fit has estimates for the cohort.
func (f Fit) Usable() bool { return !f.Stale && f.Result != nil && f.Result.Status != cure.Failed }

// Status is the result's status, "stale" or "not fitted".
func (f Fit) Status() string {
	switch {
	case f.Stale:
		return "stale"
	case f.Result == nil:
		return "not fitted"
	}
	return string(f.Result.Status)
}

// notes explain the status and any caveats, in sentences.
func (f Fit) notes() []string {
	if f.Result == nil {
		return []string{"It could not be fitted: " + strings.TrimSuffix(f.Problem, ".") + "."}
	}
	return f.Result.Notes
}

// Notices are what any number from the fit must be read with.
func (f Fit) Notices() (notices []document.Notice) {
	if f.Stale {
		notices = append(notices, document.Notice{Level: document.Caution,
			Text: "The data have changed since this model was fitted, so its numbers belong to the earlier data. Fit it again."})
	}
	level := document.Caution
	if f.Result == nil || f.Result.Status == cure.Failed {
		level = document.Problem
	}
	for _, note := range f.notes() {
		notices = append(notices, document.Notice{Level: level, Text: note})
	}
	return notices
}

// Sections is the whole account of one fit, without the curves of Diagnose.
func (f Fit) Sections(c *cohort.Cohort) []document.Section {
	return slices.Concat([]document.Section{f.Answer(c)}, f.Details(c), f.NamedBy(c).IntervalSections())
}

// Answer says in plain words what the fit found. Cautions from elsewhere, such as
// a comparison, join its own.
func (f Fit) Answer(c *cohort.Cohort, cautions ...document.Notice) document.Section {
	section := document.Section{Title: f.Name}
	if full := f.Spec.Name(); !strings.HasPrefix(f.Name, full) && !strings.Contains(full, f.Name) {
		section.Title += ": " + full
	}
	if f.Result == nil || f.Result.Status == cure.Failed {
		section.Add(document.Headline{Text: "No estimate"})
		words.AddNotices(&section, f.Notices())
		return section
	}
	section.Add(f.headline(c))
	words.AddNotices(&section, append(cautions, f.Notices()...))
	if f.Spec.ZeroAdjusted {
		section.Add(document.Paragraph("Event at time 0: " + words.Share(f.Result.Confidence, f.Result.ZeroFraction) + "."))
	}
	section.Add(f.effects(c)...)
	return section
}

func (f Fit) headline(c *cohort.Cohort) document.Headline {
	r := f.Result
	if f.Spec.HasCure() {
		return f.cureHeadline(c)
	}
	if r.Features&cure.BackgroundMortality != 0 {
		return document.Headline{Text: "No cure in this model", Detail: "This model assumes that all patients go on dying faster than the general population."}
	}
	const assumption = "This model assumes that everybody has the event in the end."
	headline := document.Headline{Text: "No cure in this model", Detail: assumption}
	if len(f.Spec.Covariates()) > 0 || f.Stale {
		return headline
	}
	median := predict.Subject{Fit: r}.Quantile(0.5)
	if !words.HasLimits(median) {
		return headline
	}
	time, limits := words.TimeSpan(median.Estimate, c.Unit), r.Confidence.CI()+" "+document.Range(document.Short, median.Lower, median.Upper).Text
	if r.Events == r.N { // Nobody expects a cure, so its absence is no news.
		return document.Headline{Text: "Median time: " + time, Detail: limits + ". " + assumption}
	}
	headline.Detail += fmt.Sprintf(" Half have it by %s (%s).", time, limits)
	return headline
}

// Details gives the coefficients, the parameters on their own scales and the
// measures of fit. A fit without estimates has none.
func (f Fit) Details(c *cohort.Cohort) []document.Section {
	if f.Result == nil || f.Result.Status == cure.Failed {
		return nil
	}
	estimates := document.Section{Title: "Estimates"}
	estimates.Add(document.Paragraph(DescribeModel(c, f.Spec)))
	for _, table := range []*document.Table{f.coefficientTable(c), f.parameterTable(c)} {
		if len(table.Rows) > 0 {
			estimates.Add(table)
		}
	}
	quality := document.Section{Title: "Fit"}
	quality.Add(f.criteria())
	if table := goodnessTable(c, f); table != nil {
		quality.Add(table)
	}
	return []document.Section{estimates, quality}
}

func (f Fit) criteria() *document.Table {
	r := f.Result
	t := document.NewTable("Measures of fit", "Rows", "Events", "Parameters", "Log-likelihood", "AIC", "AICc", "BIC", "Status")
	if !f.Spec.Ranked() {
		t.Note = "A Cox model's likelihood has a step for each event time, so it cannot be set against other models' and has no AIC."
	}
	t.AddRow(document.Count(r.N), document.Count(r.Events), document.Count(r.NPar), document.Fixed(r.LogLik, 4),
		document.Fixed(r.AIC(), 2), document.Fixed(r.AICc(), 2), document.Fixed(r.BIC(), 2), document.Text(f.Status()))
	return t
}

// goodnessTable is nil unless the data are uncensored.
func goodnessTable(c *cohort.Cohort, fits ...Fit) *document.Table {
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
