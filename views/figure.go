package views

import (
	"context"
	"image"
	"image/color"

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

// figureBlock shows a figure under its title and the actions that copy and export it.
func (s *shell) figureBlock(b document.Figure) fyne.CanvasObject {
	return ui.StackWithGap(2, s.figureHeader(*b.Figure), newFigureView(s, *b.Figure))
}

// figureHeader sets any controls between a figure's title and its actions.
func (s *shell) figureHeader(figure plotting.Figure, controls ...fyne.CanvasObject) fyne.CanvasObject {
	copyButton := ui.QuietButton("Copy", theme.ContentCopyIcon(), func() {
		s.copyFigure(figure, s.ws.Settings.Figures[figure.Key], s.announce)
	})
	exportButton := ui.QuietButton("Export…", theme.DownloadIcon(), func() { s.showFigureExport(figure) })
	return ui.Row(ui.Strong(figure.Title), ui.Row(controls...), copyButton, exportButton)
}

// figureCanvases is what the window's figures share, by the figure's key.
type figureCanvases struct {
	// latest stands in while a figure that replaces another is drawn, so that a
	// plot which follows a slider does not flicker.
	latest map[string]picture
	// waiting views are repainted when the drawing under way is done.
	waiting map[string][]*figureView
	// revision counts the changes of export settings, which the views follow.
	revision int
}

// picture is an image and what it was drawn for.
type picture struct {
	image    image.Image
	screen   plotting.Screen
	revision int
}

// figureView draws a figure in the background, at the true density of the screen
// and only when it is painted.
type figureView struct {
	widget.BaseWidget
	shell  *shell
	figure plotting.Figure
	raster *canvas.Raster
	drawn  picture
	// plain figures have no rows of text, and need not be square.
	plain bool
}

func newFigureView(s *shell, figure plotting.Figure) *figureView {
	v := &figureView{shell: s, figure: figure, plain: !figure.Square && len(figure.Risk) == 0 && !figure.IsForest()}
	v.ExtendBaseWidget(v)
	v.raster = canvas.NewRaster(v.paint)
	v.SetMinSize(fyne.NewSize(280, plotting.ScreenHeight(figure, v.options())))
	return v
}

// SetMinSize replaces the size that suits the figure.
func (v *figureView) SetMinSize(size fyne.Size) { v.raster.SetMinSize(size) }

// MinSize keeps a plain figure in a narrow column wider than it is tall.
func (v *figureView) MinSize() fyne.Size {
	size := v.raster.MinSize()
	if width := v.Size().Width; width > 0 && v.plain {
		size.Height = min(size.Height, max(float32(int(0.68*width)), 220))
	}
	return size
}

// CreateRenderer implements fyne.Widget.
func (v *figureView) CreateRenderer() fyne.WidgetRenderer { return widget.NewSimpleRenderer(v.raster) }

// figuresIn lists the figures that are shown within an object.
func figuresIn(o fyne.CanvasObject) (figures []plotting.Figure) {
	if !o.Visible() {
		return nil
	}
	switch o := o.(type) {
	case *figureView:
		return []plotting.Figure{o.figure}
	case *container.Scroll:
		return figuresIn(o.Content)
	case *fyne.Container:
		for _, child := range o.Objects {
			figures = append(figures, figuresIn(child)...)
		}
	}
	return figures
}

func (v *figureView) options() plotting.Options {
	options := v.shell.ws.Settings.Figures[v.figure.Key]
	options.HideTitle = true // it stands above, beside the buttons
	return options
}

// paint gives the best image to hand, and orders a better one if that is needed.
func (v *figureView) paint(width, height int) image.Image {
	shared := &v.shell.figures
	screen := plotting.Screen{
		Pixels:     image.Pt(width, height),
		Scale:      float64(height) / float64(max(v.Size().Height, 1)),
		Background: color.NRGBAModel.Convert(theme.Color(ui.ColourCard)),
	}
	if width > 0 && height > 0 && (v.drawn.screen != screen || v.drawn.revision != shared.revision) {
		v.draw(picture{screen: screen, revision: shared.revision})
	}
	if v.drawn.image != nil {
		return v.drawn.image
	}
	if latest := shared.latest[v.figure.Key]; latest.screen == screen && latest.image != nil {
		return latest.image
	}
	return image.NewRGBA(image.Rect(0, 0, 1, 1))
}

// draw runs one drawing per key at a time, so that a resize or a slider cannot
// pile them up.
func (v *figureView) draw(wanted picture) {
	shared, key := &v.shell.figures, v.figure.Key
	if shared.latest == nil {
		shared.latest, shared.waiting = map[string]picture{}, map[string][]*figureView{}
	}
	shared.waiting[key] = append(shared.waiting[key], v)
	job := app.Job{Key: "figure " + key, Label: "Drawing a figure", Independent: true}
	if v.shell.ws.Running(job.Key) {
		return
	}
	figure, options := v.figure, v.options()
	app.Start(v.shell.ws, job, func(context.Context, *app.Task) (image.Image, error) {
		return plotting.Render(figure, options, wanted.screen), nil
	}, func(drawn image.Image, err error) {
		if err != nil {
			v.shell.announce("A figure could not be drawn.")
		}
		wanted.image = drawn
		v.drawn, shared.latest[key] = wanted, wanted
		waiting := shared.waiting[key]
		delete(shared.waiting, key)
		for _, view := range waiting {
			view.Refresh()
		}
	})
}

// keepFigureOptions stores a figure's settings in the project, and shows them.
func (s *shell) keepFigureOptions(key string, options plotting.Options) {
	if s.ws.SetFigureOptions(key, options) {
		s.figures.revision++
		s.window.Content().Refresh()
	}
}
