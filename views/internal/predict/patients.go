package predict

import (
	"fmt"
	"slices"
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"plateau/app"
	"plateau/app/cohort"
	"plateau/app/report"
	"plateau/views/internal/forms"
	"plateau/views/internal/page"
	"plateau/views/internal/ui"
)

// mostPatients is the number of curves that one figure can tell apart.
const mostPatients = 8

// patientForm edits the workspace's patients and times, for one model's covariates.
type patientForm struct {
	ws *app.Workspace
	// content holds the patients, and timesCard the times.
	content, timesCard *fyne.Container
	// invalid is called when an entry changes but the plan cannot follow it.
	invalid func()

	madeFor         estimatesFrom
	characteristics []report.Characteristic
	times           *forms.TimesEntry
	numbers         []numberField
}

type numberField struct {
	name  string
	entry *ui.NumberEntry
}

func newPatientForm(ws *app.Workspace, invalid func()) *patientForm {
	return &patientForm{ws: ws, content: ui.Stack(), timesCard: ui.Stack(), invalid: invalid, times: forms.NewTimesEntry(ws, invalid)}
}

// adopt makes the form again if the model or the data have changed.
func (f *patientForm) adopt(m app.Model) {
	f.times.Update()
	if !page.Differs(&f.madeFor, estimatesFrom{page.StateOf(m), f.ws.Cohort()}) {
		return
	}
	if !m.Usable() {
		f.characteristics = nil
		ui.Replace(f.timesCard)
		ui.Replace(f.content, ui.Card("", ui.Paragraph("Choose a model that has estimates, at the top right.")))
		return
	}
	f.characteristics = report.Characteristics(f.ws.Cohort(), m.Fit())
	f.build()
}

// plan returns what the form shows: the stored patients, with a typical value
// wherever they have none that the model can take.
func (f *patientForm) plan() report.PredictionPlan {
	plan := f.ws.Settings.Prediction
	if plan.Patients = slices.Clone(plan.Patients); len(plan.Patients) == 0 {
		plan.Patients = []report.Patient{nil}
	}
	for i, patient := range plan.Patients {
		for _, x := range f.characteristics {
			if !x.Takes(patient.Value(x.Name)) {
				plan.Patients[i] = plan.Patients[i].With(x.Name, x.Typical)
			}
		}
	}
	return plan
}

// problemWith says which of the numbers or the times cannot be read, if any.
func (f *patientForm) problemWith(numbers []numberField) error {
	for _, field := range numbers {
		if _, err := field.entry.Value(); err != nil {
			return fmt.Errorf("for %s, %w", field.name, err)
		}
	}
	_, err := report.ParseTimes(f.times.Text)
	return err
}

func (f *patientForm) store(patients []report.Patient) {
	f.ws.Settings.Prediction.Patients = patients
	f.ws.Edited(app.SettingsChanged)
}

// reshape stores a longer or shorter list of patients.
func (f *patientForm) reshape(patients []report.Patient) {
	f.ws.Settings.Prediction.Patients = patients
	f.build()
	f.ws.Edited(app.SettingsChanged)
}

func (f *patientForm) build() {
	f.numbers = nil
	var cards []fyne.CanvasObject
	if len(f.characteristics) == 0 {
		cards = append(cards, ui.Card("Every patient", ui.Hint("This model has no covariates, so it predicts the same for everybody.")))
	} else {
		patients := f.plan().Patients
		for i := range patients {
			cards = append(cards, f.patientCard(patients, i))
		}
		add := widget.NewButton("Add a patient to compare", func() {
			patients := f.plan().Patients
			f.reshape(append(patients, patients[len(patients)-1].Next(f.characteristics)))
		})
		ui.EnableIf(add, len(patients) < mostPatients)
		cards = append(cards, add)
	}
	times := ui.Field(f.times.Label(), "The times to predict for, separated by commas. Use a point for decimals, as in 0.5, 1, 5. Leave it empty for round times.", f.times.Entry)
	ui.Replace(f.content, cards...)
	ui.Replace(f.timesCard, ui.Card("", append([]fyne.CanvasObject{times}, competingModelField(f.ws)...)...))
}

func (f *patientForm) patientCard(patients []report.Patient, index int) fyne.CanvasObject {
	title := ui.Row(ui.Heading("Patient"))
	if len(patients) > 1 {
		title = ui.Row(ui.Heading(fmt.Sprint("Patient ", index+1)),
			ui.Link("Remove", func() { f.reshape(slices.Delete(f.plan().Patients, index, index+1)) }))
	}
	fields := []fyne.CanvasObject{title}
	for _, x := range f.characteristics {
		set := func(value string) {
			patients := f.plan().Patients
			patients[index] = patients[index].With(x.Name, value)
			f.store(patients)
		}
		fields = append(fields, f.traitField(x, patients[index].Value(x.Name), set))
	}
	return ui.Card("", ui.StackWithGap(8, fields...))
}

func (f *patientForm) traitField(x report.Characteristic, value string, set func(string)) fyne.CanvasObject {
	c := f.ws.Cohort()
	if choices := x.Choices(); slices.Contains(choices, value) {
		return ui.Field(c.ColumnName(x.Name), "", ui.ChoiceOf(choices, func(level string) string { return c.LevelName(x.Name, level) }, value, set))
	}
	entry := valueEntry(value, set, f.invalid)
	f.numbers = append(f.numbers, numberField{x.Name, entry})
	return ui.Field(c.ColumnName(x.Name), "", ui.StackWithGap(2, entry, ui.Hint("In the data: "+x.Range())))
}

// valueEntry edits a number that the plan holds as text. It calls invalid while what is typed is no number.
func valueEntry(value string, set func(string), invalid func()) *ui.NumberEntry {
	number, _ := strconv.ParseFloat(value, 64) // The plan holds only what its column takes.
	entry := ui.NewNumberEntry(number, nil)
	entry.OnChanged = func(string) {
		if number, err := entry.Value(); err != nil {
			invalid()
		} else {
			set(strconv.FormatFloat(number, 'f', -1, 64))
		}
	}
	return entry
}

// estimatesFrom is what the form was made for.
type estimatesFrom struct {
	model  page.ModelState
	cohort *cohort.Cohort
}
