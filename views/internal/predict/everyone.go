package predict

import (
	"context"
	"path/filepath"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"plateau/app"
	"plateau/app/document"
	"plateau/app/table"
	"plateau/views/internal/blocks"
	"plateau/views/internal/dialogs"
	"plateau/views/internal/page"
	"plateau/views/internal/ui"
)

// everyoneForm chooses whose predictions are exported and validated.
type everyoneForm struct {
	*page.Env
	content    *fyne.Container
	whose      *ui.Text
	back       fyne.CanvasObject
	validation *ui.Tabs
	shown      predictedFrom
}

// predictedFrom spares a bootstrap that is already on show.
type predictedFrom struct {
	app.Prognosis
	validation bool
}

func newEveryoneForm(env *page.Env, changed func()) *everyoneForm {
	f := &everyoneForm{Env: env, whose: ui.Paragraph(""), validation: ui.NewTabs([]string{"Predictions", "Validation"}, func(int) { changed() })}
	f.back = widget.NewButton("Back to the study", func() { f.open("") })
	another := widget.NewButton("Another file…", func() {
		f.ChooseFile("Choose other patients", dialogs.FileKind{Name: "Data", Extensions: table.Extensions()}, f.open)
	})
	f.content = ui.Stack(ui.Card("", ui.StackWithGap(8, f.validation, f.whose, ui.PrimaryButton("Export predictions…", f.save), another, f.back,
		ui.Hint("Another file needs the study's column names. If it has times and events, the validation is external."))))
	return f
}

func (f *everyoneForm) open(path string) {
	f.WS.OpenPatients(path, func(err error) { f.ShowError("The patients could not be read", err) })
}

func (f *everyoneForm) fileName() string {
	if others := f.WS.Patients(); others != nil {
		return others.Name
	}
	return f.WS.Table().Name
}

// show loads the predictions, or their validation, unless the view has those already.
func (f *everyoneForm) show(view *blocks.Sections, already predictedFrom) {
	f.whose.SetText("The patients of " + f.fileName() + ".")
	ui.ShowIf(f.back, f.WS.Patients() != nil)
	from := predictedFrom{f.WS.Prognosis(), f.validation.Current == 1}
	if f.shown = from; from == already {
		return
	}
	view.ShowWorking()
	label := "Predicting for every patient"
	if from.validation {
		label = "Validating the predictions"
	}
	view.LoadWithProgress(label, func(ctx context.Context, progress func(done float64)) (_ []document.Section, err error) {
		var section document.Section
		if from.validation {
			section, err = from.Validation(ctx, progress)
		} else {
			section, err = from.Scores(ctx)
		}
		return []document.Section{blocks.Untitled(section)}, err
	})
}

func (f *everyoneForm) save() {
	prognosis, name := f.WS.Prognosis(), strings.TrimSuffix(f.fileName(), filepath.Ext(f.fileName()))+"-predictions.xlsx"
	if !prognosis.Ready() {
		return
	}
	f.ChooseSavePath("Export the predictions", name, dialogs.FileKind{Name: "Excel or CSV", Extensions: app.ScoreFileExtensions()}, func(path string) {
		f.WS.SaveFile(path, "Exporting the predictions", func(ctx context.Context) error { return prognosis.Save(ctx, path) },
			f.AnnounceSaved("The predictions could not be exported"))
	})
}
