package results

import (
	"context"
	"fmt"
	"slices"

	"fyne.io/fyne/v2"

	"plateau/app/document"
	"plateau/app/report"
	"plateau/views/internal/blocks"
	"plateau/views/internal/page"
	"plateau/views/internal/ui"
)

// shortList is the number of models that are shown until all are asked for.
const shortList = 10

// compareTab ranks the models. Under that it shows the selected one's own figures, how far they all agree, and their tests.
type compareTab struct {
	page                  *resultsPage
	root, choice, offer   fyne.CanvasObject
	table                 *ui.Table
	title                 *ui.Text
	more, checks          *fyne.Container
	own, agreement, tests *blocks.Sections

	ids                            []int // Of the table's rows.
	followed                       int   // The ID of the last model to whose row the table turned.
	column                         int
	descending, expanded, allPairs bool
	described                      describedFrom
}

// describedFrom is what the selected model's own account rests on.
type describedFrom struct {
	drawnFrom
	remarks string
}

// drawnFrom is what a figure of one model against the data rests on.
type drawnFrom struct {
	model page.ModelState
	page.Grouping
}

func newCompareTab(p *resultsPage) *compareTab {
	o := &compareTab{
		page: p, table: ui.NewTable(&document.Table{}), title: ui.Strong(""), more: ui.Row(), checks: ui.StackWithGap(2), column: report.RankingAIC,
		own: p.Blocks.NewSections(), agreement: p.Blocks.NewSections(), tests: p.Blocks.NewSections(),
	}
	o.table.OnSelected = func(row int) { p.WS.Select(o.ids[row]) }
	o.table.OnHeader = o.sortBy
	o.choice = ui.Row(ui.Check("Test every nested pair, not only those with the selected model", false, func(all bool) {
		o.allPairs = all
		o.update()
	}))
	o.offer = ui.Card("Nothing to compare yet",
		ui.Paragraph("One model cannot show whether the answer depends on the choice of model. Fit some others to find out."),
		ui.Row(ui.PrimaryButton("Compare the usual models", p.FitUsualModels), p.LinkTo("Choose a model", page.Models)))
	ranking := ui.Panel(ui.StackWithGap(2, ui.Row(o.title, o.more, blocks.ColumnHelp(o.table), p.Blocks.TableActions(o.table.Data)), o.table, o.checks))
	o.root = ui.Stack(o.offer, ranking, o.own.Content, o.agreement.Content, o.choice, o.tests.Content)
	return o
}

func (o *compareTab) content() fyne.CanvasObject { return o.root }

func (o *compareTab) sortBy(column int) {
	o.column, o.descending = column, column == o.column && !o.descending
	o.table.SetSelected(0) // A new order is read from its top.
	o.showRanking()
}

func (o *compareTab) update() {
	p, comparison, focus := o.page, o.page.comparison, o.page.selected.ID
	o.showRanking()
	o.describeSelected()
	few := len(comparison.Rows) <= 7 // six, as in the melanoma example, and the default one
	if few || o.allPairs {
		focus = 0
	}
	several := len(comparison.Rows) > 1 && comparison.Rows[1].Usable()
	ui.ShowIf(o.offer, !several && p.WS.Fitting() == 0)
	ui.ShowIf(o.choice, several && !few)
	o.agreement.Load("Comparing the models", func(context.Context) ([]document.Section, error) {
		return []document.Section{comparison.Agreement(), comparison.Distances()}, nil
	})
	o.tests.Load("Comparing the models", func(context.Context) ([]document.Section, error) {
		return []document.Section{comparison.Tests(focus), comparison.Notes()}, nil
	})
}

// describeSelected gives the selected model's own figures, and its curves over the data.
func (o *compareTab) describeSelected() {
	p, c, fit, e := o.page, o.page.WS.Cohort(), o.page.selected.Fit(), o.page.data.Exploration
	if p.answer == nil {
		return
	}
	cautions, consensus := append(p.answer.Cautions(), p.comparison.Cautions(fit.ID)...), p.comparison.Consensus(fit)
	if !page.Differs(&o.described, describedFrom{drawnFrom{page.StateOf(p.selected), p.data}, fmt.Sprint(cautions, consensus, fit.Intervals.Bootstrap != nil)}) {
		return
	}
	o.own.Load("Describing the model", func(context.Context) ([]document.Section, error) {
		own := fit.Answer(c, cautions...)
		if consensus != "" {
			own.Add(consensus)
		}
		if fit.Name = "Model"; e != nil && fit.Usable() {
			own.Add(document.Figure{Figure: report.Diagnose(e, fit).Overlay.Survival()})
		}
		return []document.Section{own}, nil
	})
}

func (o *compareTab) showRanking() {
	var table *document.Table
	table, o.ids = o.page.comparison.Ranking(o.column, o.descending)
	title := table.Title
	if coming := o.page.WS.Fitting(); coming > 0 {
		title += fmt.Sprintf(" (%d still to come)", coming)
	}
	o.title.SetText(title)
	checks := []fyne.CanvasObject{ui.Hint("Click a row to take the answer and the predictions from that model.")}
	for _, block := range o.page.comparison.Checks() {
		checks = append(checks, o.page.Blocks.View(block))
	}
	ui.Replace(o.checks, checks...)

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
	if o.table.Highlight(row); page.Differs(&o.followed, o.page.selected.ID) && o.page.WS.Chosen() {
		o.table.SetSelected(row)
	}
}
