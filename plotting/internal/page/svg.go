package page

import (
	"bytes"
	"fmt"
	"html"
	"io"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgsvg"

	"plateau/plotting/internal/typeset"
)

// Labels are laid out for Inter. The others are no wider, and each label is
// anchored where it is aligned, so a reader without Inter sees a sound figure.
const svgFonts = "Inter, Arial, Helvetica, 'Liberation Sans', sans-serif"

var svgAnchors = map[Align]string{Start: "start", Middle: "middle", End: "end"}

// WriteSVG writes the page as an svg element with no XML prolog, so that it can
// stand alone or inside HTML. Text stays text.
func (p *Page) WriteSVG(w io.Writer) error {
	canvas := vgsvg.New(p.Max.X, p.Max.Y)
	canvas.SetColor(p.Background)
	canvas.Fill(p.Path())
	if err := p.shapes.ReplayOn(canvas); err != nil {
		return err
	}
	var plain bytes.Buffer
	if _, err := canvas.WriteTo(&plain); err != nil {
		return err
	}
	shapes := plain.Bytes()[bytes.Index(plain.Bytes(), []byte("<g ")):bytes.LastIndex(plain.Bytes(), []byte("</svg>"))]

	var file bytes.Buffer
	fmt.Fprintf(&file, `<svg xmlns="http://www.w3.org/2000/svg" role="img" width="%.5gmm" height="%.5gmm" viewBox="0 0 %.2f %.2f" stroke-linejoin="round">`+"\n",
		p.Max.X/vg.Millimeter, p.Max.Y/vg.Millimeter, p.Max.X, p.Max.Y)
	fmt.Fprintf(&file, "<title>%s</title>\n%s", html.EscapeString(typeset.Clean(p.Title)), shapes)
	// Inter's contextual alternates would draw "=>" as an arrow.
	fmt.Fprintf(&file, `<g font-family="%s" style="font-variant-ligatures:none;font-feature-settings:'calt' 0">`+"\n", svgFonts)
	for _, t := range p.Texts {
		x, y := t.At.X, p.Max.Y-t.At.Y
		turn := ""
		if t.Upward {
			turn = fmt.Sprintf(` transform="rotate(-90 %.2f %.2f)"`, x, y)
		}
		fmt.Fprintf(&file, `<text x="%.2f" y="%.2f" font-size="%.4g" fill="#%02x%02x%02x" text-anchor="%s"%s>%s</text>`+"\n",
			x, y, t.Size, t.Colour.R, t.Colour.G, t.Colour.B, svgAnchors[t.Align], turn, html.EscapeString(t.String))
	}
	file.WriteString("</g>\n</svg>\n")
	_, err := file.WriteTo(w)
	return err
}
