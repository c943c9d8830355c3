package ui

import (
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

// natural is an object's size when there is room: its least, but with some air
// at the sides of a button, which Fyne pads no more than its top.
func natural(o fyne.CanvasObject) fyne.Size {
	if button, ok := o.(*widget.Button); ok && button.Importance != widget.LowImportance && button.Text != "" {
		return o.MinSize().AddWidthHeight(14, 0)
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
	return container.New(stackLayout{gap}, objects...)
}

type stackLayout struct{ gap float32 }

func (l stackLayout) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	var y float32
	for _, o := range visible(objects) {
		height := heightAt(o, size.Width)
		place(o, 0, y, size.Width, height)
		if height > 0 {
			y += height + l.gap
		}
	}
}

func (l stackLayout) MinSize(objects []fyne.CanvasObject) (size fyne.Size) {
	for _, o := range visible(objects) {
		if need := o.MinSize(); need.Height > 0 {
			size = fyne.NewSize(max(size.Width, need.Width), size.Height+need.Height+l.gap)
		}
	}
	size.Height = max(0, size.Height-l.gap)
	return size
}

// Row sets objects side by side at their natural width, centred vertically.
// Wrapping text and objects marked with Grow share the width that is left.
func Row(objects ...fyne.CanvasObject) *fyne.Container {
	return container.New(rowLayout{}, objects...)
}

// topRow is a Row whose objects line up at the top.
func topRow(objects ...fyne.CanvasObject) *fyne.Container {
	return container.New(rowLayout{top: true}, objects...)
}

// Grow marks an object in a Row as taking the spare width. With no object it
// is a spacer.
func Grow(object ...fyne.CanvasObject) *fyne.Container {
	return container.New(growLayout{}, object...)
}

type growLayout struct{ stackLayout }

func grows(o fyne.CanvasObject) bool {
	switch o := o.(type) {
	case *Text:
		return o.Wrap
	case *fyne.Container:
		_, marked := o.Layout.(growLayout)
		return marked
	}
	return false
}

type rowLayout struct{ top bool }

func (l rowLayout) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	objects = visible(objects)
	spare, growing := size.Width-l.MinSize(objects).Width, float32(0)
	for _, o := range objects {
		if grows(o) {
			growing++
		}
	}
	var x float32
	for _, o := range objects {
		width := natural(o).Width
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

func (rowLayout) MinSize(objects []fyne.CanvasObject) (size fyne.Size) {
	for _, o := range visible(objects) {
		need := natural(o)
		size = fyne.NewSize(size.Width+need.Width+rowGap, max(size.Height, need.Height))
	}
	size.Width = max(0, size.Width-rowGap)
	return size
}

// Inset puts space around an object.
func Inset(horizontal, vertical float32, object fyne.CanvasObject) *fyne.Container {
	return container.New(insetLayout{horizontal, horizontal, vertical, vertical}, object)
}

type insetLayout struct{ left, right, top, bottom float32 }

func (l insetLayout) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	place(objects[0], l.left, l.top, max(0, size.Width-l.left-l.right), max(0, size.Height-l.top-l.bottom))
}

func (l insetLayout) MinSize(objects []fyne.CanvasObject) fyne.Size {
	return objects[0].MinSize().AddWidthHeight(l.left+l.right, l.top+l.bottom)
}

// Sized makes an object at least this large. Zero leaves a side to the object.
func Sized(width, height float32, object fyne.CanvasObject) *fyne.Container {
	return container.New(sizedLayout{fyne.NewSize(width, height)}, object)
}

type sizedLayout struct{ least fyne.Size }

func (sizedLayout) Layout(objects []fyne.CanvasObject, size fyne.Size) { objects[0].Resize(size) }

func (l sizedLayout) MinSize(objects []fyne.CanvasObject) fyne.Size {
	return objects[0].MinSize().Max(l.least)
}

// Scroll makes the body of a page scroll, with the page's margins inside it.
func Scroll(content fyne.CanvasObject) *container.Scroll {
	return container.NewVScroll(container.New(insetLayout{Margin, Margin, 2, Margin}, content))
}

// Sidebar sets a form of fixed width to the left of a body. Each scrolls by
// itself, and the page's margins are included.
func Sidebar(width float32, form, body fyne.CanvasObject) *fyne.Container {
	const half = 8 // Of the space between the two, which holds a scroll bar.
	left := container.NewVScroll(container.New(insetLayout{Margin, half, 2, Margin}, Sized(width, 0, form)))
	right := container.NewVScroll(container.New(insetLayout{half, Margin, 2, Margin}, body))
	return Beside(left, right)
}

// Beside gives the left object its natural width and the right one the rest,
// both at full height.
func Beside(left, right fyne.CanvasObject) *fyne.Container {
	return container.New(besideLayout{left, right}, left, right)
}

type besideLayout struct{ left, right fyne.CanvasObject }

func (l besideLayout) Layout(_ []fyne.CanvasObject, size fyne.Size) {
	width := l.left.MinSize().Width
	place(l.left, 0, 0, width, size.Height)
	place(l.right, width, 0, size.Width-width, size.Height)
}

func (l besideLayout) MinSize([]fyne.CanvasObject) fyne.Size {
	left := l.left.MinSize()
	return l.right.MinSize().AddWidthHeight(left.Width, 0).Max(left)
}
