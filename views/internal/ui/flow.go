package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
)

// Columns sets objects in as many equal columns as fit at least this wide, but
// in no more columns than there are objects.
func Columns(leastWidth float32, objects ...fyne.CanvasObject) *fyne.Container {
	return ColumnsWithGap(leastWidth, Gap, objects...)
}

// ColumnsWithGap is Columns with this much room between the columns.
func ColumnsWithGap(leastWidth, gap float32, objects ...fyne.CanvasObject) *fyne.Container {
	return container.New(&columnsLayout{least: leastWidth, gap: gap, count: 1}, objects...)
}

type columnsLayout struct {
	least, gap float32
	count      int // At the last width.
}

func (l *columnsLayout) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	objects = visible(objects)
	least := max(l.least, l.MinSize(objects).Width)
	l.count = max(1, min(len(objects), int((size.Width+l.gap)/(least+l.gap))))
	width := (size.Width+l.gap)/float32(l.count) - l.gap
	var y float32
	for start := 0; start < len(objects); start += l.count {
		row := objects[start:min(start+l.count, len(objects))]
		var height float32
		for _, o := range row {
			height = max(height, heightAt(o, width))
		}
		for i, o := range row {
			place(o, float32(i)*(width+l.gap), y, width, height)
		}
		y += height + Gap
	}
}

func (l *columnsLayout) MinSize(objects []fyne.CanvasObject) (size fyne.Size) {
	objects = visible(objects)
	for start := 0; start < len(objects); start += l.count {
		var row fyne.Size
		for _, o := range objects[start:min(start+l.count, len(objects))] {
			row = row.Max(o.MinSize())
		}
		size = fyne.NewSize(max(size.Width, row.Width), size.Height+row.Height+Gap)
	}
	size.Height = max(0, size.Height-Gap)
	return size
}

// Flow sets objects at their natural size like words, on as many lines as needed.
func Flow(objects ...fyne.CanvasObject) *fyne.Container {
	return container.New(&flowLayout{}, objects...)
}

const flowGap = 6

type flowLayout struct {
	width float32 // The last one given.
}

func (l *flowLayout) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	l.width = size.Width
	l.walk(objects, place)
}

func (l *flowLayout) MinSize(objects []fyne.CanvasObject) (size fyne.Size) {
	l.walk(objects, func(_ fyne.CanvasObject, _, y, width, height float32) {
		size = size.Max(fyne.NewSize(width, y+height))
	})
	return size
}

func (l *flowLayout) walk(objects []fyne.CanvasObject, visit func(o fyne.CanvasObject, x, y, width, height float32)) {
	var x, y, height float32
	for _, o := range visible(objects) {
		need := natural(o)
		if x > 0 && l.width > 0 && x+need.Width > l.width {
			x, y, height = 0, y+height+flowGap, 0
		}
		visit(o, x, y, need.Width, need.Height)
		x, height = x+need.Width+flowGap, max(height, need.Height)
	}
}
