package views

import (
	"context"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"plateau/app"
	"plateau/app/document"
	"plateau/plotting"
	"plateau/views/internal/ui"
)

const figureSetFailed = "The figures could not be exported"

func (s *shell) allFiguresItem() *fyne.MenuItem {
	return s.shortcutItem("Export all figures…", fyne.KeyE, 0, s.showFigureSetExport)
}

// showFigureSetExport asks for the formats in which to write every figure.
func (s *shell) showFigureSetExport() {
	if _, err := s.ws.AllFigures(figuresIn(s.body)); err != nil {
		s.showError(figureSetFailed, err)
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
	if waiting := s.ws.Fitting(); waiting > 0 {
		content.Add(ui.Notice(document.Caution, "Fitting is not finished, so the figures may lack "+document.Counted(waiting, "model")+"."))
	}
	s.showDialog("Export all figures", 540, content, answer{label: "Cancel"}, answer{"Choose where…", func() {
		set := app.FigureSet{DPI: resolutions[resolution.SelectedIndex()]}
		for i, check := range checks {
			if check.Checked {
				set.Formats = append(set.Formats, figureFormats[i])
			}
		}
		if len(set.Formats) == 0 {
			s.ask("No format is ticked", "Tick at least one format.", answer{"OK", s.showFigureSetExport})
			return
		}
		s.chooseFolder("Where to make the folder of figures", func(parent string) { s.saveFigureSet(set, parent) })
	}})
}

func (s *shell) saveFigureSet(set app.FigureSet, parent string) {
	gather, err := s.ws.AllFigures(figuresIn(s.body))
	if s.showError(figureSetFailed, err); err != nil {
		return
	}
	type outcome struct {
		folder   string
		figures  int
		warnings []string
	}
	set.Options = s.ws.Settings.Figures
	app.Start(s.ws, app.Job{Key: "save figures in " + parent, Label: "Exporting the figures", Lasting: true},
		func(ctx context.Context, task *app.Task) (o outcome, err error) {
			if set.Figures, err = gather(ctx); err != nil {
				return o, err
			}
			o.figures = len(set.Figures)
			o.folder, o.warnings, err = set.Save(ctx, parent, func(done float64) { task.Progress(done, "") })
			return o, err
		},
		func(o outcome, err error) {
			if s.showError(figureSetFailed, err); err == nil {
				s.announce("Saved " + document.Counted(o.figures, "figure") + " in " + o.folder)
				s.showFigureWarnings("Saved, with a caution", o.warnings)
			}
		})
}
