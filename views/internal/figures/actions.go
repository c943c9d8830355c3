package figures

import (
	"bytes"
	"context"
	"errors"
	"path/filepath"

	"plateau/app"
	"plateau/plotting"
	"plateau/views/internal/dialogs"
	"plateau/views/internal/richclip"
	"plateau/views/internal/ui"
)

// CopyImage is a variable so that tests leave the real clipboard alone.
var CopyImage = richclip.WriteImage

// copyFigure puts the figure, as it would be exported, on the clipboard.
func (f *Figures) copyFigure(figure plotting.Figure, options plotting.Options, tell func(message string)) {
	options.DPI = 0 // the default: programs are slow to paste a huge image
	app.Start(f.ws, app.Job{Key: "copy figure", Label: "Copying the figure", Independent: true},
		func(context.Context, *app.Task) ([]string, error) {
			var png bytes.Buffer
			warnings, err := plotting.Export(&png, figure, options, plotting.PNG)
			if err != nil {
				return nil, err
			}
			if CopyImage(png.Bytes()) != nil {
				return nil, errors.New("the clipboard did not take the image: try again, or export the figure as a PNG file")
			}
			return warnings, nil
		},
		func(warnings []string, err error) {
			f.ShowError("The figure could not be copied", err)
			if err == nil {
				tell("Copied the figure as an image.")
				f.showFigureWarnings("Copied, with a caution", warnings)
			}
		})
}

// saveFigure asks where to write a figure, and calls saved once it has.
func (f *Figures) saveFigure(figure plotting.Figure, options plotting.Options, format plotting.Format, saved func()) {
	kind := dialogs.FileKind{Name: "Figures", Extensions: []string{".png", ".tiff", ".tif", ".svg", ".pdf", ".csv"}}
	f.ChooseSavePath("Export the figure", app.FigureFileName(figure)+"."+string(format), kind, func(path string) {
		app.Start(f.ws, app.Job{Key: "save " + path, Label: "Exporting the figure", Lasting: true},
			func(ctx context.Context, _ *app.Task) ([]string, error) {
				return app.SaveFigure(ctx, path, figure, options)
			},
			func(warnings []string, err error) {
				f.ShowError("The figure could not be exported", err)
				if err == nil {
					saved()
					f.Announce("Saved " + filepath.Base(path) + " in " + filepath.Dir(path))
					f.showFigureWarnings("Saved, with a caution", warnings)
				}
			})
	})
}

func (f *Figures) showFigureWarnings(title string, warnings []string) {
	const most = 6
	if len(warnings) > most {
		warnings = append(warnings[:most:most], "There are more. Each figure's Export dialog shows its own.")
	}
	if len(warnings) > 0 {
		f.ShowDialog(title, 560, ui.Bullets(warnings...), dialogs.Answer{Label: "OK"})
	}
}
