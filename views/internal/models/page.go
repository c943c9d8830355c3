// Package models is the Models page.
package models

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"plateau/app"
	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/report"
	"plateau/stats/cure"
	"plateau/views/internal/forms"
	"plateau/views/internal/help"
	"plateau/views/internal/page"
	"plateau/views/internal/ui"
)

const (
	tabMany = iota
	tabOne
)

// modelsPage chooses what to fit: a grid of models, or one built in a form.
type modelsPage struct {
	env    *page.Env
	cohort *cohort.Cohort // That the forms were made for.
	tabs   *ui.Tabs
	grid   *gridForm
	form   *forms.Model
	// editing is the ID of the model that Fit replaces, or 0 to add one.
	editing int

	left, plan, list *fyne.Container
	fit              *widget.Button
}

// New builds the page.
func New(env *page.Env) page.Page {
	p := &modelsPage{env: env, left: ui.Stack(), plan: ui.Stack(), list: ui.Stack()}
	p.tabs = ui.NewTabs([]string{"Compare many models", "Build one model"}, func(int) { p.showTab() })
	p.fit = ui.PrimaryButton("Fit", p.RunDefault)
	return p
}

func (p *modelsPage) Content() fyne.CanvasObject {
	return ui.Sidebar(650, ui.Stack(p.tabs, p.left), ui.Stack(ui.Card("", p.plan), p.list))
}

func (p *modelsPage) Refresh(changed app.Change) {
	ws := p.env.WS
	if c := ws.Cohort(); c != p.cohort {
		p.adopt(c)
		p.showTab()
	}
	if changed.Has(app.ModelsChanged) {
		if _, ok := ws.Model(p.editing); !ok && p.editing != 0 {
			p.editing = 0
			p.showPlan()
		}
		ui.Replace(p.list, modelList(p.env)...)
	}
}

// adopt fits the forms to a new cohort. A model that used all the covariates
// goes on using all of them.
func (p *modelsPage) adopt(c *cohort.Cohort) {
	p.cohort, p.grid = c, newGridForm(p.env, c, p.showPlan)
	if p.form != nil {
		spec := p.form.Current
		usedAll := p.editing == 0 && len(spec.Covariates()) == len(p.form.Covariates)
		added := slices.DeleteFunc(slices.Clone(c.Data.Covariates), func(x cure.Covariate) bool {
			return slices.Contains(spec.Covariates(), x.Name)
		})
		p.form.SetCovariates(c.Data.Covariates)
		if usedAll && len(added) > 0 {
			p.form.SetSpec(app.WithoutCovariates(spec).WithCovariates(c.Data.Covariates))
		}
		return
	}
	p.form = forms.NewModel(c.Data.Covariates, p.showPlan)
	p.form.OfferFlexible()
	spec := p.form.Current
	spec.ZeroAdjusted = len(app.EventsAtZero(c)) > 0
	if selected, ok := p.env.WS.Selected(); ok {
		spec = selected.Spec
	} else if c.Censored == 0 {
		spec = cure.Spec{Baseline: "weibull", Causes: cure.None, ZeroAdjusted: spec.ZeroAdjusted}.WithCovariates(c.Data.Covariates)
	}
	p.form.SetSpec(spec)
}

func (p *modelsPage) showTab() {
	if p.tabs.Current == tabMany {
		p.editing = 0
		ui.Replace(p.left, p.grid.content)
	} else {
		ui.Replace(p.left, p.form.Content, ui.Row(covariatesLink(p.env)))
	}
	p.showPlan()
}

// showPlan says in words what Fit would do.
func (p *modelsPage) showPlan() {
	if p.tabs.Current == tabMany {
		ui.Replace(p.plan, p.gridPlan()...)
	} else {
		ui.Replace(p.plan, p.modelPlan()...)
	}
}

func (p *modelsPage) gridPlan() []fyne.CanvasObject {
	count := len(p.grid.choices.Specs(p.cohort))
	p.fit.SetText("Fit " + document.Counted(count, "model"))
	ui.EnableIf(p.fit, count > 0)
	plan := []fyne.CanvasObject{ui.Heading("Not sure which model? Compare them"), ui.Paragraph(help.On("Comparing many models"))}
	if atZero := len(app.EventsAtZero(p.cohort)); atZero > 0 {
		plan = append(plan, ui.Notice(document.Info, "Every model will allow for the "+document.Counted(atZero, "event")+" at time 0."))
	}
	if p.cohort.Censored == 0 {
		plan = append(plan, ui.Notice(document.Info, "Everyone had the event, so the cure models start unticked."))
	}
	if count == 0 {
		plan = append(plan, ui.Notice(document.Problem, "Tick at least one kind of latent cause and one baseline."))
	}
	return append(plan, ui.Row(p.fit))
}

func (p *modelsPage) modelPlan() []fyne.CanvasObject {
	spec, err := p.form.Spec()
	advice := app.Advice{Obstacle: err}
	if err == nil {
		advice = app.Advise(p.cohort, spec)
	}
	plan := []fyne.CanvasObject{ui.Heading(spec.Name()), ui.Paragraph(report.DescribeModel(p.cohort, spec))}
	if advice.Obstacle != nil {
		var remedies []fyne.CanvasObject
		if advice.NeedsZeroAdjustment {
			remedies = append(remedies, widget.NewButton("Allow for events at time 0", func() { p.form.ZeroAdjusted.SetChecked(true) }))
		}
		plan = append(plan, ui.Notice(document.Problem, ui.ErrorSentence(advice.Obstacle), remedies...))
	}
	for _, notice := range advice.Notices {
		plan = append(plan, ui.Notice(notice.Level, notice.Text))
	}

	ui.EnableIf(p.fit, advice.Obstacle == nil)
	p.fit.SetText("Fit this model")
	buttons := ui.Row(p.fit)
	if model, ok := p.env.WS.Model(p.editing); ok {
		p.fit.SetText("Fit and replace")
		plan = append(plan, ui.Hint("You are editing "+model.Name+"."))
		buttons.Add(widget.NewButton("Fit as a new model", func() {
			p.editing = 0
			p.showPlan()
			p.RunDefault()
		}))
	} else if advice.Obstacle == nil {
		buttons.Add(ui.Hint(document.Counted(advice.Parameters, "parameter") + ", " + document.Counted(p.cohort.Events, "event")))
	}
	return append(plan, buttons)
}

func (p *modelsPage) RunDefault() {
	if p.fit.Disabled() {
		return
	}
	ws, editing := p.env.WS, p.editing
	spec, _ := p.form.Spec() // The button is disabled while there is an error.
	p.editing = 0
	p.showPlan()
	switch {
	case p.tabs.Current == tabMany:
		ws.Fit(p.grid.choices.Specs(p.cohort)...)
	case editing != 0:
		ws.EditModel(editing, spec)
	default:
		ws.Fit(spec)
	}
	p.env.GoTo(page.Results)
}

// ShowModel opens a model in the form. Fit then replaces the one being edited, or with 0 adds one.
func (p *modelsPage) ShowModel(spec cure.Spec, editing int) {
	p.tabs.Select(tabOne)
	p.editing = editing
	p.form.SetSpec(spec)
	p.showPlan()
}
