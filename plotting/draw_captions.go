package plotting

import (
	"image/color"
	"math"

	"gonum.org/v1/plot/vg"

	"plateau/plotting/internal/geom"
	"plateau/plotting/internal/page"
)

// caption is a label inside the plot, which goes to the emptiest place around
// any of its anchors.
type caption struct {
	text    string
	colour  color.NRGBA
	anchors []vg.Point
}

func (d *drawing) captionPoint(text string, at vg.Point, colour color.NRGBA) {
	d.captions = append(d.captions, caption{text, colour, []vg.Point{at}})
}

// captionLine labels a straight line, as near its end as there is room.
func (d *drawing) captionLine(text string, from, to vg.Point, colour color.NRGBA) {
	const places = 16
	if text == "" {
		return
	}
	c := caption{text: text, colour: colour}
	for i := range places + 1 {
		c.anchors = append(c.anchors, to.Add(from.Sub(to).Scale(vg.Length(i)/places)))
	}
	d.captions = append(d.captions, c)
}

func (d *drawing) paintCaptions() {
	const gap = 3
	for _, c := range d.captions {
		block := wrapBlock(c.text, d.em, 0.6*d.frame.Size().X)
		width, height := block.width(), block.height()
		best, least := vg.Rectangle{}, math.MaxInt
		for _, at := range c.anchors {
			for _, corner := range []vg.Point{{X: gap, Y: 1}, {X: -gap - width, Y: 1}, {X: gap, Y: -1 - height}, {X: -gap - width, Y: -1 - height}} {
				x := max(min(at.X+corner.X, d.panel.Max.X-width), d.panel.Min.X)
				y := min(max(at.Y+corner.Y, d.frame.Min.Y), d.frame.Max.Y-height)
				box := geom.Box(x, y, width, height)
				if weight := d.taken.Weight(geom.Grow(box, -1.2)); weight < least {
					best, least = box, weight
				}
			}
		}
		if height > d.frame.Size().Y || d.overlapsText(best) {
			d.warn("Some labels inside the plot were left out for want of room. Choose a larger figure to show them.")
			continue
		}
		d.writeBlock(block, best.Min.X, best.Max.Y, page.Start, c.colour)
		d.taken.MarkBox(best, textWeight)
	}
}

func (d *drawing) overlapsText(box vg.Rectangle) bool {
	return d.taken.Heaviest(geom.Grow(box, -2.5)) == textWeight
}
