package report

import (
	"context"
	"slices"

	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/internal/analysis"
	"plateau/app/internal/analysis/predicted"
	"plateau/app/internal/analysis/rank"
	"plateau/app/report/internal/answer"
	"plateau/stats/effects"
	"plateau/stats/followup"
)

// Answer is the one conclusion, with which every page, command and report leads. It does not change.
type Answer struct{ inner answer.Answer }

// AnswerOf words an analysis. A workspace gives its own, through its Answer method.
func AnswerOf(a *analysis.Analysis) *Answer { return &Answer{answer.Of(a)} }

// Chosen returns a fit as an analysis takes the user's choice of model.
func Chosen(f Fit) rank.Fit { return f.inner() }

// Section is the whole answer.
func (a *Answer) Section() document.Section { return a.inner.Section() }

// Brief is the headline, and what the follow-up shows.
func (a *Answer) Brief() document.Section {
	section := document.Section{Title: answer.Title, Blocks: []document.Block{a.Headline()}}
	if late := a.inner.FollowUp(); late != "" {
		section.Add(document.Paragraph(late))
	}
	return section
}

// Headline is the answer in a sentence.
func (a *Answer) Headline() document.Headline { return a.inner.Headline() }

// Sentence states one of the effects.
func (a *Answer) Sentence(e effects.Effect) string {
	all := a.inner.Effects()
	if i := slices.IndexFunc(all, func(own analysis.Effect) bool { return own.Comparison == e.Comparison }); i >= 0 {
		return a.inner.Sentence(all[i])
	}
	return ""
}

// Check is the verdict on all the rows together, with its evidence.
func (a *Answer) Check() *followup.Check { return a.inner.Whole.Check }

// Fit is the chosen model, as it is to be worded in view of the follow-up.
func (a *Answer) Fit() Fit {
	f := a.inner.Model
	f.Unseen = a.inner.Unseen()
	return publicFit(f)
}

// Cautions are what the chosen model's own figures must be read with.
func (a *Answer) Cautions() []document.Notice { return a.inner.Extrapolation() }

// CureByGroup shows each group's share cured.
func (a *Answer) CureByGroup() document.Section { return a.inner.CureByGroup() }

// Evidence sets out the checks behind each verdict.
func (a *Answer) Evidence(e *Exploration) document.Section {
	return e.inner().FollowUp(a.Check(), a.inner.Checks())
}

// Contrast compares the values of one column in the chosen model, at these times or else at round ones.
func (a *Answer) Contrast(ctx context.Context, plan ContrastPlan, times []float64) (*Contrasts, error) {
	k, err := predicted.Contrast(ctx, a.inner.Analysis, predicted.ContrastPlan(plan), times)
	if err != nil {
		return nil, err
	}
	return publicContrasts(k), nil
}

// Effects gathers the effects by covariate, and refits the model without each to test it. Its only error is that of the context.
func (a *Answer) Effects(ctx context.Context) (*Effects, error) {
	columns, err := a.inner.Columns(ctx)
	return &Effects{columns, a}, err
}

// Effects says of each covariate whether it changes who is cured or only when events come.
type Effects struct {
	Columns []effects.Column

	answer *Answer
}

// Effects concludes on the covariates from the default model.
//
// Deprecated: Use the Effects of a workspace's Answer, which follow the user's choices.
func (c *Comparison) Effects(ctx context.Context, _ *followup.Check) (*Effects, error) {
	a, err := analysis.Of(ctx, c.Cohort, analysis.Choices{By: analysis.UsualGroups(c.Cohort)}, nil)
	if err != nil {
		return nil, err
	}
	return AnswerOf(a).Effects(ctx)
}

// Untried reports whether some covariate needs more models.
//
// Deprecated: None ever does, since the effects come from one model that is always fitted.
func (e *Effects) Untried() bool { return false }

// Summary states each effect in patients' terms. It is empty without covariates.
func (e *Effects) Summary() (section document.Section) {
	var list document.List
	for _, column := range e.Columns {
		for _, effect := range column.Effects {
			list = append(list, e.Sentence(effect))
		}
	}
	if list != nil {
		section.Add(list)
	}
	return section
}

// Sentence states one effect.
func (e *Effects) Sentence(effect effects.Effect) string { return e.answer.Sentence(effect) }

// Details gives the test of each covariate, and draws the differences in cure. It is empty without covariates.
func (e *Effects) Details() document.Section {
	if len(e.Columns) == 0 {
		return document.Section{}
	}
	return e.answer.inner.Tests(e.Columns)
}

// VerdictPending holds the place of the answer while the models are fitted.
func VerdictPending() document.Section {
	return document.Section{Title: answer.Title, Blocks: []document.Block{
		document.Headline{Text: "Checking…", Detail: "Models with and without cure are being fitted."},
	}}
}

// Verdict words the verdict on all the rows together.
//
// Deprecated: Use a workspace's Answer, which has a verdict for each group.
func Verdict(data *cohort.Cohort, c *followup.Check) document.Section {
	return document.Section{Title: answer.Title, Blocks: []document.Block{Conclusion(data, c)}}
}

// Conclusion is the headline of Verdict.
//
// Deprecated: Use a workspace's Answer.
func Conclusion(c *cohort.Cohort, check *followup.Check) document.Headline {
	a := answer.Of(analysis.OfCheck(c, check))
	headline := a.Headline()
	headline.Detail += " " + a.FollowUp()
	return headline
}

// FollowUpCautions are what the verdict on all the rows has to say of a fit's share cured. The check may be nil.
//
// Deprecated: Use the Cautions of a workspace's Answer.
func (f Fit) FollowUpCautions(c *cohort.Cohort, check *followup.Check) []document.Notice {
	if check == nil {
		return nil
	}
	a := analysis.OfCheck(c, check)
	a.Model = f.inner()
	return answer.Of(a).Extrapolation()
}
