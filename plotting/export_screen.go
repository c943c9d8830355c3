package plotting

import (
	"image"
	"image/color"
	"slices"

	"gonum.org/v1/plot/vg"
)

// Screen is the part of a window that a figure is to fill.
type Screen struct {
	Pixels image.Point
	// Scale is the number of pixels per unit of the window's layout.
	Scale float64
	// Background decides between the light and the dark style.
	Background color.Color
}

// screenDPI makes the smallest text about 12 units of the window's layout high.
const screenDPI = 110

// Render draws a figure to fill a screen, with the options other than those of
// size. Where its labels need more room, the whole is drawn smaller.
func Render(f Figure, o Options, on Screen) *image.RGBA {
	paper := color.NRGBAModel.Convert(on.Background).(color.NRGBA)
	paper.A = 255
	colours := chooseInks(color.GrayModel.Convert(paper).(color.Gray).Y < 128, o.Greyscale)
	colours.paper = paper
	s, st := styled(f, o, colours)
	for dpi := max(int(screenDPI*on.Scale), 1); ; {
		pixel := vg.Inch / vg.Length(dpi)
		asked := sheet{vg.Length(max(on.Pixels.X, 1)) * pixel, vg.Length(max(on.Pixels.Y, 1)) * pixel, minFont}
		d := compose(s, st, asked, o.Legend)
		fit := float64(min(asked.width/d.width, asked.height/d.height))
		if fit == 1 || dpi == 1 {
			return d.page.Image(dpi)
		}
		dpi = max(int(float64(dpi)*max(fit, 0.8)), 1)
	}
}

// ScreenHeight is a height that suits the figure in a window, in units of the
// window's layout. It is quick, since it does not look at the data.
func ScreenHeight(f Figure, o Options) float32 {
	const usualWidth, usualHeight, squareHeight = 720, 340, 420
	s, st := styled(f, Options{Title: o.Title, HideTitle: o.HideTitle, HideRisk: o.HideRisk, Style: Style{RiskCounts: o.Style.RiskCounts}}, chooseInks(false, false))
	if f.Comparison != nil { // Only the number of lines matters here, and the ratios would take a fit.
		if o.Style.Ratios {
			st.notes = slices.Repeat([]string{"…"}, len(st.groups))
		}
		if o.Style.Test {
			st.notes = append(st.notes, "…")
		}
	}
	unit := vg.Inch / screenDPI
	d := drawing{scene: s, styles: st, sheet: sheet{width: usualWidth * unit, em: minFont}}
	d.measure(LegendTop)
	switch {
	case s.isForest():
		d.arrangeDown()
		return float32(d.height / unit)
	case s.square:
		return squareHeight
	}
	// The plot gives up a little of its own height before the figure grows.
	return usualHeight + float32(max(d.riskHeight()+d.legend.size.Y-4*d.em, 0)/unit)
}
