package plotting

import (
	"image/color"

	"gonum.org/v1/plot/vg"

	"plateau/plotting/internal/page"
	"plateau/plotting/internal/typeset"
)

// textBlock is wrapped text.
type textBlock struct {
	lines []string
	size  vg.Length
}

func wrapBlock(text string, size, width vg.Length) textBlock {
	return textBlock{typeset.Wrap(text, size, width), size}
}

func (b textBlock) width() vg.Length { return typeset.Widest(b.lines, b.size) }

func (b textBlock) height() vg.Length { return vg.Length(len(b.lines)) * lineSpacing * b.size }

// spaced is the height with a gap added, unless there is no text.
func (b textBlock) spaced(gap vg.Length) vg.Length {
	if len(b.lines) == 0 {
		return 0
	}
	return b.height() + gap
}

// baseline is the depth of line i's baseline below the top of the block.
func (b textBlock) baseline(i int) vg.Length {
	return b.size * (lineSpacing*(vg.Length(i)+0.5) + typeset.CapHeight/2)
}

func (d *drawing) writeBlock(b textBlock, x, top vg.Length, align page.Align, colour color.NRGBA) {
	for i, line := range b.lines {
		d.page.Write(page.Text{String: line, At: vg.Point{X: x, Y: top - b.baseline(i)}, Size: b.size, Colour: colour, Align: align})
	}
}

// writeCentred writes one small line whose middle is at the height of at.
func (d *drawing) writeCentred(text string, at vg.Point, align page.Align, colour color.NRGBA) {
	d.writeBlock(textBlock{[]string{text}, d.em}, at.X, at.Y+lineSpacing*d.em/2, align, colour)
}
