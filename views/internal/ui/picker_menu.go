package ui

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"plateau/app/document"
)

// pickerMenu is an open ColumnPicker. Its list draws only the lines in view.
type pickerMenu struct {
	picker     *ColumnPicker
	all, shown []option
	current    int // the line that Enter would pick
	search     *searchEntry
	list       *widget.List
	none       *Text
	popUp      *widget.PopUp
}

func (p *ColumnPicker) open(typed string) {
	const mostLines, leastWidth, widthWithLabels = 9, 300, 440
	driver := fyne.CurrentApp().Driver()
	surface := driver.CanvasForObject(p)
	if surface == nil || p.Disabled() {
		return
	}
	m := &pickerMenu{picker: p, all: p.options(), none: Hint("No column matches.")}
	m.search = newSearchEntry(m.typedKey)
	m.search.SetPlaceHolder("Type to search")
	m.search.OnChanged = m.filter
	m.list = widget.NewList(func() int { return len(m.shown) }, newOptionLine, m.showLine)
	m.list.HideSeparators = true

	width := max(p.Size().Width, leastWidth)
	if slices.ContainsFunc(m.all, func(o option) bool { return o.label != "" || len(o.name) > 30 }) {
		width = max(width, widthWithLabels)
	}
	lines := float32(min(max(len(m.all), 1), mostLines))
	height := m.search.MinSize().Height + lines*(newOptionLine().MinSize().Height+theme.Padding()) + 4*theme.Padding()
	size := fyne.NewSize(width, height).Min(surface.Size().SubtractWidthHeight(Margin, Margin))
	at := driver.AbsolutePositionForObject(p).AddXY(0, p.Size().Height)
	if above := at.Y - p.Size().Height - size.Height; at.Y+size.Height > surface.Size().Height && above > 0 {
		at.Y = above
	}
	body := container.NewStack(m.list, container.NewVBox(Inset(8, 6, m.none)))
	m.popUp = widget.NewPopUp(container.NewBorder(m.search, nil, nil, nil, body), surface)
	m.popUp.Resize(size)
	m.popUp.ShowAtPosition(at)
	surface.Focus(m.search)
	m.filter("")
	for _, r := range typed {
		m.search.TypedRune(r)
	}
}

// optionLine takes clicks itself, since a list ignores one on its selected line.
type optionLine struct {
	widget.BaseWidget
	name, label, kind widget.TextSegment
	onTapped          func()
}

func newOptionLine() fyne.CanvasObject {
	l := &optionLine{}
	l.name.Style = widget.RichTextStyleInline
	l.label.Style = widget.RichTextStyle{Inline: true, ColorName: ColourMuted}
	l.kind.Style = l.label.Style
	l.ExtendBaseWidget(l)
	return l
}

// CreateRenderer implements fyne.Widget.
func (l *optionLine) CreateRenderer() fyne.WidgetRenderer {
	name := widget.NewRichText(&l.name, &l.label)
	name.Truncation = fyne.TextTruncateEllipsis
	return widget.NewSimpleRenderer(container.NewBorder(nil, nil, nil, widget.NewRichText(&l.kind), name))
}

// Tapped implements fyne.Tappable.
func (l *optionLine) Tapped(*fyne.PointEvent) { l.onTapped() }

func (m *pickerMenu) showLine(i int, object fyne.CanvasObject) {
	const lettersInLine = 44 // Fyne puts no ellipsis on a second segment.
	if l, ok := object.(*optionLine); ok {
		o := m.shown[i]
		l.name.Text, l.label.Text, l.kind.Text = document.OneLine(o.name), "   "+Shorten(o.label, max(lettersInLine-len(o.name), 8)), o.kind
		l.onTapped = func() { m.pick(i) }
		l.Refresh()
	}
}

func (m *pickerMenu) filter(typed string) {
	m.shown = matching(m.all, typed)
	ShowIf(m.none, len(m.shown) == 0)
	m.list.Refresh()
	m.list.ScrollToTop()
	m.moveTo(slices.IndexFunc(m.shown, func(o option) bool { return typed != "" || o.name == m.picker.Selected }))
}

func (m *pickerMenu) moveTo(line int) {
	m.current = max(min(line, len(m.shown)-1), 0)
	m.list.Select(m.current)
}

func (m *pickerMenu) pick(line int) {
	if line < len(m.shown) {
		m.close()
		m.picker.SetSelected(m.shown[line].name)
	}
}

func (m *pickerMenu) close() {
	m.popUp.Hide()
	m.popUp.Canvas.Focus(m.picker)
}

// typedKey reports whether the key was one for the list.
func (m *pickerMenu) typedKey(key fyne.KeyName) bool {
	const page = 8
	step, moves := map[fyne.KeyName]int{fyne.KeyUp: -1, fyne.KeyDown: 1, fyne.KeyPageUp: -page, fyne.KeyPageDown: page}[key]
	switch {
	case moves:
		m.moveTo(m.current + step)
	case key == fyne.KeyReturn, key == fyne.KeyEnter:
		m.pick(m.current)
	case key == fyne.KeyEscape:
		m.close()
	default:
		return false
	}
	return true
}

// searchEntry offers each key to onKey first.
type searchEntry struct {
	widget.Entry
	onKey func(fyne.KeyName) (used bool)
}

func newSearchEntry(onKey func(fyne.KeyName) bool) *searchEntry {
	e := &searchEntry{onKey: onKey}
	e.ExtendBaseWidget(e)
	return e
}

// TypedKey implements fyne.Focusable.
func (e *searchEntry) TypedKey(event *fyne.KeyEvent) {
	if !e.onKey(event.Name) {
		e.Entry.TypedKey(event)
	}
}
