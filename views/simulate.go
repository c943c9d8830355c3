package views

import (
	"reflect"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"plateau/app"
	"plateau/app/document"
	"plateau/app/report"
	"plateau/stats/sim"
	"plateau/views/internal/ui"
)

const (
	tabDesign = iota
	tabStudyResults
)

// simulatePage has the design of a study on one tab and its results on the other.
type simulatePage struct {
	shell *shell
	tabs  *ui.Tabs
	body  *fyne.Container

	design     fyne.CanvasObject
	preset     *widget.Select
	source     *ui.Text
	useFit     *widget.Button
	truth      *truthForm
	covariates *covariatesForm
	censoring  *censoringForm
	study      *studyForm
	sample     *samplePanel
	problem    *fyne.Container
	run        *widget.Button
	// shown is the workspace's design as the forms last had it.
	shown *sim.Design

	results *sectionsView
	// drawn is what the results tab was last made from.
	drawn    studyState
	outcomes fyne.CanvasObject
}

type studyState struct {
	result         *sim.Result
	stale, running bool
}

func newSimulatePage(s *shell) page {
	p := &simulatePage{shell: s, body: container.NewStack(), source: ui.Hint(""), problem: ui.Stack(), results: newSectionsView(s)}
	p.tabs = ui.NewTabs([]string{"Design", "Study results"}, func(int) { p.showTab() })
	var titles []string
	for _, preset := range sim.Presets() {
		titles = append(titles, preset.Title)
	}
	p.preset = ui.Choice(titles, "", func(string) { p.startFrom(sim.Presets()[p.preset.SelectedIndex()].Design) })
	p.preset.PlaceHolder = "Your own design"
	p.useFit = widget.NewButton("Use the selected fit", p.startFromFit)
	p.run = ui.PrimaryButton("Run the study", p.runDefault)
	p.truth = newTruthForm(p.changed)
	p.covariates = newCovariatesForm(s, func() {
		p.truth.setColumns(p.covariates.columns())
		p.changed()
	}, p.changed)
	p.censoring = newCensoringForm(p.changed)
	p.study = newStudyForm(s, p.truth, p.changed)
	p.sample = newSamplePanel(s, p.changed)

	start := ui.Field("Start from a published study, or from a fit", "The simulation studies of the three papers. Start from one and change whatever you like. "+
		"A fit becomes the truth, with covariates resampled from your data and about their share censored.", ui.Row(ui.Grow(p.preset), p.useFit))
	p.design = ui.Sidebar(640,
		ui.Stack(ui.Card("", ui.StackWithGap(6, start, p.source)), p.truth.content, p.covariates.content, p.censoring.content),
		ui.Stack(ui.Card("", ui.StackWithGap(8, p.study.content, p.problem, ui.Row(p.run))), p.sample.content))
	if s.ws.Simulation().Result != nil {
		p.tabs.Select(tabStudyResults)
	}
	return p
}

func (p *simulatePage) content() fyne.CanvasObject { return p.body }

func (p *simulatePage) actions() []fyne.CanvasObject { return []fyne.CanvasObject{p.tabs} }

func (p *simulatePage) refresh(changed app.Change) {
	ws := p.shell.ws
	selected, _ := ws.Selected()
	ui.EnableIf(p.useFit, selected.Usable())
	if saved := ws.Simulation(); p.shown == nil || !reflect.DeepEqual(*p.shown, saved.Design) {
		p.load(saved)
	} else if changed.Has(app.DataChanged) {
		p.covariates.set(p.covariates.current)
		p.check()
	}
	p.showTab()
}

func (p *simulatePage) load(saved app.Simulation) {
	d := saved.Design
	p.shown = &d
	p.covariates.set(d.Covariates)
	p.truth.set(d.Truth, d.Columns())
	p.censoring.set(d.Censoring)
	p.study.set(d)
	p.sample.rows.SetValue(float64(saved.Rows))
	p.check()
}

func (p *simulatePage) startFrom(d sim.Design) {
	saved := p.shell.ws.Simulation()
	saved.Design = d
	p.load(saved)
	p.changed()
}

func (p *simulatePage) startFromFit() {
	if selected, _ := p.shell.ws.Selected(); selected.Usable() {
		p.startFrom(app.DesignOf(selected.Result, p.shell.ws.Cohort().Data))
		p.shell.announce("The truth is now the fit of " + selected.Name)
	}
}

// read returns the design in the forms. The first error stops data from being
// generated; the second stops only a study.
func (p *simulatePage) read() (d sim.Design, dataErr, studyErr error) {
	d, studyErr = p.study.read()
	d.Covariates, dataErr = p.covariates.read()
	if dataErr == nil {
		d.Truth, dataErr = p.truth.read()
	}
	if dataErr == nil {
		d.Censoring, dataErr = p.censoring.read()
	}
	if dataErr == nil && studyErr == nil {
		studyErr = d.CheckStudy()
	}
	return d, dataErr, studyErr
}

// changed keeps the design in the workspace whenever the forms hold a whole one.
func (p *simulatePage) changed() {
	d, whole := p.check()
	if !whole {
		return
	}
	rows, err := p.sample.size()
	if err != nil {
		rows = p.shell.ws.Simulation().Rows
	}
	p.shown = &d
	p.shell.ws.SetDesign(d, rows)
}

// check shows what the forms amount to: a sample, or what is wrong.
func (p *simulatePage) check() (d sim.Design, whole bool) {
	d, dataErr, studyErr := p.read()
	preset, _ := app.StudyPresetOf(d)
	p.preset.Selected = preset.Title
	p.preset.Refresh()
	p.source.SetText(preset.Source)
	ui.ShowIf(p.source, preset.Source != "")
	if dataErr != nil {
		p.showProblem(dataErr)
		p.sample.clear()
		return d, false
	}
	p.sample.generate(d, func(expected sim.Expected, err error) {
		if err == nil {
			p.censoring.showExpected(expected)
			p.showProblem(studyErr)
			return
		}
		p.censoring.outcome.SetText("")
		p.showProblem(err)
	})
	return d, studyErr == nil
}

func (p *simulatePage) showProblem(err error) {
	ui.EnableIf(p.run, err == nil)
	ui.ShowIf(p.problem, err != nil)
	if err != nil {
		ui.Replace(p.problem, ui.Notice(document.Problem, errorSentence(err)))
	}
	p.design.Refresh()
}

func (p *simulatePage) runDefault() {
	if _, dataErr, studyErr := p.read(); dataErr != nil || studyErr != nil || p.run.Disabled() {
		p.tabs.Select(tabDesign)
		return
	}
	p.shell.ws.RunStudy(func(err error) {
		p.showTab()
		p.shell.showError("The study could not be run", err)
	})
	p.tabs.Select(tabStudyResults)
	p.showTab()
}

func (p *simulatePage) showTab() {
	content := p.design
	if p.tabs.Current == tabStudyResults {
		ws := p.shell.ws
		if state := (studyState{ws.Simulation().Result, ws.StudyStale(), ws.StudyRunning()}); p.outcomes == nil || state != p.drawn {
			p.drawn, p.outcomes = state, p.studyResults(state)
		}
		content = p.outcomes
	}
	if !slices.Contains(p.body.Objects, content) {
		// A control that is leaving must not keep the keyboard. The tabs and the rail are tiles.
		canvas := p.shell.window.Canvas()
		if _, stays := canvas.Focused().(*ui.Tile); !stays && p.shell.current.id == pageSimulate && !p.shell.dialogShown() {
			canvas.Unfocus()
		}
		ui.Replace(p.body, content)
	}
}

func (p *simulatePage) studyResults(state studyState) fyne.CanvasObject {
	switch {
	case state.running:
		return ui.Empty(ui.IconSimulate, "Simulating…", "The status bar shows the time left. You can use the other pages meanwhile, and stopping keeps the finished replicates.",
			widget.NewButton("Stop here", p.shell.ws.Cancel))
	case state.result == nil:
		return ui.Empty(ui.IconSimulate, "No study yet", "A study generates many data sets from your design and fits each one, to show how close the estimates come to the truth.",
			ui.PrimaryButton("Run the study", p.runDefault))
	}
	p.results.show(report.Simulation(state.result)...)
	if !state.stale {
		return ui.Scroll(p.results.content)
	}
	return ui.Scroll(ui.Stack(
		ui.Notice(document.Caution, "The design or its data have changed since this study was run. The design that it used is at the foot of the page.",
			widget.NewButton("Run again", p.runDefault)),
		p.results.content))
}
