// Package page records a drawing once and writes it in any format. It mends what
// gonum/plot's own writers get wrong: text and translucency in PDF, fonts in SVG,
// and the resolution and compression of PNG and TIFF.
package page

import (
	"image/color"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/recorder"

	"plateau/plotting/internal/typeset"
)

// Page is a canvas for lines and filled shapes, with text on top of them. The
// origin is at the bottom left.
type Page struct {
	draw.Canvas
	Title      string
	Background color.NRGBA
	Texts      []Text
	shapes     *recorder.Canvas
}

// New makes an empty page.
func New(width, height vg.Length, background color.NRGBA) *Page {
	shapes := new(recorder.Canvas)
	return &Page{Canvas: draw.NewCanvas(shapes, width, height), Background: background, shapes: shapes}
}

// Align is the share of a text that lies before its anchor.
type Align vg.Length

// The alignments.
const (
	Start  Align = 0
	Middle Align = 0.5
	End    Align = 1
)

// Text is one line, anchored on its baseline.
type Text struct {
	String string
	At     vg.Point
	Size   vg.Length
	Colour color.NRGBA
	Align  Align
	// Upward text reads from bottom to top.
	Upward bool
}

// Write adds a line of text.
func (p *Page) Write(t Text) {
	if t.String = typeset.Clean(t.String); t.String != "" {
		p.Texts = append(p.Texts, t)
	}
}

// Undrawable lists the characters on the page that no font has.
func (p *Page) Undrawable() []rune {
	var missing []rune
	for _, t := range p.Texts {
		missing = append(missing, typeset.Shape(t.String).Missing...)
	}
	slices.Sort(missing)
	return slices.Compact(missing)
}

// placer maps a point of the shaped line to the page.
func (t Text) placer(line typeset.Line) func(vg.Point) vg.Point {
	return func(p vg.Point) vg.Point {
		p.X -= line.Width * vg.Length(t.Align)
		if t.Upward {
			p = vg.Point{X: -p.Y, Y: p.X}
		}
		return t.At.Add(p.Scale(t.Size))
	}
}

func mapPath(path vg.Path, place func(vg.Point) vg.Point) vg.Path {
	placed := slices.Clone(path)
	for i := range placed {
		part := &placed[i]
		part.Pos = place(part.Pos)
		if part.Type == vg.CurveComp {
			part.Control = []vg.Point{place(part.Control[0]), place(part.Control[1])}
		}
	}
	return placed
}
