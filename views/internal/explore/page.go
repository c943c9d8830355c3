// Package explore is the Explore page.
package explore

import (
	"context"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"plateau/app"
	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/report"
	"plateau/stats/followup"
	"plateau/views/internal/blocks"
	"plateau/views/internal/forms"
	"plateau/views/internal/page"
	"plateau/views/internal/ui"
)

// The tabs of the Explore page.
const (
	exploreSurvival = iota
	exploreFollowUp
	exploreHazard
	exploreTimes
)

// explorePage shows the verdict on follow-up over four views of the data. The
// verdict needs model fits, so on large data the curves appear before it does.
type explorePage struct {
	*page.Env
	groupBy       *forms.GroupPicker
	tabs          *ui.Tabs
	verdict, body *blocks.Sections

	judged verdictFrom
	shown  exploredFrom
}

// verdictFrom is what the verdict was made from.
type verdictFrom struct {
	cohort *cohort.Cohort
	page.Assessment
}

// exploredFrom is what the tab below it was made from.
type exploredFrom struct {
	cohort *cohort.Cohort
	page.Grouping
	check *followup.Check
	tab   int
}

// New builds the page.
func New(env *page.Env) page.Page {
	p := &explorePage{Env: env, verdict: env.Blocks.NewSections(), body: env.Blocks.NewSections()}
	p.tabs = ui.NewTabs([]string{"Survival", "Follow-up", "Hazard and TTT", "Times"}, func(int) { p.showTab() })
	p.groupBy = forms.NewGroupPicker(env.WS)
	return p
}

func (p *explorePage) Content() fyne.CanvasObject {
	return ui.Scroll(ui.Stack(p.verdict.Content, p.tabs, p.body.Content))
}

func (p *explorePage) Actions() []fyne.CanvasObject {
	return []fyne.CanvasObject{
		ui.Label("Group by"), ui.Sized(190, 0, p.groupBy.List),
		ui.PrimaryButton("Choose models", func() { p.GoTo(page.Models) }),
	}
}

func (p *explorePage) Refresh(app.Change) {
	p.groupBy.Show(p.WS.GroupBy())
	p.showTab()
	p.showVerdict()
}

func (p *explorePage) showVerdict() {
	from := verdictFrom{p.WS.Cohort(), p.Evidence.FollowUp()}
	switch {
	case !page.Differs(&p.judged, from):
	case from.Problem != nil:
		ui.Replace(p.verdict.Content, ui.Notice(document.Info, "The follow-up was not checked. "+ui.ErrorSentence(from.Problem),
			widget.NewButton("Check now", func() {
				p.Evidence.Resume()
				p.showVerdict()
			})))
	case from.Check == nil:
		p.verdict.Show(report.VerdictPending())
	default:
		p.verdict.Show(report.Verdict(from.cohort, from.Check))
	}
}

func (p *explorePage) showTab() {
	from := exploredFrom{cohort: p.WS.Cohort(), Grouping: p.Evidence.Groups(), tab: p.tabs.Current}
	if from.tab == exploreFollowUp {
		from.check = p.Evidence.FollowUp().Check
	}
	if !page.Differs(&p.shown, from) {
		return
	}
	p.body.ClearIfSlow()
	if from.Problem != nil {
		p.body.ShowProblem(from.Problem)
	}
	e, check, tab := from.Exploration, from.check, from.tab
	if e == nil {
		return
	}
	p.body.Load("Exploring the data", func(context.Context) ([]document.Section, error) {
		var section document.Section
		switch tab {
		case exploreSurvival:
			section = e.Survival()
		case exploreFollowUp:
			section = e.FollowUp(check)
		case exploreHazard:
			section = e.Hazard()
		case exploreTimes:
			section = e.Times()
		}
		return []document.Section{blocks.Untitled(section)}, nil
	})
}
