// Package views is Plateau's window: the shell around the pages, each of which is a
// package under internal. It holds no statistics and no sentences about results.
package views

import (
	"context"
	"sync/atomic"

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

	var s *shell
	var closed atomic.Bool // Once it is, Fyne would run deliveries on the jobs' goroutines.
	ws := app.NewWorkspace(func() {
		if !closed.Load() {
			fyne.Do(func() { s.survive(s.WS.Deliver) })
		}
	})
	s = newShell(program, ws)
	s.forgiving = true
	defer s.safeguard()()
	program.Lifecycle().SetOnStarted(func() {
		if path != "" {
			s.OpenPath(path)
		}
		s.offerLostWork()
	})
	s.Window.SetOnClosed(func() {
		closed.Store(true)
		s.rememberSize()
	})
	defer context.AfterFunc(ctx, func() { fyne.Do(program.Quit) })()
	defer ws.FinishWriting()
	defer s.followFocus()()
	s.Window.CenterOnScreen()
	s.Window.Show()
	display.KeepOnScreen(s.Window)
	display.GuardInput(s.Window, s.survive)
	program.Run()
	return nil
}
