// Package dialogs asks questions, reports errors and chooses files.
package dialogs

import (
	"context"
	"errors"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"plateau/views/internal/ui"
)

// Dialogs asks and tells the user of one window.
type Dialogs struct {
	Program fyne.App
	Window  fyne.Window
	// Announce confirms in the status bar something that left no other trace.
	Announce func(message string)
}

// Answer is one of a question's buttons. Its action may be nil.
type Answer struct {
	Label  string
	Action func()
}

// Ask puts a question in a dialog. The last answer is the default, and Escape
// closes the dialog with none.
func (d *Dialogs) Ask(title, question string, answers ...Answer) {
	d.ShowDialog(title, 440, ui.Paragraph(question), answers...)
}

// ShowDialog is ask with any content.
func (d *Dialogs) ShowDialog(title string, width float32, content fyne.CanvasObject, answers ...Answer) *widget.PopUp {
	var dialog *widget.PopUp
	buttons := ui.Row(ui.Grow())
	var last *ui.DialogButton
	for _, a := range answers {
		last = ui.NewDialogButton(a.Label, func() {
			dialog.Hide()
			if a.Action != nil {
				a.Action()
			}
		}, func() { dialog.Hide() })
		buttons.Add(last)
	}
	last.Importance = widget.HighImportance
	heading, room := ui.Heading(title).Sized(17), d.Window.Canvas().Size().SubtractWidthHeight(32, 32)
	width = min(width, room.Width)
	around := func(content fyne.CanvasObject) fyne.CanvasObject {
		body := ui.Sized(width, 0, ui.Inset(16, 12, ui.StackWithGap(14, heading, content, buttons)))
		body.Resize(fyne.NewSize(width, 0)) // So that its text wraps before it is measured.
		return body
	}
	body := around(content)
	if excess := body.MinSize().Height - room.Height; excess > 0 { // The buttons must stay on the screen.
		pane := container.NewVScroll(content)
		pane.SetMinSize(fyne.NewSize(0, content.MinSize().Height-excess))
		body = around(pane)
	}
	dialog = widget.NewModalPopUp(body, d.Window.Canvas())
	dialog.Show()
	d.Window.Canvas().Focus(last)
	return dialog
}

// DialogShown reports whether a dialog is waiting for its answer.
func (d *Dialogs) DialogShown() bool {
	for _, overlay := range d.Window.Canvas().Overlays().List() {
		if _, ok := overlay.(*widget.PopUp); ok {
			return true
		}
	}
	return false
}

// ShowError reports why something could not be done, unless err is nil or the
// user cancelled it.
func (d *Dialogs) ShowError(title string, err error) {
	if err != nil && !errors.Is(err, context.Canceled) {
		d.Ask(title, ui.ErrorSentence(err), Answer{Label: "OK"})
	}
}
