package page

import (
	"image/color"
	"io"
	"math"
	"slices"

	"codeberg.org/go-pdf/fpdf"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/recorder"

	"plateau/assets/fonts"
	"plateau/plotting/internal/typeset"
)

// pdfPage draws with fpdf, whose Y axis points down.
type pdfPage struct {
	*fpdf.Fpdf
	height vg.Length
	colour color.NRGBA
}

// WritePDF writes the page with the font embedded, so that its text can be
// selected and searched. Characters from a system font go in as outlines.
func (p *Page) WritePDF(w io.Writer) error {
	size := fpdf.SizeType{Wd: p.Max.X.Points(), Ht: p.Max.Y.Points()}
	doc := &pdfPage{Fpdf: fpdf.NewCustom(&fpdf.InitType{UnitStr: "pt", Size: size}), height: p.Max.Y}
	doc.SetTitle(typeset.Clean(p.Title), true)
	doc.SetCreator("Plateau", true)
	// fpdf writes into the font's bytes while it takes a subset.
	doc.AddUTF8FontFromBytes("Inter", "", slices.Clone(fonts.Inter))
	doc.AddPage()
	doc.SetLineJoinStyle("round")
	doc.setColour(p.Background)
	doc.draw(p.Path(), "F")
	for _, action := range p.shapes.Actions {
		switch a := action.(type) {
		case *recorder.SetColor:
			doc.setColour(a.Color)
		case *recorder.SetLineWidth:
			doc.SetLineWidth(a.Width.Points())
		case *recorder.SetLineDash:
			dashes := make([]float64, len(a.Dashes))
			for i, d := range a.Dashes {
				dashes[i] = d.Points()
			}
			doc.SetDashPattern(dashes, a.Offsets.Points())
		case *recorder.Stroke:
			doc.draw(a.Path, "D")
		case *recorder.Fill:
			doc.draw(a.Path, "F")
		}
	}
	for _, t := range p.Texts {
		doc.write(t)
	}
	return doc.Output(w)
}

// setColour takes the alpha out of the channels, where color.Color keeps it.
func (d *pdfPage) setColour(c color.Color) {
	plain := color.NRGBAModel.Convert(c).(color.NRGBA)
	if plain == d.colour {
		return
	}
	d.colour = plain
	r, g, b := int(plain.R), int(plain.G), int(plain.B)
	d.SetDrawColor(r, g, b)
	d.SetFillColor(r, g, b)
	d.SetTextColor(r, g, b)
	d.SetAlpha(float64(plain.A)/255, "Normal")
}

func (d *pdfPage) xy(p vg.Point) (x, y float64) { return p.X.Points(), (d.height - p.Y).Points() }

func (d *pdfPage) draw(path vg.Path, style string) {
	if len(path) == 0 {
		return
	}
	for _, part := range path {
		x, y := d.xy(part.Pos)
		switch part.Type {
		case vg.MoveComp:
			d.MoveTo(x, y)
		case vg.LineComp:
			d.LineTo(x, y)
		case vg.ArcComp:
			const degrees = 180 / math.Pi
			d.ArcTo(x, y, part.Radius.Points(), part.Radius.Points(), 0, part.Start*degrees, (part.Start+part.Angle)*degrees)
		case vg.CurveComp:
			x0, y0 := d.xy(part.Control[0])
			x1, y1 := d.xy(part.Control[1])
			d.CurveBezierCubicTo(x0, y0, x1, y1, x, y)
		case vg.CloseComp:
			d.ClosePath()
		}
	}
	d.DrawPath(style)
}

func (d *pdfPage) write(t Text) {
	line := typeset.Shape(t.String)
	place := t.placer(line)
	d.setColour(t.Colour)
	d.SetFont("Inter", "", t.Size.Points())
	for _, run := range line.Runs {
		x, y := d.xy(place(vg.Point{X: run.X}))
		switch {
		case !run.BuiltIn:
			d.draw(mapPath(run.Outline, place), "F")
		case t.Upward:
			d.TransformBegin()
			d.TransformRotate(90, x, y)
			d.Text(x, y, run.Text)
			d.TransformEnd()
		default:
			d.Text(x, y, run.Text)
		}
	}
}
