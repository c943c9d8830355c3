package figures

import (
	"cmp"
	"context"
	"fmt"
	"image"
	"maps"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"plateau/app"
	"plateau/app/document"
	"plateau/plotting"
	"plateau/views/internal/ui"
)

const (
	figureFormatKey = "figureFormat"
	previewJob      = "figure preview"
)

var (
	figureFormats     = []plotting.Format{plotting.PNG, plotting.TIFF, plotting.PDF, plotting.SVG, plotting.CSV}
	figureFormatNames = []string{"PNG", "TIFF", "PDF", "SVG", "CSV (numbers)"}
)

// figureExport is the dialog that sets, previews and saves one figure.
type figureExport struct {
	*Figures
	figure plotting.Figure
	form   *figureForm
	style  *styleForm
	tabs   *ui.Tabs
	pages  [2]fyne.CanvasObject
	format *widget.Select
	popUp  *widget.PopUp

	settings, stage, notices *fyne.Container
	preview                  *canvas.Image
	summary                  *ui.Text
	// needValid are the buttons that cannot act on a mistake in the form.
	needValid []*ui.DialogButton
}

func (f *Figures) showFigureExport(figure plotting.Figure) {
	e := &figureExport{Figures: f, figure: figure, settings: ui.Stack(), notices: ui.StackWithGap(4), summary: ui.Hint("").Centred()}
	e.preview = &canvas.Image{FillMode: canvas.ImageFillContain}
	e.stage = container.NewStack(e.preview)
	last := max(slices.Index(figureFormats, plotting.Format(f.Program.Preferences().String(figureFormatKey))), 0)
	e.format = ui.Choice(figureFormatNames, figureFormatNames[last], func(string) { e.update() })

	e.tabs = ui.NewTabs([]string{"This figure", "Groups and style of all figures"}, func(int) { e.showTab() })

	save := e.button("Save…", func(o plotting.Options) {
		f.Program.Preferences().SetString(figureFormatKey, string(e.chosenFormat()))
		f.saveFigure(figure, o, e.chosenFormat(), e.close)
	})
	save.Importance = widget.HighImportance
	buttons := ui.Row(
		ui.NewDialogButton("Reset", e.reset, e.close), ui.Grow(),
		ui.NewDialogButton("Cancel", e.close, e.close),
		e.button("Apply", func(plotting.Options) { e.close() }),
		e.button("Copy", func(o plotting.Options) { f.copyFigure(figure, o, e.summary.SetText) }),
		save)
	left := container.NewBorder(nil, ui.Inset(0, 6, ui.StackWithGap(6, e.summary, e.notices)), nil, nil,
		ui.Backed(theme.ColorNameSeparator, ui.Inset(12, 12, e.stage)))
	right := ui.Sized(470, 0, container.NewVScroll(ui.Inset(14, 0, e.settings)))
	heading := ui.Inset(0, 4, ui.Row(ui.Grow(ui.Heading("Export figure").Sized(17)), ui.Sized(456, 0, ui.Row(e.tabs))))
	e.popUp = widget.NewModalPopUp(ui.Inset(14, 6, container.NewBorder(heading, ui.Inset(0, 6, buttons), nil, right, left)), f.Window.Canvas())
	e.popUp.Resize(f.Window.Canvas().Size().SubtractWidthHeight(40, 24).Min(fyne.NewSize(1400, 780)))
	e.popUp.Show()
	e.restyle(f.ws.FigureStyle())
	e.fill(f.ws.Settings.Figures[figure.Key])
	f.Window.Canvas().Focus(save)
}

// button keeps the settings and then acts on them.
func (e *figureExport) button(label string, act func(plotting.Options)) *ui.DialogButton {
	b := ui.NewDialogButton(label, func() {
		if options, err := e.options(); err == nil {
			e.KeepOptions(e.figure.Key, options)
			act(options)
		}
	}, e.close)
	e.needValid = append(e.needValid, b)
	return b
}

func (e *figureExport) chosenFormat() plotting.Format { return figureFormats[e.format.SelectedIndex()] }

func (e *figureExport) close() {
	e.ws.Drop(previewJob)
	e.popUp.Hide()
}

func (e *figureExport) fill(options plotting.Options) {
	figure := e.figure
	figure.Y.Percent = figure.ShowsPercent(e.style.style)
	e.form = newFigureForm(figure, options, e.update)
	e.pages[0] = e.form.content(ui.Field("Format", figureFormatHelp, e.format))
	e.showTab()
	e.update()
}

func (e *figureExport) restyle(style plotting.Style) {
	e.style = &styleForm{style: style, window: e.Window, changed: func() {
		// The limits of an axis are typed in the units of its labels.
		if options, err := e.form.options(); err == nil && e.form.figure.Y.Percent != e.figure.ShowsPercent(e.style.style) {
			e.fill(options)
		} else {
			e.update()
		}
	}}
	e.pages[1] = e.style.content(e.figure)
}

func (e *figureExport) showTab() { ui.Replace(e.settings, e.pages[e.tabs.Current]) }

// reset takes back the choices on the tab that is shown.
func (e *figureExport) reset() {
	if e.tabs.Current == 0 {
		e.fill(plotting.Options{})
		return
	}
	plain := plotting.Style{Groups: e.style.style.Groups, Ranks: e.style.style.Ranks}
	for _, name := range e.figure.Groups() {
		plain.Groups[name] = plotting.GroupStyle{}
	}
	e.restyle(plain)
	e.showTab()
	e.style.changed()
}

// options reads both tabs.
func (e *figureExport) options() (plotting.Options, error) {
	o, err := e.form.options()
	o.Style = e.style.style
	o.Style.Groups = maps.Clone(o.Style.Groups) // A job draws with it while the form goes on changing.
	return o, cmp.Or(err, o.Validate())
}

const figureFormatHelp = "Most journals take TIFF or PDF. PNG suits slides and Word. PDF and SVG stay sharp at any size " +
	"and can be edited. CSV holds the numbers behind the figure."

// update previews the settings, or says what is wrong with them.
func (e *figureExport) update() {
	options, err := e.options()
	for _, b := range e.needValid {
		ui.EnableIf(b, err == nil)
	}
	ui.EnableIf(e.form.resolution, e.isRaster())
	if err != nil {
		e.ws.Drop(previewJob)
		e.showNotices(document.Problem, ui.ErrorSentence(err))
		return
	}
	// Twice the pixels of the stage, so that the preview stays crisp when it is fitted.
	figure, room, scale := e.figure, e.stage.Size().Max(fyne.NewSize(400, 300)), 2*e.Window.Canvas().Scale()
	app.Start(e.ws, app.Job{Key: previewJob, Label: "Drawing the preview", Independent: true},
		func(context.Context, *app.Task) (plotting.Preview, error) {
			return plotting.NewPreview(figure, options, image.Pt(int(room.Width*scale), int(room.Height*scale)))
		},
		func(preview plotting.Preview, err error) {
			if err != nil {
				e.showNotices(document.Problem, ui.ErrorSentence(err))
				return
			}
			e.preview.Image = preview.Image
			e.preview.Refresh()
			e.summary.SetText(e.describe(preview, options.Filled(figure)))
			e.showNotices(document.Caution, preview.Warnings...)
		})
}

func (e *figureExport) isRaster() bool {
	return e.chosenFormat() == plotting.PNG || e.chosenFormat() == plotting.TIFF
}

func (e *figureExport) describe(p plotting.Preview, o plotting.Options) string {
	const mmPerInch = 25.4
	size := fmt.Sprintf("%.0f × %.0f mm, smallest text %g pt", p.WidthMM, p.HeightMM, o.FontSize)
	switch perMM := float64(o.DPI) / mmPerInch; {
	case e.isRaster():
		return fmt.Sprintf("%s, %.0f × %.0f pixels", size, p.WidthMM*perMM, p.HeightMM*perMM)
	case e.chosenFormat() == plotting.CSV:
		return "Every point of this figure, as a table"
	}
	return size
}

func (e *figureExport) showNotices(level document.Level, texts ...string) {
	var notices []fyne.CanvasObject
	for _, text := range texts {
		notices = append(notices, ui.Notice(level, text))
	}
	ui.Replace(e.notices, notices...)
	e.popUp.Refresh()
}
