package plotting

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"plateau/plotting/internal/page"
)

// forestRows is the wrapped text on both sides of a forest.
type forestRows struct {
	labels        []textBlock
	before, after []forestColumn
	// heading is the tallest of the columns' headings.
	heading               textBlock
	leftWidth, rightWidth vg.Length
}

// forestColumn is aligned right, and its width includes the gap to its left.
type forestColumn struct {
	heading textBlock
	cells   []textBlock
	width   vg.Length
}

// columns returns those on each side, with the rows' own Text among them.
func (f Forest) columns() (before, after []ForestColumn) {
	text := ForestColumn{Heading: f.TextHeading}
	for _, row := range f.Rows {
		text.Cells = append(text.Cells, row.Text)
	}
	return f.Before, append([]ForestColumn{text}, f.After...)
}

func (c ForestColumn) cell(row int) string {
	if row < len(c.Cells) {
		return c.Cells[row]
	}
	return ""
}

func (d *drawing) indent(row int) vg.Length {
	if row < len(d.forest.Indented) && d.forest.Indented[row] {
		return d.em
	}
	return 0
}

func (d *drawing) newForestRows() forestRows {
	var r forestRows
	if !d.isForest() {
		return r
	}
	room := d.innerWidth() - d.legend.widthAt(LegendRight)
	before, after := d.forest.columns()
	gap, headingRoom, several := 0.8*d.em, 5.5*d.em, len(before)+len(after) > 1
	if room < 40*d.em { // One column of a journal has no room for the counts.
		before = nil
	} else if several {
		gap, headingRoom = 1.3*d.em, 7*d.em
	}
	widen := func(width *vg.Length, b textBlock, by vg.Length) {
		if len(b.lines) > 0 {
			*width = max(*width, b.width()+by)
		}
	}
	measure := func(columns []ForestColumn) (measured []forestColumn, total vg.Length) {
		for _, c := range columns {
			var m forestColumn
			for i := range d.forest.Rows {
				m.cells = append(m.cells, wrapBlock(c.cell(i), d.em, 0.42*room))
				widen(&m.width, m.cells[i], gap)
			}
			if m.heading = wrapBlock(c.Heading, d.em, 0.42*room); several {
				m.heading = wrapBlock(c.Heading, d.em, max(m.width-gap, headingRoom))
			}
			if widen(&m.width, m.heading, gap); m.heading.height() > r.heading.height() {
				r.heading = m.heading
			}
			measured, total = append(measured, m), total+m.width
		}
		return measured, total
	}
	var numbers vg.Length
	r.before, numbers = measure(before)
	r.after, r.rightWidth = measure(after)
	for i, row := range d.forest.Rows {
		r.labels = append(r.labels, wrapBlock(d.label(row.Label), d.em, max(5*d.em, 0.46*(room-r.rightWidth-numbers))))
		widen(&r.leftWidth, r.labels[i], 0.8*d.em+d.indent(i))
	}
	r.leftWidth += numbers
	return r
}

func (r forestRows) rowHeight(i int) vg.Length {
	em := r.labels[i].size
	height := max(r.labels[i].height(), lineSpacing*em)
	for _, c := range slices.Concat(r.before, r.after) {
		height = max(height, c.cells[i].height())
	}
	return height + 0.25*em
}

func (r forestRows) height() vg.Length {
	var sum vg.Length
	for i := range r.labels {
		sum += r.rowHeight(i)
	}
	return sum
}

// eachColumn visits the forest's columns with their right edges.
func (d *drawing) eachColumn(visit func(c forestColumn, end vg.Length)) {
	from := func(end vg.Length, columns []forestColumn) {
		for _, c := range slices.Backward(columns) {
			visit(c, end)
			end -= c.width
		}
	}
	from(d.margin()+d.rows.leftWidth-0.8*d.em, d.rows.before)
	from(d.frame.Max.X+d.rows.rightWidth, d.rows.after)
}

func (d *drawing) paintForest() {
	if !d.isForest() {
		return
	}
	d.eachColumn(func(c forestColumn, end vg.Length) {
		d.writeBlock(c.heading, end, d.frame.Max.Y+c.heading.height(), page.End, d.muted)
	})
	spare := (d.panel.Size().Y - d.rows.height()) / vg.Length(len(d.forest.Rows))
	top := d.panel.Max.Y
	for i, row := range d.forest.Rows {
		height := d.rows.rowHeight(i) + spare
		y := top - height/2
		top -= height
		d.writeBlock(d.rows.labels[i], d.margin()+d.indent(i), y+d.rows.labels[i].height()/2, page.Start, d.text)
		d.eachColumn(func(c forestColumn, end vg.Length) {
			d.writeBlock(c.cells[i], end, y+c.cells[i].height()/2, page.End, d.text)
		})

		colour := d.colour(trace{Series: Series{Group: row.Group}})
		if len(d.groups) == 0 && !row.Summary {
			colour = d.palette[0]
		}
		if own, ok := d.ownColour(row.Label); ok && row.Group == "" && row.Label != "" {
			colour = own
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
