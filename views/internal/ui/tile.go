package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// TileStyle gives a Tile's colours. An empty name is transparent.
type TileStyle struct {
	Fill, Border, Hovered, Selected, Focused fyne.ThemeColorName
	Radius                                   float32
}

// CardTile looks like a Card.
func CardTile() TileStyle {
	return TileStyle{ColourCard, theme.ColorNameSeparator, theme.ColorNameHeaderBackground, colourInfoTint, theme.ColorNamePrimary, cardRadius}
}

// PlainTile is invisible until it is pointed at or selected.
func PlainTile() TileStyle {
	return TileStyle{Hovered: theme.ColorNameHover, Selected: theme.ColorNameSelection, Focused: theme.ColorNamePrimary, Radius: 6}
}

// Tile is a button with any content. Space and Enter press it.
type Tile struct {
	widget.BaseWidget
	// Name says what the tile does, as a button's text would.
	Name string

	style                      TileStyle
	content                    fyne.CanvasObject
	back                       *surface
	onTapped                   func()
	hovered, focused, selected bool
}

// NewTile returns a Tile.
func NewTile(name string, style TileStyle, content fyne.CanvasObject, onTapped func()) *Tile {
	t := &Tile{Name: name, style: style, content: content, onTapped: onTapped}
	t.back = newSurface(style.Fill, style.Border, style.Radius)
	t.ExtendBaseWidget(t)
	return t
}

// SetSelected marks the tile as the current one of its kind.
func (t *Tile) SetSelected(selected bool) { t.set(&t.selected, selected) }

func (t *Tile) set(state *bool, value bool) {
	*state = value
	t.back.fill, t.back.border = t.style.Fill, t.style.Border
	if t.selected {
		t.back.fill = t.style.Selected
	} else if t.hovered {
		t.back.fill = t.style.Hovered
	}
	if t.focused || t.selected && t.style.Border != "" {
		t.back.border = t.style.Focused
	}
	t.back.Refresh()
}

// CreateRenderer implements fyne.Widget.
func (t *Tile) CreateRenderer() fyne.WidgetRenderer {
	return widget.NewSimpleRenderer(container.NewStack(t.back, t.content))
}

// Tapped implements fyne.Tappable.
func (t *Tile) Tapped(*fyne.PointEvent) { t.onTapped() }

// Cursor implements desktop.Cursorable.
func (*Tile) Cursor() desktop.Cursor { return desktop.PointerCursor }

// MouseIn implements desktop.Hoverable.
func (t *Tile) MouseIn(*desktop.MouseEvent) { t.set(&t.hovered, true) }

// MouseMoved implements desktop.Hoverable.
func (*Tile) MouseMoved(*desktop.MouseEvent) {}

// MouseOut implements desktop.Hoverable.
func (t *Tile) MouseOut() { t.set(&t.hovered, false) }

// FocusGained implements fyne.Focusable.
func (t *Tile) FocusGained() { t.set(&t.focused, true) }

// FocusLost implements fyne.Focusable.
func (t *Tile) FocusLost() { t.set(&t.focused, false) }

// TypedRune implements fyne.Focusable.
func (*Tile) TypedRune(rune) {}

// TypedKey implements fyne.Focusable.
func (t *Tile) TypedKey(event *fyne.KeyEvent) {
	if event.Name == fyne.KeySpace || event.Name == fyne.KeyReturn || event.Name == fyne.KeyEnter {
		t.onTapped()
	} else {
		passOn(t, event)
	}
}

// passOn gives the window a key that the focused control has no use for.
func passOn(control fyne.CanvasObject, event *fyne.KeyEvent) {
	if surface := fyne.CurrentApp().Driver().CanvasForObject(control); surface != nil && surface.OnTypedKey() != nil {
		surface.OnTypedKey()(event)
	}
}

// Tabs is a row of choices, of which one is current. Unlike Fyne's tabs it can
// be reached from the keyboard, and leaves what is shown to its owner.
type Tabs struct {
	widget.BaseWidget
	// Current is the index of the current choice.
	Current int

	tiles     []*Tile
	onChanged func(index int)
}

// NewTabs returns Tabs with the first choice current.
func NewTabs(names []string, onChanged func(index int)) *Tabs {
	t := &Tabs{onChanged: onChanged}
	style := CardTile()
	style.Radius = 14
	for i, name := range names {
		t.tiles = append(t.tiles, NewTile(name, style, Inset(13, 5, Label(name)), func() { t.Select(i) }))
	}
	t.tiles[0].SetSelected(true)
	t.ExtendBaseWidget(t)
	return t
}

// Select makes a choice current, as a click on it would.
func (t *Tabs) Select(index int) {
	if index == t.Current {
		return
	}
	t.tiles[t.Current].SetSelected(false)
	t.tiles[index].SetSelected(true)
	t.Current = index
	t.onChanged(index)
}

// Offer shows or hides a choice other than the first, which becomes current in
// place of a hidden one without a call.
func (t *Tabs) Offer(index int, shown bool) {
	if t.tiles[index].Visible() == shown {
		return
	}
	if ShowIf(t.tiles[index], shown); !shown && t.Current == index {
		t.tiles[index].SetSelected(false)
		t.tiles[0].SetSelected(true)
		t.Current = 0
	}
	t.Refresh()
}

// CreateRenderer implements fyne.Widget.
func (t *Tabs) CreateRenderer() fyne.WidgetRenderer {
	row := Flow()
	for _, tile := range t.tiles {
		row.Objects = append(row.Objects, tile)
	}
	return widget.NewSimpleRenderer(row)
}

func (t *Tabs) oneLine() fyne.Size {
	size := fyne.NewSize(1-flowGap, 0)
	for _, tile := range t.tiles {
		if need := tile.MinSize(); tile.Visible() {
			size = fyne.NewSize(size.Width+need.Width+flowGap, need.Height)
		}
	}
	return size
}

// Link is a minor action, as coloured words.
func Link(text string, onTapped func()) *Tile {
	return NewTile(text, PlainTile(), Inset(6, 6, Row(Label(text).Coloured(theme.ColorNamePrimary))), onTapped)
}
