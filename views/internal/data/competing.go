package data

import (
	"cmp"
	"slices"

	"fyne.io/fyne/v2"

	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/table"
	"plateau/views/internal/ui"
)

const competingHelp = "A competing event makes the event impossible, as death in remission prevents relapse. " +
	"The results then give three chances: of the event, of the competing event, and of neither."

// competingValuesField lists what is left of an event column with three or more values, once the event has been picked.
func (f *rolesForm) competingValuesField() []fyne.CanvasObject {
	roles := f.WS.Roles()
	c, err := f.WS.Table().Column(roles.Event)
	if err != nil || roles.Competing.Column != "" || len(roles.EventValues) == 0 || !c.HasAtMost(cohort.MaxLevels) {
		return nil
	}
	levels, ticks := c.Factor(), ui.StackWithGap(0)
	for i, level := range levels.Levels {
		is := func(value string) bool { return levels.Find(value) == i }
		if slices.ContainsFunc(roles.EventValues, is) || level.Unknown() {
			continue
		}
		tick := ui.Check(ui.Shorten(level.Name, 24), slices.ContainsFunc(roles.Competing.Values, is), func(on bool) {
			f.editRoles(func(r *cohort.Roles) {
				if r.Competing.Values, r.Competing.As = slices.DeleteFunc(r.Competing.Values, is), ""; on {
					r.Competing.Values = append(r.Competing.Values, level.Name)
				} else if len(r.Competing.Values) == 0 {
					r.Competing = cohort.CompetingRoles{As: cohort.AsCensoring}
				}
			})
		})
		ticks.Add(ui.Row(tick, ui.Grow(), ui.Hint(document.Counted(level.Count, "row")).Unwrapped()))
	}
	if len(ticks.Objects) < 2 && !roles.Competing.Named() {
		return nil
	}
	return []fyne.CanvasObject{ui.Field("Values that prevent the event", competingHelp, ticks)}
}

// competingColumnFields are for a competing event that has a column of its own.
func (e dataEditor) competingColumnFields() fyne.CanvasObject {
	now, t := e.WS.Roles().Competing, e.WS.Table()
	optional := func(columns []string, selected string, chosen func(r *cohort.CompetingRoles, name string)) fyne.CanvasObject {
		return e.columnChoice([]string{notUsed}, columns, cmp.Or(selected, notUsed), func(name string) {
			if name == notUsed {
				name = ""
			}
			e.editRoles(func(r *cohort.Roles) {
				chosen(&r.Competing, name)
				r.SetCovariate(name, false)
			})
		})
	}
	fields := ui.Stack(ui.Field("Competing event", competingHelp+" Choose the column that says who had it, or that holds its date.",
		optional(t.Names(), now.Column, func(r *cohort.CompetingRoles, name string) { *r = cohort.CompetingRoles{Column: name} })))
	if now.Column == "" {
		return fields
	}
	fields.Add(ui.Field("Its own time", "Without one, it came on its date or at the end of the patient's follow-up.",
		optional(columnsOf(t, table.Number), now.Time, func(r *cohort.CompetingRoles, name string) { r.Time = name })))
	fields.Add(ui.Field("It counts as", "", ui.ChoiceOf([]cohort.CompetingAs{"", cohort.AsEvent, cohort.AsCensoring},
		func(as cohort.CompetingAs) string {
			return map[cohort.CompetingAs]string{"": "A competing event", cohort.AsEvent: "The event too", cohort.AsCensoring: "Censoring"}[as]
		}, now.As, func(as cohort.CompetingAs) { e.editRoles(func(r *cohort.Roles) { r.Competing.As = as }) })))
	return fields
}
