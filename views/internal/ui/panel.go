package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
)

// Panel is a Card with less padding, whose content fills whatever height it is given.
func Panel(content fyne.CanvasObject) *fyne.Container {
	return container.NewStack(newSurface(ColourCard, theme.ColorNameSeparator, cardRadius), Inset(12, 6, content))
}
