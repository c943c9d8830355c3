// Package blocks shows a document's sections and blocks, and copies and exports its tables.
package blocks

import (
	"plateau/app"
	"plateau/views/internal/dialogs"
	"plateau/views/internal/figures"
)

// Blocks makes the views of a document's blocks.
type Blocks struct {
	*dialogs.Dialogs
	ws      *app.Workspace
	figures *figures.Figures
}

// New returns the maker of a window's blocks.
func New(ws *app.Workspace, d *dialogs.Dialogs, f *figures.Figures) *Blocks {
	return &Blocks{Dialogs: d, ws: ws, figures: f}
}
