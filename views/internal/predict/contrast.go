package predict

import (
	"slices"

	"fyne.io/fyne/v2"

	"plateau/app"
	"plateau/app/report"
	"plateau/stats/contrast"
	"plateau/views/internal/page"
	"plateau/views/internal/ui"
)

// contrastForm edits which values of which covariate the workspace compares.
type contrastForm struct {
	ws      *app.Workspace
	content *fyne.Container
	// invalid is called when an entry changes but the plan cannot follow it.
	invalid func()

	madeFor         estimatesFrom
	characteristics []report.Characteristic
	numbers         []numberField
}

// adopt makes the form again if the model or the data have changed.
func (f *contrastForm) adopt(m app.Model, characteristics []report.Characteristic) {
	if page.Differs(&f.madeFor, estimatesFrom{page.StateOf(m), f.ws.Cohort()}) {
		f.characteristics = characteristics
		f.build()
	}
}

// plan returns the stored plan, less whatever the model cannot take.
func (f *contrastForm) plan() report.ContrastPlan {
	plan := f.ws.Settings.Prediction.Contrast
	x, err := plan.Choose(f.characteristics)
	if err != nil {
		return report.ContrastPlan{}
	}
	if plan.Level != "" && !x.Takes(plan.Level) || plan.Against != "" && !x.Takes(plan.Against) {
		return report.ContrastPlan{Column: x.Name}
	}
	return plan
}

func (f *contrastForm) store(plan report.ContrastPlan) {
	f.ws.Settings.Prediction.Contrast = plan
	f.ws.Edited(app.SettingsChanged)
}

func (f *contrastForm) build() {
	f.numbers = nil
	plan := f.plan()
	x, err := plan.Choose(f.characteristics)
	if err != nil {
		ui.Replace(f.content)
		return
	}
	plan.Column = x.Name
	var names []string
	for _, each := range f.characteristics {
		names = append(names, each.Name)
	}
	fields := []fyne.CanvasObject{ui.Field("Compare by", "", ui.ColumnChoice(f.ws.Table(), names, x.Name, func(name string) {
		f.ws.Settings.Prediction.Contrast = report.ContrastPlan{Column: name}
		f.build()
		f.ws.Edited(app.SettingsChanged)
	}))}
	if x.Choices() != nil {
		fields = append(fields, f.referenceField(x, plan))
	} else {
		fields = append(fields, f.valueFields(x, plan)...)
	}
	ui.Replace(f.content, ui.Card("", ui.StackWithGap(8, fields...)))
}

func (f *contrastForm) referenceField(x report.Characteristic, plan report.ContrastPlan) fyne.CanvasObject {
	choices := x.Choices()
	name := func(level string) string { return f.ws.Cohort().LevelName(x.Name, level) }
	return ui.Field("Against", "Each of the other groups is compared with this one.",
		ui.ChoiceOf(choices, name, choices[max(0, slices.Index(choices, plan.Against))], func(level string) {
			f.store(report.ContrastPlan{Column: x.Name, Against: level})
		}))
}

// valueFields start from the ends of a round step.
func (f *contrastForm) valueFields(x report.Characteristic, plan report.ContrastPlan) (fields []fyne.CanvasObject) {
	if usual := contrast.Comparisons(f.ws.Cohort().Data, x.Name); usual != nil && (plan.Level == "" || plan.Against == "") {
		plan.Level, plan.Against = usual[0].Level, usual[0].Reference
	}
	add := func(label string, value *string) {
		entry := valueEntry(*value, func(typed string) {
			*value = typed
			f.store(plan)
		}, f.invalid)
		f.numbers, fields = append(f.numbers, numberField{x.Name, entry}), append(fields, ui.Field(label, "", entry))
	}
	add("Value", &plan.Level)
	add("Against", &plan.Against)
	return append(fields, ui.Hint("In the data: "+x.Range()))
}
