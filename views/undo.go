package views

import (
	"fyne.io/fyne/v2"

	"plateau/views/internal/ui"
)

func (s *shell) editMenu() *fyne.Menu {
	undo := s.shortcutItem("Undo", fyne.KeyZ, 0, func() { s.step(s.WS.Undo, "Undid", "undo") })
	redo := s.shortcutItem("Redo", fyne.KeyZ, fyne.KeyModifierShift, func() { s.step(s.WS.Redo, "Redid", "redo") })
	// Fyne gives these keys to a box that is being typed in, or else to the canvas, but not to the menu.
	s.Window.Canvas().AddShortcut(&fyne.ShortcutUndo{}, func(fyne.Shortcut) { undo.Action() })
	s.Window.Canvas().AddShortcut(&fyne.ShortcutRedo{}, func(fyne.Shortcut) { redo.Action() })
	return fyne.NewMenu("Edit", undo, redo)
}

// step undoes or redoes. The pages are then built afresh, so it turns this one back to its tabs.
func (s *shell) step(move func(done func(change string, err error)) bool, did, do string) {
	slot := s.current
	var current []int
	for _, tabs := range s.shownTabs() {
		current = append(current, tabs.Current)
	}
	moved := move(func(change string, err error) {
		if s.ShowError("The change could not be taken back", err); err != nil {
			return
		}
		// Each choice may bring other tabs into view.
		for i := 0; s.current == slot && i < min(len(current), len(s.shownTabs())); i++ {
			s.shownTabs()[i].Select(current[i])
		}
		s.Announce(did + " the change to " + change + ".")
	})
	if !moved {
		s.Announce("There is nothing to " + do + ".")
	}
}

func (s *shell) shownTabs() []*ui.Tabs {
	return append(ui.Shown[*ui.Tabs](s.actions), ui.Shown[*ui.Tabs](s.body)...)
}
