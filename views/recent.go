package views

import (
	"path/filepath"
	"slices"

	"fyne.io/fyne/v2"

	"plateau/app"
	"plateau/views/internal/page"
	"plateau/views/internal/ui"
)

const (
	recentKey  = "recentFiles"
	mostRecent = 8
)

// RecentFiles lists the files last opened or saved, the latest first.
func (s *shell) RecentFiles() []string { return s.Program.Preferences().StringList(recentKey) }

func (s *shell) remember(path string) {
	if slices.Index(s.RecentFiles(), path) == 0 {
		return
	}
	others := slices.DeleteFunc(slices.Clone(s.RecentFiles()), func(p string) bool { return p == path })
	s.setRecentFiles(append([]string{path}, others[:min(len(others), mostRecent-1)]...))
}

func (s *shell) setRecentFiles(paths []string) {
	s.Program.Preferences().SetStringList(recentKey, paths)
	s.Window.SetMainMenu(s.mainMenu())
	s.slot(page.Start).missed |= app.SettingsChanged
	s.refreshPage()
}

func (s *shell) recentMenuItem() *fyne.MenuItem {
	item := fyne.NewMenuItem("Open recent", nil)
	paths := s.RecentFiles()
	if len(paths) == 0 {
		item.Disabled = true
		return item
	}
	item.ChildMenu = fyne.NewMenu("")
	for _, path := range paths {
		label := ui.Shorten(filepath.Base(path), 40) + "  –  " + ui.Shorten(filepath.Dir(path), 40)
		item.ChildMenu.Items = append(item.ChildMenu.Items, fyne.NewMenuItem(label, func() { s.OpenPath(path) }))
	}
	item.ChildMenu.Items = append(item.ChildMenu.Items, fyne.NewMenuItemSeparator(),
		fyne.NewMenuItem("Clear this list", func() { s.setRecentFiles([]string{}) }))
	return item
}
