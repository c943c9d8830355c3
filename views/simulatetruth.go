package views

import (
	"slices"
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"plateau/app"
	"plateau/app/document"
	"plateau/app/report"
	"plateau/stats/cure"
	"plateau/stats/sim"
	"plateau/views/internal/ui"
)

// truthForm edits a model and its true values.
type truthForm struct {
	content   fyne.CanvasObject
	name      *ui.Text
	values    *fyne.Container
	warnings  *fyne.Container
	model     *modelForm
	onChanged func()

	columns []cure.Column
	// current keeps every digit of the values, which the entries show rounded.
	current sim.Truth
	entries []*ui.NumberEntry
}

func newTruthForm(onChanged func()) *truthForm {
	f := &truthForm{name: ui.Paragraph(""), values: ui.Columns(290), warnings: ui.Stack(), onChanged: onChanged}
	f.model = newModelForm(nil, func() {
		f.followModel()
		onChanged()
	})
	f.content = ui.Card("", ui.StackWithGap(6,
		ui.Row(ui.WithHelp(ui.Heading("True model").Unwrapped(), "True values",
			"Data are generated from this model with these values. Where a value has a list, you can give it on another scale, "+
				"and the study's summaries then come on that scale.\n\nA name such as theta:age is a coefficient on the link scale. "+
				"With covariates, any other name holds where they are all 0."), f.name),
		f.values, f.warnings, ui.Disclosure("Change the model", false, f.model.content),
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
	f.columns, f.current, f.model.covariates = columns, truth, asCovariates(columns)
	f.model.setSpec(truth.Spec)
	f.followModel()
}

// setColumns changes the covariates on offer. A new one joins the model, since that is why it was added.
func (f *truthForm) setColumns(columns []cure.Column) {
	truth := sim.Truth{Spec: f.model.current, Values: f.current.Values}
	for _, column := range columns {
		if !slices.ContainsFunc(f.columns, func(old cure.Column) bool { return old.Name == column.Name }) {
			truth.Spec = app.WithCovariate(truth.Spec, column)
		}
	}
	f.set(truth, columns)
}

// followModel gives each of the model's slots a row, keeping the values that still apply.
func (f *truthForm) followModel() {
	spec, err := f.model.spec()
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
	entry := ui.NewNumberEntry(significant(value.Value, 5), nil)
	entry.OnChanged = func(string) {
		if number, err := entry.Value(); err == nil {
			f.current.Values[i].Value = number
		}
		f.onChanged()
	}
	f.entries = append(f.entries, entry)
	scale, _ := slot.Scale(value.Name)
	return ui.Row(ui.Grow(scaleChoice(slot, value.Name, func(name string) {
		f.current = rescaled(f.current, f.columns, i, name)
		f.followModel()
		f.onChanged()
	})), ui.Sized(104, 0, entry), ui.HelpButton(report.ValueName(value.Name), scale.Help))
}

// scaleChoice names a value, as a list where it could be given on other scales.
func scaleChoice(slot sim.Slot, current string, onChanged func(name string)) fyne.CanvasObject {
	if len(slot.Scales) == 1 {
		return ui.Inset(8, 0, ui.Paragraph(report.ValueName(current)))
	}
	var names []string
	for _, scale := range slot.Scales {
		names = append(names, report.ValueName(scale.Name))
	}
	list := ui.Choice(names, report.ValueName(current), func(name string) { onChanged(slot.Scales[slices.Index(names, name)].Name) })
	list.PlaceHolder, list.Alignment = "name", fyne.TextAlignLeading
	return list
}

// rescaled gives value i another scale. It converts the number if the truth is
// valid, and else leaves a typical one to be supplied.
func rescaled(truth sim.Truth, columns []cure.Column, i int, name string) sim.Truth {
	converted, err := truth.Rescaled(columns, name)
	if err != nil {
		slots, _ := sim.Slots(truth.Spec, columns) // The caller has these slots.
		scale, _ := slots[i].Scale(name)
		converted.Values = slices.Clone(truth.Values)
		converted.Values[i] = sim.Value{Name: name, Value: scale.Typical}
	}
	converted.Values[i].Value = significant(converted.Values[i].Value, 11)
	return converted
}

func significant(x float64, digits int) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', digits, 64), 64) // It reads its own output.
	return rounded
}

func (f *truthForm) read() (sim.Truth, error) {
	if _, err := f.model.spec(); err != nil {
		return f.current, err
	}
	if err := valuesError(f.current, f.columns, f.entries); err != nil {
		return f.current, err
	}
	return sim.Truth{Spec: f.current.Spec, Values: slices.Clone(f.current.Values)}, nil
}

// valuesError says which of a truth's entries is no number, or out of its range,
// by the name that the form shows.
func valuesError(truth sim.Truth, columns []cure.Column, entries []*ui.NumberEntry) error {
	slots, _ := sim.Slots(truth.Spec, columns) // Without them, the truth is refused when it is used.
	for i, entry := range entries {
		value := truth.Values[i]
		if err := fieldError(report.ValueName(value.Name), entry); err != nil {
			return err
		}
		for _, slot := range slots {
			scale, found := slot.Scale(value.Name)
			scale.Name = report.ValueName(value.Name)
			if err := scale.Check(value.Value); found && err != nil {
				return err
			}
		}
	}
	return nil
}

// choiceOf is a drop-down list of values, each shown by its label.
func choiceOf[T comparable](values []T, label func(T) string, selected T, onChanged func(T)) *widget.Select {
	labels := make([]string, len(values))
	for i, value := range values {
		labels[i] = label(value)
	}
	return ui.Choice(labels, label(selected), func(chosen string) { onChanged(values[slices.Index(labels, chosen)]) })
}
