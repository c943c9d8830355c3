package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
)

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

// Sidebar sets a form of this width, or less in a small window, to the left of a
// body. Each scrolls by itself, and the page's margins are included.
func Sidebar(width float32, form, body fyne.CanvasObject) *fyne.Container {
	const half = 8 // Of the space between the two, which holds a scroll bar.
	left := container.NewVScroll(container.New(insetLayout{Margin, half, 2, Margin}, form))
	right := container.NewVScroll(container.New(insetLayout{half, Margin, 2, Margin}, body))
	return container.New(sidebarLayout{besideLayout{left, right}, Margin + width + half}, left, right)
}

type sidebarLayout struct {
	besideLayout
	width float32
}

func (l sidebarLayout) Layout(_ []fyne.CanvasObject, size fyne.Size) {
	const largestShare = 0.61
	width := min(l.width, float32(int(largestShare*size.Width)), size.Width-l.right.MinSize().Width)
	width = max(width, l.left.MinSize().Width)
	place(l.left, 0, 0, width, size.Height)
	place(l.right, width, 0, size.Width-width, size.Height)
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

// centre holds an object of this width in the middle, a little above centre.
func centre(width float32, object fyne.CanvasObject) *fyne.Container {
	return container.New(centreLayout{width}, object)
}

type centreLayout struct{ width float32 }

func (l centreLayout) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	width := min(l.width, size.Width)
	height := heightAt(objects[0], width)
	place(objects[0], (size.Width-width)/2, max(0, size.Height-height)*0.4, width, height)
}

func (centreLayout) MinSize(objects []fyne.CanvasObject) fyne.Size { return objects[0].MinSize() }

// Between gives a body all the height that a head and a foot leave it.
func Between(head, body, foot fyne.CanvasObject) *fyne.Container {
	// Fyne gives a click to the last object under it, even a table that has
	// scrolled out of sight behind the head. So the body comes first.
	return container.New(&betweenLayout{}, body, head, foot)
}

type betweenLayout struct{ stackLayout }

func (*betweenLayout) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	head, foot := heightAt(objects[1], size.Width), heightAt(objects[2], size.Width)
	place(objects[1], 0, 0, size.Width, head)
	place(objects[0], 0, head, size.Width, size.Height-head-foot)
	place(objects[2], 0, size.Height-foot, size.Width, foot)
}

// Titled sets controls to the right of a title that wraps, or under it where they
// would leave it too little room.
func Titled(title fyne.CanvasObject, controls ...fyne.CanvasObject) *fyne.Container {
	return container.New(&titledLayout{}, title, Row(controls...))
}

type titledLayout struct {
	stacked bool
	last    arrangement
}

func (l *titledLayout) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	const leastTitle = 110
	title, controls, need := objects[0], objects[1], objects[1].MinSize()
	left := size.Width - need.Width - rowGap
	if l.stacked = left < leastTitle; l.stacked {
		height := heightAt(title, size.Width)
		place(title, 0, 0, size.Width, height)
		place(controls, 0, height, need.Width, need.Height)
	} else {
		height := heightAt(title, left)
		place(title, 0, max(0, size.Height-height)/2, left, height)
		place(controls, left+rowGap, max(0, size.Height-need.Height)/2, need.Width, need.Height)
	}
	l.last = arrangement{size, []float32{need.Width}}
}

func (l *titledLayout) MinSize(objects []fyne.CanvasObject) fyne.Size {
	controls := objects[1].MinSize()
	if l.last.outdated([]float32{controls.Width}) {
		l.Layout(objects, l.last.size)
	}
	title := objects[0].MinSize()
	if l.stacked {
		controls.Height += title.Height
	}
	return controls.Max(title)
}
