package ui

import (
	"math"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// Text is plain text. Set its fields before it is shown, or Refresh it.
type Text struct {
	widget.BaseWidget
	Text     string
	TextSize float32
	Style    fyne.TextStyle
	Colour   fyne.ThemeColorName
	Align    fyne.TextAlign
	// Wrap makes the text take the width it is given, and the height it then needs.
	Wrap bool
}

func newText(text string, size float32, bold bool, colour fyne.ThemeColorName) *Text {
	t := &Text{Text: text, TextSize: size, Style: fyne.TextStyle{Bold: bold}, Colour: colour, Wrap: true}
	t.ExtendBaseWidget(t)
	return t
}

// Paragraph is running text that wraps.
func Paragraph(text string) *Text { return newText(text, SizeBody, false, theme.ColorNameForeground) }

// Hint is small, quiet text that wraps.
func Hint(text string) *Text { return newText(text, SizeSmall, false, ColourMuted) }

// Heading titles a part of a page.
func Heading(text string) *Text { return newText(text, SizeHeading, true, theme.ColorNameForeground) }

// Strong is bold running text.
func Strong(text string) *Text { return newText(text, SizeBody, true, theme.ColorNameForeground) }

// Label is a few words that keep their natural width, for use in a Row.
func Label(text string) *Text { return Paragraph(text).Unwrapped() }

// Unwrapped makes the text keep its natural width.
func (t *Text) Unwrapped() *Text {
	t.Wrap = false
	return t
}

// Sized sets the size of the text.
func (t *Text) Sized(size float32) *Text {
	t.TextSize = size
	return t
}

// Coloured sets the colour of the text.
func (t *Text) Coloured(name fyne.ThemeColorName) *Text {
	t.Colour = name
	return t
}

// Centred centres each line.
func (t *Text) Centred() *Text {
	t.Align = fyne.TextAlignCenter
	return t
}

// SetText replaces the text.
func (t *Text) SetText(text string) {
	if t.Text != text {
		t.Text = text
		t.Refresh()
	}
}

// CreateRenderer implements fyne.Widget.
func (t *Text) CreateRenderer() fyne.WidgetRenderer {
	r := &textRenderer{text: t}
	r.Refresh()
	return r
}

type textRenderer struct {
	text  *Text
	width float32
	lines []fyne.CanvasObject
	min   fyne.Size
}

func (r *textRenderer) Destroy()                     {}
func (r *textRenderer) MinSize() fyne.Size           { return r.min }
func (r *textRenderer) Objects() []fyne.CanvasObject { return r.lines }

func (r *textRenderer) Layout(size fyne.Size) {
	if size.Width != r.width {
		r.Refresh()
	}
}

func (r *textRenderer) Refresh() {
	t := r.text
	r.width = t.Size().Width
	limit := float32(math.MaxFloat32)
	if t.Wrap && r.width > 0 {
		limit = r.width
	}
	lines := wrap(t.Text, limit, t.TextSize, t.Style)
	height := lineHeight(t.TextSize)
	r.min = fyne.NewSize(0, height*float32(len(lines)))
	r.lines = r.lines[:min(len(r.lines), len(lines))]
	for i, words := range lines {
		if i == len(r.lines) {
			r.lines = append(r.lines, &canvas.Text{})
		}
		line, _ := r.lines[i].(*canvas.Text)
		ink := colour(t.Colour)
		if line.Text != words || line.Color != ink || line.TextSize != t.TextSize || line.TextStyle != t.Style {
			line.Text, line.Color, line.TextSize, line.TextStyle = words, ink, t.TextSize, t.Style
			line.Refresh()
		}
		line.Alignment = t.Align
		line.Move(fyne.NewPos(0, height*float32(i)))
		line.Resize(fyne.NewSize(r.width, height))
		if !t.Wrap {
			r.min.Width = max(r.min.Width, textWidth(words, t.TextSize, t.Style))
		}
	}
	canvas.Refresh(t)
}

func lineHeight(size float32) float32 { return float32(math.Round(float64(size) * 1.42)) }

func textWidth(text string, size float32, style fyne.TextStyle) float32 {
	return float32(math.Ceil(float64(fyne.MeasureText(text, size, style).Width)))
}

// wrap breaks text at spaces into lines no wider than limit. A word that is
// wider still is broken wherever it must be.
func wrap(text string, limit, size float32, style fyne.TextStyle) []string {
	measure := func(s string) float32 { return fyne.MeasureText(s, size, style).Width }
	var lines []string
	for paragraph := range strings.SplitSeq(text, "\n") {
		if measure(paragraph) <= limit {
			lines = append(lines, paragraph)
			continue
		}
		line, used := "", float32(0)
		add := func(piece string) {
			if line != "" && used+measure(strings.TrimRight(piece, " ")) > limit {
				lines, line, used = append(lines, strings.TrimRight(line, " ")), "", 0
			}
			line, used = line+piece, used+measure(piece)
		}
		for _, word := range unbroken(paragraph) {
			if measure(strings.TrimRight(word, " ")) <= limit {
				add(word)
				continue
			}
			for _, letter := range word {
				add(string(letter))
			}
		}
		lines = append(lines, line)
	}
	return lines
}

// unbroken splits a paragraph after its spaces, but keeps "p < 0.001" and "95% CI 9 to 27" in one piece each.
func unbroken(paragraph string) (pieces []string) {
	joining := 0 // words still to come
	for word := range strings.SplitAfterSeq(paragraph, " ") {
		last, sign := len(pieces)-1, word == "= " || word == "< " || word == "> "
		switch {
		case last >= 0 && word == "CI ":
			pieces[last], joining = pieces[last]+word, 3
		case last >= 0 && sign && strings.TrimLeft(pieces[last], "(") == "p ":
			pieces[last], joining = pieces[last]+word, 1
		case joining > 0:
			if pieces[last] += word; !sign {
				joining--
			}
		default:
			if pieces = append(pieces, word); sign && word != "= " {
				joining = 1
			}
		}
	}
	return pieces
}
