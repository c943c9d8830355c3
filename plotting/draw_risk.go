package plotting

import (
	"slices"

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

// riskShown keeps, of the three labels or counts, those that the user chose.
func (d *drawing) riskShown(all []string) (shown []string) {
	for i, count := range riskCounts {
		if slices.Contains(d.chosen.RiskCounts, count) {
			shown = append(shown, all[i])
		}
	}
	if shown == nil {
		return all
	}
	return shown
}

// riskInLines reports whether each group takes one line, beside its name, under one heading for them all.
func (d *drawing) riskInLines() bool {
	return len(d.riskShown(riskLabels)) == 1 && len(d.risk) > 0 && d.risk[0].Group != ""
}

func (d *drawing) riskHeading(row RiskRow) textBlock {
	room := d.innerWidth()
	if d.riskInLines() {
		room = max(0.3*room, 9*d.em)
	}
	return wrapBlock(d.label(row.Group), d.em, room-(sampleWidth+sampleGap)*d.em)
}

// riskDepths gives how far below the top of a group's block its counts start, and where the block ends.
func (d *drawing) riskDepths(row RiskRow) (counts, end vg.Length) {
	heading := d.riskHeading(row).height()
	if d.riskInLines() {
		return 0, max(heading, lineSpacing*d.em) + 0.1*d.em
	}
	return heading, heading + textBlock{d.riskShown(riskLabels), d.em}.height() + riskGap*d.em
}

func (d *drawing) riskHeight() (height vg.Length) {
	if d.riskInLines() {
		height = (riskGap + lineSpacing) * d.em
	}
	for _, row := range d.risk {
		_, end := d.riskDepths(row)
		height += end
	}
	return height
}

func (d *drawing) riskLabelWidth() (width vg.Length) {
	for _, row := range d.risk {
		if d.riskInLines() {
			width = max(width, (sampleWidth+sampleGap+1)*d.em+d.riskHeading(row).width())
		} else {
			width = typeset.Widest(d.riskShown(riskLabels), d.em) + d.em
		}
	}
	return width
}

func (d *drawing) riskColumnWidth(t float64) vg.Length {
	var width vg.Length
	for _, row := range d.risk {
		width = max(width, typeset.Widest(d.riskShown(row.At(t).texts()), d.em))
	}
	return width
}

// paintRisk writes, for each group, a column of counts under each labelled tick.
func (d *drawing) paintRisk() {
	top := d.frame.Min.Y - d.belowFrame() - riskGap*d.em
	if d.riskInLines() {
		d.writeCounts(riskLabels, d.margin(), top, page.Start)
		top -= lineSpacing * d.em
	}
	for _, row := range d.risk {
		if heading := d.riskHeading(row); len(heading.lines) > 0 {
			d.paintSample(legendEntry{sample: d.groupSample(row.Group)}, vg.Point{X: d.margin(), Y: top - lineSpacing*d.em/2})
			d.writeBlock(heading, d.margin()+(sampleWidth+sampleGap)*d.em, top, page.Start, d.text)
		}
		counts, end := d.riskDepths(row)
		if !d.riskInLines() {
			d.writeCounts(riskLabels, d.margin(), top-counts, page.Start)
		}
		for _, tick := range d.xTicks {
			if tick.label != "" {
				d.writeCounts(row.At(tick.value).texts(), d.xAt(tick.value), top-counts, page.Middle)
			}
		}
		top -= end
	}
}

// writeCounts gives the first of the chosen rows more weight than those below it.
func (d *drawing) writeCounts(all []string, x, top vg.Length, align page.Align) {
	column := d.riskShown(all)
	d.writeBlock(textBlock{column[:1], d.em}, x, top, align, d.text)
	d.writeBlock(textBlock{column[1:], d.em}, x, top-lineSpacing*d.em, align, d.muted)
}
