package page

import (
	"context"
	"fmt"
	"hash/crc32"
	"slices"
	"strings"

	"plateau/app"
	"plateau/app/tracing"
	"plateau/stats/rebuild"
	"plateau/views/internal/dialogs"
	"plateau/views/internal/richclip"
)

// ChoosePicture asks for the picture of a published figure, and starts to trace it.
func (e *Env) ChoosePicture() {
	e.ChooseFile("Open a picture of a figure", dialogs.FileKind{Name: "Pictures", Extensions: tracing.Extensions()}, e.OpenPicture)
}

// OpenPicture adds a figure to the work, which it otherwise leaves as it is.
func (e *Env) OpenPicture(path string) {
	e.addPicture(func() (app.Source, error) { return app.ReadPicture(path) })
}

// PasteFigure is OpenPicture for the clipboard's picture, or else its points.
func (e *Env) PasteFigure() {
	e.addPicture(func() (app.Source, error) {
		file := richclip.ReadImage()
		return app.Source{Name: pastedName("picture", file), Bytes: file}, nil
	})
}

// pastedName differs between figures, since rows with one source are taken for one study.
func pastedName(what string, contents []byte) string {
	return fmt.Sprintf("pasted %s %04d", what, crc32.ChecksumIEEE(contents)%10000)
}

func (e *Env) addPicture(read func() (app.Source, error)) {
	app.Start(e.WS, app.Job{Key: "open picture", Label: "Reading the picture", Independent: true},
		func(context.Context, *app.Task) (app.Source, error) {
			source, err := read()
			if err == nil && source.Bytes != nil {
				_, err = tracing.Decode(source.Name, source.Bytes)
			}
			return source, err
		}, func(source app.Source, err error) {
			switch e.ShowError("The picture could not be opened", err); {
			case err != nil:
			case source.Bytes != nil:
				e.addFigure(tracing.Figure{Source: source.Name, Picture: e.WS.Attach(source.Bytes)}, nil)
			default:
				e.PastePoints(e.AddPoints)
			}
		})
}

// AddPoints adds a figure that has no picture.
func (e *Env) AddPoints(points []rebuild.Point) {
	e.addFigure(tracing.Figure{Source: pastedName("points", tracing.PointsCSV(points))}, points)
}

func (e *Env) addFigure(figure tracing.Figure, pasted []rebuild.Point) {
	figure.Curves = []tracing.Curve{{Name: "Curve 1", Pasted: pasted}}
	e.WS.SetTracings(append(slices.Clip(e.WS.Settings.Tracings), figure), false)
	e.GoTo(Figure)
}

// PastePoints reads a curve's points from the clipboard, and calls pasted if there are any.
func (e *Env) PastePoints(pasted func([]rebuild.Point)) {
	text := e.Program.Clipboard().Content()
	if !strings.ContainsAny(strings.TrimSpace(text), "\r\n") {
		e.Ask("There is nothing to paste", "Copy a picture of the figure, or the points of one curve from another digitiser: a row for each, with its time and its height.", dialogs.Answer{Label: "OK"})
		return
	}
	app.Start(e.WS, app.Job{Key: "paste points", Label: "Reading the points", Independent: true},
		func(ctx context.Context, _ *app.Task) ([]rebuild.Point, error) {
			return tracing.ReadPoints(ctx, "Pasted points", []byte(text))
		}, func(points []rebuild.Point, err error) {
			if e.ShowError("The points could not be read", err); err == nil {
				pasted(points)
			}
		})
}
