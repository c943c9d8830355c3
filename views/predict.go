package views

import (
	"context"
	"slices"

	"fyne.io/fyne/v2"

	"plateau/app"
	"plateau/app/document"
	"plateau/app/report"
	"plateau/views/internal/ui"
)

// The tabs of the Predict page.
const (
	predictOutlook = iota
	predictCourse
	predictGroups
)

// predictPage follows a form of patients with the selected model's predictions.
type predictPage struct {
	*shell
	picker  *modelPicker
	groups  *groupPicker
	form    *patientForm
	tabs    *ui.Tabs
	groupBy fyne.CanvasObject
	stale   *fyne.Container
	view    *sectionsView
}

func newPredictPage(s *shell) page {
	p := &predictPage{shell: s, picker: newModelPicker(s.ws), groups: newGroupPicker(s.ws), stale: ui.Stack(), view: newSectionsView(s)}
	p.form = newPatientForm(s.ws, p.update)
	p.tabs = ui.NewTabs([]string{"Outlook", "Over time", "Cure by group and covariate"}, func(int) { p.update() })
	p.groupBy = ui.Row(ui.Label("Group by"), ui.Sized(150, 0, p.groups.list))
	return p
}

func (p *predictPage) content() fyne.CanvasObject {
	return ui.Sidebar(250, p.form.content, ui.Stack(p.stale, ui.Sized(0, 34, ui.Row(ui.Grow(p.tabs), p.groupBy)), p.view.content))
}

func (p *predictPage) actions() []fyne.CanvasObject {
	return []fyne.CanvasObject{ui.Label("Model"), ui.Sized(320, 0, p.picker.list)}
}

func (p *predictPage) refresh(app.Change) { p.update() }

func (p *predictPage) update() {
	model, _ := p.ws.Selected()
	c, fit := p.ws.Cohort(), model.Fit()
	comparison := app.Compare(c, p.ws.Models())
	p.picker.show(comparison, model)
	p.groups.show(p.ws.GroupBy())
	ui.ShowIf(p.groupBy, p.tabs.Current == predictGroups)
	ui.Replace(p.stale, p.staleNotice()...)
	p.form.adopt(model)

	if !model.Usable() {
		p.view.show(fit.Answer(c))
		return
	}
	if err := p.form.problem(); err != nil {
		p.view.showProblem(err)
		return
	}
	plan, tab, data := p.form.plan(), p.tabs.Current, p.evidence.groups()
	cautions := slices.Concat(p.unfinished(), fit.FollowUpCautions(c, p.evidence.followUp().check), comparison.PredictionCautions(fit.ID))
	p.view.load("Predicting", func(context.Context) ([]document.Section, error) {
		prediction, err := report.Predict(c, fit, plan)
		switch {
		case err != nil:
			return nil, err
		case tab == predictOutlook:
			return []document.Section{untitled(prediction.Summary(cautions...))}, nil
		case tab == predictCourse:
			return []document.Section{prediction.Caveats(cautions...), untitled(prediction.Course())}, nil
		case data.exploration == nil:
			return nil, data.problem
		}
		return []document.Section{prediction.Caveats(cautions...), data.exploration.CureByGroup(fit).Section(), prediction.CureByCovariate()}, nil
	})
}

// untitled is for a section that its tab names.
func untitled(section document.Section) document.Section {
	section.Title = ""
	return section
}
