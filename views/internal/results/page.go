// Package results is the Results page.
package results

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"plateau/app"
	"plateau/app/report"
	"plateau/views/internal/blocks"
	"plateau/views/internal/forms"
	"plateau/views/internal/page"
	"plateau/views/internal/ui"
)

// resultsPage gives the answer, and then the ranking and the selected model, a tab for each question.
type resultsPage struct {
	*page.Env
	tabs   *ui.Tabs
	picker *forms.ModelPicker
	stale  *fyne.Container
	remove fyne.CanvasObject
	scroll *container.Scroll
	body   *fyne.Container

	parts      []resultsTab
	comparison *report.Comparison
	selected   app.Model
	// answer is nil while it is being worked out.
	answer *report.Answer
	data   page.Grouping
}

// resultsTab is what one tab shows.
type resultsTab interface {
	content() fyne.CanvasObject
	// update is called while the tab is shown, whenever anything may have changed.
	update()
}

// New builds the page.
func New(env *page.Env) page.Page {
	p := &resultsPage{Env: env, picker: forms.NewModelPicker(env.WS), stale: ui.Stack(), body: container.NewStack()}
	p.parts = []resultsTab{newAnswerTab(p), newCompareTab(p), newEstimatesTab(p), newDiagnoseTab(p), newIntervalsTab(p)}
	p.tabs = ui.NewTabs([]string{"Answer", "Compare", "Coefficients", "Diagnose", "Intervals"}, func(int) {
		p.update()
		p.scroll.ScrollToTop()
	})
	p.scroll = ui.Scroll(p.body)
	return p
}

func (p *resultsPage) Content() fyne.CanvasObject {
	onSelected := func(label string, act func(id int)) fyne.CanvasObject {
		return ui.Link(label, func() { act(p.selected.ID) })
	}
	p.remove = onSelected("Remove", func(id int) { p.WS.RemoveModels(id) })
	bar := ui.Row(ui.Grow(p.tabs), ui.Sized(360, 0, p.picker.List), onSelected("Edit", p.EditModel), onSelected("Duplicate", p.DuplicateModel), p.remove)
	return ui.Between(ui.Inset(ui.Margin, 0, ui.StackWithGap(6, bar, p.stale)), ui.Inset(0, 3, p.scroll), ui.Stack())
}

func (p *resultsPage) Actions() []fyne.CanvasObject {
	return []fyne.CanvasObject{
		p.LinkTo("Add a model", page.Models), ui.Link("Report sections", p.ChooseSections), widget.NewButton("Word report…", func() { p.WriteReport(".docx") }),
		ui.PrimaryButton("Predict for a patient", func() { p.GoTo(page.Predict) }),
	}
}

func (p *resultsPage) Refresh(app.Change) { p.update() }

func (p *resultsPage) update() {
	p.answer, _ = p.WS.Answer()
	p.selected, _ = p.WS.Selected()
	p.comparison = p.WS.Comparison()
	p.picker.Show(p.comparison, p.selected)
	ui.ShowIf(p.remove, p.selected.ID > 0) // The default model is always there.
	ui.Replace(p.stale, p.StaleNotice()...)
	p.data = p.Evidence.Groups()

	tab := p.parts[p.tabs.Current]
	tab.update()
	if content := tab.content(); len(p.body.Objects) == 0 || p.body.Objects[0] != content {
		ui.Replace(p.body, content)
	}
}

// showNoEstimates puts in a view why the selected model has nothing for it.
func (p *resultsPage) showNoEstimates(view *blocks.Sections) {
	view.Show(p.selected.Fit().Answer(p.WS.Cohort()))
}
