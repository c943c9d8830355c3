package plotting

import (
	"cmp"
	"image/color"
	"math"
	"slices"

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
	const captionGap = 3 // ems between labels on one line, so that they are not read as one
	var written []vg.Rectangle
	// Of two labels that are close, the higher one then goes above its line, and the other below.
	slices.SortStableFunc(d.captions, func(a, b caption) int { return cmp.Compare(b.anchors[0].Y, a.anchors[0].Y) })
	for _, c := range d.captions {
		block := wrapBlock(c.text, d.em, 0.6*d.frame.Size().X)
		best, least := vg.Rectangle{}, math.MaxInt
		for _, box := range d.placesFor(c, block.width(), block.height(), len(written) > 0 && len(c.anchors) > 1) {
			inner := geom.Grow(box, -1)
			free := !slices.ContainsFunc(written, func(r vg.Rectangle) bool {
				r.Min.X, r.Max.X = r.Min.X-captionGap*d.em, r.Max.X+captionGap*d.em
				return geom.Overlap(r, inner)
			})
			if weight := d.taken.Weight(inner); free && weight < least {
				best, least = box, weight
			}
		}
		if least == math.MaxInt || block.height() > d.frame.Size().Y {
			d.warn("Some labels inside the plot were left out for want of room. Choose a larger figure to show them.")
			continue
		}
		d.writeBlock(block, best.Min.X, best.Max.Y, page.Start, c.colour)
		d.taken.MarkBox(best, lineWeight)
		written = append(written, best)
	}
}

// placesFor lists the boxes that touch a caption's anchors, moved inside the plot.
func (d *drawing) placesFor(c caption, width, height vg.Length, belowFirst bool) (places []vg.Rectangle) {
	const across, up = 3, 1.5
	for _, at := range c.anchors {
		heights := []vg.Length{at.Y + up, at.Y - up - height}
		if belowFirst {
			slices.Reverse(heights)
		}
		for _, y := range heights {
			for _, x := range []vg.Length{at.X + across, at.X - across - width} {
				places = append(places, geom.Box(max(min(x, d.panel.Max.X-width), d.panel.Min.X), min(max(y, d.frame.Min.Y), d.frame.Max.Y-height), width, height))
			}
		}
	}
	return places
}
