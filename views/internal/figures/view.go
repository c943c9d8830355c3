package figures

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
	"plateau/internal/lists"
	"plateau/plotting"
	"plateau/views/internal/ui"
)

// Block shows a figure under its title and the actions that copy and export it.
func (f *Figures) Block(b document.Figure) fyne.CanvasObject {
	view := f.NewView(*b.Figure)
	return ui.StackWithGap(2, f.Header(&view.figure), view)
}

// Header sets any controls between a figure's title and its actions.
func (f *Figures) Header(figure *plotting.Figure, controls ...fyne.CanvasObject) fyne.CanvasObject {
	copyButton := ui.QuietButton("Copy", theme.ContentCopyIcon(), func() {
		f.copyFigure(*figure, f.ws.FigureOptions(figure.Key), f.Announce)
	})
	exportButton := ui.QuietButton("Export…", theme.DownloadIcon(), func() { f.showFigureExport(*figure) })
	return ui.Titled(ui.Strong(figure.Title), ui.Row(controls...), copyButton, exportButton)
}

// picture is an image and what it was drawn for.
type picture struct {
	image    image.Image
	screen   plotting.Screen
	revision int
}

// View draws a figure in the background, at the true density of the screen
// and only when it is painted.
type View struct {
	widget.BaseWidget
	maker  *Figures
	figure plotting.Figure
	raster *canvas.Raster
	drawn  picture
	// plain figures have no rows of text, and need not be square.
	plain bool
	// Brief shortens the risk table to the numbers at risk, unless the user has chosen its rows. Exports have them all.
	Brief bool
	// Unless its size is fixed, it suits the settings of this revision.
	fixed  bool
	suited int
}

// NewView shows a figure without its title and actions.
func (f *Figures) NewView(figure plotting.Figure) *View {
	v := &View{maker: f, figure: figure, plain: !figure.Square && len(figure.Risk) == 0 && !figure.IsForest()}
	v.ExtendBaseWidget(v)
	v.raster = canvas.NewRaster(v.paint)
	v.suit()
	return v
}

func (v *View) suit() {
	v.suited = v.maker.revision
	v.raster.SetMinSize(fyne.NewSize(280, plotting.ScreenHeight(v.figure, v.options())))
}

// SetMinSize replaces the size that suits the figure.
func (v *View) SetMinSize(size fyne.Size) {
	v.fixed = true
	v.raster.SetMinSize(size)
}

// MinSize keeps a plain figure in a narrow column wider than it is tall.
func (v *View) MinSize() fyne.Size {
	if !v.fixed && v.suited != v.maker.revision {
		v.suit()
	}
	size := v.raster.MinSize()
	if width := v.Size().Width; width > 0 && v.plain {
		size.Height = min(size.Height, max(float32(int(0.68*width)), 220))
	}
	return size
}

// CreateRenderer implements fyne.Widget.
func (v *View) CreateRenderer() fyne.WidgetRenderer { return widget.NewSimpleRenderer(v.raster) }

// In lists the figures that are shown within an object.
func In(o fyne.CanvasObject) []plotting.Figure {
	return lists.Map(ui.Shown[*View](o), func(v *View) plotting.Figure { return v.figure })
}

func (v *View) options() plotting.Options {
	options := v.maker.ws.FigureOptions(v.figure.Key)
	options.HideTitle = true // it stands above, beside the buttons
	if v.Brief && options.Style.RiskCounts == nil {
		options.Style.RiskCounts = []plotting.RiskCount{plotting.CountAtRisk}
	}
	return options
}

// paint gives the best image to hand, and orders a better one if that is needed.
func (v *View) paint(width, height int) image.Image {
	shared := v.maker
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
func (v *View) draw(wanted picture) {
	shared, key := v.maker, v.figure.Key
	shared.waiting[key] = append(shared.waiting[key], v)
	job := app.Job{Key: "figure " + key, Label: "Drawing a figure", Independent: true}
	if v.maker.ws.Running(job.Key) {
		return
	}
	figure, options := v.figure, v.options()
	app.Start(v.maker.ws, job, func(context.Context, *app.Task) (image.Image, error) {
		return plotting.Render(figure, options, wanted.screen), nil
	}, func(drawn image.Image, err error) {
		if err != nil {
			v.maker.Announce("A figure could not be drawn.")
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

// KeepOptions stores a figure's settings, and the style of all figures, in the project, and shows them.
func (f *Figures) KeepOptions(key string, options plotting.Options) {
	if restyled := f.ws.SetFigureStyle(options.Style); f.ws.SetFigureOptions(key, options) || restyled {
		f.revision++
		f.Window.Content().Refresh()
	}
}

// Release lets go of the figures in an object that will not be shown again. Fyne
// keeps its widgets for another minute, and a figure of large data is large.
func Release(o fyne.CanvasObject) {
	switch o := o.(type) {
	case *View:
		o.figure, o.drawn = plotting.Figure{}, picture{}
	case *container.Scroll:
		Release(o.Content)
	case *fyne.Container:
		for _, child := range o.Objects {
			Release(child)
		}
	}
}
