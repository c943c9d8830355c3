// Package views is Plateau's window: one file per page, shared widgets and the
// theme. It holds no statistics and no sentences about results.
package views

import (
	"context"

	"fyne.io/fyne/v2"
	fyneapp "fyne.io/fyne/v2/app"

	"plateau/app"
	"plateau/assets"
	"plateau/views/internal/display"
	_ "plateau/views/internal/locale" // Must load before Fyne does.
)

const appID = "org.plateau.Plateau"

// Show opens the window, on a data or project file unless path is empty, and
// returns when it is closed or ctx ends.
func Show(ctx context.Context, path string) error {
	if err := display.Check(); err != nil {
		return err
	}
	fyneapp.SetMetadata(fyne.AppMetadata{
		ID: appID, Name: "Plateau", Version: app.Version, Release: true,
		Icon:       fyne.NewStaticResource("icon.png", assets.Icon),
		Migrations: map[string]bool{"fyneDo": true},
	})
	program := fyneapp.NewWithID(appID)

	var ws *app.Workspace
	ws = app.NewWorkspace(func() { fyne.Do(ws.Deliver) })
	s := newShell(program, ws)
	if path != "" {
		program.Lifecycle().SetOnStarted(func() { s.openPath(path) })
	}
	defer context.AfterFunc(ctx, func() { fyne.Do(program.Quit) })()
	defer s.followFocus()()
	s.window.CenterOnScreen()
	s.window.ShowAndRun()
	return nil
}
