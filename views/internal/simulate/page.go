// Package simulate is the Simulate page.
package simulate

import (
	"cmp"
	"reflect"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"plateau/app"
	"plateau/app/document"
	"plateau/app/report"
	"plateau/stats/sim"
	"plateau/views/internal/blocks"
	"plateau/views/internal/page"
	"plateau/views/internal/ui"
)

const (
	tabDesign = iota
	tabStudyResults
)

// simulatePage has the design of a study on one tab and its results on the other.
type simulatePage struct {
	env  *page.Env
	tabs *ui.Tabs
	body *fyne.Container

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

	results *blocks.Sections
	// drawn is what the results tab was last made from.
	drawn    studyState
	outcomes fyne.CanvasObject
}

type studyState struct {
	result         *sim.Result
	stale, running bool
}

// New builds the page.
func New(env *page.Env) page.Page {
	p := &simulatePage{env: env, body: container.NewStack(), source: ui.Hint(""), problem: ui.Stack(), results: env.Blocks.NewSections()}
	p.tabs = ui.NewTabs([]string{"Design", "Study results"}, func(int) { p.showTab() })
	var titles []string
	for _, preset := range sim.Presets() {
		titles = append(titles, preset.Title)
	}
	p.preset = ui.Choice(titles, "", func(string) { p.startFrom(sim.Presets()[p.preset.SelectedIndex()].Design) })
	p.preset.PlaceHolder = "Your own design"
	p.useFit = widget.NewButton("Use the selected fit", p.startFromFit)
	p.run = ui.PrimaryButton("Run the study", p.RunDefault)
	p.truth = newTruthForm(p.changed)
	p.covariates = newCovariatesForm(env, func() {
		p.truth.setColumns(p.covariates.columns())
		p.changed()
	}, p.changed)
	p.censoring = newCensoringForm(p.changed)
	p.study = newStudyForm(env, p.truth, p.changed)
	p.sample = newSamplePanel(env, p.changed)

	start := ui.Field("Start from a published study, or from a fit", "The simulation studies of the three papers. Start from one and change whatever you like. "+
		"A fit becomes the truth, with covariates resampled from your data and about their share censored, and follow-up ends when theirs does.", ui.Row(ui.Grow(p.preset), p.useFit))
	p.design = ui.Sidebar(640,
		ui.Stack(ui.Card("", ui.StackWithGap(6, start, p.source)), p.truth.content, p.covariates.content, p.censoring.content),
		ui.Stack(ui.Card("", ui.StackWithGap(8, p.study.content, p.problem, ui.Row(p.run))), p.sample.content))
	if env.WS.Simulation().Result != nil {
		p.tabs.Select(tabStudyResults)
	}
	return p
}

func (p *simulatePage) Content() fyne.CanvasObject { return p.body }

func (p *simulatePage) Actions() []fyne.CanvasObject { return []fyne.CanvasObject{p.tabs} }

func (p *simulatePage) Refresh(changed app.Change) {
	ws := p.env.WS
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
	saved := p.env.WS.Simulation()
	saved.Design = d
	p.load(saved)
	p.changed()
}

func (p *simulatePage) startFromFit() {
	if selected, _ := p.env.WS.Selected(); selected.Usable() {
		if err := cmp.Or(app.CheckSimulable(p.env.WS.Cohort().Data), app.CheckTypable(selected.Spec)); err != nil {
			p.env.ShowError("This fit cannot be simulated", err)
			return
		}
		p.startFrom(app.DesignOf(selected.Result, p.env.WS.Cohort().Data))
		p.env.Announce("The truth is now the fit of " + selected.Name)
	}
}

// read returns the design in the forms. The first error stops data from being
// generated; the second stops only a study.
func (p *simulatePage) read() (d sim.Design, dataErr, studyErr error) {
	d, studyErr = p.study.read()
	d.Confidence = p.env.WS.Confidence()
	d.Covariates, dataErr = p.covariates.read()
	if dataErr == nil {
		dataErr = p.env.WS.CheckResampling(d)
	}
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
		rows = p.env.WS.Simulation().Rows
	}
	p.shown = &d
	p.env.WS.SetDesign(d, rows)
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
		ui.Replace(p.problem, ui.Notice(document.Problem, ui.ErrorSentence(err)))
	}
	p.design.Refresh()
}

func (p *simulatePage) RunDefault() {
	if _, dataErr, studyErr := p.read(); dataErr != nil || studyErr != nil || p.run.Disabled() {
		p.tabs.Select(tabDesign)
		return
	}
	p.env.WS.RunStudy(func(err error) {
		p.showTab()
		p.env.ShowError("The study could not be run", err)
	})
	p.tabs.Select(tabStudyResults)
	p.showTab()
}

func (p *simulatePage) showTab() {
	content := p.design
	if p.tabs.Current == tabStudyResults {
		ws := p.env.WS
		if state := (studyState{ws.Simulation().Result, ws.StudyStale(), ws.StudyRunning()}); p.outcomes == nil || state != p.drawn {
			p.drawn, p.outcomes = state, p.studyResults(state)
		}
		content = p.outcomes
	}
	if !slices.Contains(p.body.Objects, content) {
		// A control that is leaving must not keep the keyboard. The tabs and the rail are tiles.
		canvas := p.env.Window.Canvas()
		if _, stays := canvas.Focused().(*ui.Tile); !stays && p.env.Current() == page.Simulate && !p.env.DialogShown() {
			canvas.Unfocus()
		}
		ui.Replace(p.body, content)
	}
}

func (p *simulatePage) studyResults(state studyState) fyne.CanvasObject {
	switch {
	case state.running:
		return ui.Empty(ui.IconSimulate, "Simulating…", "The status bar shows the time left. You can use the other pages meanwhile, and stopping keeps the finished replicates.",
			widget.NewButton("Stop here", p.env.WS.Cancel))
	case state.result == nil:
		return ui.Empty(ui.IconSimulate, "No study yet", "A study generates many data sets from your design and fits each one, to show how close the estimates come to the truth.",
			ui.PrimaryButton("Run the study", p.RunDefault))
	}
	p.results.Show(report.Simulation(state.result)...)
	if !state.stale {
		return ui.Scroll(p.results.Content)
	}
	return ui.Scroll(ui.Stack(
		ui.Notice(document.Caution, "The design or its data have changed since this study was run. The design that it used is at the foot of the page.",
			widget.NewButton("Run again", p.RunDefault)),
		p.results.Content))
}
