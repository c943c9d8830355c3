package export

import (
	"fmt"
	"strings"
	"unicode"

	"gonum.org/v1/gonum/floats"

	"plateau/app/document"
)

// Word measures widths in twentieths of a point.
const (
	textWidth   = textWidthMM / 25.4 * 72 * 20
	cellPadding = 2 * 70 // as in the table style
)

func (d *docxTypesetter) table(label string, t *document.Table) {
	// A short table is kept on one page; a long one repeats its heading.
	const rowsKeptTogether = 16
	d.labelled("TableTitle", label, t.Title)
	points, widths := fitColumns(t)
	fmt.Fprintf(&d.body, `<w:tbl><w:tblPr><w:tblStyle w:val="Results"/><w:tblW w:w="%.0f" w:type="dxa"/>`+
		`<w:tblLayout w:type="fixed"/><w:tblLook w:val="0020" w:firstRow="1"/></w:tblPr><w:tblGrid>`, floats.Sum(widths))
	alignments := make([]string, len(widths))
	for column, width := range widths {
		fmt.Fprintf(&d.body, `<w:gridCol w:w="%.0f"/>`, width)
		if alignments[column] = "left"; t.Numeric(column) {
			alignments[column] = "right"
		}
	}
	d.body.WriteString(`</w:tblGrid>`)

	for row := -1; row < len(t.Rows); row++ {
		var rowProperties, cellProperties, keep, bold string
		if row < 0 {
			rowProperties, cellProperties, bold = `<w:tblHeader/>`, `<w:vAlign w:val="bottom"/>`, `<w:b/>`
		}
		if row < 0 || len(t.Rows) <= rowsKeptTogether {
			keep = `<w:keepNext/>`
		}
		fmt.Fprintf(&d.body, `<w:tr><w:trPr><w:cantSplit/>%s</w:trPr>`, rowProperties)
		for column, text := range t.Columns {
			if row >= 0 {
				text = t.At(row, column).Text
			}
			fmt.Fprintf(&d.body, `<w:tc><w:tcPr><w:tcW w:w="%.0f" w:type="dxa"/>%s</w:tcPr>`+
				`<w:p><w:pPr><w:pStyle w:val="TableText"/>%s<w:jc w:val="%s"/></w:pPr>%s</w:p></w:tc>`,
				widths[column], cellProperties, keep, alignments[column],
				run(fmt.Sprintf(`%s<w:sz w:val="%.0f"/>`, bold, 2*points), text))
		}
		d.body.WriteString(`</w:tr>`)
	}
	d.body.WriteString(`</w:tbl>`)
	// Even an empty note is needed, or Word would join adjacent tables.
	d.runs("TableNote", run("", t.Note))
}

// fitColumns chooses a size of text and the columns' widths. Headings wrap
// first, then cells at their spaces, and the text shrinks before words break.
func fitColumns(t *document.Table) (points float64, widths []float64) {
	const largest, smallest = 9, 7
	var words, cells, all []float64
	for points = largest; ; points-- {
		words, cells, all = columnNeeds(t, points)
		if points == smallest || floats.Sum(cells) <= textWidth || points < largest && floats.Sum(words) <= 0.9*textWidth {
			break
		}
	}
	narrow := make([]float64, len(all))
	for _, wide := range [][]float64{words, cells, all} {
		if used, wanted := floats.Sum(narrow), floats.Sum(wide); wanted > textWidth {
			for i := range narrow {
				narrow[i] += (wide[i] - narrow[i]) * (textWidth - used) / (wanted - used)
			}
			break
		}
		narrow = wide
	}
	return points, narrow
}

// columnNeeds returns the widths that keep whole each word, each short cell,
// and every cell and heading.
func columnNeeds(t *document.Table, points float64) (words, cells, all []float64) {
	const boldFactor, longestShortCell = 1.08, 16 // in ems
	for column, name := range t.Columns {
		word, cell := boldFactor*longestWord(name), 0.0
		for row := range t.Rows {
			text := t.At(row, column).Text
			word, cell = max(word, longestWord(text)), max(cell, ems(text))
		}
		word = min(word, longestShortCell)
		width := func(ems float64) float64 { return ems*points*20 + cellPadding }
		words = append(words, width(word))
		cells = append(cells, width(max(word, min(cell, longestShortCell))))
		all = append(all, width(max(word, cell, boldFactor*ems(name))))
	}
	return words, cells, all
}

func longestWord(text string) (longest float64) {
	for word := range strings.FieldsSeq(text) {
		longest = max(longest, ems(word))
	}
	return longest
}

// ems estimates, a little generously, the width of text in Arial.
func ems(text string) float64 {
	width := 0.3
	for _, r := range text {
		switch {
		case strings.ContainsRune(" .,:;()-fijltI", r):
			width += 0.33
		case r > 0x2e80, strings.ContainsRune("%mMW", r):
			width += 0.95
		case unicode.IsUpper(r), r == 'w':
			width += 0.72
		default:
			width += 0.56
		}
	}
	return width
}
