// Package figures shows figures, and copies and exports them.
package figures

import (
	"plateau/app"
	"plateau/views/internal/dialogs"
)

// Figures makes the window's figures, and holds what they share, by the figure's key.
type Figures struct {
	*dialogs.Dialogs
	ws *app.Workspace
	// latest stands in while a figure that replaces another is drawn, so that a
	// plot which follows a slider does not flicker.
	latest map[string]picture
	// waiting views are repainted when the drawing under way is done.
	waiting map[string][]*View
	// revision counts the changes of export settings, which the views follow.
	revision int
}

// New returns the maker of a window's figures.
func New(ws *app.Workspace, d *dialogs.Dialogs) *Figures {
	return &Figures{Dialogs: d, ws: ws, latest: map[string]picture{}, waiting: map[string][]*View{}}
}
