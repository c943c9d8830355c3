package plotting

import (
	"cmp"
	"errors"
	"fmt"

	"plateau/internal/numeric"
)

// Options are the user's settings for one figure. The zero value is a figure
// as its constructor made it, 180 mm wide (90 mm if it is square) at 300 dpi.
type Options struct {
	WidthMM float64 `json:"width_mm,omitempty"`
	// HeightMM is chosen to suit the figure when it is 0.
	HeightMM float64 `json:"height_mm,omitempty"`
	DPI      int     `json:"dpi,omitempty"`
	// FontSize is the size in points of the smallest text, 8 or more.
	FontSize  float64     `json:"font_size,omitempty"`
	Title     string      `json:"title,omitempty"`
	HideTitle bool        `json:"hide_title,omitempty"`
	X         AxisOptions `json:"x,omitzero"`
	Y         AxisOptions `json:"y,omitzero"`
	Legend    Legend      `json:"legend,omitempty"`
	HideBands bool        `json:"hide_bands,omitempty"`
	HideRisk  bool        `json:"hide_risk_table,omitempty"`
	// Complement shows 1 − survival in a figure of survival.
	Complement bool `json:"complement,omitempty"`
	// Greyscale tells curves apart by shade and line style, not colour.
	Greyscale bool `json:"greyscale,omitempty"`
	// Style is shared with the other figures, and so is saved apart.
	Style Style `json:"-"`
}

// AxisOptions replace those parts of a figure's Axis that they set.
type AxisOptions struct {
	Label string    `json:"label,omitempty"`
	Min   *float64  `json:"min,omitempty"`
	Max   *float64  `json:"max,omitempty"`
	Ticks []float64 `json:"ticks,omitempty"`
}

// Legend is the place of the legend. In none of them does it cover any data.
type Legend string

// The places of the legend.
const (
	LegendAuto   Legend = "" // an empty corner of the plot if there is one, else above
	LegendTop    Legend = "top"
	LegendBottom Legend = "bottom"
	LegendRight  Legend = "right"
	LegendNone   Legend = "none"
)

const (
	minSizeMM, maxSizeMM = 40, 500
	minDPI, maxDPI       = 300, 1200
	minFont, maxFont     = 8, 24
	maxTicks             = 50
)

// Filled gives the options with the default width, resolution and text size in
// place of any that are 0.
func (o Options) Filled(f Figure) Options {
	width := 180.0
	if f.Square {
		width = 90
	}
	o.WidthMM, o.DPI, o.FontSize = cmp.Or(o.WidthMM, width), cmp.Or(o.DPI, minDPI), cmp.Or(o.FontSize, minFont)
	return o
}

// Validate says, in words for the user, which setting cannot be used.
func (o Options) Validate() error {
	for _, s := range []struct {
		name, unit       string
		value, low, high float64
	}{
		{"width", "mm", o.WidthMM, minSizeMM, maxSizeMM},
		{"height", "mm", o.HeightMM, minSizeMM, maxSizeMM},
		{"resolution", "dpi", float64(o.DPI), minDPI, maxDPI},
		{"text size", "pt", o.FontSize, minFont, maxFont},
	} {
		if s.value != 0 && !(s.value >= s.low && s.value <= s.high) {
			return fmt.Errorf("the %s must be from %g to %g %s", s.name, s.low, s.high, s.unit)
		}
	}
	switch o.Legend {
	case LegendAuto, LegendTop, LegendBottom, LegendRight, LegendNone:
	default:
		return fmt.Errorf("the legend cannot go to %q: choose top, bottom, right or none", string(o.Legend))
	}
	if err := o.X.validate(); err != nil {
		return fmt.Errorf("on the horizontal axis, %w", err)
	}
	if err := o.Y.validate(); err != nil {
		return fmt.Errorf("on the vertical axis, %w", err)
	}
	return o.Style.validate()
}

func (a AxisOptions) validate() error {
	if a.Min != nil && !numeric.Finite(*a.Min) || a.Max != nil && !numeric.Finite(*a.Max) {
		return errors.New("the limits must be ordinary numbers")
	}
	if a.Min != nil && a.Max != nil && *a.Min >= *a.Max {
		return errors.New("the lower limit must be below the upper limit")
	}
	if len(a.Ticks) > maxTicks {
		return fmt.Errorf("there can be at most %d ticks", maxTicks)
	}
	for _, t := range a.Ticks {
		if !numeric.Finite(t) {
			return errors.New("the ticks must be ordinary numbers")
		}
	}
	return nil
}
