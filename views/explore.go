package views

import (
	"context"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"plateau/app"
	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/report"
	"plateau/stats/followup"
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
	*shell
	groupBy       *groupPicker
	tabs          *ui.Tabs
	verdict, body *sectionsView

	judged verdictFrom
	shown  exploredFrom
}

// verdictFrom is what the verdict was made from.
type verdictFrom struct {
	cohort *cohort.Cohort
	assessment
}

// exploredFrom is what the tab below it was made from.
type exploredFrom struct {
	cohort *cohort.Cohort
	grouping
	check *followup.Check
	tab   int
}

func newExplorePage(s *shell) page {
	p := &explorePage{shell: s, verdict: newSectionsView(s), body: newSectionsView(s)}
	p.tabs = ui.NewTabs([]string{"Survival", "Follow-up", "Hazard and TTT", "Times"}, func(int) { p.showTab() })
	p.groupBy = newGroupPicker(s.ws)
	return p
}

func (p *explorePage) content() fyne.CanvasObject {
	return ui.Scroll(ui.Stack(p.verdict.content, p.tabs, p.body.content))
}

func (p *explorePage) actions() []fyne.CanvasObject {
	return []fyne.CanvasObject{
		ui.Label("Group by"), ui.Sized(190, 0, p.groupBy.list),
		ui.PrimaryButton("Choose models", func() { p.goTo(pageModels) }),
	}
}

func (p *explorePage) refresh(app.Change) {
	p.groupBy.show(p.ws.GroupBy())
	p.showTab()
	p.showVerdict()
}

func (p *explorePage) showVerdict() {
	from := verdictFrom{p.ws.Cohort(), p.evidence.followUp()}
	switch {
	case !differs(&p.judged, from):
	case from.problem != nil:
		ui.Replace(p.verdict.content, ui.Notice(document.Info, "The follow-up was not checked. "+errorSentence(from.problem),
			widget.NewButton("Check now", func() {
				p.evidence.resume()
				p.showVerdict()
			})))
	case from.check == nil:
		p.verdict.show(report.VerdictPending())
	default:
		p.verdict.show(report.Verdict(from.cohort, from.check))
	}
}

func (p *explorePage) showTab() {
	from := exploredFrom{cohort: p.ws.Cohort(), grouping: p.evidence.groups(), tab: p.tabs.Current}
	if from.tab == exploreFollowUp {
		from.check = p.evidence.followUp().check
	}
	if !differs(&p.shown, from) {
		return
	}
	p.body.clearIfSlow()
	if from.problem != nil {
		p.body.showProblem(from.problem)
	}
	e, check, tab := from.exploration, from.check, from.tab
	if e == nil {
		return
	}
	p.body.load("Exploring the data", func(context.Context) ([]document.Section, error) {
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
		return []document.Section{untitled(section)}, nil
	})
}
