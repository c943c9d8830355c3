package ui

import (
	"fmt"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"plateau/app/document"
)

// Table shows a document.Table at the height it needs. It pages when long,
// wraps its words when narrow, and scrolls sideways when that is not enough.
// Set its fields before SetTable.
type Table struct {
	widget.BaseWidget
	// PageRows is the number of rows on a page.
	PageRows int
	// Unwrapped keeps every row to one line, however far the table then scrolls.
	Unwrapped bool
	// OnSelected, if set, lets a click or the arrow keys select a row.
	OnSelected func(row int)
	// OnHeader, if set, is told of a click on a column's name, or of the left
	// and right keys, so that the owner can sort.
	OnHeader func(column int)
	// OnTableSet, if set, is called after SetTable.
	OnTableSet func()

	data     *document.Table
	selected int
	first    int // Row of the page.
	sorted   int // Column with the arrow.
	downward bool

	grid           *grid
	position       *Text
	previous, next *widget.Button
	pager          *fyne.Container
}

// NewTable returns a view of data, with no row selected.
func NewTable(data *document.Table) *Table {
	t := &Table{PageRows: 25, selected: -1, sorted: -1, position: Hint("").Unwrapped()}
	t.grid = newGrid(t)
	t.previous = QuietButton("Previous", theme.NavigateBackIcon(), func() { t.turnTo(t.first - t.PageRows) })
	t.next = QuietButton("Next", theme.NavigateNextIcon(), func() { t.turnTo(t.first + t.PageRows) })
	t.next.IconPlacement = widget.ButtonIconTrailingText
	t.pager = Row(t.position, Grow(), t.previous, t.next)
	t.ExtendBaseWidget(t)
	t.SetTable(data)
	return t
}

// Data returns the table that is shown.
func (t *Table) Data() *document.Table { return t.data }

// SetTable shows other data, on the same page if there is one.
func (t *Table) SetTable(data *document.Table) {
	t.data = data
	t.turnTo(t.first)
	if t.OnTableSet != nil {
		t.OnTableSet()
	}
}

// SetSelected highlights a row and turns to its page, without calling
// OnSelected. A negative row is none.
func (t *Table) SetSelected(row int) {
	t.selected = row
	if row >= 0 && (row < t.first || row >= t.first+t.PageRows) {
		t.turnTo(row)
	}
	t.grid.Refresh()
}

// Highlight is SetSelected without the turn of the page.
func (t *Table) Highlight(row int) {
	t.selected = row
	t.grid.Refresh()
}

// SetSorted marks the column by which the rows are sorted, or none if negative.
func (t *Table) SetSorted(column int, descending bool) {
	t.sorted, t.downward = column, descending
	t.turnTo(t.first)
}

// Select selects a row as a click on it would.
func (t *Table) Select(row int) {
	if t.OnSelected != nil && row >= 0 && row < len(t.data.Rows) {
		t.SetSelected(row)
		t.OnSelected(row)
	}
}

// turnTo shows the page that holds a row.
func (t *Table) turnTo(row int) {
	rows := len(t.data.Rows)
	t.first = max(0, min(row, rows-1)) / t.PageRows * t.PageRows
	end := min(t.first+t.PageRows, rows)
	t.position.SetText(fmt.Sprintf("Rows %s to %s of %s", document.Count(t.first+1), document.Count(end), document.Count(rows)))
	EnableIf(t.previous, t.first > 0)
	EnableIf(t.next, end < rows)
	ShowIf(t.pager, rows > t.PageRows)
	t.grid.fill(t.first, end)
	t.Refresh()
}

// CreateRenderer implements fyne.Widget.
func (t *Table) CreateRenderer() fyne.WidgetRenderer {
	return widget.NewSimpleRenderer(StackWithGap(4, sideways(t.grid), t.pager))
}

// sideways scrolls content that is too wide. A Scroll around it would swallow
// the mouse wheel from the page, so one serves only as the bar underneath.
func sideways(content fyne.CanvasObject) *fyne.Container {
	l := &sidewaysLayout{content: content, extent: &sizedLayout{}}
	l.bar = container.NewHScroll(container.New(l.extent, newSurface("", "", 0)))
	l.bar.OnScrolled = func(offset fyne.Position) { content.Move(fyne.NewPos(-offset.X, 0)) }
	return container.New(l, container.NewClip(container.New(freeLayout{}, content)), l.bar)
}

type sidewaysLayout struct {
	content fyne.CanvasObject
	bar     *container.Scroll
	extent  *sizedLayout
}

const barHeight = 12

func (l *sidewaysLayout) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	width := max(size.Width, l.content.MinSize().Width)
	height := heightAt(l.content, width)
	l.extent.least.Width = width
	ShowIf(l.bar, width > size.Width)
	place(objects[0], 0, 0, size.Width, height)
	place(l.bar, 0, height, size.Width, barHeight)
	l.bar.Refresh()
	place(l.content, -min(l.bar.Offset.X, width-size.Width), 0, width, height)
}

func (l *sidewaysLayout) MinSize([]fyne.CanvasObject) fyne.Size {
	if l.bar.Visible() {
		return fyne.NewSize(0, l.content.MinSize().Height+barHeight)
	}
	return fyne.NewSize(0, l.content.MinSize().Height)
}

// freeLayout leaves its objects to be placed by someone else.
type freeLayout struct{}

func (freeLayout) Layout([]fyne.CanvasObject, fyne.Size) {}

// MinSize follows the content's height only so that Fyne sees it change.
func (freeLayout) MinSize(objects []fyne.CanvasObject) fyne.Size {
	return fyne.NewSize(0, objects[0].MinSize().Height)
}
