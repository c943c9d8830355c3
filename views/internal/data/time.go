package data

import (
	"cmp"
	"slices"

	"fyne.io/fyne/v2"

	"plateau/app/cohort"
	"plateau/app/table"
	"plateau/internal/lists"
	"plateau/views/internal/ui"
)

const (
	fromDates   = "From a start and an end date…"
	noFallback  = "(none)"
	unnamedUnit = "not stated"
)

// endpointField lists the times and events that belong together, if there are several.
func (f *rolesForm) endpointField() []fyne.CanvasObject {
	if f.pairs, f.endpoints = cohort.Endpoints(f.WS.Table()), nil; len(f.pairs) < 2 {
		return nil
	}
	names := lists.Map(f.pairs, cohort.Roles.Endpoint)
	f.endpoints = namesChoice(names, "", func(name string) {
		f.dataEditor.editRoles(func(r *cohort.Roles) {
			r.SetEndpoint(f.pairs[slices.Index(names, name)])
			r.EventIs = ""
		})
	})
	f.endpoints.PlaceHolder = "As chosen below"
	return []fyne.CanvasObject{ui.Field("Endpoint", "This file seems to have several times, each with its event. Choosing one sets both.", f.endpoints)}
}

func (f *rolesForm) showEndpoint() {
	if list := f.endpoints; list != nil {
		if list.Selected = f.WS.Roles().Endpoint(); !slices.Contains(list.Options, list.Selected) {
			list.Selected = ""
		}
	}
}

func (f *rolesForm) timeHasGaps() bool {
	roles := f.WS.Roles()
	c, err := f.WS.Table().Column(roles.Time)
	return roles.TimeFallback != "" || err == nil && c.Gaps > f.WS.Table().Rows()/50
}

func (f *rolesForm) timeFields() []fyne.CanvasObject {
	t, roles := f.WS.Table(), f.WS.Roles()
	shown := roles.Time
	if f.dated {
		shown = fromDates
	}
	fields := []fyne.CanvasObject{ui.Field("Time", "How long each patient was followed: until the event, or until last seen without it.",
		f.columnChoice([]string{fromDates}, columnsOf(t, table.Number), shown, f.chooseTime))}
	if f.dated {
		names := columnsOf(t, table.Date)
		return append(fields,
			ui.Field("Start date", "", f.columnChoice(nil, names, roles.Start, func(name string) { f.editRoles(func(r *cohort.Roles) { r.Start = name }) })),
			ui.Field("End date", "", f.columnChoice(nil, names, roles.End, func(name string) { f.editRoles(func(r *cohort.Roles) { r.End = name }) })),
			f.fallbackField("If the end date is that of the event, choose here the date on which the others were last seen.",
				names, func(r *cohort.Roles) *string { return &r.Fallback }))
	}
	if f.timeHasGaps() {
		fields = append(fields, f.fallbackField("If the time is filled in only for those with an event, choose here the column that says how long the others were followed.",
			columnsOf(t, table.Number), func(r *cohort.Roles) *string { return &r.TimeFallback }))
	}
	return fields
}

func (f *rolesForm) fallbackField(help string, names []string, role func(*cohort.Roles) *string) fyne.CanvasObject {
	return ui.Field("Where that is empty", help, f.columnChoice([]string{noFallback}, names, cmp.Or(*role(new(f.WS.Roles())), noFallback), func(name string) {
		f.editRoles(func(r *cohort.Roles) {
			if *role(r) = name; name == noFallback {
				*role(r) = ""
			}
		})
	}))
}

func (f *rolesForm) chooseTime(name string) {
	if f.dated && name == fromDates {
		return
	}
	f.dated = name == fromDates
	f.editRoles(func(r *cohort.Roles) {
		r.Time, r.TimeFallback, r.Start, r.End, r.Fallback, r.Unit = name, "", "", "", "", cohort.UnitOf(name)
		if f.dated {
			guess := cohort.GuessDates(f.WS.Table())
			r.Time, r.Start, r.End, r.Fallback, r.Unit = "", guess.Start, guess.End, guess.Fallback, cohort.Days
		}
		if r.Unit == "" || f.dated {
			r.ConvertTo = ""
		}
		r.SetCovariate(name, false)
	})
}

// units are what the times are in, and what they are turned into.
type units struct{ from, to cohort.Unit }

func (u units) String() string {
	if u.to != "" {
		return string(u.from) + ", converted to " + string(u.to)
	}
	return cmp.Or(string(u.from), unnamedUnit)
}

const unitHelp = "The unit that the times are in, which labels every axis and table. Once it is stated, the list also offers to convert them. " +
	"Time from dates is worked out in it. A year is 365.25 days, and a month a twelfth of that."

// showUnits offers the conversions in the same list, once the unit is known.
func (f *rolesForm) showUnits() {
	roles := f.WS.Roles()
	now, choices := units{cmp.Or(roles.Unit, cohort.UnitOf(roles.Time)), roles.ConvertTo}, []units{{}}
	if f.dated {
		now, choices = units{from: cmp.Or(roles.Unit, cohort.Days)}, nil
	}
	for _, unit := range cohort.Units() {
		choices = append(choices, units{from: unit})
	}
	for _, unit := range cohort.Units() {
		if !f.dated && now.from != "" && unit != now.from && (unit != cohort.Minutes || now.from == cohort.Hours) {
			choices = append(choices, units{now.from, unit})
		}
	}
	f.unit.Options, f.unit.Selected = nil, now.String()
	for _, u := range choices {
		f.unit.Options = append(f.unit.Options, u.String())
	}
	f.unit.OnChanged = func(string) {
		u := choices[f.unit.SelectedIndex()]
		f.editRoles(func(r *cohort.Roles) { r.Unit, r.ConvertTo = u.from, u.to })
	}
}
