package page

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"image"
	"image/draw"
	"image/png"
	"io"
	"math"

	"git.sr.ht/~sbinet/gg"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgimg"

	"plateau/plotting/internal/typeset"
)

// Image draws the page at a resolution.
func (p *Page) Image(dpi int) *image.RGBA {
	dots := func(l vg.Length) int { return max(int(math.Round(l.Dots(float64(dpi)))), 1) }
	img := image.NewRGBA(image.Rect(0, 0, dots(p.Max.X), dots(p.Max.Y)))
	// Left to itself, vgimg makes a second copy of what can be a very large image.
	context := gg.NewContextForRGBA(img)
	context.SetLineCapButt()
	context.InvertY()
	canvas := vgimg.NewWith(vgimg.UseImageWithContext(img, context), vgimg.UseDPI(dpi))
	draw.Draw(img, img.Bounds(), image.NewUniform(p.Background), image.Point{}, draw.Src)
	_ = p.shapes.ReplayOn(canvas) // fails only on text, which is not recorded there
	for _, t := range p.Texts {
		// On whole pixels, the baseline is sharp.
		pixel := 72 / float64(dpi)
		snap := &t.At.Y
		if t.Upward {
			snap = &t.At.X
		}
		*snap = vg.Length(math.Round(snap.Points()/pixel) * pixel)

		line := typeset.Shape(t.String)
		canvas.SetColor(t.Colour)
		for _, run := range line.Runs {
			canvas.Fill(mapPath(run.Outline, t.placer(line)))
		}
	}
	return img
}

// WritePNG writes the page with its resolution in a pHYs chunk.
func (p *Page) WritePNG(w io.Writer, dpi int) error {
	var file bytes.Buffer
	if err := (&png.Encoder{CompressionLevel: png.BestSpeed}).Encode(&file, p.Image(dpi)); err != nil {
		return err
	}
	const (
		headerEnd     = 33 // the signature and the IHDR chunk
		metresPerInch = 0.0254
		unitIsMetre   = 1
	)
	perMetre := uint32(math.Round(float64(dpi) / metresPerInch))
	be := binary.BigEndian
	body := append(be.AppendUint32(be.AppendUint32([]byte("pHYs"), perMetre), perMetre), unitIsMetre)
	chunk := append(be.AppendUint32(nil, uint32(len(body)-len("pHYs"))), body...)
	chunk = be.AppendUint32(chunk, crc32.ChecksumIEEE(body))
	_, err := io.Copy(w, io.MultiReader(bytes.NewReader(file.Next(headerEnd)), bytes.NewReader(chunk), &file))
	return err
}
