package data

import (
	"slices"

	"fyne.io/fyne/v2"

	"plateau/app/cohort"
	"plateau/app/table"
	"plateau/views/internal/ui"
)

// mostTicks is how many columns are offered as ticks; with more, a list adds them.
const mostTicks = 12

func (f *rolesForm) possibleCovariates() (names []string) {
	roles := f.WS.Roles()
	for _, c := range f.WS.Table().Columns {
		if c.Name != roles.Time && c.Name != roles.Event && c.Name != roles.TimeUpper && (c.Kind != table.Date || slices.Contains(roles.Covariates, c.Name)) {
			names = append(names, c.Name)
		}
	}
	return names
}

func (f *rolesForm) offeredCovariates() []string {
	if names := f.possibleCovariates(); len(names) <= mostTicks {
		return names
	}
	return f.WS.Roles().Covariates
}

func (f *rolesForm) covariatesField(offered []string) []fyne.CanvasObject {
	possible, chosen := f.possibleCovariates(), f.WS.Roles().Covariates
	if len(possible) == 0 {
		return nil
	}
	ticks := ui.Flow()
	for _, name := range offered {
		ticks.Add(ui.Check(ui.Shorten(name, 30), slices.Contains(chosen, name), func(on bool) {
			f.editRoles(func(r *cohort.Roles) { r.SetCovariate(name, on) })
		}))
	}
	ui.ShowIf(ticks, len(offered) > 0)
	control := ui.StackWithGap(4, ticks)
	if len(possible) > mostTicks {
		more := slices.DeleteFunc(possible, func(name string) bool { return slices.Contains(chosen, name) })
		add := ui.Choice(more, "", func(name string) { f.editRoles(func(r *cohort.Roles) { r.SetCovariate(name, true) }) })
		add.PlaceHolder = "Add a covariate…"
		control.Add(add)
	}
	return []fyne.CanvasObject{ui.Field("Covariates", "What may affect the outcome, such as treatment, stage or age. "+
		"Choose those that you want to group by or put in a model. A row with a gap in any of them is left out of every analysis, "+
		"so that all models are compared on the same patients.", control)}
}

// levelled is a categorical covariate and the levels that can be its reference.
type levelled struct {
	name   string
	levels []string
}

// levelledCovariates takes the levels from the table, not the cohort, so that a
// reference which a filter has emptied can still be changed.
func (f *rolesForm) levelledCovariates() (found []levelled) {
	roles := f.WS.Roles()
	for _, name := range roles.Covariates {
		if c, err := f.WS.Table().Column(name); err == nil && roles.IsCategorical(c) && c.HasAtMost(2*cohort.MaxLevels) {
			found = append(found, levelled{name, c.Factor().Names()})
		}
	}
	return found
}

func (f *rolesForm) referenceFields(covariates []levelled) (fields []fyne.CanvasObject) {
	clear(f.referenceLists)
	for _, x := range covariates {
		list := namesChoice(x.levels, "", func(level string) {
			f.editRoles(func(r *cohort.Roles) { r.SetReference(x.name, level) })
		})
		f.referenceLists[x.name] = list
		fields = append(fields, ui.Field("Reference level of "+ui.Shorten(x.name, 20),
			"The other levels are compared with this one. It changes how effects are stated, but not the fit.", list))
	}
	return fields
}

func (f *rolesForm) showReferences() {
	for name, list := range f.referenceLists {
		list.Selected = f.WS.Roles().Reference[name]
		if c := f.WS.Cohort(); c != nil {
			for _, x := range c.Data.Covariates {
				if x.Name == name && x.Levels != nil {
					list.Selected = x.Levels[0]
				}
			}
		}
		list.Refresh()
	}
}
