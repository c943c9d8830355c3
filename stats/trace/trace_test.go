package trace

import (
	"image"
	"image/color"
	"image/draw"
	"math"
	"strings"
	"testing"
)

// oneStep draws a line three pixels thick that falls from 1 to 0.5 at time 4, and ends at time 8.
func oneStep() (*Picture, Axes) {
	figure := image.NewRGBA(image.Rect(0, 0, 500, 300)) // It is transparent, as many exported figures are.
	for _, stretch := range []image.Rectangle{image.Rect(50, 49, 252, 52), image.Rect(249, 49, 252, 152), image.Rect(249, 149, 451, 152)} {
		draw.Draw(figure, stretch, image.NewUniform(color.Black), image.Point{}, draw.Src)
	}
	return NewPicture(figure), Axes{X: Axis{{150.5, 2}, {450.5, 8}}, Y: Axis{{170.5, 40}, {50.5, 100}}}
}

func TestAStepIsTracedOnAxesWhoseTicksDoNotStartAtZero(t *testing.T) {
	picture, axes := oneStep()
	curve, err := picture.Follow(axes, []Pixel{{450, 152}, {120, 48}})
	if err != nil || curve.Astray > 0 || len(curve.Points) < 400 {
		t.Fatalf("got %d points, %v astray, %v", len(curve.Points), curve.Astray, err)
	}
	for _, p := range curve.Points {
		if p.Time < 3.96 && p.Survival < 0.995 || p.Time > 4.04 && math.Abs(p.Survival-0.5) > 0.005 {
			t.Fatalf("the trace is at %v", p)
		}
	}
}

func TestATraceThatLeavesTheLineSaysSo(t *testing.T) {
	picture, axes := oneStep()
	if curve, err := picture.Follow(axes, []Pixel{{120, 50}, {150, 200}, {450, 200}}); err != nil || curve.Astray < 0.5 {
		t.Errorf("got %v astray, %v", curve.Astray, err)
	}
}

func TestSenselessTicksAndClicksAreRefused(t *testing.T) {
	picture, good := oneStep()
	onCurve := []Pixel{{120, 50}, {450, 150}}
	for want, c := range map[string]struct {
		axes   Axes
		clicks []Pixel
	}{
		"time axis coincide":     {Axes{X: Axis{{50, 0}, {50, 8}}, Y: good.Y}, onCurve},
		"vertical axis coincide": {Axes{X: good.X, Y: Axis{{50, 0}, {math.NaN(), 1}}}, onCurve},
		"different values":       {Axes{X: Axis{{50, 8}, {450, 8}}, Y: good.Y}, onCurve},
		"run backwards":          {Axes{X: good.X, Y: Axis{{250, 1}, {50, 0}}}, onCurve},
		"must show a share":      {Axes{X: good.X, Y: Axis{{250, 0}, {50, 300}}}, onCurve},
		"outside the picture":    {good, []Pixel{{600, 150}}},
		"outside the axes":       {good, []Pixel{{300, 10}}},
		"needs a few points":     {good, nil},
		"no line":                {good, []Pixel{{400, 220}}},
		"these points rise":      {good, []Pixel{{300, 150}, {400, 50}}},
		"without turning back":   {good, []Pixel{{100, 50}, {300, 200}, {450, 150}}},
	} {
		if _, err := picture.Follow(c.axes, c.clicks); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
}
