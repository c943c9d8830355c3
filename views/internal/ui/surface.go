package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"plateau/app/document"
)

const cardRadius = 10

// surface is a rectangle that follows the theme.
type surface struct {
	widget.BaseWidget
	fill, border fyne.ThemeColorName
	radius       float32
	shape        canvas.Rectangle
}

func newSurface(fill, border fyne.ThemeColorName, radius float32) *surface {
	s := &surface{fill: fill, border: border, radius: radius}
	s.ExtendBaseWidget(s)
	return s
}

func (s *surface) CreateRenderer() fyne.WidgetRenderer {
	s.paint()
	return widget.NewSimpleRenderer(&s.shape)
}

func (s *surface) Refresh() {
	s.paint()
	s.BaseWidget.Refresh()
}

func (s *surface) paint() {
	s.shape.FillColor, s.shape.StrokeColor, s.shape.CornerRadius = colour(s.fill), colour(s.border), s.radius
	s.shape.StrokeWidth = 0
	if s.border != "" {
		s.shape.StrokeWidth = 1
	}
}

// Backed puts a plain colour behind an object.
func Backed(fill fyne.ThemeColorName, object fyne.CanvasObject) *fyne.Container {
	return container.NewStack(newSurface(fill, "", 0), object)
}

// Card groups objects on a raised panel, under a title unless that is empty.
func Card(title string, objects ...fyne.CanvasObject) *fyne.Container {
	if title != "" {
		objects = append([]fyne.CanvasObject{Heading(title)}, objects...)
	}
	return container.NewStack(newSurface(ColourCard, theme.ColorNameSeparator, cardRadius), Inset(16, 14, Stack(objects...)))
}

// Notice is a tinted remark, with buttons for its remedies if there are any.
func Notice(level document.Level, text string, remedies ...fyne.CanvasObject) *fyne.Container {
	icon, ink, tint := IconInfo, theme.ColorNamePrimary, colourInfoTint
	switch level {
	case document.Caution:
		icon, ink, tint = iconCaution, theme.ColorNameWarning, colourCautionTint
	case document.Problem:
		icon, ink, tint = iconProblem, theme.ColorNameError, colourProblemTint
	case document.Info:
	}
	body := Grow(StackWithGap(8, Paragraph(text), Flow(remedies...)))
	return container.NewStack(newSurface(tint, "", 8), Inset(12, 9, topRow(NewIcon(icon, ink, 18), body)))
}

// Code shows text verbatim in a fixed-width font, with a button that copies it.
func Code(text string) *fyne.Container {
	words := Paragraph(text).Sized(SizeSmall)
	words.Style.Monospace = true
	copyButton := QuietButton("Copy", theme.ContentCopyIcon(), func() { fyne.CurrentApp().Clipboard().SetContent(text) })
	return container.NewStack(newSurface(theme.ColorNameHeaderBackground, "", 8), Inset(12, 6, Row(words, copyButton)))
}

// Bullets is a bulleted list.
func Bullets(items ...string) *fyne.Container {
	list := StackWithGap(4)
	for _, item := range items {
		list.Objects = append(list.Objects, topRow(Label("•").Coloured(ColourMuted), Paragraph(item)))
	}
	return list
}

// Empty fills a page that has nothing to show yet, and says what to do next.
func Empty(icon Icon, title, advice string, actions ...fyne.CanvasObject) *fyne.Container {
	return centre(440, Stack(
		container.NewCenter(NewIcon(icon, theme.ColorNamePrimary, 44)),
		Heading(title).Sized(18).Centred(),
		Paragraph(advice).Coloured(ColourMuted).Centred(),
		container.NewCenter(Row(actions...)),
	))
}
