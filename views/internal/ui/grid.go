package ui

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

const (
	cellPadX = 8
	cellPadY = 5
)

// grid draws one page of a Table and takes its clicks and keys. Its first line
// is the header.
type grid struct {
	widget.BaseWidget
	table   *Table
	body    *fyne.Container
	columns []column
	cells   [][]*Text
	rules   []*surface // Under each line.

	header, selection, hover, outline *surface

	lefts, tops []float32 // Edges of the columns and lines, the far ones included.
	hovered     int
}

func newGrid(table *Table) *grid {
	g := &grid{
		table:     table,
		header:    newSurface(theme.ColorNameHeaderBackground, "", 6),
		selection: newSurface(theme.ColorNameSelection, "", 4),
		hover:     newSurface(theme.ColorNameHover, "", 4),
		outline:   newSurface("", theme.ColorNamePrimary, 6),
	}
	g.outline.Hide()
	g.body = container.New(gridLayout{g})
	g.ExtendBaseWidget(g)
	return g
}

func (g *grid) CreateRenderer() fyne.WidgetRenderer { return widget.NewSimpleRenderer(g.body) }

// fill makes the cells of the rows from first up to end.
func (g *grid) fill(first, end int) {
	g.columns, g.cells, g.rules = nil, make([][]*Text, 1+end-first), nil
	for c, name := range g.table.data.Columns {
		if c == g.table.sorted && g.table.downward {
			name += "\u00a0↓"
		} else if c == g.table.sorted {
			name += "\u00a0↑"
		}
		column, cells := setColumn(g.table.data, c, name, first, end)
		if g.table.Unwrapped {
			column.least = column.natural
		}
		g.columns = append(g.columns, column)
		for line, cell := range cells {
			g.cells[line] = append(g.cells[line], cell)
		}
	}
	g.body.Objects = []fyne.CanvasObject{g.header, g.hover, g.selection}
	for line, cells := range g.cells {
		if line > 0 {
			g.rules = append(g.rules, newSurface(theme.ColorNameSeparator, "", 0))
			g.body.Objects = append(g.body.Objects, g.rules[line-1])
		}
		for _, cell := range cells {
			g.body.Objects = append(g.body.Objects, cell)
		}
	}
	g.body.Objects = append(g.body.Objects, g.outline)
	g.arrange(g.Size().Width)
}

func (g *grid) arrange(width float32) {
	g.lefts = columnEdges(g.columns, width)
	g.tops = []float32{0}
	for line, cells := range g.cells {
		top, height := g.tops[line], lineHeight(SizeBody)
		for c, cell := range cells {
			height = max(height, heightAt(cell, g.lefts[c+1]-g.lefts[c]-2*cellPadX-g.columns[c].indents[line]))
		}
		for c, cell := range cells {
			y := top + cellPadY
			if line == 0 {
				y += height - cell.MinSize().Height
			}
			place(cell, g.lefts[c]+cellPadX, y, cell.Size().Width, cell.MinSize().Height)
		}
		g.tops = append(g.tops, top+height+2*cellPadY)
		if line > 0 {
			place(g.rules[line-1], 0, g.tops[line+1]-1, width, 1)
		}
	}
	g.cover(g.header, 0, true)
	line := g.table.selected - g.table.first + 1
	g.cover(g.selection, line, line > 0)
	g.cover(g.hover, g.hovered, g.hovered > 0)
	place(g.outline, 0, 0, width, g.tops[len(g.cells)])
}

// cover lays a band over a line of the page.
func (g *grid) cover(band *surface, line int, wanted bool) {
	wanted = wanted && line < len(g.cells)
	ShowIf(band, wanted)
	if wanted {
		place(band, 0, g.tops[line], g.Size().Width, g.tops[line+1]-g.tops[line])
	}
}

type gridLayout struct{ *grid }

func (l gridLayout) Layout(_ []fyne.CanvasObject, size fyne.Size) { l.arrange(size.Width) }

func (l gridLayout) MinSize([]fyne.CanvasObject) fyne.Size {
	size := fyne.NewSize(0, l.tops[len(l.tops)-1])
	for _, column := range l.columns {
		size.Width += column.least
	}
	return size
}

// between returns the index of the space between edges that holds a position.
func between(edges []float32, position float32) int {
	after, _ := slices.BinarySearch(edges, position)
	return max(0, min(after-1, len(edges)-2))
}

func (g *grid) Tapped(event *fyne.PointEvent) {
	if g.Disabled() {
		return
	}
	if surface := fyne.CurrentApp().Driver().CanvasForObject(g); surface != nil {
		surface.Focus(g)
		g.outline.Hide() // It is for those who came by keyboard.
	}
	if line := between(g.tops, event.Position.Y); line > 0 {
		g.table.Select(g.table.first + line - 1)
	} else if g.table.OnHeader != nil {
		g.table.OnHeader(between(g.lefts, event.Position.X))
	}
}

func (g *grid) TypedKey(event *fyne.KeyEvent) {
	t := g.table
	rows := map[fyne.KeyName]int{
		fyne.KeyUp: t.selected - 1, fyne.KeyDown: t.selected + 1,
		fyne.KeyPageUp: t.selected - t.PageRows, fyne.KeyPageDown: t.selected + t.PageRows,
		fyne.KeyHome: 0, fyne.KeyEnd: len(t.data.Rows) - 1,
	}
	columns := map[fyne.KeyName]int{fyne.KeyLeft: t.sorted - 1, fyne.KeyRight: t.sorted + 1, fyne.KeySpace: t.sorted}
	if row, ok := rows[event.Name]; ok {
		t.Select(max(0, min(row, len(t.data.Rows)-1)))
	} else if c, ok := columns[event.Name]; ok && t.OnHeader != nil && c >= 0 && c < len(g.columns) {
		t.OnHeader(c)
	} else {
		passOn(g, event)
	}
}

func (*grid) TypedRune(rune) {}
func (g *grid) FocusGained() { g.outline.Show() }
func (g *grid) FocusLost()   { g.outline.Hide() }

// Disabled keeps a table that is only for reading out of the Tab order.
func (g *grid) Disabled() bool { return g.table.OnSelected == nil && g.table.OnHeader == nil }
func (*grid) Enable()          {}
func (*grid) Disable()         {}

func (g *grid) MouseIn(event *desktop.MouseEvent)    { g.MouseMoved(event) }
func (g *grid) MouseMoved(event *desktop.MouseEvent) { g.point(between(g.tops, event.Position.Y)) }
func (g *grid) MouseOut()                            { g.point(0) }

func (g *grid) point(line int) {
	if line != g.hovered && g.table.OnSelected != nil {
		g.hovered = line
		g.cover(g.hover, line, line > 0)
	}
}
