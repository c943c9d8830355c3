package views

import (
	"bytes"
	"context"
	"errors"
	"path/filepath"

	"golang.design/x/clipboard"

	"plateau/app"
	"plateau/plotting"
	"plateau/views/internal/ui"
)

// copyImage is a variable so that tests leave the real clipboard alone.
var copyImage = func(png []byte) error {
	if clipboard.Init() != nil || clipboard.Write(clipboard.FmtImage, png) == nil {
		return errors.New("the clipboard did not take the image: try again, or export the figure as a PNG file")
	}
	return nil
}

// copyFigure puts the figure, as it would be exported, on the clipboard.
func (s *shell) copyFigure(figure plotting.Figure, options plotting.Options, tell func(message string)) {
	options.DPI = 0 // the default: programs are slow to paste a huge image
	app.Start(s.ws, app.Job{Key: "copy figure", Label: "Copying the figure", Independent: true},
		func(context.Context, *app.Task) ([]string, error) {
			var png bytes.Buffer
			warnings, err := plotting.Export(&png, figure, options, plotting.PNG)
			if err != nil {
				return nil, err
			}
			return warnings, copyImage(png.Bytes())
		},
		func(warnings []string, err error) {
			s.showError("The figure could not be copied", err)
			if err == nil {
				tell("Copied the figure as an image.")
				s.showFigureWarnings("Copied, with a caution", warnings)
			}
		})
}

// saveFigure asks where to write a figure, and calls saved once it has.
func (s *shell) saveFigure(figure plotting.Figure, options plotting.Options, format plotting.Format, saved func()) {
	kind := fileKind{"Figures", []string{".png", ".tiff", ".tif", ".svg", ".pdf", ".csv"}}
	s.chooseSavePath("Export the figure", app.FigureFileName(figure)+"."+string(format), kind, func(path string) {
		app.Start(s.ws, app.Job{Key: "save " + path, Label: "Exporting the figure", Lasting: true},
			func(ctx context.Context, _ *app.Task) ([]string, error) {
				return app.SaveFigure(ctx, path, figure, options)
			},
			func(warnings []string, err error) {
				s.showError("The figure could not be exported", err)
				if err == nil {
					saved()
					s.announce("Saved " + filepath.Base(path) + " in " + filepath.Dir(path))
					s.showFigureWarnings("Saved, with a caution", warnings)
				}
			})
	})
}

func (s *shell) showFigureWarnings(title string, warnings []string) {
	const most = 6
	if len(warnings) > most {
		warnings = append(warnings[:most:most], "There are more. Each figure's Export dialog shows its own.")
	}
	if len(warnings) > 0 {
		s.showDialog(title, 560, ui.Bullets(warnings...), answer{label: "OK"})
	}
}
