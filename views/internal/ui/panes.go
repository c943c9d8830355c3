package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
)

// Gutter keeps running text clear of whatever is on its right.
func Gutter(text fyne.CanvasObject) fyne.CanvasObject {
	return Row(Grow(text), Sized(Gap, 0, Stack()))
}

// ScrollsIn lists the outermost scrolling panes in an object, from the left.
func ScrollsIn(o fyne.CanvasObject) (panes []*container.Scroll) {
	if !o.Visible() {
		return nil
	}
	switch o := o.(type) {
	case *container.Scroll:
		return []*container.Scroll{o}
	case *fyne.Container:
		for _, child := range o.Objects {
			panes = append(panes, ScrollsIn(child)...)
		}
	}
	return panes
}
