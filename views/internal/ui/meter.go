package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// Meter is a slim progress bar.
type Meter struct {
	widget.BaseWidget
	layout meterLayout
}

// NewMeter returns an empty Meter.
func NewMeter() *Meter {
	m := &Meter{}
	m.ExtendBaseWidget(m)
	return m
}

// SetValue fills a share of the bar, from 0 to 1.
func (m *Meter) SetValue(share float64) {
	m.layout.share = float32(share)
	m.Refresh()
}

// CreateRenderer implements fyne.Widget.
func (m *Meter) CreateRenderer() fyne.WidgetRenderer {
	return widget.NewSimpleRenderer(container.New(&m.layout,
		newSurface(theme.ColorNameButton, "", 3), newSurface(theme.ColorNamePrimary, "", 3)))
}

type meterLayout struct{ share float32 }

func (l *meterLayout) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	objects[0].Resize(size)
	objects[1].Resize(fyne.NewSize(max(size.Height, size.Width*l.share), size.Height))
}

func (*meterLayout) MinSize([]fyne.CanvasObject) fyne.Size { return fyne.NewSize(160, 6) }
