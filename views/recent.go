package views

import (
	"path/filepath"
	"slices"

	"fyne.io/fyne/v2"

	"plateau/app"
)

const (
	recentKey  = "recentFiles"
	mostRecent = 8
)

// recentFiles lists the files last opened or saved, the latest first.
func (s *shell) recentFiles() []string { return s.program.Preferences().StringList(recentKey) }

func (s *shell) remember(path string) {
	if slices.Index(s.recentFiles(), path) == 0 {
		return
	}
	others := slices.DeleteFunc(slices.Clone(s.recentFiles()), func(p string) bool { return p == path })
	s.setRecentFiles(append([]string{path}, others[:min(len(others), mostRecent-1)]...))
}

func (s *shell) setRecentFiles(paths []string) {
	s.program.Preferences().SetStringList(recentKey, paths)
	s.window.SetMainMenu(s.mainMenu())
	s.slot(pageStart).missed |= app.SettingsChanged
	s.refreshPage()
}

func (s *shell) recentMenuItem() *fyne.MenuItem {
	item := fyne.NewMenuItem("Open recent", nil)
	paths := s.recentFiles()
	if len(paths) == 0 {
		item.Disabled = true
		return item
	}
	item.ChildMenu = fyne.NewMenu("")
	for _, path := range paths {
		label := shorten(filepath.Base(path), 40) + "  –  " + shorten(filepath.Dir(path), 40)
		item.ChildMenu.Items = append(item.ChildMenu.Items, fyne.NewMenuItem(label, func() { s.openPath(path) }))
	}
	item.ChildMenu.Items = append(item.ChildMenu.Items, fyne.NewMenuItemSeparator(),
		fyne.NewMenuItem("Clear this list", func() { s.setRecentFiles([]string{}) }))
	return item
}
