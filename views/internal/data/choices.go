package data

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"plateau/app/table"
	"plateau/views/internal/ui"
)

// columnChoice is a list of some choices that are no columns, and then columns.
func (e dataEditor) columnChoice(others, columns []string, selected string, onChanged func(string)) fyne.CanvasObject {
	return ui.ColumnChoice(e.WS.Table(), append(others, columns...), selected, onChanged)
}

// namesChoice is a list that a long name cannot widen.
func namesChoice(names []string, selected string, onChanged func(string)) *widget.Select {
	list := ui.Choice(names, selected, onChanged)
	list.PlaceHolder = "Choose…"
	return list
}

// columnsOf lists the columns of a kind before the others.
func columnsOf(t *table.Table, kind table.Kind) []string {
	var likely, others []string
	for _, c := range t.Columns {
		if c.Kind == kind {
			likely = append(likely, c.Name)
		} else {
			others = append(others, c.Name)
		}
	}
	return append(likely, others...)
}
