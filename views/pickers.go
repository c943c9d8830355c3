package views

import (
	"slices"

	"fyne.io/fyne/v2/widget"

	"plateau/app"
	"plateau/app/cohort"
	"plateau/app/report"
	"plateau/views/internal/ui"
)

// modelPicker is a drop-down list of the models, best first, that shows and sets
// the selected one.
type modelPicker struct {
	list *widget.Select
	ids  []int
}

func newModelPicker(ws *app.Workspace) *modelPicker {
	p := &modelPicker{}
	p.list = ui.Choice(nil, "", func(string) { ws.Select(p.ids[p.list.SelectedIndex()]) })
	return p
}

func (p *modelPicker) show(comparison *report.Comparison, selected app.Model) {
	p.ids, p.list.Options, p.list.Selected = nil, nil, selected.Name
	for _, row := range comparison.Rows {
		p.ids, p.list.Options = append(p.ids, row.ID), append(p.list.Options, row.Name)
	}
	p.list.Refresh()
}

const noGrouping = "(no groups)"

// groupPicker is a drop-down list that shows and sets the column to group by.
type groupPicker struct {
	ws     *app.Workspace
	list   *widget.Select
	shown  string
	cohort *cohort.Cohort // That the options were made for.
}

func newGroupPicker(ws *app.Workspace) *groupPicker {
	p := &groupPicker{ws: ws}
	p.list = ui.Choice(nil, "", func(column string) {
		if p.list.SelectedIndex() == 0 {
			column = ""
		}
		if column != p.shown {
			ws.SetGroupBy(column)
		}
	})
	return p
}

func (p *groupPicker) show(column string) {
	p.shown = column
	if c := p.ws.Cohort(); c != p.cohort {
		p.cohort, p.list.Options = c, append([]string{noGrouping}, covariatesFirst(c)...)
	}
	p.list.Selected = p.list.Options[max(0, slices.Index(p.list.Options, column))]
	ui.EnableIf(p.list, len(p.list.Options) > 1)
	p.list.Refresh()
}

// covariatesFirst lists the columns to group by, the likeliest first.
func covariatesFirst(c *cohort.Cohort) []string {
	var covariates, others []string
	for _, name := range c.GroupColumns() {
		if len(app.Named(c.Data.Covariates, []string{name})) > 0 {
			covariates = append(covariates, name)
		} else {
			others = append(others, name)
		}
	}
	return append(covariates, others...)
}
