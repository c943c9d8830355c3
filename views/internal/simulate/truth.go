package simulate

import (
	"slices"

	"fyne.io/fyne/v2"

	"plateau/app"
	"plateau/app/document"
	"plateau/app/report"
	"plateau/internal/numeric"
	"plateau/stats/cure"
	"plateau/stats/sim"
	"plateau/views/internal/forms"
	"plateau/views/internal/ui"
)

// truthForm edits a model and its true values.
type truthForm struct {
	content   fyne.CanvasObject
	name      *ui.Text
	values    *fyne.Container
	warnings  *fyne.Container
	model     *forms.Model
	onChanged func()

	columns []cure.Column
	// current keeps every digit of the values, which the entries show rounded.
	current sim.Truth
	entries []*ui.NumberEntry
}

func newTruthForm(onChanged func()) *truthForm {
	f := &truthForm{name: ui.Paragraph(""), values: ui.Columns(290), warnings: ui.Stack(), onChanged: onChanged}
	f.model = forms.NewModel(nil, func() {
		f.followModel()
		onChanged()
	})
	f.content = ui.Card("", ui.StackWithGap(6,
		ui.Row(ui.WithHelp(ui.Heading("True model").Unwrapped(), "True values",
			"Data are generated from this model with these values. Where a value has a list, you can give it on another scale, "+
				"and the study's summaries then come on that scale.\n\nA name such as theta:age is a coefficient on the link scale. "+
				"With covariates, any other name holds where they are all 0."), f.name),
		f.values, f.warnings, ui.Disclosure("Change the model", false, f.model.Content),
	))
	return f
}

func asCovariates(columns []cure.Column) (covariates []cure.Covariate) {
	for _, column := range columns {
		covariates = append(covariates, cure.Covariate{Column: column})
	}
	return covariates
}

// set shows a truth without calling onChanged.
func (f *truthForm) set(truth sim.Truth, columns []cure.Column) {
	f.columns, f.current, f.model.Covariates = columns, truth, asCovariates(columns)
	f.model.SetSpec(truth.Spec)
	f.followModel()
}

// setColumns changes the covariates on offer. A new one joins the model, since that is why it was added.
func (f *truthForm) setColumns(columns []cure.Column) {
	truth := sim.Truth{Spec: f.model.Current, Values: f.current.Values}
	for _, column := range columns {
		if !slices.ContainsFunc(f.columns, func(old cure.Column) bool { return old.Name == column.Name }) {
			truth.Spec = app.WithCovariate(truth.Spec, column)
		}
	}
	f.set(truth, columns)
}

// followModel gives each of the model's slots a row, keeping the values that still apply.
func (f *truthForm) followModel() {
	spec, err := f.model.Spec()
	f.name.SetText(spec.Name())
	if err != nil {
		return
	}
	slots, err := sim.Slots(spec, f.columns)
	if err != nil {
		return
	}
	f.current, _ = sim.Truth{Spec: spec, Values: f.current.Values}.Completed(f.columns) // It fails only as Slots does.
	f.entries = nil
	var rows []fyne.CanvasObject
	for i, slot := range slots {
		rows = append(rows, f.valueRow(i, slot))
	}
	ui.Replace(f.values, rows...)
	var warnings []fyne.CanvasObject
	for _, warning := range spec.Warnings() {
		warnings = append(warnings, ui.Notice(document.Caution, warning))
	}
	ui.ShowIf(f.warnings, warnings != nil)
	ui.Replace(f.warnings, warnings...)
}

func (f *truthForm) valueRow(i int, slot sim.Slot) fyne.CanvasObject {
	value := f.current.Values[i]
	entry := ui.NewNumberEntry(numeric.Rounded(value.Value, 5), nil)
	entry.OnChanged = func(string) {
		if number, err := entry.Value(); err == nil {
			f.current.Values[i].Value = number
		}
		f.onChanged()
	}
	f.entries = append(f.entries, entry)
	scale, _ := slot.Scale(value.Name)
	return ui.Row(ui.Grow(forms.ScaleChoice(slot, value.Name, func(name string) {
		f.current = forms.Rescaled(f.current, f.columns, i, name)
		f.followModel()
		f.onChanged()
	})), ui.Sized(104, 0, entry), ui.HelpButton(report.ValueName(value.Name), scale.Help))
}

func (f *truthForm) read() (sim.Truth, error) {
	if _, err := f.model.Spec(); err != nil {
		return f.current, err
	}
	if err := forms.ValuesError(f.current, f.columns, f.entries); err != nil {
		return f.current, err
	}
	return sim.Truth{Spec: f.current.Spec, Values: slices.Clone(f.current.Values)}, nil
}
