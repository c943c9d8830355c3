package ui

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
)

// Run is a piece of Prose in one style. With OnTapped it is a link.
type Run struct {
	Text       string
	Bold, Code bool
	OnTapped   func()
}

// Prose is a Paragraph in several styles.
func Prose(runs ...Run) fyne.CanvasObject {
	if !slices.ContainsFunc(runs, func(r Run) bool { return r.Bold || r.Code || r.OnTapped != nil }) {
		var plain strings.Builder // One text is much lighter than a piece for each word.
		for _, run := range runs {
			plain.WriteString(run.Text)
		}
		return Paragraph(plain.String())
	}
	const longestWholeLink = 50
	l := &proseLayout{}
	var pieces []fyne.CanvasObject
	for _, run := range runs {
		words := unbroken(run.Text)
		if run.OnTapped != nil && len(run.Text) <= longestWholeLink {
			words = []string{run.Text} // Tab then stops at it once.
		}
		for _, word := range words {
			text := Label(word)
			text.Style = fyne.TextStyle{Bold: run.Bold, Monospace: run.Code}
			piece := fyne.CanvasObject(text)
			if run.OnTapped != nil {
				piece = NewTile(word, PlainTile(), text.Coloured(theme.ColorNamePrimary), run.OnTapped)
			}
			pieces = append(pieces, piece)
			l.widths = append(l.widths, fyne.MeasureText(word, SizeBody, text.Style).Width)
			l.breaks = append(l.breaks, strings.HasSuffix(word, " "))
		}
	}
	return container.New(l, pieces...)
}

// proseLayout sets pieces of words in lines, which end only after a space.
type proseLayout struct {
	widths []float32
	breaks []bool
	height float32
}

func (l *proseLayout) MinSize([]fyne.CanvasObject) fyne.Size { return fyne.NewSize(0, l.height) }

func (l *proseLayout) Layout(pieces []fyne.CanvasObject, size fyne.Size) {
	line := lineHeight(SizeBody)
	var x, y float32
	for i, piece := range pieces {
		word := l.widths[i]
		for k := i; k+1 < len(pieces) && !l.breaks[k]; k++ {
			word += l.widths[k+1]
		}
		if x > 0 && l.breaks[i-1] && x+word > size.Width {
			x, y = 0, y+line
		}
		place(piece, x, y, l.widths[i], line)
		x += l.widths[i]
	}
	l.height = y + line
}
