package ui

import (
	"strings"

	"fyne.io/fyne/v2"

	"plateau/app/document"
)

const (
	// Words wrap rather than make a column wider than this, when room is short.
	wrapWidth = 150
	// A table stretches to the width it is given, but not so far that the eye
	// loses the row.
	mostSpare = 90
	// A cell of more letters than this is cut; exports keep all of it.
	mostLetters = 600
)

// column holds the widths, padding included, between which a column is readable.
type column struct {
	least, natural float32
	// indents moves each line's number left, so that decimal points line up.
	indents []float32
}

// setColumn makes a column's heading and its cells from first up to end.
func setColumn(data *document.Table, c int, name string, first, end int) (column, []*Text) {
	numeric := data.Numeric(c)
	cells := []*Text{Strong(name).Sized(SizeSmall).Coloured(ColourMuted)}
	fractions, widest := make([]float32, 1+end-first), float32(0)
	for row := first; row < end; row++ {
		cell := data.At(row, c)
		if letters := []rune(cell.Text); len(letters) > mostLetters {
			cell.Text = string(letters[:mostLetters]) + "…"
		}
		cells = append(cells, Paragraph(cell.Text))
		if point := strings.IndexByte(cell.Text, '.'); point >= 0 && len(cell.Values) == 1 {
			fractions[1+row-first] = textWidth(cell.Text[point:], SizeBody, fyne.TextStyle{})
			widest = max(widest, fractions[1+row-first])
		}
	}

	col := column{indents: make([]float32, len(cells))}
	for line, cell := range cells {
		if line > 0 && len(data.At(first+line-1, c).Values) == 1 {
			col.indents[line] = widest - fractions[line]
		}
		natural := textWidth(cell.Text, cell.TextSize, cell.Style) + col.indents[line]
		least := natural
		switch {
		case line == 0:
			least = min(widestWord(cell), wrapWidth)
		case len(data.At(first+line-1, c).Values) == 0:
			least = min(natural, wrapWidth)
		}
		if numeric {
			cell.Align = fyne.TextAlignTrailing
		}
		col.least, col.natural = max(col.least, least+2*cellPadX+1), max(col.natural, natural+2*cellPadX+1)
	}
	return col, cells
}

func widestWord(text *Text) (width float32) {
	for word := range strings.SplitSeq(text.Text, " ") {
		width = max(width, textWidth(word, text.TextSize, text.Style))
	}
	return width
}

// columnEdges shares a width among columns and returns their edges.
func columnEdges(columns []column, width float32) []float32 {
	var least, natural float32
	for _, c := range columns {
		least, natural = least+c.least, natural+c.natural
	}
	edges := []float32{0}
	for i, c := range columns {
		share := c.least
		if width >= natural {
			share = c.natural + min(mostSpare, (width-natural)/float32(len(columns)))
		} else if width > least {
			share += (c.natural - c.least) * (width - least) / (natural - least)
		}
		edges = append(edges, edges[i]+float32(int(share)))
	}
	return edges
}
