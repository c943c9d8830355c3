package plotting

import (
	"image/color"
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"plateau/plotting/internal/page"
)

// forestRows is the wrapped text on both sides of a forest.
type forestRows struct {
	labels, texts         []textBlock
	heading               textBlock
	leftWidth, rightWidth vg.Length
}

func (d *drawing) newForestRows() forestRows {
	var r forestRows
	if !d.isForest() {
		return r
	}
	room := d.innerWidth() - d.legend.widthAt(LegendRight)
	r.heading = wrapBlock(d.forest.TextHeading, d.em, 0.42*room)
	widen := func(width *vg.Length, b textBlock) {
		if len(b.lines) > 0 {
			*width = max(*width, b.width()+0.8*d.em)
		}
	}
	widen(&r.rightWidth, r.heading)
	for _, row := range d.forest.Rows {
		r.texts = append(r.texts, wrapBlock(row.Text, d.em, 0.42*room))
		widen(&r.rightWidth, r.texts[len(r.texts)-1])
	}
	for _, row := range d.forest.Rows {
		r.labels = append(r.labels, wrapBlock(row.Label, d.em, 0.46*(room-r.rightWidth)))
		widen(&r.leftWidth, r.labels[len(r.labels)-1])
	}
	return r
}

func (r forestRows) rowHeight(i int) vg.Length {
	em := r.labels[i].size
	return max(r.labels[i].height(), r.texts[i].height(), lineSpacing*em) + 0.25*em
}

func (r forestRows) height() vg.Length {
	var sum vg.Length
	for i := range r.labels {
		sum += r.rowHeight(i)
	}
	return sum
}

func (d *drawing) paintForest() {
	if !d.isForest() {
		return
	}
	textEnd := d.frame.Max.X + d.rows.rightWidth
	d.writeBlock(d.rows.heading, textEnd, d.frame.Max.Y+d.rows.heading.height(), page.End, d.muted)
	spare := (d.panel.Size().Y - d.rows.height()) / vg.Length(len(d.forest.Rows))
	top := d.panel.Max.Y
	for i, row := range d.forest.Rows {
		height := d.rows.rowHeight(i) + spare
		y := top - height/2
		top -= height
		label, text := d.rows.labels[i], d.rows.texts[i]
		d.writeBlock(label, d.margin(), y+label.height()/2, page.Start, d.text)
		d.writeBlock(text, textEnd, y+text.height()/2, page.End, d.text)

		colour := d.colour(trace{Series: Series{Group: row.Group}})
		if len(d.groups) == 0 && !row.Summary {
			colour = d.palette[0]
		}
		d.paintInterval(row, y, colour)
	}
}

func (d *drawing) paintInterval(row ForestRow, y vg.Length, colour color.NRGBA) {
	const halfHeight = 3.2
	place := func(v float64) vg.Point { return vg.Point{X: min(max(d.xAt(v), d.panel.Min.X), d.panel.Max.X), Y: y} }
	shown := d.xScale.Contains
	if row.Summary && shown(row.Lower) && shown(row.Estimate) && shown(row.Upper) && place(row.Upper).X-place(row.Lower).X > halfHeight {
		x := d.xAt(row.Estimate)
		d.fillArea(colour, []vg.Point{place(row.Lower), {X: x, Y: y + halfHeight}, place(row.Upper), {X: x, Y: y - halfHeight}})
		return
	}
	var line []vg.Point
	for _, v := range []float64{row.Lower, row.Estimate, row.Upper} {
		if math.IsNaN(v) {
			continue
		}
		tip := place(v)
		line = append(line, tip)
		if !shown(v) {
			back := vg.Length(math.Copysign(4, float64(d.panel.Center().X-tip.X)))
			d.fillArea(colour, []vg.Point{tip, {X: tip.X + back, Y: y + 2}, {X: tip.X + back, Y: y - 2}})
		}
	}
	d.strokeUnclipped(draw.LineStyle{Color: colour, Width: stepWidth}, line)
	if shown(row.Estimate) {
		glyph := d.glyph(trace{Series: Series{Group: row.Group}, kind: pointsTrace})
		if glyph.Color = colour; row.Summary {
			glyph.Shape = diamondGlyph{}
		}
		d.paintGlyph(glyph, place(row.Estimate))
	}
}
