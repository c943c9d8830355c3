package forms

import (
	"slices"

	"fyne.io/fyne/v2"

	"plateau/app/report"
	"plateau/internal/numeric"
	"plateau/stats/cure"
	"plateau/stats/sim"
	"plateau/views/internal/ui"
)

// ScaleChoice names a value, as a list where it could be given on other scales.
func ScaleChoice(slot sim.Slot, current string, onChanged func(name string)) fyne.CanvasObject {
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

// Rescaled gives value i another scale. It converts the number if the truth is
// valid, and else leaves a typical one to be supplied.
func Rescaled(truth sim.Truth, columns []cure.Column, i int, name string) sim.Truth {
	converted, err := truth.Rescaled(columns, name)
	if err != nil {
		slots, _ := sim.Slots(truth.Spec, columns) // The caller has these slots.
		scale, _ := slots[i].Scale(name)
		converted.Values = slices.Clone(truth.Values)
		converted.Values[i] = sim.Value{Name: name, Value: scale.Typical}
	}
	converted.Values[i].Value = numeric.Rounded(converted.Values[i].Value, 11)
	return converted
}

// ValuesError says which of a truth's entries is no number, or out of its range,
// by the name that the form shows.
func ValuesError(truth sim.Truth, columns []cure.Column, entries []*ui.NumberEntry) error {
	slots, _ := sim.Slots(truth.Spec, columns) // Without them, the truth is refused when it is used.
	for i, entry := range entries {
		value := truth.Values[i]
		if err := ui.FieldError(report.ValueName(value.Name), entry); err != nil {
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
