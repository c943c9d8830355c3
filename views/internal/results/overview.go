package results

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"sync"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"plateau/app"
	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/report"
	"plateau/plotting"
	"plateau/views/internal/blocks"
	"plateau/views/internal/forms"
	"plateau/views/internal/page"
	"plateau/views/internal/ui"
)

// shortList is the number of models that are shown until all are asked for.
const shortList = 10

// overviewTab sets the conclusion beside the selected model's curve, over the ranking and that model's own answer.
type overviewTab struct {
	page       *resultsPage
	root       fyne.CanvasObject
	table      *ui.Table
	title      *ui.Text
	more       *fyne.Container
	curve      *fyne.Container
	answer     *blocks.Sections
	notices    *fyne.Container
	conclusion *page.Conclusion
	groups     *forms.GroupPicker
	checks     *fyne.Container
	hold       *holdPanel
	further    *furtherPanel

	ids        []int // Of the table's rows.
	followed   int   // The ID of the last model to whose row the table turned.
	column     int
	descending bool
	expanded   bool
	drawn      drawnFrom
	answered   answeredFrom
	answering  sync.Mutex
}

// answeredFrom is what the selected model's own answer rests on.
type answeredFrom struct {
	model   page.ModelState
	cohort  *cohort.Cohort
	remarks string
}

// drawnFrom is what a figure of one model against the data rests on.
type drawnFrom struct {
	model page.ModelState
	page.Grouping
}

func newOverviewTab(p *resultsPage) *overviewTab {
	o := &overviewTab{
		page: p, table: ui.NewTable(&document.Table{}), title: ui.Strong(""), more: ui.Row(), column: report.RankingAIC,
		answer: p.Blocks.NewSections(), notices: ui.StackWithGap(8), curve: container.NewStack(), groups: forms.NewGroupPicker(p.WS), conclusion: p.NewConclusion(true, forms.BackgroundOffer),
	}
	o.checks, o.hold, o.further = ui.StackWithGap(2), newHoldPanel(p), newFurtherPanel(p)
	o.table.OnSelected = func(row int) { p.WS.Select(o.ids[row]) }
	o.table.OnHeader = o.sortBy
	ranking := ui.Panel(ui.StackWithGap(2, ui.Row(o.title, o.more, blocks.ColumnHelp(o.table), p.Blocks.TableActions(o.table.Data)), o.table, o.checks))
	lead := ui.Columns(400, ui.Card("", o.conclusion.Content, o.notices, ui.Flow(o.hold.offer, o.further.offer)), ui.Sized(0, 300, ui.Panel(o.curve)))
	o.root = ui.Stack(lead, o.hold.view.Content, ranking, o.answer.Content, o.further.view.Content)
	return o
}

func (o *overviewTab) content() fyne.CanvasObject { return o.root }

func (o *overviewTab) sortBy(column int) {
	o.column, o.descending = column, column == o.column && !o.descending
	o.table.SetSelected(0) // A new order is read from its top.
	o.showRanking()
}

func (o *overviewTab) update() {
	p := o.page
	o.conclusion.Update()
	ui.Replace(o.notices, o.remarks()...)
	o.showRanking()
	o.groups.Show(p.WS.GroupBy())

	fit := p.selected.Fit()
	o.showAnswer(fit)
	o.hold.update()
	o.further.update()
	if page.Differs(&o.drawn, drawnFrom{page.StateOf(p.selected), p.data}) {
		o.showCurve(fit)
	}
}

// remarks follow the conclusion: warnings about the data in full, and the rest as small print.
func (o *overviewTab) remarks() (objects []fyne.CanvasObject) {
	p := o.page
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

// showAnswer gives the selected model's own figures.
func (o *overviewTab) showAnswer(fit report.Fit) {
	p, c := o.page, o.page.WS.Cohort()
	if p.answer == nil {
		return
	}
	cautions := append(p.answer.Cautions(), p.comparison.Cautions(fit.ID)...)
	consensus := p.comparison.Consensus(fit)
	if !page.Differs(&o.answered, answeredFrom{page.StateOf(p.selected), c, fmt.Sprint(cautions, consensus, fit.Intervals.Bootstrap != nil && !fit.Spec.Ranked())}) {
		return
	}
	o.answer.Load("Describing the model", func(ctx context.Context) ([]document.Section, error) {
		// An answer cannot be stopped part-way, so those that a comparison overtakes are dropped as they queue.
		o.answering.Lock()
		defer o.answering.Unlock()
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		answer := fit.Answer(c, cautions...)
		if consensus != "" {
			answer.Add(consensus)
		}
		return []document.Section{answer}, nil
	})
}

func (o *overviewTab) showRanking() {
	var table *document.Table
	table, o.ids = o.page.comparison.Ranking(o.column, o.descending)
	title := table.Title
	if coming := o.page.WS.Fitting(); coming > 0 {
		title += fmt.Sprintf(" (%d still to come)", coming)
	}
	o.title.SetText(title)
	var checks []fyne.CanvasObject
	for _, block := range o.page.comparison.Checks() {
		checks = append(checks, o.page.Blocks.View(block))
	}
	ui.Replace(o.checks, checks...)
	ui.ShowIf(o.checks, checks != nil)

	var toggle []fyne.CanvasObject
	o.table.PageRows = max(shortList, len(o.ids))
	if len(o.ids) > shortList {
		label := "Show fewer"
		if !o.expanded {
			label, o.table.PageRows = fmt.Sprintf("Show all %d", len(o.ids)), shortList
		}
		toggle = append(toggle, ui.Link(label, func() {
			o.expanded = !o.expanded
			o.showRanking()
			o.page.scroll.Refresh()
		}))
	}
	ui.Replace(o.more, toggle...)
	o.table.SetTable(table)
	o.table.SetSorted(o.column, o.descending)
	row := slices.Index(o.ids, o.page.selected.ID)
	if o.table.Highlight(row); page.Differs(&o.followed, o.page.selected.ID) {
		o.table.SetSelected(row)
	}
}

func (o *overviewTab) showCurve(fit report.Fit) {
	const key = "overview curve"
	p, e := o.page, o.page.data.Exploration
	p.WS.Drop(key)
	groupBy := ui.Row(ui.Label("Group by"), ui.Sized(130, 0, o.groups.List))
	switch {
	case p.data.Problem != nil:
		ui.Replace(o.curve, ui.Stack(groupBy, ui.Notice(document.Problem, ui.ErrorSentence(p.data.Problem))))
		return
	case e == nil:
		ui.Replace(o.curve, blocks.WorkingNote())
		return
	}
	app.Start(p.WS, app.Job{Key: key, Label: "Drawing the fit"}, func(context.Context, *app.Task) (*plotting.Figure, error) {
		if !fit.Usable() {
			return e.SurvivalFigure(), nil
		}
		return report.Diagnose(e, fit).Overlay.Survival(), nil
	}, func(figure *plotting.Figure, err error) {
		if err != nil {
			ui.Replace(o.curve, ui.Notice(document.Problem, ui.ErrorSentence(err)))
			return
		}
		view := p.Figures.NewView(compacted(*figure, fit.Name))
		view.SetMinSize(fyne.NewSize(280, 200))
		ui.Replace(o.curve, ui.Between(p.Figures.Header(figure, groupBy), view, ui.Stack()))
	})
}

// compacted leaves a small panel's room to the curves: it has no numbers at risk,
// and its legend does not repeat the model's name. Exports have both.
func compacted(figure plotting.Figure, model string) plotting.Figure {
	figure.Risk, figure.Layers = nil, slices.Clone(figure.Layers)
	for i, layer := range figure.Layers {
		switch l := layer.(type) {
		case plotting.Line:
			if l.Name == model {
				l.Name = "Model"
			}
			figure.Layers[i] = l
		case plotting.Reference:
			if l.Name == model {
				l.Name = "Model"
			}
			figure.Layers[i] = l
		}
	}
	return figure
}
