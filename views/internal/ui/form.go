package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// PrimaryButton is the one action that a page is for.
func PrimaryButton(text string, onTapped func()) *widget.Button {
	button := widget.NewButton(text, onTapped)
	button.Importance = widget.HighImportance
	return button
}

// QuietButton is a minor action, with no background. The icon may be nil.
func QuietButton(text string, icon fyne.Resource, onTapped func()) *widget.Button {
	button := widget.NewButtonWithIcon(text, icon, onTapped)
	button.Importance = widget.LowImportance
	return button
}

// FormField is a control under its label.
type FormField struct {
	widget.BaseWidget
	Label   string
	Control fyne.CanvasObject
	help    string
}

// Field labels a control. Unless help is empty, a button beside the label shows it.
func Field(label, help string, control fyne.CanvasObject) *FormField {
	f := &FormField{Label: label, Control: control, help: help}
	f.ExtendBaseWidget(f)
	return f
}

// CreateRenderer implements fyne.Widget.
func (f *FormField) CreateRenderer() fyne.WidgetRenderer {
	label := Strong(f.Label).Sized(SizeSmall).Coloured(ColourMuted)
	return widget.NewSimpleRenderer(StackWithGap(3, Sized(0, helpSize, WithHelp(label.Unwrapped(), f.Label, f.help)), f.Control))
}

// WithHelp sets a help button after a control, such as a check box, unless
// help is empty.
func WithHelp(control fyne.CanvasObject, title, help string) *fyne.Container {
	if help == "" {
		return Row(control)
	}
	return Row(control, HelpButton(title, help))
}

const helpSize = 20

// HelpButton is a small question mark that explains something when pressed.
func HelpButton(title, help string) *Tile {
	return HelpButtonFor(title, func() fyne.CanvasObject { return StackWithGap(4, Strong(title), Paragraph(help)) })
}

// HelpButtonFor is a HelpButton with any content, made when it is needed.
func HelpButtonFor(title string, content func() fyne.CanvasObject) *Tile {
	var button *Tile
	style := PlainTile()
	style.Radius = helpSize / 2
	button = NewTile("Help: "+title, style, Inset(2, 2, NewIcon(iconHelp, ColourMuted, helpSize-4)), func() {
		popOver(button, content())
	})
	return button
}

// Choice is a drop-down list with a first selection that does not call onChanged.
func Choice(options []string, selected string, onChanged func(string)) *widget.Select {
	choice := widget.NewSelect(options, onChanged)
	choice.Selected, choice.PlaceHolder = selected, "Choose…"
	return choice
}

// Check is a check box with a first state that does not call onChanged.
func Check(label string, checked bool, onChanged func(bool)) *widget.Check {
	check := widget.NewCheck(label, onChanged)
	check.Checked = checked
	return check
}

// Disclosure hides details behind a title until that is pressed.
func Disclosure(title string, open bool, details fyne.CanvasObject) *fyne.Container {
	arrow := widget.NewIcon(nil)
	var whole *fyne.Container
	show := func() {
		ShowIf(details, open)
		if open {
			arrow.SetResource(theme.MenuDropDownIcon())
		} else {
			arrow.SetResource(theme.MenuExpandIcon())
		}
	}
	show()
	whole = StackWithGap(8, NewTile(title, PlainTile(), Inset(0, 4, Row(arrow, Strong(title))), func() {
		open = !open
		show()
		whole.Refresh()
	}), details)
	return whole
}

// DialogButton is a button that also answers to Enter and Escape.
type DialogButton struct {
	widget.Button
	onEscape func()
}

// NewDialogButton returns a DialogButton.
func NewDialogButton(text string, onTapped, onEscape func()) *DialogButton {
	b := &DialogButton{onEscape: onEscape}
	b.Text, b.OnTapped = text, onTapped
	b.ExtendBaseWidget(b)
	return b
}

// MinSize keeps a short word from making a small target.
func (b *DialogButton) MinSize() fyne.Size {
	return b.Button.MinSize().AddWidthHeight(14, 0).Max(fyne.NewSize(80, 0))
}

// TypedKey implements fyne.Focusable.
func (b *DialogButton) TypedKey(event *fyne.KeyEvent) {
	switch event.Name {
	case fyne.KeyEscape:
		b.onEscape()
	case fyne.KeySpace, fyne.KeyReturn, fyne.KeyEnter:
		b.Tapped(nil)
	default:
	}
}
