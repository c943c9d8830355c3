package data

import (
	"cmp"
	"fmt"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"plateau/app/cohort"
	"plateau/app/table"
	"plateau/stats/lifetable"
	"plateau/views/internal/forms"
	"plateau/views/internal/ui"
)

const (
	notUsed                   = "None"
	countsKind, samplingsKind = "Numbers of patients", "Sampling weights"
)

// observationForm has the roles that few studies need, folded away until one is in use.
type observationForm struct {
	dataEditor
	fold rebuilt
	// shown is what the fields hold.
	shown cohort.Observation
}

func (f *observationForm) refresh() {
	now := f.WS.Roles().Observation
	if now != f.shown { // It was changed elsewhere.
		f.shown, f.fold.table = now, nil
	}
	competing := f.WS.Roles().Competing
	f.fold.show(f.WS.Table(), fmt.Sprintf("%q", []string{competing.Column, competing.Time, string(competing.As)}), func() []fyne.CanvasObject {
		return []fyne.CanvasObject{ui.Disclosure("Life table, late entry, weights…", now != cohort.Observation{} || competing.Column != "", f.fields())}
	})
}

func (f *observationForm) edit(change func(*cohort.Observation)) {
	change(&f.shown)
	f.editRoles(func(r *cohort.Roles) { r.Observation = f.shown })
}

func (f *observationForm) fields() fyne.CanvasObject {
	optional := func(selected string, chosen func(o *cohort.Observation, name string)) fyne.CanvasObject {
		return ui.ColumnChoice(f.WS.Table(), append([]string{notUsed}, columnsOf(f.WS.Table(), table.Number)...), cmp.Or(selected, notUsed), func(name string) {
			if name == notUsed {
				name = ""
			}
			f.edit(func(o *cohort.Observation) { chosen(o, name) })
		})
	}
	var kind *widget.Select
	setWeight := func(o *cohort.Observation, name string) {
		if o.Weight, o.SamplingWeight = name, ""; kind.Selected == samplingsKind {
			o.Weight, o.SamplingWeight = "", name
		}
		ui.ShowIf(kind, name != "")
	}
	kind = ui.Choice([]string{countsKind, samplingsKind}, countsKind, func(string) {
		f.edit(func(o *cohort.Observation) { setWeight(o, o.Weight+o.SamplingWeight) })
	})
	now := f.shown
	if now.SamplingWeight != "" {
		kind.Selected = samplingsKind
	}
	ui.ShowIf(kind, now.Weight+now.SamplingWeight != "")
	return ui.Stack(
		forms.NewBackgroundForm(f.Env, now.Background, func(b cohort.Background) { f.edit(func(o *cohort.Observation) { o.Background = b }) }).Content,
		f.competingColumnFields(),
		ui.Field("Entry time", "For patients who came under observation some while after time 0, such as those diagnosed before a registry began. "+
			"It is on the same scale as the time, and 0 for the others.", optional(now.Entry, func(o *cohort.Observation, name string) { o.Entry, o.AtRiskOnly = name, false })),
		ui.Field("Event found by", "For events found at check-ups. The time is then the last clear check-up, and this column the one at which the event was found. "+
			"It is blank if there was no event, and equals the time if that is exact.", optional(now.TimeUpper, func(o *cohort.Observation, name string) { o.TimeUpper = name })),
		ui.Field("Weight", "Numbers of patients say how many identical patients each row stands for. Sampling weights, from a survey or a propensity score, "+
			"change the estimates but add no patients.", ui.StackWithGap(4, optional(now.Weight+now.SamplingWeight, setWeight), kind)))
}

// backgroundAnswers gives the buttons for a question about background mortality, and false for any other.
func (e dataEditor) backgroundAnswers(q *table.Question) (buttons []fyne.CanvasObject, asked bool) {
	if q.Setting == cohort.AskOtherSex {
		return []fyne.CanvasObject{widget.NewButton("Choose the file for the other sex…", func() {
			forms.ChooseLifeTable(e.Env, e.WS.Roles().LifeTable, func(t *lifetable.Table) { e.editRoles(func(r *cohort.Roles) { r.LifeTable = t }) })
		})}, true
	}
	answer, asked := map[table.Setting]func(*cohort.Roles, string){
		cohort.AskUnit:     func(r *cohort.Roles, unit string) { r.Unit = cohort.Unit(unit) },
		cohort.AskAge:      func(r *cohort.Roles, name string) { r.Age = name },
		cohort.AskSex:      func(r *cohort.Roles, name string) { r.Sex = name },
		cohort.AskSexCodes: func(r *cohort.Roles, codes string) { r.SexCodes = codes },
		cohort.AskYear:     func(r *cohort.Roles, name string) { r.Year = name },
	}[q.Setting]
	if !asked {
		return nil, false
	}
	for _, choice := range q.Choices[:min(len(q.Choices), 4)] {
		label := choice
		if q.Setting == cohort.AskSexCodes {
			label = strings.NewReplacer("=", " is ", ",", ", ").Replace(choice)
		}
		buttons = append(buttons, widget.NewButton(ui.Shorten(label, 32), func() { e.editRoles(func(r *cohort.Roles) { answer(r, choice) }) }))
	}
	return buttons, true
}
