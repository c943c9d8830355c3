package ui

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"
)

// Spacing, in Fyne's units.
const (
	Gap    float32 = 12
	Margin float32 = 20
	rowGap float32 = 8
)

// heightAt gives an object a width and returns the height it then needs, which
// for wrapped text depends on the width.
func heightAt(o fyne.CanvasObject, width float32) float32 {
	if o.Size().Width != width {
		o.Resize(fyne.NewSize(width, o.Size().Height))
	}
	return o.MinSize().Height
}

// natural is an object's size when there is room: its least, but with tabs on
// one line, and air at the sides of a button, which Fyne pads no more than its top.
func natural(o fyne.CanvasObject) fyne.Size {
	if button, ok := o.(*widget.Button); ok && button.Importance != widget.LowImportance && button.Text != "" {
		return o.MinSize().AddWidthHeight(14, 0)
	}
	if tabs, ok := o.(*Tabs); ok {
		return tabs.oneLine()
	}
	return o.MinSize()
}

func place(o fyne.CanvasObject, x, y, width, height float32) {
	// Whole units keep text sharp.
	o.Move(fyne.NewPos(float32(int(x+0.5)), float32(int(y+0.5))))
	o.Resize(fyne.NewSize(width, height))
}

func visible(objects []fyne.CanvasObject) []fyne.CanvasObject {
	shown := make([]fyne.CanvasObject, 0, len(objects))
	for _, o := range objects {
		if o.Visible() {
			shown = append(shown, o)
		}
	}
	return shown
}

// Replace swaps a container's contents.
func Replace(c *fyne.Container, objects ...fyne.CanvasObject) {
	c.Objects = objects
	c.Refresh()
}

// ShowIf shows or hides an object.
func ShowIf(o fyne.CanvasObject, shown bool) {
	if shown {
		o.Show()
	} else {
		o.Hide()
	}
}

// EnableIf enables or disables a control.
func EnableIf(control fyne.Disableable, enabled bool) {
	if enabled {
		control.Enable()
	} else {
		control.Disable()
	}
}

// Stack sets objects one under another, each at full width.
func Stack(objects ...fyne.CanvasObject) *fyne.Container { return StackWithGap(Gap, objects...) }

// StackWithGap is a Stack with another distance between its objects.
func StackWithGap(gap float32, objects ...fyne.CanvasObject) *fyne.Container {
	return container.New(&stackLayout{gap: gap}, objects...)
}

type stackLayout struct {
	gap  float32
	last arrangement
}

func (l *stackLayout) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	l.last = arrangement{size: size}
	var y float32
	for _, o := range visible(objects) {
		height := heightAt(o, size.Width)
		place(o, 0, y, size.Width, height)
		l.last.extents = append(l.last.extents, height)
		if height > 0 {
			y += height + l.gap
		}
	}
}

func (l *stackLayout) MinSize(objects []fyne.CanvasObject) (size fyne.Size) {
	heights := make([]float32, 0, 16)
	for _, o := range visible(objects) {
		need := o.MinSize()
		if heights = append(heights, need.Height); need.Height > 0 {
			size = fyne.NewSize(max(size.Width, need.Width), size.Height+need.Height+l.gap)
		}
	}
	if l.last.outdated(heights) {
		l.Layout(objects, l.last.size)
	}
	size.Height = max(0, size.Height-l.gap)
	return size
}

// arrangement is what a layout last worked from. Fyne measures everything before
// each frame, but forgets to lay a container out again when a later sibling's
// child has changed too; so a layout checks for itself while it is measured.
type arrangement struct {
	size    fyne.Size
	extents []float32
}

func (a arrangement) outdated(extents []float32) bool {
	return a.size.Width > 0 && !slices.Equal(a.extents, extents)
}

// Row sets objects side by side at their natural width, centred vertically.
// Wrapping text and objects marked with Grow share the width that is left.
func Row(objects ...fyne.CanvasObject) *fyne.Container {
	return container.New(&rowLayout{}, objects...)
}

// topRow is a Row whose objects line up at the top.
func topRow(objects ...fyne.CanvasObject) *fyne.Container {
	return container.New(&rowLayout{top: true}, objects...)
}

// Grow marks an object in a Row as taking the spare width. With no object it
// is a spacer.
func Grow(object ...fyne.CanvasObject) *fyne.Container {
	return container.New(&growLayout{}, object...)
}

type growLayout struct{ stackLayout }

func grows(o fyne.CanvasObject) bool {
	switch o := o.(type) {
	case *Text:
		return o.Wrap
	case *fyne.Container:
		_, marked := o.Layout.(*growLayout)
		return marked
	}
	return false
}

type rowLayout struct {
	top  bool
	last arrangement
}

func (l *rowLayout) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	objects = visible(objects)
	l.last = arrangement{size: size}
	spare, growing := size.Width+rowGap, float32(0)
	for _, o := range objects {
		width := natural(o).Width
		l.last.extents, spare = append(l.last.extents, width), spare-width-rowGap
		if grows(o) {
			growing++
		}
	}
	var x float32
	for i, o := range objects {
		width := l.last.extents[i]
		if grows(o) {
			width += max(0, spare) / growing
		}
		height, y := heightAt(o, width), float32(0)
		if !l.top {
			y = max(0, size.Height-height) / 2
		}
		place(o, x, y, width, height)
		x += width + rowGap
	}
}

func (l *rowLayout) MinSize(objects []fyne.CanvasObject) (size fyne.Size) {
	widths := make([]float32, 0, 16)
	for _, o := range visible(objects) {
		need := natural(o)
		widths = append(widths, need.Width)
		size = fyne.NewSize(size.Width+need.Width+rowGap, max(size.Height, need.Height))
	}
	if l.last.outdated(widths) {
		l.Layout(objects, l.last.size)
	}
	size.Width = max(0, size.Width-rowGap)
	return size
}
