// Package planner is the page on which a trial is planned.
package planner

import (
	"context"
	"maps"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"plateau/app"
	"plateau/app/document"
	"plateau/app/report/planning"
	"plateau/views/internal/blocks"
	"plateau/views/internal/dialogs"
	"plateau/views/internal/page"
	"plateau/views/internal/ui"
)

const (
	tabSize = iota
	tabShowingCure
	tabProtocol
)

const sizingJob = "sizing the trial"

// plannerPage has the form beside its answer, which follows every key.
type plannerPage struct {
	env      *page.Env
	root     fyne.CanvasObject
	tabs     *ui.Tabs
	form     *form
	useStudy *widget.Button
	// filled says what was taken from the open study, until the user changes it.
	filled   *ui.Text
	trials   int
	sections *blocks.Sections
	// actions are those of the current tab, under its sections.
	actions *fyne.Container
	// shown is the workspace's plan as the form last had it.
	shown app.TrialPlan
}

// New builds the page.
func New(env *page.Env) page.Page {
	p := &plannerPage{env: env, trials: 200, sections: env.Blocks.NewSections(), actions: ui.Stack()}
	p.tabs = ui.NewTabs([]string{"Patients", "Showing cure", "Protocol"}, func(int) {
		p.toTop()
		p.draw()
	})
	p.useStudy = widget.NewButton("Fill in from the open study", p.fillFromStudy)
	p.filled = ui.Hint("")
	p.form = newForm(p.changed, ui.StackWithGap(4, p.useStudy, p.filled))
	p.root = ui.Sidebar(330, ui.Stack(p.form.content), ui.Stack(p.sections.Content, p.actions))
	return p
}

func (p *plannerPage) Content() fyne.CanvasObject { return p.root }

func (p *plannerPage) Actions() []fyne.CanvasObject { return []fyne.CanvasObject{p.tabs} }

func (p *plannerPage) Refresh(app.Change) {
	answer, _ := p.env.WS.Answer() // Results says why there is none.
	ui.ShowIf(p.useStudy, p.env.WS.Cohort() != nil)
	ui.EnableIf(p.useStudy, answer != nil)
	if saved := p.env.WS.TrialPlan(); saved != p.shown {
		if saved.Trial != p.shown.Trial || saved.Unit != p.shown.Unit {
			p.form.set(saved.Trial, saved.Unit)
			p.filled.SetText("")
		}
		p.shown = saved
		p.draw()
	}
}

// changed keeps the trial in the workspace whenever the form holds a whole one.
func (p *plannerPage) changed() {
	if p.filled.SetText(""); p.tabs.Current == tabShowingCure {
		p.toTop()
	}
	if trial, unit, err := p.form.read(); err == nil {
		p.shown.Trial, p.shown.Unit = trial, unit
		p.env.WS.SetTrial(trial, unit)
	}
	p.draw()
}

func (p *plannerPage) fillFromStudy() {
	p.env.WS.FillTrial(func(account string, err error) {
		p.env.ShowError("The plan could not be filled in", err)
		p.Refresh(app.SettingsChanged)
		p.filled.SetText(account)
	})
}

// toTop keeps a shorter answer from being scrolled out of sight.
func (p *plannerPage) toTop() {
	if panes := ui.ScrollsIn(p.root); panes != nil {
		panes[len(panes)-1].ScrollToTop()
	}
}

func (p *plannerPage) draw() {
	_, _, formErr := p.form.read()
	saved := p.env.WS.TrialPlan()
	app.Start(p.env.WS, app.Job{Key: sizingJob, Label: "Sizing the trial", Independent: true},
		func(context.Context, *app.Task) (planning.Plan, error) {
			if formErr != nil {
				return planning.Plan{}, formErr
			}
			return saved.Sized()
		},
		func(sized planning.Plan, err error) {
			if ui.Replace(p.actions); err != nil {
				p.sections.ShowProblem(err)
				p.toTop()
				return
			}
			p.form.follow(sized.Size)
			p.show(sized)
		})
}

func (p *plannerPage) show(sized planning.Plan) {
	switch p.tabs.Current {
	case tabSize:
		p.sections.Show(sized.Sizing()...)
	case tabShowingCure:
		p.sections.Show(sized.Simulated())
		ui.Replace(p.actions, p.simulateCard(sized.Outlook != nil))
	case tabProtocol:
		paragraph := sized.Paragraph(app.Version)
		section := document.Section{Title: "For the protocol", Blocks: []document.Block{paragraph}}
		for _, caution := range sized.Cautions() {
			section.Add(caution)
		}
		p.sections.Show(section)
		ui.Replace(p.actions, ui.Row(ui.PrimaryButton("Save for Word, with the figure…", p.saveProtocol),
			ui.QuietButton("Copy the paragraph", theme.ContentCopyIcon(), func() {
				p.env.Program.Clipboard().SetContent(string(paragraph))
				p.env.Announce("Copied the paragraph")
			})))
	}
}

func (p *plannerPage) simulateCard(again bool) fyne.CanvasObject {
	if p.env.WS.TrialsRunning() {
		return ui.Card("Simulating…", ui.Paragraph("The status bar shows the time left. Stopping keeps the trials that are finished."),
			ui.Row(widget.NewButton("Stop here", p.env.WS.Cancel)))
	}
	count := ui.ChoiceOf([]int{100, 200, 500, 2000}, func(n int) string { return document.Counted(n, "trial") }, p.trials, func(n int) { p.trials = n })
	controls := ui.Row(ui.PrimaryButton("Simulate", p.RunDefault), count)
	if again {
		return controls
	}
	return ui.Card("How long until cure can be shown?",
		ui.Paragraph("A significant log-rank test shows that the arms differ. It does not show that anybody is cured: for that, the events must be seen to stop, "+
			"which can take much longer. Plateau simulates this trial, and analyses each one as it would your real data, at several lengths of follow-up."),
		controls)
}

// RunDefault simulates the trial.
func (p *plannerPage) RunDefault() {
	if _, _, err := p.form.read(); err != nil {
		return
	}
	p.env.WS.SimulateTrials(p.trials, func(err error) {
		p.draw()
		p.env.ShowError("The trial could not be simulated", err)
	})
	p.tabs.Select(tabShowingCure)
	p.toTop()
	p.draw()
}

func (p *plannerPage) saveProtocol() {
	env := p.env
	env.ChooseSavePath("Save the plan", "sample size.docx", dialogs.FileKind{Name: "Documents", Extensions: []string{".docx", ".html"}}, func(path string) {
		saved, figures, style := env.WS.TrialPlan(), maps.Clone(env.WS.Settings.Figures), env.WS.FigureStyle()
		app.Start(env.WS, app.Job{Key: "save " + path, Label: "Writing the plan", Independent: true, Lasting: true},
			func(ctx context.Context, _ *app.Task) (string, error) {
				return path, saved.SaveProtocol(ctx, path, figures, style)
			},
			env.AnnounceSaved("The plan was not saved"))
	})
}
