package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
)

// Gutter keeps running text clear of whatever is on its right.
func Gutter(text fyne.CanvasObject) fyne.CanvasObject {
	return Row(Grow(text), Sized(Gap, 0, Stack()))
}

// Shown lists the outermost visible objects of one type within an object, in order.
func Shown[T fyne.CanvasObject](o fyne.CanvasObject) (found []T) {
	if !o.Visible() {
		return nil
	}
	if wanted, is := o.(T); is {
		return []T{wanted}
	}
	switch o := o.(type) {
	case *container.Scroll:
		return Shown[T](o.Content)
	case *fyne.Container:
		for _, child := range o.Objects {
			found = append(found, Shown[T](child)...)
		}
	}
	return found
}

// ScrollsIn lists the outermost scrolling panes in an object, from the left.
func ScrollsIn(o fyne.CanvasObject) []*container.Scroll { return Shown[*container.Scroll](o) }
