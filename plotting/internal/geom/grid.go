package geom

import (
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
)

// Grid records how heavily each small square of an area is drawn upon. What lies
// outside the area counts towards the nearest square.
type Grid struct {
	area          vg.Rectangle
	cell          vg.Length
	columns, rows int
	weight        []uint8
}

// NewGrid makes an empty grid of squares with the given side.
func NewGrid(area vg.Rectangle, cell vg.Length) *Grid {
	g := &Grid{area: area, cell: cell, columns: int(area.Size().X/cell) + 1, rows: int(area.Size().Y/cell) + 1}
	g.weight = make([]uint8, g.columns*g.rows)
	return g
}

func (g *Grid) locate(p vg.Point) (column, row int) {
	return min(max(int((p.X-g.area.Min.X)/g.cell), 0), g.columns-1), min(max(int((p.Y-g.area.Min.Y)/g.cell), 0), g.rows-1)
}

// Claim marks the square of p, and reports whether it was free. A scatter is
// thinned by drawing only the first point of each square, which keeps every outlier.
func (g *Grid) Claim(p vg.Point) bool {
	column, row := g.locate(p)
	free := g.weight[row*g.columns+column] == 0
	g.weight[row*g.columns+column] = 1
	return free
}

// surrounded reports whether a square and its eight neighbours are all claimed.
func (g *Grid) surrounded(column, row int) bool {
	if column < 1 || row < 1 || column > g.columns-2 || row > g.rows-2 {
		return false
	}
	for r := row - 1; r <= row+1; r++ {
		if slices.Contains(g.weight[r*g.columns+column-1:][:3], 0) {
			return false
		}
	}
	return true
}

// InCore reports whether p is within one of the strips of Core.
func (g *Grid) InCore(p vg.Point) bool { return g.surrounded(g.locate(p)) }

// Core is the solid inside of a cloud of claimed squares, as horizontal strips.
func (g *Grid) Core() (strips []vg.Rectangle) {
	for row := range g.rows {
		start := 0
		for column := range g.columns {
			if g.surrounded(column, row) {
				continue
			}
			if column > start {
				x, y := g.area.Min.X+vg.Length(start)*g.cell, g.area.Min.Y+vg.Length(row)*g.cell
				strips = append(strips, Box(x, y, vg.Length(column-start)*g.cell, g.cell))
			}
			start = column + 1
		}
	}
	return strips
}

func (g *Grid) each(r vg.Rectangle, visit func(weight *uint8)) {
	left, bottom := g.locate(r.Min)
	right, top := g.locate(r.Max)
	for row := bottom; row <= top; row++ {
		for column := left; column <= right; column++ {
			visit(&g.weight[row*g.columns+column])
		}
	}
}

// MarkBox raises the squares under r to weight.
func (g *Grid) MarkBox(r vg.Rectangle, weight uint8) {
	g.each(r, func(w *uint8) { *w = max(*w, weight) })
}

// MarkLine raises the squares along a polyline to weight.
func (g *Grid) MarkLine(line []vg.Point, weight uint8) {
	g.walk(line, func(p vg.Point) { g.MarkBox(vg.Rectangle{Min: p, Max: p}, weight) })
}

// MarkBand raises to weight the squares between the bottom and top of an outline.
func (g *Grid) MarkBand(outline []vg.Point, weight uint8) {
	firstSeen := map[int]vg.Length{}
	g.walk(outline, func(p vg.Point) {
		column, _ := g.locate(p)
		y, seen := firstSeen[column]
		if !seen {
			y, firstSeen[column] = p.Y, p.Y
		}
		g.MarkBox(vg.Rectangle{Min: vg.Point{X: p.X, Y: min(y, p.Y)}, Max: vg.Point{X: p.X, Y: max(y, p.Y)}}, weight)
	})
}

func (g *Grid) walk(line []vg.Point, visit func(vg.Point)) {
	for i := 1; i < len(line); i++ {
		along := line[i].Sub(line[i-1])
		steps := int(math.Hypot(float64(along.X), float64(along.Y))/float64(g.cell)) + 1
		for step := 0; step <= steps; step++ {
			visit(line[i-1].Add(along.Scale(vg.Length(step) / vg.Length(steps))))
		}
	}
}

// Weight is the sum over the squares under r: 0 when nothing is drawn there.
func (g *Grid) Weight(r vg.Rectangle) int {
	sum := 0
	g.each(r, func(w *uint8) { sum += int(*w) })
	return sum
}

// Overlap reports whether two rectangles share more than an edge.
func Overlap(a, b vg.Rectangle) bool {
	return a.Min.X < b.Max.X && b.Min.X < a.Max.X && a.Min.Y < b.Max.Y && b.Min.Y < a.Max.Y
}

// Box is the rectangle with the given bottom left corner and size.
func Box(x, y, width, height vg.Length) vg.Rectangle {
	return vg.Rectangle{Min: vg.Point{X: x, Y: y}, Max: vg.Point{X: x + width, Y: y + height}}
}

// Grow widens r by margin on every side.
func Grow(r vg.Rectangle, margin vg.Length) vg.Rectangle {
	by := vg.Point{X: margin, Y: margin}
	return vg.Rectangle{Min: r.Min.Sub(by), Max: r.Max.Add(by)}
}
