package published

import (
	"image/color"
	"math"
	"slices"
	"strings"

	"plateau/app/document"
	"plateau/app/tracing"
	"plateau/plotting"
	"plateau/stats/rebuild"
	"plateau/stats/trace"
	"plateau/views/internal/ui"
)

// These go over the user's picture, so they follow no theme, and are colours that journals seldom use.
var (
	tickColour    = color.NRGBA{R: 0xe8, G: 0x6a, A: 0xff}
	traceColour   = color.NRGBA{R: 0xff, B: 0xd0, A: 0xff}
	rebuiltColour = color.NRGBA{G: 0xe0, B: 0x40, A: 0xff}
)

var tickNames = [4]string{"an early tick of the time axis", "a late tick of the time axis", "a low tick of the vertical axis", "a high tick of the vertical axis"}

// nextTick returns the first tick that has no place yet, or −1.
func (p *figurePage) nextTick() int {
	return slices.IndexFunc(p.figure.Ticks[:], func(t tracing.Tick) bool { return t.At == nil })
}

func (p *figurePage) tapped(at trace.Pixel) {
	if i := p.nextTick(); i >= 0 {
		p.figure.Ticks[i].At = &at
		p.Window.Canvas().Focus(p.values[i])
	} else {
		p.Window.Canvas().Unfocus() // A box that is being typed in would take the keys for undo.
		curve := &p.figure.Curves[p.curve]
		curve.Clicks, curve.Pasted = append(curve.Clicks, at), nil
	}
	p.commit(false)
}

// nextStep says what is wrong, or else what to do next.
func (p *figurePage) nextStep(arms []tracing.Arm) (document.Level, string) {
	curve := p.figure.Curves[p.curve]
	if p.figure.Picture != "" && curve.Pasted == nil {
		for i, tick := range p.figure.Ticks {
			if tick.At == nil {
				return document.Info, "Click " + tickNames[i] + ". The wheel zooms, and dragging moves the picture."
			} else if tick.Value == nil {
				return document.Info, "Type the number that is printed at that tick, in its box on the left."
			}
		}
		if axes, _ := p.figure.Axes(); axes.Check() != nil {
			return document.Problem, ui.ErrorSentence(axes.Check())
		}
	}
	switch {
	case curve.Pasted == nil && p.figure.Picture == "":
		return document.Info, "Copy the points of this curve from your digitiser, and press “Paste points”."
	case curve.Pasted == nil && len(curve.Clicks) == 0:
		return document.Info, "Click the curve a few times from left to right, the last time at its very end."
	case arms == nil:
		return document.Info, "Following the curve…"
	case arms[p.curve].Problem != nil:
		return document.Problem, ui.ErrorSentence(arms[p.curve].Problem)
	case arms[p.curve].Doubt() != "":
		return document.Caution, arms[p.curve].Doubt()
	case strings.TrimSpace(curve.AtRisk) == "" && curve.Pasted == nil:
		return document.Info, "The trace is pink. Click on to the curve's end, and wherever the trace strays; drag a point to move it, or right-click to remove it. Then type the numbers at risk."
	case strings.TrimSpace(curve.AtRisk) == "":
		return document.Info, "Type the numbers at risk and their times."
	}
	if i := slices.IndexFunc(arms, func(a tracing.Arm) bool { return a.Patients == nil }); i >= 0 && i != p.curve {
		return document.Caution, "The curve “" + arms[i].Name + "” is unfinished. Choose it on the left, and finish or remove it."
	}
	return document.Info, "Check the rebuilt curve, which is green, against the figure, and its numbers against the paper. Then add another curve, or analyse the patients."
}

// mark puts the ticks, the clicks of the curve in hand, and every trace and rebuilt curve on the board.
func (p *figurePage) mark(arms []tracing.Arm) {
	b := p.board
	b.handles, b.strokes = nil, nil
	for i, tick := range p.figure.Ticks {
		if tick.At == nil {
			continue
		}
		label := "?"
		if tick.Value != nil {
			label = document.Plain(*tick.Value).Text
		}
		b.handles = append(b.handles, handle{*tick.At, tickColour, label, func(to *trace.Pixel) {
			p.figure.Ticks[i].At = to
			p.commit(false)
		}})
	}
	curve := &p.figure.Curves[p.curve]
	for i, click := range curve.Clicks {
		b.handles = append(b.handles, handle{click, traceColour, "", func(to *trace.Pixel) {
			if curve.Clicks = slices.Delete(curve.Clicks, i, i+1); to != nil {
				curve.Clicks = append(curve.Clicks, *to)
			}
			p.commit(false)
		}})
	}
	if axes, complete := p.last.figure.Axes(); complete && axes.Check() == nil {
		for _, arm := range arms {
			b.strokes = append(b.strokes, stroke{steps(axes, arm.Traced.Points), traceColour}, stroke{steps(axes, arm.RebuiltPoints()), rebuiltColour})
		}
	}
	b.Refresh()
}

// steps returns the corners of a step function, leaving out those too close to see.
func steps(axes trace.Axes, points []rebuild.Point) (corners []trace.Pixel) {
	const near = 3
	var last trace.Pixel
	for i, point := range points {
		at := axes.Pixel(point)
		wide, fall := at.X-last.X > near, math.Abs(at.Y-last.Y)
		if i > 0 && i < len(points)-1 && (fall < 0.4 || !wide && fall < near) {
			continue
		}
		if i > 0 && at.X-last.X > 2*near {
			corners = append(corners, trace.Pixel{X: at.X, Y: last.Y})
		}
		corners, last = append(corners, at), at
	}
	return corners
}

// pointsFigure takes the picture's place when there are only pasted points.
func pointsFigure(arms []tracing.Arm) *plotting.Figure {
	figure := &plotting.Figure{Key: "rebuilt", Title: "Pasted points and rebuilt curves", X: plotting.Axis{Label: "Time"}, Y: plotting.Axis{Label: "Survival"}}
	for _, arm := range arms {
		series := plotting.Series{Group: arm.Name}
		pasted, rebuilt := plotting.Points{Series: series}, plotting.Line{Series: series, Step: true}
		for _, p := range arm.Traced.Points {
			pasted.X, pasted.Y = append(pasted.X, p.Time), append(pasted.Y, p.Survival)
		}
		for _, p := range arm.RebuiltPoints() {
			rebuilt.X, rebuilt.Y = append(rebuilt.X, p.Time), append(rebuilt.Y, p.Survival)
		}
		figure.Layers = append(figure.Layers, pasted, rebuilt)
	}
	return figure
}
