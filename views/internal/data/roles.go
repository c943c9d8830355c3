package data

import (
	"cmp"
	"fmt"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/table"
	"plateau/views/internal/ui"
)

// The choices in a list of columns that are not columns.
const (
	fromDates     = "From a start and an end date…"
	noEventColumn = "None: every time is an event"
	noFallback    = "(none)"
	unnamedUnit   = "not stated"
)

// rolesForm says which column is which.
type rolesForm struct {
	dataEditor
	content                                                 fyne.CanvasObject
	sheet, time, event, eventValues, covariates, references rebuilt
	eventTicks                                              map[string]*widget.Check
	referenceLists                                          map[string]*widget.Select
	unit                                                    *widget.Select
	observation                                             observationForm
	// dated stays set while the user has asked for dates but not yet chosen them.
	dated bool
}

func newRolesForm(e dataEditor) *rolesForm {
	f := &rolesForm{dataEditor: e, sheet: newRebuilt(), time: newRebuilt(), event: newRebuilt(),
		eventValues: newRebuilt(), covariates: newRebuilt(), references: newRebuilt(), referenceLists: map[string]*widget.Select{}}
	f.observation = observationForm{dataEditor: e, fold: newRebuilt()}
	f.content = ui.Card("", f.sheet.box, f.time.box, f.event.box, f.eventValues.box, f.covariates.box, f.references.box, f.observation.fold.box)
	return f
}

func (f *rolesForm) refresh() {
	t, roles := f.WS.Table(), f.WS.Roles()
	f.dated = roles.Time == "" && (f.dated || roles.Start+roles.End != "")
	f.sheet.show(t, "", f.sheetField)
	f.time.show(t, fmt.Sprint(f.dated), f.timeFields)
	f.unit.Selected = string(cmp.Or(roles.Unit, cohort.UnitOf(roles.Time), cohort.Unit(f.unit.Options[0])))
	f.unit.Refresh()
	f.event.show(t, "", f.eventField)
	f.eventValues.show(t, roles.Event, f.eventValuesField)
	f.tickEventValues()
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

func (f *rolesForm) timeFields() []fyne.CanvasObject {
	t, roles := f.WS.Table(), f.WS.Roles()
	shown, units := roles.Time, []string{unnamedUnit}
	if f.dated {
		shown, units = fromDates, []string{string(cohort.Days)}
	}
	for _, unit := range cohort.Units() {
		if string(unit) != units[0] {
			units = append(units, string(unit))
		}
	}
	f.unit = namesChoice(units, "", func(name string) {
		f.editRoles(func(r *cohort.Roles) {
			if r.Unit = cohort.Unit(name); name == unnamedUnit {
				r.Unit = ""
			}
		})
	})
	source := namesChoice(append([]string{fromDates}, columnsOf(t, table.Number)...), shown, f.chooseTime)
	fields := []fyne.CanvasObject{ui.Field("Time", "How long each patient was followed: until the event, or until last seen without it.", source)}
	unitHelp := "The unit that the times are in. It labels every axis and table, and changes no number."
	if f.dated {
		fields = append(fields, f.dateFields()...)
		unitHelp = "The time between the dates is given in this unit. A year is 365.25 days, and a month a twelfth of that."
	}
	return append(fields, ui.Field("Unit", unitHelp, f.unit))
}

func (f *rolesForm) chooseTime(name string) {
	if f.dated && name == fromDates {
		return
	}
	f.dated = name == fromDates
	f.editRoles(func(r *cohort.Roles) {
		r.Time, r.Start, r.End, r.Fallback, r.Unit = name, "", "", "", cohort.UnitOf(name)
		if f.dated {
			guess := cohort.GuessDates(f.WS.Table())
			r.Time, r.Start, r.End, r.Fallback, r.Unit = "", guess.Start, guess.End, guess.Fallback, cohort.Days
		}
		r.SetCovariate(name, false)
	})
}

func (f *rolesForm) dateFields() []fyne.CanvasObject {
	names, roles := columnsOf(f.WS.Table(), table.Date), f.WS.Roles()
	return []fyne.CanvasObject{
		ui.Field("Start date", "", namesChoice(names, roles.Start, func(name string) {
			f.editRoles(func(r *cohort.Roles) { r.Start = name })
		})),
		ui.Field("End date", "", namesChoice(names, roles.End, func(name string) {
			f.editRoles(func(r *cohort.Roles) { r.End = name })
		})),
		ui.Field("Where that is empty", "If the end date is that of the event, choose here the date on which the others were last seen.",
			namesChoice(append([]string{noFallback}, names...), cmp.Or(roles.Fallback, noFallback), func(name string) {
				f.editRoles(func(r *cohort.Roles) {
					if r.Fallback = name; name == noFallback {
						r.Fallback = ""
					}
				})
			})),
	}
}

func (f *rolesForm) eventField() []fyne.CanvasObject {
	list := namesChoice(append([]string{noEventColumn}, f.WS.Table().Names()...), cmp.Or(f.WS.Roles().Event, noEventColumn), func(name string) {
		f.editRoles(func(r *cohort.Roles) {
			if r.Event, r.EventValues = name, nil; name == noEventColumn {
				r.Event = ""
			}
			r.SetCovariate(name, false)
		})
	})
	return []fyne.CanvasObject{ui.Field("Event", "The column that says who had the event, such as death or relapse. "+
		"The others are censored: they were still free of it when last seen.", list)}
}

func (f *rolesForm) eventValuesField() []fyne.CanvasObject {
	f.eventTicks = map[string]*widget.Check{}
	c, err := f.WS.Table().Column(f.WS.Roles().Event)
	if err != nil || !c.HasAtMost(cohort.MaxLevels) {
		return nil
	}
	ticks, levels := ui.StackWithGap(0), c.Factor().Levels
	for _, level := range levels {
		tick := ui.Check(ui.Shorten(level.Name, 24), false, func(bool) {
			f.editRoles(func(r *cohort.Roles) {
				r.EventValues = slices.DeleteFunc(c.Factor().Names(), func(name string) bool { return !f.eventTicks[name].Checked })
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
	if len(values) == 0 {
		values = cohort.EventValues(c)
	}
	for i, level := range c.Factor().Levels {
		tick := f.eventTicks[level.Name]
		tick.Checked = slices.ContainsFunc(values, func(value string) bool { return c.Factor().Find(value) == i })
		tick.Refresh()
	}
}
