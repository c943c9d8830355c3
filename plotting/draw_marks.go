package plotting

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"plateau/plotting/internal/geom"
)

// How much it matters to write over each kind of mark.
const areaWeight, lineWeight = 1, 20

// paintArea fills a trace's bars or band.
func (d *drawing) paintArea(t trace) {
	if t.kind == barsTrace {
		d.paintBars(t)
	}
	if !t.hasBand() {
		return
	}
	lower, upper := polyline{step: t.kind == stepTrace}, polyline{step: t.kind == stepTrace}
	finish := func() {
		outline := slices.Concat(lower.Pieces()...)
		slices.Reverse(outline)
		d.fillArea(translucent(d.colour(t), bandOpacity), append(outline, slices.Concat(upper.Pieces()...)...))
		lower, upper = polyline{step: lower.step}, polyline{step: upper.step}
	}
	for i, x := range t.x {
		// An infinite bound runs to the edge of the plot.
		if low, high := t.lower.at(i), t.upper.at(i); d.xScale.CanShow(x) && !math.IsNaN(low) && !math.IsNaN(high) {
			at := d.xAt(x)
			lower.lineTo(vg.Point{X: at, Y: d.yAt(low)})
			upper.lineTo(vg.Point{X: at, Y: d.yAt(high)})
		} else if lower.open {
			if d.xScale.CanShow(x) {
				lower.holdTo(d.xAt(x))
				upper.holdTo(d.xAt(x))
			}
			finish()
		}
	}
	finish()
}

func (d *drawing) fillArea(colour color.NRGBA, outline []vg.Point) []vg.Point {
	outline = d.panel.ClipPolygonXY(outline)
	if len(outline) < 3 {
		return nil
	}
	d.page.FillPolygon(colour, outline)
	outline = append(outline, outline[0])
	d.taken.MarkBand(outline, areaWeight)
	return outline
}

func (d *drawing) paintBars(t trace) {
	for i, height := range t.y {
		from, fromOK := d.locate(t.x.at(i), height)
		to, toOK := d.locate(t.x.at(i+1), height)
		if fromOK && toOK && height != 0 {
			bar := []vg.Point{{X: from.X, Y: d.yAt(0)}, from, to, {X: to.X, Y: d.yAt(0)}}
			d.page.StrokeLines(hairline(translucent(d.colour(t), 2*barOpacity)), d.fillArea(translucent(d.colour(t), barOpacity), bar))
		}
	}
}

// polyline is a thinned curve that may move in steps.
type polyline struct {
	geom.Curve
	step, open bool
	last       vg.Point
}

func (p *polyline) lineTo(at vg.Point) {
	p.holdTo(at.X)
	p.Add(at)
	p.last, p.open = at, true
}

// holdTo carries the level of a step on to x.
func (p *polyline) holdTo(x vg.Length) {
	if p.step && p.open {
		p.Add(vg.Point{X: x, Y: p.last.Y})
	}
}

func (p *polyline) lift() {
	p.Break()
	p.open = false
}

// paintTrace draws the lines and symbols of the trace with the given index.
func (d *drawing) paintTrace(t trace, index int) {
	switch t.kind {
	case curveTrace, stepTrace:
		d.paintCurve(t, 0)
	case pointsTrace:
		d.paintPoints(t, 0)
	case errorBarsTrace:
		d.paintErrorBars(t, d.dodge(index))
	case horizontalTrace, verticalTrace, diagonalTrace:
		d.paintReference(t)
	case bandTrace, barsTrace:
	}
}

func (d *drawing) stroke(style draw.LineStyle, lines ...[]vg.Point) [][]vg.Point {
	lines = d.panel.ClipLinesXY(lines...)
	d.strokeUnclipped(style, lines...)
	return lines
}

func (d *drawing) strokeUnclipped(style draw.LineStyle, lines ...[]vg.Point) {
	d.page.StrokeLines(style, lines...)
	for _, line := range lines {
		d.taken.MarkLine(line, lineWeight)
	}
}

func (d *drawing) paintCurve(t trace, shift vg.Length) {
	line := polyline{step: t.kind == stepTrace}
	for i, x := range t.x {
		at, ok := d.locate(x, t.y.at(i))
		if ok {
			line.lineTo(at)
			continue
		}
		if d.xScale.CanShow(x) {
			line.holdTo(at.X)
		}
		line.lift()
	}
	pieces := d.panel.ClipLinesXY(line.Pieces()...)
	for _, piece := range pieces {
		for i := range piece {
			piece[i].X += shift
		}
	}
	if t.extrapolatedFrom > 0 {
		within, beyond := d.panel, d.panel
		within.Max.X = d.xAt(t.extrapolatedFrom)
		beyond.Min.X = within.Max.X
		if beyond.Min.X < beyond.Max.X {
			d.strokeUnclipped(d.extrapolated(t), beyond.ClipLinesX(pieces...)...)
			pieces = within.ClipLinesX(pieces...)
		}
	}
	d.strokeUnclipped(d.line(t), pieces...)
}

// Scatters with more points than these are thinned, and then also merged.
const manyPoints, cloudPoints = 2000, 20000

func (d *drawing) paintPoints(t trace, shift vg.Length) {
	style := d.glyph(t)
	// A large scatter keeps one point per square smaller than its symbol.
	var squares *geom.Grid
	cloud := len(t.x) > cloudPoints && t.marker != Censor
	if cloud {
		squares = geom.NewGrid(d.frame, style.Radius)
	} else if len(t.x) > manyPoints {
		squares = geom.NewGrid(d.frame, 0.4*style.Radius)
	}
	var kept []vg.Point
	for i, x := range t.x {
		at, ok := d.locate(x, t.y.at(i))
		if !ok || !d.panel.Contains(at) || squares != nil && !squares.Claim(at) {
			continue
		}
		at.X += shift
		kept = append(kept, at)
		if label := t.label(i); label != "" {
			d.captionPoint(label, at, d.colour(t))
		}
	}
	if cloud {
		// Where symbols would cover every spot, one shape does the same.
		style.Color = d.colour(t)
		var core vg.Path
		for _, strip := range squares.Core() {
			core = append(core, geom.Grow(strip, style.Radius/2).Path()...)
			d.taken.MarkBox(strip, lineWeight)
		}
		d.page.SetColor(style.Color)
		d.page.Fill(core)
		kept = slices.DeleteFunc(kept, squares.InCore)
	}
	for _, at := range kept {
		d.paintGlyph(style, at)
	}
}

func (d *drawing) paintGlyph(style draw.GlyphStyle, at vg.Point) {
	d.page.DrawGlyphNoClip(style, at)
	d.taken.MarkBox(geom.Grow(vg.Rectangle{Min: at, Max: at}, style.Radius), lineWeight)
}

// dodge sets the layers of whiskers apart, within the gap beside the axes.
func (d *drawing) dodge(index int) vg.Length {
	var before, count vg.Length
	for i, t := range d.traces {
		if t.kind == errorBarsTrace && len(t.lower) > 0 {
			count++
			if i < index {
				before++
			}
		}
	}
	if count < 2 {
		return 0
	}
	return (before/(count-1) - 0.5) * min(2.5*(count-1), 2*panelInset-2)
}

func (d *drawing) paintErrorBars(t trace, shift vg.Length) {
	const serif = 1.6
	style := draw.LineStyle{Color: d.colour(t), Width: hairWidth}
	for i, x := range t.x {
		if !d.xScale.Contains(x) || math.IsNaN(t.lower.at(i)) || math.IsNaN(t.upper.at(i)) {
			continue
		}
		at := d.xAt(x) + shift
		ends := []vg.Point{{X: at, Y: d.yAt(t.lower[i])}, {X: at, Y: d.yAt(t.upper[i])}}
		d.strokeUnclipped(style, d.panel.ClipLinesY(ends)...)
		for _, end := range ends {
			if d.panel.ContainsY(end.Y) {
				d.page.StrokeLine2(style, at-serif, end.Y, at+serif, end.Y)
			}
		}
	}
	d.paintCurve(t, shift)
	d.paintPoints(t, shift)
}

func (d *drawing) paintReference(t trace) {
	var line []vg.Point
	switch t.kind {
	case horizontalTrace:
		if y := t.y[0]; d.yScale.Contains(y) {
			line = []vg.Point{{X: d.panel.Min.X, Y: d.yAt(y)}, {X: d.panel.Max.X, Y: d.yAt(y)}}
		}
	case verticalTrace:
		if x := t.x[0]; d.xScale.Contains(x) {
			line = []vg.Point{{X: d.xAt(x), Y: d.panel.Min.Y}, {X: d.xAt(x), Y: d.panel.Max.Y}}
		}
	default:
		const steps = 64 // it is curved when only one scale is logarithmic
		for i := range steps + 1 {
			v := d.xScale.At(float64(i) / steps)
			if at, ok := d.locate(v, v); ok {
				line = append(line, at)
			}
		}
	}
	for _, shown := range d.stroke(d.line(t), line) {
		d.captionLine(t.label(0), shown[0], shown[len(shown)-1], d.colour(t))
	}
}
