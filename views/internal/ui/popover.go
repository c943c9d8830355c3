package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// popOver shows content beside an anchor until a click elsewhere, or Escape.
func popOver(anchor, content fyne.CanvasObject) {
	const width = 400
	driver := fyne.CurrentApp().Driver()
	surface := driver.CanvasForObject(anchor)
	if surface == nil {
		return
	}
	content = Inset(14, 12, content)
	height := min(heightAt(content, width), surface.Size().Height*0.7)
	scroll := container.NewVScroll(content)
	scroll.SetMinSize(fyne.NewSize(width, height))

	at := driver.AbsolutePositionForObject(anchor).AddXY(0, anchor.Size().Height+4)
	if above := at.Y - anchor.Size().Height - height - 16; at.Y+height > surface.Size().Height && above > 0 {
		at.Y = above
	}
	at.X = min(at.X, surface.Size().Width-width-Margin)
	widget.ShowPopUpAtPosition(container.NewStack(newSurface("", theme.ColorNameInputBorder, 4), scroll), surface, at)
}
