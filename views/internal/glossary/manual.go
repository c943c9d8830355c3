package glossary

import (
	"bytes"
	"fmt"
	"image"
	_ "image/png" // the manual's pictures

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
	"github.com/yuin/goldmark/ast"
	tables "github.com/yuin/goldmark/extension/ast"

	"plateau/docs"
	"plateau/views/internal/help"
	"plateau/views/internal/ui"
)

// pageView sets a page of the manual.
type pageView struct {
	help.Page
	follow   func(name, anchor string)
	headings map[string]fyne.CanvasObject
}

func (v *pageView) blocks(parent ast.Node) *fyne.Container {
	stack := ui.StackWithGap(8)
	for node := parent.FirstChild(); node != nil; node = node.NextSibling() {
		stack.Objects = append(stack.Objects, v.block(node))
	}
	return stack
}

func (v *pageView) block(node ast.Node) fyne.CanvasObject {
	switch n := node.(type) {
	case *ast.Heading:
		heading := ui.Inset(0, 4, ui.Heading(v.Text(n)).Sized(max(24-4*float32(n.Level), ui.SizeBody)))
		v.headings[help.Anchor(v.Text(n))] = heading
		return heading
	case *ast.CodeBlock, *ast.FencedCodeBlock:
		return ui.Code(v.Text(n))
	case *ast.Blockquote: // It is wording for a paper.
		copyButton := ui.QuietButton("Copy", theme.ContentCopyIcon(), func() { fyne.CurrentApp().Clipboard().SetContent(v.Text(n)) })
		return ui.Backed(theme.ColorNameHeaderBackground, ui.Inset(12, 8, ui.Row(ui.Grow(v.blocks(n)), copyButton)))
	case *ast.List:
		list := ui.StackWithGap(4)
		for item := n.FirstChild(); item != nil; item = item.NextSibling() {
			mark := "•"
			if n.IsOrdered() {
				mark = fmt.Sprint(n.Start+len(list.Objects), ".")
			}
			list.Add(ui.Beside(ui.Sized(22, 0, ui.Label(mark).Coloured(ui.ColourMuted)), v.blocks(item)))
		}
		return list
	case *tables.Table:
		return v.table(n)
	}
	if picture, ok := node.FirstChild().(*ast.Image); ok {
		return v.picture(picture)
	}
	return ui.Prose(v.runs(node, ui.Run{})...)
}

func (v *pageView) table(table *tables.Table) fyne.CanvasObject {
	rows := ui.StackWithGap(4)
	for row := table.FirstChild(); row != nil; row = row.NextSibling() {
		cells := ui.Columns(1)
		for cell := row.FirstChild(); cell != nil; cell = cell.NextSibling() {
			cells.Objects = append(cells.Objects, ui.Prose(v.runs(cell, ui.Run{Bold: row == table.FirstChild()})...))
		}
		rows.Objects = append(rows.Objects, cells, widget.NewSeparator())
	}
	return rows
}

// runs gives the pieces of a paragraph, each in the style that it has within the given one.
func (v *pageView) runs(parent ast.Node, style ui.Run) (runs []ui.Run) {
	for node := parent.FirstChild(); node != nil; node = node.NextSibling() {
		run := style
		switch n := node.(type) {
		case *ast.Emphasis:
			run.Bold = true
		case *ast.CodeSpan:
			run.Code = true
		case *ast.Link:
			name, anchor := v.Resolve(n.Destination)
			if _, ok := help.Read(name); ok {
				run.OnTapped = func() { v.follow(name, anchor) }
			}
		}
		if node.HasChildren() {
			runs = append(runs, v.runs(node, run)...)
		} else {
			run.Text = v.Text(node)
			runs = append(runs, run)
		}
	}
	return runs
}

func (v *pageView) picture(n *ast.Image) fyne.CanvasObject {
	name, _ := v.Resolve(n.Destination)
	file, _ := docs.Manual.ReadFile(name) // A test finds a picture that is missing.
	decoded, _, err := image.Decode(bytes.NewReader(file))
	if err != nil {
		return ui.Hint(v.Text(n))
	}
	picture := container.New(&fitWidth{picture: decoded.Bounds().Size()}, &canvas.Image{Image: decoded, FillMode: canvas.ImageFillContain})
	return ui.StackWithGap(2, picture, ui.Hint(v.Text(n)).Centred())
}

// fitWidth shrinks a picture to the width that it is given.
type fitWidth struct {
	picture image.Point
	width   float32
}

func (l *fitWidth) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	l.width = size.Width
	objects[0].Resize(size)
}

func (l *fitWidth) MinSize([]fyne.CanvasObject) fyne.Size {
	const tallest = 520
	return fyne.NewSize(0, min(tallest, float32(l.picture.Y)*min(1, l.width/float32(l.picture.X))))
}
