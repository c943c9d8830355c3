package views

import (
	"fyne.io/fyne/v2"
)

func (s *shell) windowTitle() string { return "Plateau" }

func (s *shell) chooseFileToOpen() {}

func (s *shell) openDropped(dropped []fyne.URI) {
	if len(dropped) > 0 {
		s.openPath(dropped[0].Path())
	}
}

func (s *shell) openPath(path string) {
	s.replaceWork(func() {
		s.ws.OpenFile(path, func(err error) {
			s.showError("The file could not be opened", err)
			if err == nil {
				s.goTo(pageData)
			}
		})
	})
}

// replaceWork runs an action that discards the current work, first offering to
// save it if that is needed.
func (s *shell) replaceWork(action func()) { action() }

func (s *shell) quit() { s.replaceWork(s.window.Close) }
