package views

import (
	"fmt"
	"path/filepath"
	"strings"

	"fyne.io/fyne/v2"

	"plateau/app"
	"plateau/app/document"
	"plateau/app/table"
	"plateau/views/internal/ui"
)

func (s *shell) windowTitle() string {
	name := s.ws.Source().Name
	if path := s.ws.ProjectPath(); path != "" {
		name = filepath.Base(path)
	}
	switch {
	case s.ws.Unsaved():
		return strings.TrimSpace(name+" (unsaved)") + " – Plateau"
	case name != "":
		return name + " – Plateau"
	}
	return "Plateau"
}

func (s *shell) chooseFileToOpen() {
	s.chooseFile("Open data or a project", fileKind{"Data and projects", append([]string{app.ProjectExtension}, table.Extensions()...)}, s.openPath)
}

func (s *shell) openDropped(dropped []fyne.URI) {
	switch {
	case len(dropped) == 0 || s.dialogShown():
	case len(dropped) > 1:
		s.ask("One file at a time", "Plateau works on one data or project file. Drop just that one.", answer{label: "OK"})
	default:
		s.openPath(dropped[0].Path())
	}
}

func (s *shell) openPath(path string) {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	s.replaceWork(func() {
		s.ws.OpenFile(path, func(err error) {
			if err != nil {
				s.showError("The file could not be opened", err)
				return
			}
			s.remember(path)
			switch {
			case len(s.ws.Models()) > 0:
				s.goTo(pageResults)
			case s.ws.Table() == nil:
				s.goTo(pageSimulate)
			default:
				s.goTo(pageData)
			}
		})
	})
}

func (s *shell) openExample(example app.Example) {
	s.replaceWork(func() {
		s.ws.OpenExample(example, func(err error) {
			s.showError("The example could not be opened", err)
			if err == nil {
				s.goTo(pageResults)
			}
		})
	})
}

// replaceWork runs an action that discards the current work, first offering to
// save it if that is needed.
func (s *shell) replaceWork(action func()) {
	if !s.ws.Unsaved() {
		action()
		return
	}
	if s.savePrompt != nil {
		s.savePrompt.Hide() // A second click on the close box must not pile them up.
	}
	s.savePrompt = s.showDialog("Save your work first?", 440,
		ui.Paragraph("Your choices and results since the last save will otherwise be lost."),
		answer{"Don't save", action}, answer{label: "Cancel"}, answer{"Save", func() { s.save(action) }})
}

func (s *shell) closeWork() {
	s.replaceWork(func() {
		s.goTo(pageStart)
		s.ws.Reset()
	})
}

func (s *shell) quit() { s.replaceWork(s.window.Close) }

// save saves the project, asking where if it is new, and then calls saved
// unless that is nil.
func (s *shell) save(saved func()) {
	if path := s.ws.ProjectPath(); path != "" {
		s.saveTo(path, saved)
	} else {
		s.saveAs(saved)
	}
}

func (s *shell) saveAs(saved func()) {
	source := s.ws.Source()
	name := source.Name
	if path := s.ws.ProjectPath(); path != "" {
		name = filepath.Base(path)
	}
	if name = strings.TrimSuffix(name, filepath.Ext(name)); name == "" {
		name = "Study"
	}
	choose := func() {
		s.chooseSavePath("Save the project", name+app.ProjectExtension, fileKind{"Plateau projects", []string{app.ProjectExtension}},
			func(path string) { s.saveTo(path, saved) })
	}
	if s.ws.Table() == nil {
		choose()
		return
	}
	s.showDialog("The project will contain the patient data", 480, ui.Stack(
		ui.Paragraph("A project holds your choices and results, so that it reopens on any computer with the same numbers."),
		ui.Notice(document.Caution, fmt.Sprintf("It also holds a whole copy of %s, with the columns and sheets that you did not use, "+
			"and is not encrypted. Store and share it as you would that file.", shorten(source.Name, 60))),
	), answer{label: "Cancel"}, answer{"Choose where to save…", choose})
}

func (s *shell) saveTo(path string, saved func()) {
	s.ws.Save(path, func(err error) {
		if err != nil {
			s.showError("The project was not saved", err)
			return
		}
		s.remember(path)
		if s.ws.Table() == nil {
			s.announce("Saved " + filepath.Base(path))
		} else {
			s.announce("Saved " + filepath.Base(path) + ", which contains the patient data")
		}
		if saved != nil {
			saved()
		}
	})
}
