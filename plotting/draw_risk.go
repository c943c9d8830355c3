package plotting

import (
	"gonum.org/v1/plot/vg"

	"plateau/plotting/internal/page"
	"plateau/plotting/internal/scale"
	"plateau/plotting/internal/typeset"
)

var riskLabels = []string{"At risk", "Censored", "Events"}

func (c RiskCounts) texts() []string {
	text := func(n int) string { return scale.Grouped(float64(n), 0) }
	return []string{text(c.AtRisk), text(c.Censored), text(c.Events)}
}

const riskGap = 0.4 // ems above each group

func (d *drawing) riskHeading(row RiskRow) textBlock {
	return wrapBlock(row.Group, d.em, d.innerWidth()-(sampleWidth+sampleGap)*d.em)
}

func (d *drawing) riskHeight() vg.Length {
	var height vg.Length
	for _, row := range d.risk {
		height += riskGap*d.em + d.riskHeading(row).height() + textBlock{riskLabels, d.em}.height()
	}
	return height
}

func (d *drawing) riskLabelWidth() vg.Length {
	if len(d.risk) == 0 {
		return 0
	}
	return typeset.Widest(riskLabels, d.em) + d.em
}

func (d *drawing) riskColumnWidth(t float64) vg.Length {
	var width vg.Length
	for _, row := range d.risk {
		width = max(width, typeset.Widest(row.At(t).texts(), d.em))
	}
	return width
}

// paintRisk writes, for each group, a column of counts under each labelled tick.
func (d *drawing) paintRisk() {
	top := d.frame.Min.Y - d.belowFrame()
	for _, row := range d.risk {
		top -= riskGap * d.em
		if heading := d.riskHeading(row); len(heading.lines) > 0 {
			d.paintSample(legendEntry{sample: d.groupSample(row.Group)}, vg.Point{X: d.margin(), Y: top - lineSpacing*d.em/2})
			d.writeBlock(heading, d.margin()+(sampleWidth+sampleGap)*d.em, top, page.Start, d.text)
			top -= heading.height()
		}
		d.writeCounts(riskLabels, d.margin(), top, page.Start)
		for _, tick := range d.xTicks {
			if tick.label != "" {
				d.writeCounts(row.At(tick.value).texts(), d.xAt(tick.value), top, page.Middle)
			}
		}
		top -= textBlock{riskLabels, d.em}.height()
	}
}

// writeCounts gives the number at risk more weight than the two below it.
func (d *drawing) writeCounts(column []string, x, top vg.Length, align page.Align) {
	d.writeBlock(textBlock{column[:1], d.em}, x, top, align, d.text)
	d.writeBlock(textBlock{column[1:], d.em}, x, top-lineSpacing*d.em, align, d.muted)
}
