package ui

import (
	"fmt"
	"hash/crc32"
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/widget"
)

// Icon is a line drawing: SVG path data on a grid of 24 by 24.
type Icon string

const ring = "M12 3A9 9 0 0 1 12 21A9 9 0 0 1 12 3Z"

// The icons.
const (
	IconStart         Icon = "M4 11L12 4L20 11V20H14.5V14H9.5V20H4Z"
	IconData          Icon = "M4 5H20V19H4ZM4 10H20M4 14.5H20M10 5V19"
	IconExplore       Icon = "M3 5H7V9H10V13H14V16H21M3 20H21"
	IconModels        Icon = "M4 7H12M17 7H20M4 17H7M12 17H20M14.5 4.5A2.5 2.5 0 0 1 14.5 9.5A2.5 2.5 0 0 1 14.5 4.5ZM9.5 14.5A2.5 2.5 0 0 1 9.5 19.5A2.5 2.5 0 0 1 9.5 14.5Z"
	IconResults       Icon = "M4 4V20M8 7H20M8 12H16M8 17H12"
	IconPredict       Icon = "M12 4A4 4 0 0 1 12 12A4 4 0 0 1 12 4ZM4.5 20.5C5 13.5 19 13.5 19.5 20.5"
	IconSimulate      Icon = "M4 4H20V20H4ZM8.4 8.5H8.6M15.4 8.5H15.6M11.9 12H12.1M8.4 15.5H8.6M15.4 15.5H15.6"
	IconDistributions Icon = "M3 17C7 17 7 5 10.5 5C14 5 14 17 21 17M3 20.5H21"
	IconPlan          Icon = "M4 6H20V20H4ZM4 10.5H20M8.5 3.5V7M15.5 3.5V7M9 15.2L11.2 17.2L15 13.5"
	IconOpen          Icon = "M12 15V4M7.5 8.5L12 4L16.5 8.5M4 14V20H20V14"
	IconFile          Icon = "M6 3H14L19 8V21H6ZM14 3V8H19"
	IconPicture       Icon = "M3.5 4.5H20.5V19.5H3.5ZM7 8.5H10V12H13.5V15.5H17.5"
	IconInfo          Icon = ring + "M12 11V16.5M12 7.6V7.8"

	iconHelp    Icon = ring + "M9.3 9.5C9.3 6.3 14.7 6.3 14.7 9.5C14.7 11.5 12 11.5 12 13.5M12 16.7V16.9"
	iconCaution Icon = "M12 3.5L21.5 20H2.5ZM12 10V14M12 17V17.2"
	iconProblem Icon = ring + "M12 7.5V13M12 16.2V16.4"
)

// IconView draws an Icon in a colour of the theme.
type IconView struct {
	widget.BaseWidget
	Colour fyne.ThemeColorName
	icon   Icon
	image  canvas.Image
}

// NewIcon returns a square view of an icon.
func NewIcon(icon Icon, colour fyne.ThemeColorName, size float32) *IconView {
	v := &IconView{icon: icon, Colour: colour}
	v.image.FillMode = canvas.ImageFillContain
	v.image.SetMinSize(fyne.NewSquareSize(size))
	v.ExtendBaseWidget(v)
	return v
}

// CreateRenderer implements fyne.Widget.
func (v *IconView) CreateRenderer() fyne.WidgetRenderer {
	v.paint()
	return widget.NewSimpleRenderer(&v.image)
}

// Refresh implements fyne.Widget.
func (v *IconView) Refresh() {
	if v.paint() {
		v.BaseWidget.Refresh()
	}
}

// paint writes the colour into the drawing, as Fyne recolours fills but not
// strokes, and reports whether that changed it.
func (v *IconView) paint() bool {
	c, _ := color.NRGBAModel.Convert(colour(v.Colour)).(color.NRGBA)
	svg := fmt.Appendf(nil, `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 24"><path d="%s" fill="none" `+
		`stroke="#%02x%02x%02x" stroke-width="1.8" stroke-linecap="round" stroke-linejoin="round"/></svg>`,
		v.icon, c.R, c.G, c.B)
	// Fyne caches drawings by name.
	name := fmt.Sprintf("icon-%08x.svg", crc32.ChecksumIEEE(svg))
	if v.image.Resource != nil && v.image.Resource.Name() == name {
		return false
	}
	v.image.Resource = fyne.NewStaticResource(name, svg)
	return true
}
