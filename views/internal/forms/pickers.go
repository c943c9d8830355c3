package forms

import (
	"slices"

	"fyne.io/fyne/v2/widget"

	"plateau/app"
	"plateau/app/cohort"
	"plateau/app/report"
	"plateau/views/internal/ui"
)

// ModelPicker is a drop-down list of the models, best first, that shows and sets
// the selected one.
type ModelPicker struct {
	List *widget.Select
	ids  []int
}

// NewModelPicker returns an empty list.
func NewModelPicker(ws *app.Workspace) *ModelPicker {
	p := &ModelPicker{}
	p.List = ui.Choice(nil, "", func(string) { ws.Select(p.ids[p.List.SelectedIndex()]) })
	return p
}

// Show lists the models, without changing the selection.
func (p *ModelPicker) Show(comparison *report.Comparison, selected app.Model) {
	p.ids, p.List.Options, p.List.Selected = nil, nil, selected.Name
	for _, row := range comparison.Rows {
		p.ids, p.List.Options = append(p.ids, row.ID), append(p.List.Options, row.Name)
	}
	p.List.Refresh()
}

const noGrouping = "(no groups)"

// GroupPicker is a drop-down list that shows and sets the column to group by.
type GroupPicker struct {
	ws     *app.Workspace
	List   *ui.ColumnPicker
	shown  string
	cohort *cohort.Cohort // That the options were made for.
}

// NewGroupPicker returns an empty list.
func NewGroupPicker(ws *app.Workspace) *GroupPicker {
	p := &GroupPicker{ws: ws}
	p.List = ui.ColumnChoice(nil, nil, "", func(column string) {
		if p.List.SelectedIndex() == 0 {
			column = ""
		}
		if column != p.shown {
			ws.SetGroupBy(column)
		}
	})
	return p
}

// Show lists the columns, with this one chosen.
func (p *GroupPicker) Show(column string) {
	p.shown = column
	if c := p.ws.Cohort(); c != p.cohort {
		p.cohort, p.List.Options = c, append([]string{noGrouping}, covariatesFirst(c)...)
		p.List.Table = c.Table()
	}
	p.List.Selected = p.List.Options[max(0, slices.Index(p.List.Options, column))]
	ui.EnableIf(p.List, len(p.List.Options) > 1)
	p.List.Refresh()
}

// covariatesFirst lists the columns to group by, the likeliest first.
func covariatesFirst(c *cohort.Cohort) []string {
	var covariates, others []string
	for _, name := range c.GroupColumns() {
		if _, found := c.Data.Covariate(name); found {
			covariates = append(covariates, name)
		} else {
			others = append(others, name)
		}
	}
	return append(covariates, others...)
}
