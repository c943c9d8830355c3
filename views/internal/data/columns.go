package data

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"plateau/app/cohort"
	"plateau/app/report"
	"plateau/app/table"
	"plateau/views/internal/dialogs"
	"plateau/views/internal/ui"
)

func (e dataEditor) columnsTab() []fyne.CanvasObject {
	t := e.WS.Table()
	view := ui.NewTable(report.Columns(t))
	view.PageRows = previewRows
	selected := -1
	change := ui.PrimaryButton("Change…", func() { e.editColumn(t.Columns[selected]) })
	change.Disable()
	prepare := widget.NewButton("Name or group…", func() { e.prepare(t.Columns[selected].Name) })
	prepare.Disable()
	view.OnSelected = func(row int) {
		selected = row
		change.Enable()
		prepare.Enable()
	}
	view.SetTable(view.Data())
	objects := []fyne.CanvasObject{ui.Row(ui.Hint("Select a column to change its type or declare its codes for missing, such as 999."), prepare, change), view}
	if len(t.Columns) > previewRows {
		find := ui.ColumnChoice(t, t.Names(), "", nil)
		find.PlaceHolder = "Find a column to change…"
		find.OnChanged = func(name string) {
			if c, err := t.Column(name); name != "" && err == nil {
				find.ClearSelected()
				e.editColumn(c)
			}
		}
		objects = slices.Insert(objects, 1, fyne.CanvasObject(find))
	}
	return objects
}

const caseAutomatic, caseKept, caseIgnored = "Automatic", "Are different: keep them apart", "Are the same: merge them"

// editColumn asks how a column is to be read.
func (e dataEditor) editColumn(c *table.Column) {
	shown := c.Kind
	if e.WS.Roles().IsCategorical(c) {
		shown = table.Category
	}
	kind := ui.Choice([]string{string(table.Number), string(table.Category), string(table.Date)}, string(shown), func(string) {})
	codes := codesEntry(e.WS.Source().Options, c.Name)
	form := ui.Stack(
		ui.Field("Type", "A number has one effect for each unit that it rises. A category has a separate effect for each level: "+
			"choose it for codes such as stage 1, 2 and 3.", kind),
		ui.Field("Codes for missing", codesHelp, codes),
	)
	given := e.WS.Source().Options
	keep, said := given.KeepCase[c.Name]
	capitals := ui.Choice([]string{caseAutomatic, caseKept, caseIgnored}, caseAutomatic, nil)
	if said {
		capitals.Selected = map[bool]string{true: caseKept, false: caseIgnored}[keep]
	}
	if c.Kind == table.Category {
		form.Add(ui.Field("Capitals and small letters", "Levels such as “Male” and “male” are merged, unless they look like the genotypes AA, Aa and aa.", capitals))
	}
	marks := ui.Check("A mark such as 6+ or >6 means a censored time", slices.Contains(given.CensorMarks, c.Name), nil)
	if marks.Checked || c.Kind != table.Date && c.As(table.Number).AskAboutMarks() != nil {
		form.Add(marks)
	}
	if c.Label != "" {
		form.Objects = slices.Insert(form.Objects, 0, fyne.CanvasObject(ui.Paragraph(ui.Shorten(c.Label, 200))))
	}
	e.ShowDialog(ui.Shorten(c.Name, 40), 400, form, dialogs.Answer{Label: "Cancel"}, dialogs.Answer{Label: "Apply", Action: func() {
		chosen := table.Kind(kind.Selected)
		e.editOptions(func(o *table.Options) {
			setCodes(o, c.Name, codes.Text)
			if delete(o.KeepCase, c.Name); capitals.Selected != caseAutomatic {
				*o = o.WithCase(c.Name, capitals.Selected == caseKept)
			}
			if o.CensorMarks = slices.DeleteFunc(o.CensorMarks, func(name string) bool { return name == c.Name }); marks.Checked {
				*o = o.Answer(table.AskCensorMarks, c.Name, c.Name)
			}
			if chosen != shown {
				*o = o.Answer(table.AskType, c.Name, string(chosen))
			}
		}, nil)
		if chosen != shown {
			e.editRoles(func(r *cohort.Roles) {
				r.ForgetLevels(c.Name)
				r.Prepare(c.Name, cohort.Preparation{Name: r.Prepared[c.Name].Name})
			})
		}
	}})
}
