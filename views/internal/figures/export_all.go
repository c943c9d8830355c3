package figures

import (
	"context"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"plateau/app"
	"plateau/app/document"
	"plateau/plotting"
	"plateau/views/internal/dialogs"
	"plateau/views/internal/ui"
)

const figureSetFailed = "The figures could not be exported"

// ExportAll asks for the formats in which to write every figure, with those on show.
func (f *Figures) ExportAll(shown fyne.CanvasObject) {
	if _, err := f.ws.AllFigures(In(shown)); err != nil {
		f.ShowError(figureSetFailed, err)
		return
	}
	formats := ui.Flow()
	var checks []*widget.Check
	for i, format := range figureFormats {
		checks = append(checks, ui.Check(figureFormatNames[i], format == plotting.PNG || format == plotting.PDF, nil))
		formats.Add(checks[i])
	}
	resolutions := slices.Concat([]int{0}, figureResolutions)
	names := slices.Concat([]string{"As set for each figure"}, resolutionNames(figureResolutions))
	resolution := ui.Choice(names, names[0], nil)
	content := ui.Stack(
		ui.Paragraph("The figures on this page, and those of the data, the comparison, the selected model, its predictions "+
			"and any simulation study, go into a new folder. Each has its own export settings."),
		ui.Field("Formats", figureFormatHelp, formats), ui.Field("Resolution", "", resolution))
	if waiting := f.ws.Fitting(); waiting > 0 {
		content.Add(ui.Notice(document.Caution, "Fitting is not finished, so the figures may lack "+document.Counted(waiting, "model")+"."))
	}
	f.ShowDialog("Export all figures", 540, content, dialogs.Answer{Label: "Cancel"}, dialogs.Answer{Label: "Choose where…", Action: func() {
		set := app.FigureSet{DPI: resolutions[resolution.SelectedIndex()]}
		for i, check := range checks {
			if check.Checked {
				set.Formats = append(set.Formats, figureFormats[i])
			}
		}
		if len(set.Formats) == 0 {
			f.Ask("No format is ticked", "Tick at least one format.", dialogs.Answer{Label: "OK", Action: func() { f.ExportAll(shown) }})
			return
		}
		f.ChooseFolder("Where to make the folder of figures", func(parent string) { f.saveFigureSet(set, shown, parent) })
	}})
}

func (f *Figures) saveFigureSet(set app.FigureSet, shown fyne.CanvasObject, parent string) {
	gather, err := f.ws.AllFigures(In(shown))
	if f.ShowError(figureSetFailed, err); err != nil {
		return
	}
	type outcome struct {
		folder   string
		figures  int
		warnings []string
	}
	set.Options, set.Style = f.ws.Settings.Figures, f.ws.FigureStyle()
	app.Start(f.ws, app.Job{Key: "save figures in " + parent, Label: "Exporting the figures", Lasting: true},
		func(ctx context.Context, task *app.Task) (o outcome, err error) {
			if set.Figures, err = gather(ctx); err != nil {
				return o, err
			}
			o.figures = len(set.Figures)
			o.folder, o.warnings, err = set.Save(ctx, parent, func(done float64) { task.Progress(done, "") })
			return o, err
		},
		func(o outcome, err error) {
			if f.ShowError(figureSetFailed, err); err == nil {
				f.Announce("Saved " + document.Counted(o.figures, "figure") + " in " + o.folder)
				f.showFigureWarnings("Saved, with a caution", o.warnings)
			}
		})
}
