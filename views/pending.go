package views

import (
	"fyne.io/fyne/v2"

	"plateau/app/document"
	"plateau/views/internal/ui"
)

// The owners of the figure widget and of table export replace these, and delete
// this file.

func (s *shell) tableActions(func() *document.Table) fyne.CanvasObject { return ui.Row() }
