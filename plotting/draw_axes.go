package plotting

import (
	"math"

	"gonum.org/v1/plot/vg"

	"plateau/plotting/internal/page"
	"plateau/plotting/internal/scale"
	"plateau/plotting/internal/typeset"
)

const tickLength = 3

type axisTick struct {
	value float64
	share vg.Length
	// label is empty where there is no room for it.
	label string
	// width is the room that the label, and any counts below it, take along the axis.
	width vg.Length
}

// chooseTicks takes the axis's own ticks, or else the most round ones, up to one
// per spacing, whose labels stay apart.
func (d *drawing) chooseTicks(a Axis, s scale.Scale, length, spacing vg.Length, measure func(axisTick) vg.Length) []axisTick {
	place := func(values []float64) (ticks []axisTick, crowded bool) {
		free := -length
		for i, label := range s.Labels(values, a.Percent) {
			tick := axisTick{value: values[i], share: vg.Length(s.Share(values[i])), label: label}
			tick.width = measure(tick)
			if at := tick.share * length; at-tick.width/2 < free {
				tick.label, tick.width, crowded = "", 0, true
			} else {
				free = at + tick.width/2 + 0.35*d.em
			}
			ticks = append(ticks, tick)
		}
		return ticks, crowded
	}
	if given := s.Within(a.Ticks); len(given) > 0 {
		ticks, crowded := place(given)
		if crowded {
			d.warn("Some ticks are too close together to be labelled. Choose fewer ticks or a larger figure.")
		}
		return ticks
	}
	for intervals := min(max(int(length/spacing), 5), 10); ; intervals-- {
		if ticks, crowded := place(s.Ticks(intervals)); !crowded || intervals == 1 {
			return ticks
		}
	}
}

func (d *drawing) chooseXTicks(length vg.Length) []axisTick {
	return d.chooseTicks(d.x, d.xScale, length, 3.2*d.em, func(t axisTick) vg.Length {
		return max(typeset.Width(t.label, d.em), d.riskColumnWidth(t.value))
	})
}

func (d *drawing) chooseYTicks() []axisTick {
	return d.chooseTicks(d.y, d.yScale, d.frame.Size().Y-2*panelInset, 3.4*d.em, func(axisTick) vg.Length { return d.em })
}

func (d *drawing) yTickWidth() vg.Length {
	var widest vg.Length
	for _, tick := range d.yTicks {
		widest = max(widest, typeset.Width(tick.label, d.em))
	}
	return widest + 0.35*d.em + tickLength
}

func (d *drawing) paintAxes() {
	ink, grid := hairline(d.text), hairline(d.grid)
	left, bottom := d.frame.Min.X, d.frame.Min.Y
	for _, tick := range d.yTicks {
		y := d.yAt(tick.value)
		d.page.StrokeLine2(grid, left, y, d.frame.Max.X, y)
		d.page.StrokeLine2(ink, left-tickLength, y, left, y)
		d.writeCentred(tick.label, vg.Point{X: left - tickLength - 0.35*d.em, Y: y}, page.End, d.text)
	}
	for _, tick := range d.xTicks {
		x := d.xAt(tick.value)
		if d.isForest() || d.square {
			d.page.StrokeLine2(grid, x, bottom, x, d.frame.Max.Y)
		}
		d.page.StrokeLine2(ink, x, bottom-tickLength, x, bottom)
		d.writeBlock(textBlock{[]string{tick.label}, d.em}, x, bottom-tickLength-0.2*d.em, page.Middle, d.text)
	}
	axes := []vg.Point{{X: d.frame.Max.X, Y: bottom}, d.frame.Min}
	if !d.isForest() {
		axes = append(axes, vg.Point{X: left, Y: d.frame.Max.Y})
		d.paintYLabel()
	}
	d.page.StrokeLines(ink, axes)

	label := d.xLabel
	reach := d.margin() + label.width()/2
	centre := min(max(d.panel.Center().X, reach), d.width-reach)
	d.writeBlock(label, centre, bottom-d.belowFrame()+label.height(), page.Middle, d.text)
}

func (d *drawing) paintYLabel() {
	label := d.yLabel
	start := d.frame.Min.X - d.yTickWidth() - label.spaced(0.4*d.em)
	for i, line := range label.lines {
		at := vg.Point{X: start + label.baseline(i), Y: (d.frame.Min.Y + d.frame.Max.Y) / 2}
		d.page.Write(page.Text{String: line, At: at, Size: label.size, Colour: d.text, Align: page.Middle, Upward: true})
	}
}

// projection places the values of a scale on the page. It is worked out once,
// since it may be applied to millions of them.
type projection struct {
	scale.Scale
	low, slope float64
	start      vg.Length
}

func newProjection(s scale.Scale, start, end vg.Length) projection {
	low := s.Straighten(s.Min)
	return projection{s, low, float64(end-start) / (s.Straighten(s.Max) - low), start}
}

func (p *projection) at(v float64) vg.Length {
	// Values far off the page are brought nearer, where clipping stays exact.
	const farOff = 1e7
	offset := (p.Straighten(v) - p.low) * p.slope
	if math.Abs(offset) > farOff {
		offset = math.Copysign(farOff, offset)
	}
	return p.start + vg.Length(offset)
}

func (d *drawing) xAt(x float64) vg.Length { return d.across.at(x) }

func (d *drawing) yAt(y float64) vg.Length { return d.up.at(y) }

// locate gives the place of a value, if it has one.
func (d *drawing) locate(x, y float64) (vg.Point, bool) {
	return vg.Point{X: d.xAt(x), Y: d.yAt(y)}, d.xScale.CanShow(x) && d.yScale.CanShow(y)
}
