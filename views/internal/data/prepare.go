package data

import (
	"cmp"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/table"
	"plateau/views/internal/dialogs"
	"plateau/views/internal/ui"
)

// preparer edits the names, order and groups of any column in a draft of the roles.
type preparer struct {
	dataEditor
	draft  cohort.Roles
	column *table.Column
	levels []cohort.NamedLevel

	fields, list *fyne.Container
}

// prepare opens the dialog at a column.
func (e dataEditor) prepare(column string) {
	p := &preparer{dataEditor: e, draft: e.WS.Roles(), fields: ui.Stack(), list: ui.StackWithGap(6)}
	choice := e.columnChoice(nil, e.WS.Table().Names(), column, func(name string) {
		p.keepLevels()
		p.show(name)
	})
	p.show(column)
	body := ui.Stack(ui.Field("Column", "", choice), p.fields, p.list)
	e.ShowDialog("Names, order and groups", 560, ui.Sized(0, 380, container.NewVScroll(body)),
		dialogs.Answer{Label: "Cancel"}, dialogs.Answer{Label: "Apply", Action: func() {
			p.keepLevels()
			e.WS.SetRoles(p.draft)
		}})
}

func (p *preparer) keepLevels() { p.draft.SetNamedLevels(p.column, p.levels) }

func (p *preparer) show(column string) {
	t := p.WS.Table()
	p.column, _ = t.Column(column)
	name := widget.NewEntry()
	name.SetPlaceHolder(cmp.Or(cohort.NameInFile(t, p.column), column))
	name.SetText(p.draft.Prepared[column].Name)
	name.OnChanged = func(text string) {
		prepared := p.draft.Prepared[column]
		prepared.Name = strings.TrimSpace(text)
		p.draft.Prepare(column, prepared)
	}
	fields := []fyne.CanvasObject{ui.Field("Name in tables and figures", "", name)}
	if roles := p.draft; p.column.Kind == table.Number && !p.column.HasAtMost(2) && column != roles.Time && column != roles.Event {
		fields = append(fields, p.cutField())
	}
	ui.Replace(p.fields, ui.Columns(220, fields...))
	p.loadLevels(nil)
}

func (p *preparer) cutField() fyne.CanvasObject {
	prepared := p.draft.Prepared[p.column.Name]
	entry := widget.NewEntry()
	entry.SetPlaceHolder("Such as 50; 65")
	entry.SetText(strings.Join(prepared.CutTexts(), "; "))
	var below *widget.Check
	recut := func() {
		cuts, err := ui.ParseNumbers(entry.Text, 1)
		if err == nil {
			p.draft.SetCuts(p.column.Name, cuts, below.Checked)
		}
		ui.ShowIf(below, len(cuts) > 0)
		p.loadLevels(err)
	}
	below = ui.Check("A cut ends its group (≤)", prepared.AtMost, func(bool) { recut() })
	ui.ShowIf(below, len(prepared.Cuts) > 0)
	entry.OnChanged = func(string) { recut() }
	return ui.Field("Cut into groups at", "The number is then used as categories, in every model and figure. Groups are easier to read, "+
		"but lose information: choose the cuts before you look at the results.", ui.StackWithGap(0, entry, below))
}

func (p *preparer) loadLevels(problem error) {
	var err error
	p.levels, err = p.draft.NamedLevels(p.column)
	if err = cmp.Or(problem, err); err != nil {
		ui.Replace(p.list, ui.Notice(document.Problem, ui.ErrorSentence(err)))
		return
	}
	p.showLevels()
}

func (p *preparer) showLevels() {
	var rows []fyne.CanvasObject
	isEvent := p.column.Name == p.draft.Event
	if len(p.levels) > 0 && !isEvent {
		rows = append(rows, ui.Hint("Name and order the levels. To merge some, give them the same name."))
	}
	for i, level := range p.levels {
		name := widget.NewEntry()
		name.SetPlaceHolder(level.Name)
		if level.ShownAs != level.Name {
			name.SetText(level.ShownAs)
		}
		name.OnChanged = func(text string) { p.levels[i].ShownAs = cmp.Or(strings.TrimSpace(text), level.Name) }
		move := func(label string, icon fyne.Resource, to int) fyne.CanvasObject {
			button := ui.QuietButton(label, icon, func() {
				p.levels[i], p.levels[to] = p.levels[to], p.levels[i]
				p.showLevels()
			})
			ui.EnableIf(button, to >= 0 && to < len(p.levels))
			ui.ShowIf(button, !isEvent)
			return button
		}
		rows = append(rows, ui.Row(
			ui.Sized(140, 0, ui.StackWithGap(0, ui.Label(ui.Shorten(level.Name, 18)), ui.Hint(document.Counted(level.Count, "row")))),
			ui.Grow(name), move("Up", theme.MoveUpIcon(), i-1), move("Down", theme.MoveDownIcon(), i+1)))
	}
	ui.Replace(p.list, rows...)
}

// firstToPrepare is the column at which the dialog opens when none is picked.
func (e dataEditor) firstToPrepare() string {
	names := slices.Concat(e.WS.Roles().Covariates, e.possibleCovariates(), e.WS.Table().Names())
	return names[0]
}
