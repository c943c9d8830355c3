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
	turnedWidth = 257 / 25.4 * 72 * 20
	cellPadding = 2 * 70 // as in the table style
)

func (d *docxTypesetter) table(label string, t *document.Table) {
	// A short table is kept on one page; a long one repeats its heading.
	const rowsKeptTogether = 16
	room := textWidth
	if d.turn(tooWide(t)); d.turned {
		room = turnedWidth
	}
	d.labelled("TableTitle", label, t.Title)
	points, widths := fitColumns(t, room)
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

// tooWide reports whether a table cannot be set legibly across an upright page.
func tooWide(t *document.Table) bool {
	const legible = 7.5
	return floats.Sum(columnNeeds(t, legible)[wholeNumbers]) > textWidth
}

// fitColumns chooses a size of text and the columns' widths. Headings wrap
// first, then cells of words; the text shrinks before a number has to wrap.
func fitColumns(t *document.Table, room float64) (points float64, widths []float64) {
	const largest, smallest = 9, 7
	points = largest
	needs := columnNeeds(t, points)
	for points > smallest && floats.Sum(needs[wholeNumbers]) > room {
		points -= 0.5
		needs = columnNeeds(t, points)
	}
	widths = make([]float64, len(t.Columns))
	for _, wider := range needs {
		if used, wanted := floats.Sum(widths), floats.Sum(wider); wanted > room {
			for i := range widths {
				widths[i] += (wider[i] - widths[i]) * (room - used) / (wanted - used)
			}
			break
		}
		widths = wider
	}
	// Spare room is kept for a computer that has no Arial, and sets a wider font in its place.
	const mostSlack = 1.25
	floats.Scale(min(mostSlack, room/floats.Sum(widths)), widths)
	return points, widths
}

// What a column's width keeps on one line, from the most needed.
const (
	wholeWords = iota
	wholeNumbers
	wholeShortCells
	wholeEverything
)

func columnNeeds(t *document.Table, points float64) (needs [wholeEverything + 1][]float64) {
	const boldFactor, narrowText, shortCell = 1.08, 9, 16 // the last two in ems
	for column, name := range t.Columns {
		word, number, cell := boldFactor*longestWord(name), 0.0, 0.0
		for row := range t.Rows {
			c := t.At(row, column)
			if word, cell = max(word, longestWord(c.Text)), max(cell, ems(c.Text)); len(c.Values) > 0 {
				number = max(number, ems(c.Text))
			}
		}
		need := 0.0
		for level, more := range []float64{
			min(word, shortCell), max(number, min(cell, narrowText)), min(cell, shortCell), max(cell, boldFactor*ems(name)),
		} {
			need = max(need, more)
			needs[level] = append(needs[level], need*points*20+cellPadding)
		}
	}
	return needs
}

// longestWord measures the longest run that has no space or hyphen to break at.
func longestWord(text string) (longest float64) {
	for word := range strings.FieldsSeq(text) {
		if hyphen := strings.IndexByte(word, '-'); hyphen > 2 {
			longest, word = max(longest, ems(word[:hyphen+1])), word[hyphen+1:]
		}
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
