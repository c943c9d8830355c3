package views

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"plateau/app"
	"plateau/app/document"
	"plateau/app/report"
	"plateau/stats/cure"
	"plateau/views/internal/ui"
)

// resultsPage ranks the models and reports on the selected one, a tab for each question.
type resultsPage struct {
	*shell
	tabs   *ui.Tabs
	picker *modelPicker
	stale  *fyne.Container
	scroll *container.Scroll
	body   *fyne.Container

	parts      []resultsTab
	comparison *report.Comparison
	selected   app.Model
	data       grouping
}

// resultsTab is what one tab shows.
type resultsTab interface {
	content() fyne.CanvasObject
	// update is called while the tab is shown, whenever anything may have changed.
	update()
}

func newResultsPage(s *shell) page {
	p := &resultsPage{shell: s, picker: newModelPicker(s.ws), stale: ui.Stack(), body: container.NewStack()}
	p.parts = []resultsTab{newOverviewTab(p), newEstimatesTab(p), newDiagnoseTab(p), newCompareTab(p), newIntervalsTab(p)}
	p.tabs = ui.NewTabs([]string{"Overview", "Coefficients", "Diagnose", "Compare", "Intervals"}, func(int) {
		p.update()
		p.scroll.ScrollToTop()
	})
	p.scroll = ui.Scroll(p.body)
	return p
}

func (p *resultsPage) content() fyne.CanvasObject {
	onSelected := func(label string, act func(id int)) fyne.CanvasObject {
		return ui.Link(label, func() { act(p.selected.ID) })
	}
	bar := ui.Row(ui.Grow(p.tabs), ui.Sized(290, 0, p.picker.list),
		onSelected("Edit", p.editModel), onSelected("Duplicate", p.duplicateModel),
		onSelected("Remove", func(id int) { p.ws.RemoveModels(id) }))
	return ui.Between(ui.Inset(ui.Margin, 0, ui.StackWithGap(6, bar, p.stale)), ui.Inset(0, 3, p.scroll), ui.Stack())
}

func (p *resultsPage) actions() []fyne.CanvasObject {
	return []fyne.CanvasObject{
		p.linkTo("Add a model", pageModels), widget.NewButton("Word report…", func() { p.writeReport(".docx") }),
		ui.PrimaryButton("Predict for a patient", func() { p.goTo(pagePredict) }),
	}
}

func (p *resultsPage) refresh(app.Change) { p.update() }

func (p *resultsPage) update() {
	p.selected, _ = p.ws.Selected()
	p.comparison = app.Compare(p.ws.Cohort(), p.ws.Models())
	p.picker.show(p.comparison, p.selected)
	ui.Replace(p.stale, p.staleNotice()...)
	p.data = p.evidence.groups()

	tab := p.parts[p.tabs.Current]
	tab.update()
	if content := tab.content(); len(p.body.Objects) == 0 || p.body.Objects[0] != content {
		ui.Replace(p.body, content)
	}
}

// staleNotice offers to fit the stale models again, if there are any.
func (s *shell) staleNotice() []fyne.CanvasObject {
	stale := 0
	for _, m := range s.ws.Models() {
		if m.Stale {
			stale++
		}
	}
	if stale == 0 || s.ws.Fitting() > 0 {
		return nil
	}
	notice := ui.Notice(document.Caution, "The data have changed since "+document.Counted(stale, "model")+" last ran. Stale models are not ranked or drawn.")
	return []fyne.CanvasObject{ui.Row(ui.Grow(notice), widget.NewButton("Fit again", s.ws.Refit))}
}

// unfinished warns that the best model so far may not stay the best.
func (s *shell) unfinished() []document.Notice {
	coming := s.ws.Fitting()
	if coming == 0 {
		return nil
	}
	return []document.Notice{{Level: document.Info, Text: "Not final: " + document.Counted(coming, "model") + " still to come."}}
}

// showNoEstimates puts in a view why the selected model has nothing for it.
func (p *resultsPage) showNoEstimates(view *sectionsView) {
	view.show(p.selected.Fit().Answer(p.ws.Cohort()))
}

// differs stores what a view is about to be made from, and reports whether that
// differs from last time. It spares the work, and the reader's place, while
// other models are still arriving.
func differs[T comparable](last *T, now T) bool {
	different := *last != now
	*last = now
	return different
}

// modelState is all of a model that its reports depend on, but for its intervals.
type modelState struct {
	id            int
	name, problem string
	result        *cure.Result
	stale         bool
}

func stateOf(m app.Model) modelState { return modelState{m.ID, m.Name, m.Problem, m.Result, m.Stale} }
