package published

import (
	"image/color"
	"math"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"

	"plateau/stats/trace"
)

// handle is a mark that the user has put on the picture, and may move or remove.
type handle struct {
	at     trace.Pixel
	colour color.Color
	label  string
	// move is given nil to remove the mark.
	move func(to *trace.Pixel)
}

// stroke is a line through some places in the picture.
type stroke struct {
	through []trace.Pixel
	colour  color.Color
}

// board shows a picture with marks and lines over it. The wheel zooms, and dragging moves a mark or the picture.
type board struct {
	widget.BaseWidget
	pane    *container.Scroll
	picture *trace.Picture
	image   *canvas.Image
	// zoom is 1 when the whole picture fits the pane.
	zoom     float32
	handles  []handle
	strokes  []stroke
	onTapped func(trace.Pixel)

	dragging bool
	held     *handle
}

func newBoard() *board {
	b := &board{zoom: 1}
	b.ExtendBaseWidget(b)
	b.pane = container.NewScroll(b)
	return b
}

func (b *board) show(picture *trace.Picture) {
	if picture != b.picture && picture != nil {
		b.picture, b.image, b.zoom = picture, canvas.NewImageFromImage(picture.Image), 1
		b.pane.Refresh()
	}
}

// placing returns where the picture's corner lies on the board, and the size of one of its pixels.
func (b *board) placing() (corner fyne.Position, scale float32) {
	room, width, height := b.Size(), float32(b.picture.Size.X), float32(b.picture.Size.Y)
	scale = min(room.Width/width, room.Height/height)
	return fyne.NewPos((room.Width-scale*width)/2, (room.Height-scale*height)/2), scale
}

func (b *board) position(p trace.Pixel) fyne.Position {
	corner, scale := b.placing()
	return corner.AddXY(scale*float32(p.X), scale*float32(p.Y))
}

// pixel returns the place in the picture that is nearest a position of the pointer.
func (b *board) pixel(at fyne.Position) trace.Pixel {
	corner, scale := b.placing()
	along := func(offset float32, length int) float64 {
		return min(max(math.Round(float64((offset+0.5)/scale)*10)/10, 0), float64(length))
	}
	return trace.Pixel{X: along(at.X-corner.X, b.picture.Size.X), Y: along(at.Y-corner.Y, b.picture.Size.Y)}
}

const handleRadius = 5

func (b *board) handleAt(at fyne.Position) *handle {
	for i, h := range b.handles {
		if off := b.position(h.at).Subtract(at); math.Hypot(float64(off.X), float64(off.Y)) <= handleRadius+3 {
			return &b.handles[i]
		}
	}
	return nil
}

// zoomBy magnifies the picture about a position on the board.
func (b *board) zoomBy(factor float32, about fyne.Position) {
	factor = min(max(b.zoom*factor, 1), 12) / b.zoom
	b.zoom *= factor
	offset := b.pane.Offset.AddXY(about.X*(factor-1), about.Y*(factor-1))
	b.pane.Refresh()
	b.pane.ScrollToOffset(offset)
	b.Refresh()
}

func (b *board) middle() fyne.Position {
	return b.pane.Offset.AddXY(b.pane.Size().Width/2, b.pane.Size().Height/2)
}

func (b *board) Cursor() desktop.Cursor { return desktop.CrosshairCursor }

func (b *board) Scrolled(e *fyne.ScrollEvent) {
	b.zoomBy(float32(math.Pow(1.01, float64(e.Scrolled.DY))), e.Position)
}

func (b *board) Tapped(e *fyne.PointEvent) {
	if b.picture != nil {
		b.onTapped(b.pixel(e.Position))
	}
}

func (b *board) TappedSecondary(e *fyne.PointEvent) {
	if h := b.handleAt(e.Position); h != nil {
		h.move(nil)
	}
}

func (b *board) Dragged(e *fyne.DragEvent) {
	if !b.dragging {
		b.dragging, b.held = true, b.handleAt(e.Position.Subtract(e.Dragged))
	}
	if b.held == nil {
		b.pane.ScrollToOffset(b.pane.Offset.Subtract(e.Dragged))
		return
	}
	b.held.at = b.pixel(e.Position)
	b.Refresh()
}

func (b *board) DragEnd() {
	if b.dragging = false; b.held != nil {
		b.held.move(new(b.held.at))
	}
}

func (b *board) CreateRenderer() fyne.WidgetRenderer { return &boardRenderer{board: b} }

type boardRenderer struct {
	board   *board
	objects []fyne.CanvasObject
}

func (r *boardRenderer) Destroy()                     {}
func (r *boardRenderer) Layout(fyne.Size)             { r.Refresh() }
func (r *boardRenderer) Objects() []fyne.CanvasObject { return r.objects }

func (r *boardRenderer) MinSize() fyne.Size {
	if b := r.board; b.zoom > 1.001 {
		return fyne.NewSize(b.pane.Size().Width*b.zoom, b.pane.Size().Height*b.zoom)
	}
	return fyne.Size{}
}

func (r *boardRenderer) Refresh() {
	b := r.board
	if b.picture == nil {
		return
	}
	corner, scale := b.placing()
	// Smoothing keeps thin lines in a reduced picture, but is too slow for every turn of the wheel.
	if b.image.ScaleMode = canvas.ImageScaleSmooth; b.zoom > 1.001 {
		b.image.ScaleMode = canvas.ImageScaleFastest
	}
	b.image.Move(corner)
	b.image.Resize(fyne.NewSize(scale*float32(b.picture.Size.X), scale*float32(b.picture.Size.Y)))
	r.objects = []fyne.CanvasObject{b.image}
	line := func(from, to fyne.Position, colour color.Color, width float32) {
		r.objects = append(r.objects, &canvas.Line{Position1: from, Position2: to, StrokeColor: colour, StrokeWidth: width})
	}
	for _, s := range b.strokes {
		for i := 1; i < len(s.through); i++ {
			line(b.position(s.through[i-1]), b.position(s.through[i]), s.colour, 1.5)
		}
	}
	for _, h := range b.handles {
		at, radius := b.position(h.at), fyne.NewSquareOffsetPos(handleRadius)
		label := &canvas.Text{Text: h.label, Color: h.colour, TextSize: 12, TextStyle: fyne.TextStyle{Bold: true}}
		label.Move(at.AddXY(handleRadius+2, -4*handleRadius))
		r.objects = append(r.objects, label, &canvas.Circle{Position1: at.Subtract(radius), Position2: at.Add(radius), StrokeColor: h.colour, StrokeWidth: 2})
	}
	canvas.Refresh(b)
}
