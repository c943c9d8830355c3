package data

import (
	"fmt"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"plateau/app/cohort"
	"plateau/app/table"
	"plateau/views/internal/ui"
)

var opWords = map[cohort.Op]string{
	cohort.Equal: "is", cohort.NotEqual: "is not", cohort.Less: "is below", cohort.AtMost: "is at most",
	cohort.Greater: "is above", cohort.AtLeast: "is at least",
}

func (e dataEditor) filtersTab() []fyne.CanvasObject {
	objects := []fyne.CanvasObject{ui.Hint("A row must pass every filter. Several \"is\" filters on one column keep the rows with any of those values.")}
	for i, filter := range e.WS.Roles().Filters {
		objects = append(objects, ui.Row(
			ui.Strong(fmt.Sprintf("%s %s %s", filter.Column, opWords[filter.Op], filter.Value)),
			ui.QuietButton("Remove", theme.DeleteIcon(), func() {
				e.editRoles(func(r *cohort.Roles) {
					if i < len(r.Filters) && r.Filters[i] == filter {
						r.Filters = slices.Delete(r.Filters, i, i+1)
					}
				})
			})))
	}
	if roles := e.WS.Roles(); roles.OneRowPer != "" || roles.KeepRepeats {
		rule := "Every row counts, although patients repeat"
		if roles.OneRowPer != "" {
			rule = "One row for each " + ui.Shorten(roles.OneRowPer, 40)
		}
		objects = append(objects, ui.Row(ui.Strong(rule), ui.QuietButton("Remove", theme.DeleteIcon(), func() {
			e.editRoles(func(r *cohort.Roles) { r.OneRowPer, r.KeepRepeats = "", false })
		})))
	}
	if confirmed := e.WS.Roles().Confirmed; confirmed != nil {
		objects = append(objects, ui.Row(ui.Strong("Doubts set aside about "+ui.Shorten(strings.Join(confirmed, ", "), 40)),
			ui.QuietButton("Ask again", theme.ViewRefreshIcon(), func() { e.editRoles(func(r *cohort.Roles) { r.Confirmed = nil }) })))
	}
	return append(objects, e.newFilterForm())
}

// newFilterForm offers a list of values for a column that has few, and else an entry.
func (e dataEditor) newFilterForm() fyne.CanvasObject {
	const mostListed = 60
	t := e.WS.Table()
	var filter cohort.Filter
	add := widget.NewButton("Add filter", func() { e.editRoles(func(r *cohort.Roles) { r.Filters = append(r.Filters, filter) }) })
	setValue := func(value string) {
		filter.Value = strings.TrimSpace(value)
		ui.EnableIf(add, filter.Column != "" && filter.Value != "")
	}
	entry, levels := widget.NewEntry(), namesChoice(nil, "", setValue)
	entry.OnChanged = setValue
	entry.OnSubmitted = func(string) {
		if !add.Disabled() {
			add.OnTapped()
		}
	}
	levels.Hide()
	add.Disable()

	var column *table.Column
	op := namesChoice([]string{opWords[cohort.Equal]}, opWords[cohort.Equal], func(string) {})
	op.OnChanged = func(string) {
		filter.Op = cohort.Ops()[op.SelectedIndex()]
		listed := column != nil && op.SelectedIndex() < 2 && column.HasAtMost(mostListed)
		if listed {
			levels.SetOptions(column.Factor().Names())
		}
		ui.ShowIf(levels, listed)
		ui.ShowIf(entry, !listed)
		levels.ClearSelected()
		entry.SetText("")
		setValue("")
	}
	columns := ui.ColumnChoice(t, t.Names(), "", func(name string) {
		column = t.Columns[slices.Index(t.Names(), name)]
		filter.Column, op.Options = name, nil
		for _, comparison := range cohort.Ops() {
			if column.Kind != table.Category || len(op.Options) < 2 {
				op.Options = append(op.Options, opWords[comparison])
			}
		}
		entry.SetPlaceHolder(map[table.Kind]string{table.Date: "2015-06-25"}[column.Kind])
		op.SetSelectedIndex(0)
	})
	return ui.Stack(ui.Columns(150,
		ui.Field("Keep the rows where", "", columns), ui.Field("Comparison", "", op), ui.Field("Value", "", container.NewStack(entry, levels)),
	), ui.Row(add))
}
