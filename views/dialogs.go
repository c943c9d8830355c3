package views

import (
	"context"
	"errors"
	"strings"
	"unicode"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"plateau/views/internal/ui"
)

// answer is one of a question's buttons. Its action may be nil.
type answer struct {
	label  string
	action func()
}

// ask puts a question in a dialog. The last answer is the default, and Escape
// closes the dialog with none.
func (s *shell) ask(title, question string, answers ...answer) {
	s.showDialog(title, 440, ui.Paragraph(question), answers...)
}

// showDialog is ask with any content.
func (s *shell) showDialog(title string, width float32, content fyne.CanvasObject, answers ...answer) *widget.PopUp {
	var dialog *widget.PopUp
	buttons := ui.Row(ui.Grow())
	var last *ui.DialogButton
	for _, a := range answers {
		last = ui.NewDialogButton(a.label, func() {
			dialog.Hide()
			if a.action != nil {
				a.action()
			}
		}, func() { dialog.Hide() })
		buttons.Add(last)
	}
	last.Importance = widget.HighImportance
	body := ui.Sized(width, 0, ui.Inset(16, 12, ui.StackWithGap(14, ui.Heading(title).Sized(17), content, buttons)))
	body.Resize(fyne.NewSize(width, 0)) // So that its text wraps before it is measured.
	dialog = widget.NewModalPopUp(body, s.window.Canvas())
	dialog.Show()
	s.window.Canvas().Focus(last)
	return dialog
}

func (s *shell) dialogShown() bool {
	for _, overlay := range s.window.Canvas().Overlays().List() {
		if _, ok := overlay.(*widget.PopUp); ok {
			return true
		}
	}
	return false
}

// showError reports why something could not be done, unless err is nil or the
// user cancelled it.
func (s *shell) showError(title string, err error) {
	if err != nil && !errors.Is(err, context.Canceled) {
		s.ask(title, errorSentence(err), answer{label: "OK"})
	}
}

// errorSentence gives an error, which is written for the user, a capital and a
// full stop. A file's name keeps its case.
func errorSentence(err error) string {
	if errors.Is(err, context.Canceled) {
		return "Cancelled."
	}
	text := []rune(err.Error())
	if first, _, _ := strings.Cut(string(text), " "); first != "" && !strings.ContainsAny(first, "._γ") {
		text[0] = unicode.ToUpper(text[0])
	}
	if len(text) > 0 && !strings.ContainsRune(".?!", text[len(text)-1]) {
		text = append(text, '.')
	}
	return string(text)
}
