package results

import (
	"context"
	"fmt"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"plateau/app"
	"plateau/app/document"
	"plateau/app/report"
	"plateau/views/internal/blocks"
	"plateau/views/internal/forms"
	"plateau/views/internal/page"
	"plateau/views/internal/ui"
)

// answerTab sets the answer beside its figure. The evidence is behind the buttons under them.
type answerTab struct {
	page       *resultsPage
	root       fyne.CanvasObject
	conclusion *page.Conclusion
	notices    *fyne.Container
	figure     *fyne.Container
	groups     *forms.GroupPicker
	hold       *holdPanel
	further    *furtherPanel
	drawn      answerDrawnFrom
}

type answerDrawnFrom struct {
	answer *report.Answer
	page.Grouping
}

func newAnswerTab(p *resultsPage) *answerTab {
	t := &answerTab{
		page: p, conclusion: p.NewConclusion(true, forms.BackgroundOffer), notices: ui.StackWithGap(8), figure: container.NewStack(),
		groups: forms.NewGroupPicker(p.WS), hold: newHoldPanel(p), further: newFurtherPanel(p),
	}
	const figureHeight = 500
	beside := ui.StackWithGap(8, ui.Sized(0, figureHeight, ui.Panel(t.figure)), ui.Flow(t.hold.offer, t.further.offer))
	t.root = ui.Stack(ui.Columns(400, ui.Card("", t.conclusion.Content, t.notices), beside), t.hold.view.Content, t.further.view.Content)
	return t
}

func (t *answerTab) content() fyne.CanvasObject { return t.root }

func (t *answerTab) update() {
	p := t.page
	t.conclusion.Update()
	ui.Replace(t.notices, t.remarks()...)
	t.groups.Show(p.WS.GroupBy())
	t.hold.update()
	t.further.update()
	if page.Differs(&t.drawn, answerDrawnFrom{p.answer, p.data}) {
		t.showFigure()
	}
}

// remarks follow the answer: warnings in full, and the rest as small print.
func (t *answerTab) remarks() (objects []fyne.CanvasObject) {
	p := t.page
	if p.WS.Chosen() && !p.selected.Usable() {
		objects = append(objects, ui.Notice(document.Problem, fmt.Sprintf("The answer is the default model's, because “%s” has no estimates. %s", p.selected.Name, p.selected.Fit().Notices()[0].Text)))
	}
	if p.WS.Chosen() {
		objects = append(objects, ui.Row(ui.Link("Go back to the default model", func() { p.WS.Select(0) })))
	}
	if rows := p.comparison.Rows; p.WS.Cohort().Censored == 0 && len(rows) > 1 && rows[1].DeltaAIC >= 0 {
		objects = append(objects, ui.Paragraph(fmt.Sprintf("“%s” fits best, by %s in AIC over “%s”. Diagnose has their PP and QQ plots.",
			rows[0].Name, document.Fixed(rows[1].DeltaAIC, 1), rows[1].Name)))
	}
	var small []string
	for _, notice := range report.CohortNotices(p.WS.Cohort()) {
		if notice.Level == document.Info {
			small = append(small, notice.Text)
		} else {
			objects = append(objects, p.Blocks.View(notice))
		}
	}
	if small != nil {
		objects = append(objects, ui.Hint(strings.Join(small, " ")))
	}
	return objects
}

func (t *answerTab) showFigure() {
	const key = "answer figure"
	p, answer, e := t.page, t.page.answer, t.page.data.Exploration
	p.WS.Drop(key)
	groupBy := ui.Row(ui.Label("Group by"), ui.Sized(130, 0, t.groups.List))
	switch {
	case p.data.Problem != nil:
		ui.Replace(t.figure, ui.Stack(groupBy, ui.Notice(document.Problem, ui.ErrorSentence(p.data.Problem))))
		return
	case e == nil:
		ui.Replace(t.figure, blocks.WorkingNote())
		return
	}
	app.Start(p.WS, app.Job{Key: key, Label: "Drawing the figure"}, func(context.Context, *app.Task) (document.Figure, error) {
		if answer == nil {
			return document.Figure{Figure: e.SurvivalFigure()}, nil
		}
		return answer.Figure(e), nil
	}, func(figure document.Figure, err error) {
		if err != nil {
			ui.Replace(t.figure, ui.Notice(document.Problem, ui.ErrorSentence(err)))
			return
		}
		view := p.Figures.NewView(*figure.Figure)
		view.Brief = true
		view.SetMinSize(fyne.NewSize(280, 200))
		ui.Replace(t.figure, ui.Between(p.Figures.Header(figure.Figure, groupBy), view, ui.Hint(figure.Caption)))
	})
}
