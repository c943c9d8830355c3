// Package geom works on shapes in page coordinates: it thins large ones to what
// the eye can tell apart, and keeps track of the room that they take.
package geom

import (
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
)

// columnWidth is a small share of the width of any line.
const columnWidth = 0.25

// Curve collects a polyline. Of successive points in one narrow column it keeps
// the first, lowest, highest and last, so that no spike or drop is lost.
type Curve struct {
	pieces  [][]vg.Point
	current []vg.Point

	count                  int // points in the open column
	first, low, high, last vg.Point
	lowIsLater             bool
}

// Add extends the curve to p.
func (c *Curve) Add(p vg.Point) {
	if c.count > 0 && math.Abs(float64(p.X-c.first.X)) >= columnWidth {
		c.closeColumn()
	}
	switch {
	case c.count == 0:
		c.first, c.low, c.high = p, p, p
	case p.Y < c.low.Y:
		c.low, c.lowIsLater = p, true
	case p.Y > c.high.Y:
		c.high, c.lowIsLater = p, false
	}
	c.last = p
	c.count++
}

func (c *Curve) closeColumn() {
	if c.count == 0 {
		return
	}
	kept := [4]vg.Point{c.first, c.low, c.high, c.last}
	if c.lowIsLater {
		kept[1], kept[2] = c.high, c.low
	}
	c.current = append(c.current, slices.Compact(kept[:])...)
	c.count = 0
}

// Break leaves a gap before the next point.
func (c *Curve) Break() {
	c.closeColumn()
	if len(c.current) > 0 {
		c.pieces, c.current = append(c.pieces, c.current), nil
	}
}

// Pieces ends the curve and gives its unbroken parts.
func (c *Curve) Pieces() [][]vg.Point {
	c.Break()
	for i, piece := range c.pieces {
		c.pieces[i] = straighten(piece)
	}
	return c.pieces
}

// tolerance is about one dot at 1200 dpi.
const tolerance = 0.06

// straighten drops the points that lie within tolerance of the segment between
// their kept neighbours (Douglas and Peucker's method).
func straighten(points []vg.Point) []vg.Point {
	const stretch = 256 // bounds the method's quadratic worst case
	kept := []vg.Point{points[0]}
	for start := 0; start < len(points)-1; start += stretch {
		kept = appendCorners(kept, points[start:min(start+stretch+1, len(points))])
	}
	return kept
}

// appendCorners appends the points worth keeping, apart from the first.
func appendCorners(kept, points []vg.Point) []vg.Point {
	from, to := points[0], points[len(points)-1]
	along := to.Sub(from)
	length := max(along.Dot(along), 1e-12)
	corner, farthest := 0, vg.Length(tolerance*tolerance)
	for i := 1; i < len(points)-1; i++ {
		offset := points[i].Sub(from)
		offset = offset.Sub(along.Scale(min(max(offset.Dot(along)/length, 0), 1)))
		if distance := offset.Dot(offset); distance > farthest {
			corner, farthest = i, distance
		}
	}
	if corner == 0 {
		return append(kept, to)
	}
	return appendCorners(appendCorners(kept, points[:corner+1]), points[corner:])
}
