package data

import (
	"cmp"
	"slices"

	"fyne.io/fyne/v2"

	"plateau/app/cohort"
	"plateau/app/table"
	"plateau/views/internal/ui"
)

// mostTicks is how many columns are offered as ticks; with more, a list adds them.
const mostTicks = 12

func (e dataEditor) possibleCovariates() (names []string) {
	roles := e.WS.Roles()
	taken := []string{roles.Time, roles.TimeFallback, roles.Event, roles.TimeUpper, roles.OneRowPer}
	for _, c := range e.WS.Table().Columns {
		if !slices.Contains(taken, c.Name) && c.Kind != table.Date || slices.Contains(roles.Covariates, c.Name) {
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
		ticks.Add(ui.Check(ui.Shorten(name, 30), slices.Contains(chosen, name), func(on bool) { f.setCovariate(name, on) }))
	}
	ui.ShowIf(ticks, len(offered) > 0)
	control := ui.StackWithGap(4, ticks)
	if len(possible) > mostTicks {
		more := slices.DeleteFunc(possible, func(name string) bool { return slices.Contains(chosen, name) })
		add := ui.ColumnChoice(f.WS.Table(), more, "", func(name string) { f.setCovariate(name, true) })
		add.PlaceHolder = "Add a covariate…"
		control.Add(add)
	}
	return []fyne.CanvasObject{ui.Field("Covariates", "What may affect the outcome, such as treatment, stage or age. "+
		"Choose those that you want to group by or put in a model. A row with a gap in any of them is left out of every analysis, "+
		"so that all models are compared on the same patients.", control)}
}

func (f *rolesForm) setCovariate(name string, used bool) {
	f.editRoles(func(r *cohort.Roles) {
		if c, err := f.WS.Table().Column(name); used && err == nil {
			r.AddCovariate(c)
		} else {
			r.SetCovariate(name, false)
		}
	})
}

// levelled is a categorical covariate and the levels that can be its reference.
type levelled struct {
	name          string
	levels, shown []string
}

// levelledCovariates takes the levels from the table, not the cohort, so that a
// reference which a filter has emptied can still be changed.
func (f *rolesForm) levelledCovariates() (found []levelled) {
	roles := f.WS.Roles()
	for _, name := range roles.Covariates {
		c, err := f.WS.Table().Column(name)
		if err != nil || !roles.IsCategorical(c) || roles.Prepared[name].Cuts == nil && !c.HasAtMost(2*cohort.MaxLevels) {
			continue
		}
		if factor, err := roles.Levels(c); err == nil {
			x := levelled{name: name, levels: factor.Names()}
			for _, level := range x.levels {
				x.shown = append(x.shown, cmp.Or(roles.Prepared[name].LevelNames[level], level))
			}
			found = append(found, x)
		}
	}
	return found
}

func (f *rolesForm) referenceFields(covariates []levelled) (fields []fyne.CanvasObject) {
	clear(f.referenceLists)
	for _, x := range covariates {
		list := namesChoice(x.shown, "", func(name string) {
			f.editRoles(func(r *cohort.Roles) { r.SetReference(x.name, x.levels[slices.Index(x.shown, name)]) })
		})
		f.referenceLists[x.name] = list
		fields = append(fields, ui.Field("Reference level of "+ui.Shorten(x.name, 20),
			"The other levels are compared with this one. It changes how effects are stated, but not the fit.", list))
	}
	return append(fields, ui.Row(ui.Link("Names, order and groups…", func() { f.prepare(f.firstToPrepare()) })))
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
		list.Selected = cmp.Or(f.WS.Roles().Prepared[name].LevelNames[list.Selected], list.Selected)
		list.Refresh()
	}
}
