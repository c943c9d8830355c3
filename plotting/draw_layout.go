package plotting

import (
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"plateau/plotting/internal/geom"
	"plateau/plotting/internal/page"
	"plateau/plotting/internal/scale"
)

// sheet is what a scene is drawn on. Its height grows if the scene needs more,
// and is chosen to suit the scene if it is 0.
type sheet struct {
	width, height vg.Length
	// em is the size of the smallest text, and the unit of all spacing.
	em vg.Length
}

// drawing lays a scene out on a sheet. Every label is given the room that it
// needs first, and the plot takes what is left.
type drawing struct {
	*scene
	*styles
	sheet
	xScale, yScale          scale.Scale
	heading, xLabel, yLabel textBlock
	legend                  legendBlock
	rows                    forestRows

	// frame is bounded by the axes. The limits of the scales are those of panel,
	// a little inside it, so that data on a limit stay clear of the axes.
	frame          vg.Rectangle
	panel          draw.Canvas
	across, up     projection
	xTicks, yTicks []axisTick
	page           *page.Page
	taken          *geom.Grid
	captions       []caption
	warnings       []string
}

const (
	lineSpacing           = 1.3
	titleScale, axisScale = 1.25, 1.125
	panelInset            = 4
	// The least height and width of a plot, in ems.
	minPanel = 7
)

func compose(s *scene, st *styles, on sheet, place Legend) *drawing {
	base := drawing{scene: s, styles: st, sheet: on}
	base.xScale, base.yScale = s.scales()
	d := base
	d.arrange(place)
	d.paint()
	if !d.paintLegend() {
		d = base
		d.arrange(LegendTop)
		d.paint()
		d.paintLegend()
	}
	return &d
}

func (d *drawing) margin() vg.Length { return 0.6 * d.em }

func (d *drawing) innerWidth() vg.Length { return d.width - 2*d.margin() }

func (d *drawing) warn(message string) { d.warnings = appendNew(d.warnings, message) }

// belowFrame is the depth of the X axis with its labels.
func (d *drawing) belowFrame() vg.Length {
	return tickLength + 0.2*d.em + lineSpacing*d.em + d.xLabel.spaced(0.3*d.em)
}

// measure wraps the text that depends only on the width of the page.
func (d *drawing) measure(place Legend) {
	d.heading = wrapBlock(d.title, titleScale*d.em, d.innerWidth())
	d.xLabel = wrapBlock(d.x.Label, axisScale*d.em, d.innerWidth())
	d.legend = d.newLegend(place)
	d.rows = d.newForestRows()
}

// arrange fixes the size of the page and the place of the plot on it.
func (d *drawing) arrange(place Legend) {
	d.measure(place)
	free := d.height == 0
	d.arrangeDown()
	d.arrangeAcross()
	// Only now is the side of a square known that has to fit across the page.
	if excess := d.frame.Size().Y - d.frame.Size().X; d.square && free && excess > 0 {
		d.height -= excess
		d.arrangeDown()
		d.arrangeAcross()
	}
}

func (d *drawing) arrangeDown() {
	above := d.margin() + d.heading.spaced(0.7*d.em) + d.legend.heightAt(LegendTop) + d.rows.heading.spaced(0)
	below := d.margin() + d.belowFrame() + d.riskHeight() + d.legend.heightAt(LegendBottom)
	least := max(minPanel*d.em, d.legend.heightAt(LegendRight))
	ideal := min(max(0.5*d.width, 17*d.em), 0.75*d.width)
	switch {
	case d.isForest():
		least = max(d.rows.height()+2*panelInset, d.legend.heightAt(LegendRight))
		ideal = least + 0.5*d.em*vg.Length(min(len(d.forest.Rows), 12))
	case d.square:
		ideal = min(d.innerWidth(), 34*d.em)
	}
	if d.height == 0 {
		d.height = above + max(ideal, least) + below
	}
	d.height = max(d.height, above+least+below)
	d.frame.Min.Y, d.frame.Max.Y = below, d.height-above
}

func (d *drawing) arrangeAcross() {
	left, right := d.rows.leftWidth, d.rows.rightWidth+d.legend.widthAt(LegendRight)
	if !d.isForest() {
		d.yTicks = d.chooseYTicks()
		d.yLabel = wrapBlock(d.y.Label, axisScale*d.em, d.frame.Size().Y)
		left = d.yLabel.spaced(0.4*d.em) + d.yTickWidth()
	}
	// The labels under the outermost ticks may need more room at the sides,
	// which in turn may leave room for fewer ticks.
	for range 2 {
		length := max(d.innerWidth()-left-right, minPanel*d.em)
		if d.square {
			length = min(length, d.frame.Size().Y)
		}
		d.xTicks = d.chooseXTicks(length - 2*panelInset)
		for _, tick := range d.xTicks {
			offset := panelInset + tick.share*(length-2*panelInset)
			left = max(left, d.riskLabelWidth()+tick.width/2-offset)
			right = max(right, offset+tick.width/2-length)
		}
	}
	length := d.innerWidth() - left - right
	if length < minPanel*d.em {
		d.width += minPanel*d.em - length
		length = minPanel * d.em
	}
	if spare := length - d.frame.Size().Y; d.square && spare > 0 {
		left, length = left+spare/2, length-spare
	}
	d.frame.Min.X = d.margin() + left
	d.frame.Max.X = d.frame.Min.X + length
}

func (d *drawing) paint() {
	d.page = page.New(d.width, d.height, d.paper)
	d.page.Title = d.title
	d.panel = draw.Canvas{Canvas: d.page.Canvas.Canvas, Rectangle: geom.Grow(d.frame, -panelInset)}
	if d.has(barsTrace) {
		d.panel.Min.Y = d.frame.Min.Y // bars stand on the axis
	}
	d.across, d.up = newProjection(d.xScale, d.panel.Min.X, d.panel.Max.X), newProjection(d.yScale, d.panel.Min.Y, d.panel.Max.Y)
	d.taken = geom.NewGrid(d.frame, 2)

	d.writeBlock(d.heading, d.flushLeft(d.heading.width()), d.height-d.margin(), page.Start, d.text)
	d.paintAxes()
	for _, t := range d.traces {
		d.paintArea(t)
	}
	// References go under the data that they help to read.
	for _, references := range []bool{true, false} {
		for i, t := range d.traces {
			if t.isReference() == references {
				d.paintTrace(t, i)
			}
		}
	}
	d.paintForest()
	d.paintRisk()
	d.paintCaptions()
	if d.taken.Weight(d.frame) == 0 {
		d.warn("No data lie within the limits of the axes.")
		note := wrapBlock("Nothing to show", d.em, d.panel.Size().X)
		d.writeBlock(note, d.panel.Center().X, d.panel.Center().Y+note.height()/2, page.Middle, d.muted)
		d.taken.MarkBox(d.frame, lineWeight)
	}
}

// flushLeft is where a block starts: in line with the plot, if the page allows.
func (d *drawing) flushLeft(width vg.Length) vg.Length {
	if d.isForest() {
		return d.margin()
	}
	return max(d.margin(), min(d.frame.Min.X, d.width-d.margin()-width))
}
