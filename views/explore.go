package views

import (
	"context"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"plateau/app"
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

	// These are nil until they have been worked out for the present cohort.
	exploration *report.Exploration
	check       *followup.Check
}

func newExplorePage(s *shell) page {
	p := &explorePage{shell: s, verdict: newSectionsView(s), body: newSectionsView(s)}
	p.tabs = ui.NewTabs([]string{"Survival", "Follow-up", "Hazard", "Times"}, func(int) { p.showTab() })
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

func (p *explorePage) refresh(changed app.Change) {
	by := p.ws.GroupBy()
	regrouped := by != p.groupBy.shown
	p.groupBy.show(by)
	if !changed.Has(app.DataChanged) {
		if regrouped {
			p.explore()
		}
		return
	}
	p.exploration, p.check = nil, nil
	p.body.show()
	p.explore()
	p.assess()
}

func (p *explorePage) explore() {
	c, by := p.ws.Cohort(), p.ws.GroupBy()
	app.Start(p.ws, app.Job{Key: "explore", Label: "Estimating survival"},
		func(context.Context, *app.Task) (*report.Exploration, error) { return report.Explore(c, by) },
		func(e *report.Exploration, err error) {
			if p.exploration = e; err != nil {
				p.body.showProblem(err)
				return
			}
			p.showTab()
		})
}

func (p *explorePage) assess() {
	c := p.ws.Cohort()
	p.verdict.show(report.VerdictPending())
	app.Start(p.ws, app.Job{Key: "follow-up", Label: "Checking the follow-up"},
		func(ctx context.Context, _ *app.Task) (*followup.Check, error) { return followup.Assess(ctx, c.Data) },
		func(check *followup.Check, err error) {
			if p.check = check; err != nil {
				ui.Replace(p.verdict.content, ui.Notice(document.Info, "The follow-up was not checked. "+errorSentence(err),
					widget.NewButton("Check now", p.assess)))
				return
			}
			p.verdict.show(report.Verdict(c, check))
			if p.tabs.Current == exploreFollowUp {
				p.showTab()
			}
		})
}

func (p *explorePage) showTab() {
	e, check, tab := p.exploration, p.check, p.tabs.Current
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
		section.Title = "" // the tab names it
		return []document.Section{section}, nil
	})
}
