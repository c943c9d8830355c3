// Package explore is the Explore page.
package explore

import (
	"cmp"
	"context"
	"fmt"

	"fyne.io/fyne/v2"

	"plateau/app"
	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/report"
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
	explorePatients
	exploreFactors
)

// explorePage shows the verdict on follow-up over several views of the data. The
// verdict needs model fits, so on large data the curves appear before it does.
type explorePage struct {
	*page.Env
	groupBy  *forms.GroupPicker
	tabs     *ui.Tabs
	verdict  *page.Conclusion
	body     *blocks.Sections
	columns  fyne.CanvasObject
	times    *forms.TimesEntry
	timesRow fyne.CanvasObject

	shown exploredFrom
}

// exploredFrom is what the tab below it was made from.
type exploredFrom struct {
	cohort *cohort.Cohort
	page.Grouping
	answer         *report.Answer
	prognosis      app.Prognosis
	tab            int
	columns, times string
}

// New builds the page.
func New(env *page.Env) page.Page {
	p := &explorePage{Env: env, verdict: env.NewConclusion(false, forms.BackgroundOffer), body: env.Blocks.NewSections()}
	p.tabs = ui.NewTabs([]string{"Survival", "Follow-up", "Hazard and TTT", "Times", "Table 1", "Prognostic factors"}, func(int) { p.showTab() })
	p.columns = ui.Row(ui.Link("Choose columns…", p.chooseCharacteristics))
	p.times = forms.NewTimesEntry(env.WS, p.showTab)
	p.timesRow = ui.Row(ui.Label("Times for the table"), ui.Sized(220, 0, p.times.Entry))
	p.groupBy = forms.NewGroupPicker(env.WS)
	return p
}

func (p *explorePage) Content() fyne.CanvasObject {
	return ui.Scroll(ui.Stack(ui.Card("", p.verdict.Content), ui.Row(ui.Grow(p.tabs), p.timesRow), p.columns, p.body.Content))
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
	p.verdict.Update()
}

func (p *explorePage) showTab() {
	p.tabs.Offer(exploreFactors, report.HasFactors(p.WS.Cohort()))
	from := exploredFrom{cohort: p.WS.Cohort(), Grouping: p.Evidence.Groups(), tab: p.tabs.Current}
	if from.tab == exploreFollowUp {
		from.answer, _ = p.WS.Answer()
	}
	if from.tab == exploreFactors {
		_, from.Problem = p.WS.Answer()
		from.prognosis = p.WS.Prognosis()
	}
	columns := p.WS.Characteristics()
	from.columns = fmt.Sprintf("%#v", columns)
	ui.ShowIf(p.columns, from.tab == explorePatients)
	var times []float64
	timed := from.tab == exploreSurvival && from.cohort.Competing != nil
	if ui.ShowIf(p.timesRow, timed); timed {
		p.times.Update()
		var err error
		times, err = report.ParseTimes(p.times.Text)
		from.times, from.Problem = p.times.Text, cmp.Or(from.Problem, err)
	}
	if !page.Differs(&p.shown, from) {
		return
	}
	p.body.ClearIfSlow()
	if from.Problem != nil {
		p.body.ShowProblem(from.Problem)
		return
	}
	if from.tab == exploreFactors {
		if p.body.ShowWorking(); from.prognosis.Ready() {
			p.body.Load("Making the table of factors", from.prognosis.Factors)
		}
		return
	}
	e, answer, tab := from.Exploration, from.answer, from.tab
	if e == nil {
		return
	}
	p.body.Load("Exploring the data", func(ctx context.Context) ([]document.Section, error) {
		var section document.Section
		switch tab {
		case exploreSurvival:
			section = e.At(times).Survival()
		case exploreFollowUp:
			if section = e.FollowUp(nil); answer != nil {
				section = answer.Evidence(e)
				section.Add(report.ShorterFollowUp(ctx, e.Cohort, answer.Check()).Blocks...)
			}
		case exploreHazard:
			section = e.Hazard()
		case exploreTimes:
			section = e.Times()
		case explorePatients:
			section = e.Characteristics(columns)
		}
		return []document.Section{blocks.Untitled(section)}, nil
	})
}
