package views

import (
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"plateau/app"
	"plateau/views/internal/forms"
	"plateau/views/internal/page"
	"plateau/views/internal/ui"
)

const appearanceKey = "appearance"

func (s *shell) mainMenu() *fyne.MainMenu {
	bar := fyne.NewMainMenu(s.fileMenu(), s.editMenu(), s.examplesMenu(), s.viewMenu(), s.helpMenu())
	for _, menu := range bar.Items {
		s.guardMenu(menu)
	}
	return bar
}

// guardMenu is needed on a Mac, whose menus are outside the window.
func (s *shell) guardMenu(menu *fyne.Menu) {
	for _, item := range menu.Items {
		if action := item.Action; action != nil {
			item.Action = func() { s.survive(action) }
		}
		if item.ChildMenu != nil {
			s.guardMenu(item.ChildMenu)
		}
	}
}

func (s *shell) fileMenu() *fyne.Menu {
	quit := s.shortcutItem("Quit", fyne.KeyQ, 0, s.quit)
	quit.IsQuit = true
	return fyne.NewMenu("File",
		s.shortcutItem("Open…", fyne.KeyO, 0, s.ChooseFileToOpen),
		s.recentMenuItem(),
		s.shortcutItem("Paste cells as data", fyne.KeyV, fyne.KeyModifierShift, s.PasteCells),
		s.shortcutItem("Update the data…", fyne.KeyU, 0, s.chooseUpdate),
		s.shortcutItem("Close", fyne.KeyW, 0, s.closeWork),
		fyne.NewMenuItemSeparator(),
		s.shortcutItem("Save project", fyne.KeyS, 0, func() { s.save(nil) }),
		s.shortcutItem("Save project as…", fyne.KeyS, fyne.KeyModifierShift, func() { s.saveAs(nil) }),
		fyne.NewMenuItem("Save a copy to share…", s.saveTrimmed),
		fyne.NewMenuItemSeparator(),
		s.wordReportItem(),
		s.webReportItem(),
		fyne.NewMenuItem("Report sections…", s.ChooseSections),
		s.allFiguresItem(),
		fyne.NewMenuItemSeparator(),
		quit,
	)
}

func (s *shell) examplesMenu() *fyne.Menu {
	menu := fyne.NewMenu("Examples")
	for _, example := range app.Examples() {
		menu.Items = append(menu.Items, fyne.NewMenuItem(example.Title, func() { s.OpenExample(example) }))
	}
	return menu
}

func (s *shell) viewMenu() *fyne.Menu {
	menu := fyne.NewMenu("View")
	for i, slot := range pageList() {
		key := fyne.KeyName(strconv.Itoa(i + 1))
		menu.Items = append(menu.Items, s.shortcutItem(string(slot.id), key, 0, func() { s.GoTo(slot.id) }))
	}
	menu.Items = append(menu.Items,
		fyne.NewMenuItemSeparator(),
		s.shortcutItem("Run this page", fyne.KeyReturn, 0, s.runPageDefault),
		s.shortcutItem("Cancel running work", fyne.KeyPeriod, 0, s.WS.Cancel),
		fyne.NewMenuItemSeparator(),
		fyne.NewMenuItem("Confidence level…", func() { forms.AskConfidence(s.Env) }),
		fyne.NewMenuItemSeparator(),
		s.textSizeItem(),
		s.appearanceItem("Light", ui.Light),
		s.appearanceItem("Dark", ui.Dark),
		s.appearanceItem("Follow the system", ui.FollowSystem),
	)
	return menu
}

func (s *shell) helpMenu() *fyne.Menu {
	return fyne.NewMenu("Help",
		fyne.NewMenuItem("Guide and glossary", func() { s.GoTo(page.Help) }),
		fyne.NewMenuItem("Show the log", s.showLog),
		fyne.NewMenuItem("About Plateau", s.showAbout),
	)
}

// shortcutItem is a menu item that Ctrl (Command on a Mac) and a key also choose.
func (s *shell) shortcutItem(label string, key fyne.KeyName, also fyne.KeyModifier, action func()) *fyne.MenuItem {
	item := fyne.NewMenuItem(label, func() {
		// Shortcuts still arrive while a dialog is waiting for its answer.
		if !s.DialogShown() {
			action()
		}
	})
	item.Shortcut = &desktop.CustomShortcut{KeyName: key, Modifier: fyne.KeyModifierShortcutDefault | also}
	return item
}

func (s *shell) appearanceItem(label string, appearance ui.Appearance) *fyne.MenuItem {
	item := fyne.NewMenuItem(label, func() {
		s.Program.Preferences().SetString(appearanceKey, string(appearance))
		s.applyAppearance()
	})
	item.Checked = s.Program.Preferences().String(appearanceKey) == string(appearance)
	return item
}

func (s *shell) applyAppearance() {
	s.Program.Settings().SetTheme(ui.NewTheme(ui.Appearance(s.Program.Preferences().String(appearanceKey))))
	s.Window.SetMainMenu(s.mainMenu())
}

func (s *shell) runPageDefault() {
	if p, ok := s.current.page.(page.WithDefault); ok && s.unmetNeed(s.current) == nil {
		p.RunDefault()
	}
}

func (s *shell) allFiguresItem() *fyne.MenuItem {
	return s.shortcutItem("Export all figures…", fyne.KeyE, 0, func() { s.Figures.ExportAll(s.body) })
}
