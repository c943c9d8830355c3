// Package trace follows a Kaplan-Meier curve across a picture of a figure.
package trace

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"math"
	"slices"

	"golang.org/x/image/draw"

	"plateau/stats/rebuild"
)

// Pixel is a place in a picture, from its top left corner. The first pixel's centre is (0.5, 0.5).
type Pixel struct {
	X float64 `json:"x"`
	Y float64 `json:"y"`
}

// Tick is a mark on an axis: its place in pixels along that axis, and its label.
type Tick struct {
	Pixel float64 `json:"pixel"`
	Value float64 `json:"value"`
}

// Axis is a linear scale, fixed by two of its ticks.
type Axis [2]Tick

func (a Axis) value(pixel float64) float64 {
	return a[0].Value + (pixel-a[0].Pixel)*(a[1].Value-a[0].Value)/(a[1].Pixel-a[0].Pixel)
}

func (a Axis) pixel(value float64) float64 {
	return a[0].Pixel + (value-a[0].Value)*(a[1].Pixel-a[0].Pixel)/(a[1].Value-a[0].Value)
}

// Axes turn pixels into times and survival. A Y axis with a value above 1 is in percent.
type Axes struct {
	X, Y Axis
	// Rising says that the figure shows one minus survival.
	Rising bool
}

// Check refuses ticks that fix no scale.
func (a Axes) Check() error {
	const leastApart = 5
	for i, axis := range []Axis{a.X, a.Y} {
		name, apart, rise := []string{"time", "vertical"}[i], axis[1].Pixel-axis[0].Pixel, axis[1].Value-axis[0].Value
		switch {
		case !(math.Abs(apart) >= leastApart) || math.IsInf(apart, 0):
			return fmt.Errorf("the two points on the %s axis coincide; choose two ticks that are far apart", name)
		case !(math.Abs(rise) > 0) || math.IsInf(rise, 0):
			return fmt.Errorf("the two points on the %s axis need different values; give each the number printed at its tick", name)
		case (apart*rise > 0) != (i == 0):
			return fmt.Errorf("the values on the %s axis run backwards; give each point the number printed at its tick", name)
		case i == 1 && (min(axis[0].Value, axis[1].Value) < 0 || max(axis[0].Value, axis[1].Value) > 100):
			return errors.New("the vertical axis must show a share, from 0 to 1 or from 0 to 100; check its two values")
		}
	}
	return nil
}

// survival returns the survival at a height in the picture.
func (a Axes) survival(y float64) float64 {
	share := a.Y.value(y) / a.whole()
	if a.Rising {
		return 1 - share
	}
	return share
}

func (a Axes) whole() float64 {
	if max(a.Y[0].Value, a.Y[1].Value) > 1 {
		return 100
	}
	return 1
}

// Pixel returns where a point lies in the picture.
func (a Axes) Pixel(p rebuild.Point) Pixel {
	if a.Rising {
		p.Survival = 1 - p.Survival
	}
	return Pixel{a.X.pixel(p.Time), a.Y.pixel(p.Survival * a.whole())}
}

// Picture is a figure that is ready to be traced.
type Picture struct {
	// Image is the figure on white, reduced if it is large.
	Image *image.RGBA
	// Size is that of the original, in which all pixels are counted.
	Size image.Point
}

// NewPicture copies a figure. One more than 2,000 pixels long is reduced to that.
func NewPicture(figure image.Image) *Picture {
	const longest = 2000
	size := figure.Bounds().Size()
	side := max(size.X, size.Y, longest)
	reduced := image.NewRGBA(image.Rect(0, 0, max(size.X*longest/side, 1), max(size.Y*longest/side, 1)))
	draw.Draw(reduced, reduced.Rect, image.White, image.Point{}, draw.Src)
	if side == longest {
		draw.Draw(reduced, reduced.Rect, figure, figure.Bounds().Min, draw.Over)
	} else {
		draw.BiLinear.Scale(reduced, reduced.Rect, figure, figure.Bounds(), draw.Over, nil)
	}
	return &Picture{reduced, size}
}

// Curve is a traced curve.
type Curve struct {
	// Points start at time 0, and then have one for each column of pixels.
	Points []rebuild.Point
	// Astray is the share of the trace that lies on no line.
	Astray float64
}

// Follow traces the curve that starts at a survival of 1, passes the clicks and ends at the
// rightmost of them. Of all paths that never turn back, it keeps closest to the clicks' colour.
func (p *Picture) Follow(axes Axes, clicks []Pixel) (Curve, error) {
	if err := axes.Check(); err != nil {
		return Curve{}, err
	}
	clicks = slices.SortedStableFunc(slices.Values(clicks), func(a, b Pixel) int { return cmp.Compare(a.X, b.X) })
	if err := p.checkClicks(axes, clicks); err != nil {
		return Curve{}, err
	}
	f := newFrame(p, axes, clicks)
	ink, err := f.ink()
	if err != nil {
		return Curve{}, err
	}
	rows, astray, err := f.cheapestPath(ink)
	if err != nil {
		return Curve{}, err
	}
	curve := Curve{Points: []rebuild.Point{origin}, Astray: astray}
	for i, row := range rows {
		at := f.pixel(float64(f.start.X+i), row)
		last := curve.Points[len(curve.Points)-1]
		if t := axes.X.value(at.X); t > 0 {
			curve.Points = append(curve.Points, rebuild.Point{Time: t, Survival: min(max(axes.survival(at.Y), 0), last.Survival)})
		}
	}
	return curve, nil
}

func (p *Picture) checkClicks(axes Axes, clicks []Pixel) error {
	reach := max(leastReach, float64(p.Size.X)/200)
	for _, c := range clicks {
		if !(c.X >= 0 && c.X <= float64(p.Size.X) && c.Y >= 0 && c.Y <= float64(p.Size.Y)) {
			return fmt.Errorf("the point %.0f,%.0f is outside the picture, which is %d by %d pixels", c.X, c.Y, p.Size.X, p.Size.Y)
		}
		if s := axes.survival(c.Y); s < -0.03 || s > 1.03 || c.X < axes.X.pixel(0)-reach {
			return fmt.Errorf("the point %.0f,%.0f is outside the axes; put it on the curve, or check the values of the ticks", c.X, c.Y)
		}
	}
	if len(clicks) == 0 || clicks[len(clicks)-1].X < axes.X.pixel(0)+reach {
		return errors.New("the curve needs a few points along it, the last at its end")
	}
	if n := len(clicks); axes.survival(clicks[n-1].Y) > axes.survival(clicks[0].Y)+0.03 && clicks[n-1].X > clicks[0].X+reach {
		if axes.Rising {
			return errors.New("these points fall, but the curve is said to rise; check which it does")
		}
		return errors.New("these points rise; if the figure shows the share with the event, say that the curve is rising")
	}
	return nil
}
