package data

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/table"
	"plateau/views/internal/ui"
)

const noEventColumn = "None: every time is an event"

// rolesForm says which column is which.
type rolesForm struct {
	dataEditor
	content                                                                                 fyne.CanvasObject
	sheet, endpoint, time, event, eventValues, competing, eventKind, covariates, references rebuilt
	eventTicks                                                                              map[string]*widget.Check
	referenceLists                                                                          map[string]*widget.Select
	endpoints, unit, kind                                                                   *widget.Select
	pairs                                                                                   []cohort.Roles
	observation                                                                             observationForm
	// dated stays set while the user has asked for dates but not yet chosen them.
	dated bool
	// shown is what the lists and ticks of columns hold.
	shown string
}

func newRolesForm(e dataEditor) *rolesForm {
	f := &rolesForm{dataEditor: e, referenceLists: map[string]*widget.Select{}, unit: namesChoice(nil, "", nil)}
	for _, part := range []*rebuilt{&f.sheet, &f.endpoint, &f.time, &f.event, &f.eventValues, &f.competing, &f.eventKind, &f.covariates, &f.references} {
		*part = newRebuilt()
	}
	f.observation = observationForm{dataEditor: e, fold: newRebuilt()}
	f.content = ui.Card("", f.sheet.box, f.endpoint.box, f.time.box, ui.Field("Unit", unitHelp, f.unit), f.event.box, f.eventValues.box, f.competing.box, f.eventKind.box,
		f.covariates.box, f.references.box, f.observation.fold.box)
	return f
}

func chosenColumns(r cohort.Roles) string {
	return fmt.Sprintf("%q", append([]string{r.Time, r.TimeFallback, r.Start, r.End, r.Fallback, r.Event}, r.Covariates...))
}

// editRoles makes a change that the form shows already, and so need not be built again for.
func (f *rolesForm) editRoles(edit func(*cohort.Roles)) {
	f.dataEditor.editRoles(edit)
	f.shown = chosenColumns(f.WS.Roles())
}

func (f *rolesForm) refresh() {
	t, roles := f.WS.Table(), f.WS.Roles()
	if now := chosenColumns(roles); now != f.shown {
		f.shown, f.time.table, f.event.table, f.covariates.table = now, nil, nil, nil
	}
	f.dated = roles.Time == "" && (f.dated || roles.Start+roles.End != "")
	f.sheet.show(t, "", f.sheetField)
	f.endpoint.show(t, "", f.endpointField)
	f.showEndpoint()
	f.time.show(t, fmt.Sprint(f.dated, f.timeHasGaps()), f.timeFields)
	f.showUnits()
	f.event.show(t, "", f.eventField)
	f.eventValues.show(t, fmt.Sprint(roles.Event, roles.Fallback, roles.TimeFallback), f.eventValuesField)
	f.tickEventValues()
	f.competing.show(t, fmt.Sprintf("%q", []any{roles.Event, roles.EventValues, roles.Competing}), f.competingValuesField)
	f.eventKind.show(t, fmt.Sprint(roles.Event != ""), f.eventKindField)
	if f.kind != nil {
		f.kind.Selected = roles.EventIs.Title()
	}
	offered := f.offeredCovariates()
	f.covariates.show(t, fmt.Sprintf("%q", offered), func() []fyne.CanvasObject { return f.covariatesField(offered) })
	levelled := f.levelledCovariates()
	f.references.show(t, fmt.Sprint(levelled), func() []fyne.CanvasObject { return f.referenceFields(levelled) })
	f.showReferences()
	f.observation.refresh()
	f.content.Refresh()
}

func (f *rolesForm) sheetField() []fyne.CanvasObject {
	t := f.WS.Table()
	if len(t.Sheets) < 2 {
		return nil
	}
	shown := t.Detected.Sheet
	if t.Question != nil && t.Question.Setting == table.AskSheet {
		shown = ""
	}
	var list *widget.Select
	list = namesChoice(t.Sheets, shown, func(name string) {
		f.editOptions(func(o *table.Options) { *o = o.Answer(table.AskSheet, "", name) }, func() {
			list.Selected = shown
			list.Refresh()
		})
	})
	return []fyne.CanvasObject{ui.Field("Sheet", "", list)}
}

func (f *rolesForm) eventField() []fyne.CanvasObject {
	list := f.columnChoice([]string{noEventColumn}, f.WS.Table().Names(), cmp.Or(f.WS.Roles().Event, noEventColumn), func(name string) {
		f.editRoles(func(r *cohort.Roles) {
			r.Competing = cohort.CompetingRoles{}
			if r.Event, r.EventValues = name, nil; name == noEventColumn {
				r.Event = ""
			}
			r.SetCovariate(name, false)
		})
	})
	return []fyne.CanvasObject{ui.Field("Event", "The column that says who had the event, such as death or relapse. "+
		"The others are censored: they were still free of it when last seen. It may be the date of the event, left empty for the others.", list)}
}

func (f *rolesForm) eventKindField() []fyne.CanvasObject {
	if f.WS.Roles().Event == "" {
		return nil
	}
	f.kind = ui.ChoiceOf(append([]cohort.EventKind{""}, cohort.EventKinds()...), cohort.EventKind.Title, f.WS.Roles().EventIs, func(kind cohort.EventKind) {
		f.editRoles(func(r *cohort.Roles) { r.EventIs = kind })
	})
	return []fyne.CanvasObject{ui.Field("The event is", "This decides what “cured” can mean in the results. It changes no number.", f.kind)}
}

func (f *rolesForm) eventValuesField() []fyne.CanvasObject {
	f.eventTicks = map[string]*widget.Check{}
	c, err := f.WS.Table().Column(f.WS.Roles().Event)
	if roles := f.WS.Roles(); err != nil || !c.HasAtMost(cohort.MaxLevels) || roles.DatesEvent(c) && roles.EventValues == nil {
		return nil
	}
	ticks, levels := ui.StackWithGap(0), c.Factor().Levels
	for _, level := range levels {
		tick := ui.Check(ui.Shorten(level.Name, 24), false, func(bool) {
			f.editRoles(func(r *cohort.Roles) {
				r.EventValues = slices.DeleteFunc(c.Factor().Names(), func(name string) bool { return !f.eventTicks[name].Checked })
				if r.Competing.Column == "" && slices.Contains(r.Competing.Values, level.Name) {
					r.Competing = cohort.CompetingRoles{}
				}
			})
		})
		f.eventTicks[level.Name] = tick
		ticks.Add(ui.Row(tick, ui.Grow(), ui.Hint(document.Counted(level.Count, "row")).Unwrapped()))
	}
	return []fyne.CanvasObject{ui.Field("Values that mean an event", "", ticks)}
}

// tickEventValues shows the values that were recognised until the user picks some.
func (f *rolesForm) tickEventValues() {
	roles := f.WS.Roles()
	c, err := f.WS.Table().Column(roles.Event)
	if err != nil || len(f.eventTicks) == 0 {
		return
	}
	values := roles.EventValues
	if q, asked := errors.AsType[*table.Question](f.WS.CohortError()); len(values) == 0 && (!asked || q.Setting != table.AskEventValue) {
		values = cohort.EventValues(c)
	}
	for i, level := range c.Factor().Levels {
		tick := f.eventTicks[level.Name]
		tick.Checked = slices.ContainsFunc(values, func(value string) bool { return c.Factor().Find(value) == i })
		tick.Refresh()
	}
}
