package plotting

import (
	"slices"

	"gonum.org/v1/plot/vg"

	"plateau/plotting/internal/geom"
	"plateau/plotting/internal/page"
)

// legendEntry shows a label beside a sample of a trace.
type legendEntry struct {
	label  string
	sample trace
	// neutral entries explain a line style or symbol that all groups share.
	neutral, extrapolated bool
	// A note has a line to itself, and no sample.
	note bool

	text textBlock
	// offset runs right and down from the top left corner of the legend.
	offset vg.Point
}

type legendBlock struct {
	place   Legend
	entries []legendEntry
	size    vg.Point
	// gap lies between the legend and the rest of the figure.
	gap vg.Length
}

func (l legendBlock) heightAt(place Legend) vg.Length {
	if l.place != place {
		return 0
	}
	return l.size.Y + l.gap
}

func (l legendBlock) widthAt(place Legend) vg.Length {
	if l.place != place {
		return 0
	}
	return l.size.X + 2*l.gap
}

// groupSample is the trace that best stands for a group, in the style that is the group's own.
func (d *drawing) groupSample(group string) trace {
	sample := trace{Series: Series{Group: group}, kind: pointsTrace}
	for _, t := range slices.Backward(d.traces) {
		if t.Group == group && !t.isReference() && t.marker != Censor && (t.kind <= stepTrace || sample.kind > stepTrace) {
			sample = t
		}
	}
	if names := d.names[sample.kind]; len(names) > 0 {
		sample.Name = names[0]
	}
	sample.lower, sample.marker = nil, Dot
	return sample
}

func (d *drawing) legendEntries() []legendEntry {
	var entries []legendEntry
	add := func(e legendEntry) {
		if e.label != "" && !slices.ContainsFunc(entries, func(old legendEntry) bool { return old.label == e.label }) {
			entries = append(entries, e)
		}
	}
	for _, group := range d.groups {
		add(legendEntry{label: group, sample: d.groupSample(group)})
	}
	for _, references := range []bool{false, true} {
		for _, t := range d.traces {
			if t.isReference() == references {
				add(legendEntry{label: t.Name, sample: t, neutral: t.Group != ""})
			}
		}
	}
	if slices.ContainsFunc(d.traces, func(t trace) bool { return t.extrapolates(min(t.x.at(len(t.x)-1), d.xScale.Max)) }) {
		add(legendEntry{label: "Extrapolated", extrapolated: true})
	}
	if d.hideLegend {
		entries = nil
	}
	for _, note := range d.notes {
		entries = append(entries, legendEntry{label: note, note: true})
	}
	return entries
}

const sampleWidth, sampleGap = 2.3, 0.5 // ems

// newLegend sets the entries in a column or, above and below the plot, in rows.
func (d *drawing) newLegend(place Legend) legendBlock {
	l := legendBlock{place: place, entries: d.legendEntries(), gap: 0.5 * d.em}
	if len(l.entries) == 0 {
		return legendBlock{place: LegendNone}
	}
	if place == LegendNone { // Only notes are left.
		l.place, place = LegendAuto, LegendAuto
	}
	inRows := place == LegendTop || place == LegendBottom
	lead := (sampleWidth + sampleGap) * d.em
	room := d.innerWidth() - lead
	if !inRows {
		room = max(0.28*d.width-lead, 7*d.em)
	}
	if place == LegendAuto {
		room = max(room, 0.4*d.width)
	}
	var pen vg.Point
	for i := range l.entries {
		e := &l.entries[i]
		e.text = wrapBlock(d.label(e.label), d.em, room)
		width := lead + e.text.width()
		if e.note {
			e.text = wrapBlock(e.label, d.em, lead+room)
			width = e.text.width()
		}
		if i > 0 && (!inRows || e.note || pen.X+width > d.innerWidth()) {
			pen = vg.Point{Y: l.size.Y + 0.1*d.em}
		}
		if i > 0 && e.note && !l.entries[i-1].note {
			pen.Y += 0.4 * d.em
		}
		e.offset = pen
		l.size = vg.Point{X: max(l.size.X, pen.X+width), Y: max(l.size.Y, pen.Y+e.text.height())}
		pen.X += width + 1.4*d.em
	}
	return l
}

// paintLegend reports false if the legend was to go inside the plot and there is
// no empty place for it.
func (d *drawing) paintLegend() bool {
	l := d.legend
	corner := vg.Point{X: d.flushLeft(l.size.X)}
	switch l.place {
	case LegendTop:
		corner.Y = d.height - d.margin() - d.heading.spaced(0.5*d.em)
	case LegendBottom:
		corner.Y = d.margin() + l.size.Y
	case LegendRight:
		corner = vg.Point{X: d.frame.Max.X + d.rows.rightWidth + 2*l.gap, Y: d.frame.Max.Y}
	case LegendAuto:
		box, found := d.emptyCorner(l.size)
		if !found {
			return false
		}
		d.page.SetColor(d.paper) // over the grid lines
		d.page.Fill(geom.Grow(box, 2).Path())
		if slices.ContainsFunc(l.entries, func(e legendEntry) bool { return e.sample.kind == pointsTrace }) {
			// Its symbols must not be taken for data.
			d.page.SetLineStyle(hairline(translucent(d.muted, 0.5)))
			d.page.Stroke(geom.Grow(box, 2).Path())
		}
		corner = vg.Point{X: box.Min.X, Y: box.Max.Y}
	case LegendNone:
	}
	for _, e := range l.entries {
		x, top := corner.X+e.offset.X, corner.Y-e.offset.Y
		if !e.note {
			d.paintSample(e, vg.Point{X: x, Y: top - lineSpacing*d.em/2})
			x += (sampleWidth + sampleGap) * d.em
		}
		d.writeBlock(e.text, x, top, page.Start, d.text)
	}
	return true
}

func (d *drawing) emptyCorner(size vg.Point) (vg.Rectangle, bool) {
	room := geom.Grow(d.panel.Rectangle, -0.5*d.em)
	if d.isForest() || size.X > room.Size().X || size.Y > room.Size().Y {
		return vg.Rectangle{}, false
	}
	left, right, bottom, top := room.Min.X, room.Max.X-size.X, room.Min.Y, room.Max.Y-size.Y
	for _, at := range []vg.Point{{X: right, Y: top}, {X: left, Y: bottom}, {X: left, Y: top}, {X: right, Y: bottom}} {
		if box := geom.Box(at.X, at.Y, size.X, size.Y); d.taken.Weight(geom.Grow(box, 0.4*d.em)) == 0 {
			return box, true
		}
	}
	return vg.Rectangle{}, false
}

// paintSample draws an entry's line, symbol or patch to the right of from.
func (d *drawing) paintSample(e legendEntry, from vg.Point) {
	t := e.sample
	colour, line, glyph := d.colour(t), d.line(t), d.glyph(t)
	if e.neutral {
		colour, line.Color, glyph.Color = d.text, d.text, d.text
		if len(d.names[t.kind]) < 2 && !t.isReference() {
			line.Dashes = nil // they belong to the group
		}
	}
	if e.extrapolated {
		line.Color, line.Dashes = translucent(d.text, extrapolatedOpacity), plainDash
	}
	length := sampleWidth * d.em
	if t.hasBand() || t.kind == barsTrace {
		opacity := bandOpacity
		if t.kind == barsTrace {
			opacity = barOpacity
		}
		d.page.SetColor(translucent(colour, opacity))
		d.page.Fill(geom.Box(from.X, from.Y-0.42*d.em, length, 0.84*d.em).Path())
	}
	if t.kind == stepTrace && e.label == t.Name && e.label != "" {
		high, low, middle := from.Y+0.22*d.em, from.Y-0.22*d.em, from.X+length/2
		d.page.StrokeLines(line, []vg.Point{{X: from.X, Y: high}, {X: middle, Y: high}, {X: middle, Y: low}, {X: from.X + length, Y: low}})
	} else if t.kind != pointsTrace && t.kind != barsTrace && t.kind != bandTrace {
		d.page.StrokeLine2(line, from.X, from.Y, from.X+length, from.Y)
	}
	if t.kind == pointsTrace || t.kind == errorBarsTrace {
		d.page.DrawGlyphNoClip(glyph, vg.Point{X: from.X + length/2, Y: from.Y})
	}
}
