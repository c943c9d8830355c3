package views

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"plateau/app"
	"plateau/app/document"
	"plateau/app/table"
	"plateau/app/tracing"
	"plateau/views/internal/dialogs"
	"plateau/views/internal/page"
	"plateau/views/internal/ui"
)

func (s *shell) windowTitle() string {
	name := s.WS.Source().Name
	if path := s.WS.ProjectPath(); path != "" {
		name = filepath.Base(path)
	}
	switch {
	case s.WS.Unsaved():
		return strings.TrimSpace(name+" (unsaved)") + " – Plateau"
	case name != "":
		return name + " – Plateau"
	}
	return "Plateau"
}

func (s *shell) ChooseFileToOpen() {
	s.ChooseFile("Open data or a project", openable(), s.OpenPath)
}

func openable() dialogs.FileKind {
	return dialogs.FileKind{Name: "Data and projects", Extensions: append([]string{app.ProjectExtension}, table.Extensions()...)}
}

func (s *shell) openDropped(dropped []fyne.URI) {
	switch {
	case len(dropped) == 0 || s.DialogShown():
	case len(dropped) > 1:
		s.Ask("One file at a time", "Plateau works on one data or project file. Drop just that one.", dialogs.Answer{Label: "OK"})
	default:
		s.OpenPath(dropped[0].Path())
	}
}

func (s *shell) OpenPath(path string) {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	if tracing.IsPicture(path) {
		s.OpenPicture(path)
		return
	}
	s.ReplaceWork(func() {
		s.WS.OpenFile(path, func(err error) {
			if err != nil {
				s.ShowError("The file could not be opened", err)
				return
			}
			s.remember(path)
			s.showOpened()
			s.offerFreshReading()
			s.checkForUpdate()
		})
	})
}

// offerFreshReading stops the user at a project whose file is now read differently.
func (s *shell) offerFreshReading() {
	if change := s.WS.ReadingChange(); change != nil && change.Warning {
		s.ShowDialog("This project's file is now read differently", 560, ui.Paragraph(change.Text),
			dialogs.Answer{Label: "Keep as saved"}, dialogs.Answer{Label: "Read afresh", Action: s.ReadAfresh})
	}
}

// showOpened turns to the page that suits work just opened.
func (s *shell) showOpened() {
	switch {
	case len(s.WS.Models())+s.WS.Fitting() > 0:
		s.GoTo(page.Results)
	case s.WS.Table() == nil && len(s.WS.Settings.Tracings) > 0:
		s.GoTo(page.Figure)
	case s.WS.Table() == nil && s.WS.Settings.Plan != nil:
		s.GoTo(page.Plan)
	case s.WS.Table() == nil:
		s.GoTo(page.Simulate)
	default:
		s.GoTo(page.Data)
	}
}

func (s *shell) OpenExample(example app.Example) {
	s.ReplaceWork(func() {
		s.WS.OpenExample(example, func(err error) {
			s.ShowError("The example could not be opened", err)
			if err == nil {
				s.GoTo(page.Results)
			}
		})
	})
}

// ReplaceWork runs an action that discards the current work, first offering to
// save it if that is needed.
func (s *shell) ReplaceWork(action func()) {
	if !s.WS.Unsaved() {
		action()
		return
	}
	if s.savePrompt != nil {
		s.savePrompt.Hide() // A second click on the close box must not pile them up.
	}
	s.savePrompt = s.ShowDialog("Save your work first?", 440,
		ui.Paragraph("Your choices and results since the last save will otherwise be lost."),
		dialogs.Answer{Label: "Don't save", Action: action}, dialogs.Answer{Label: "Cancel"}, dialogs.Answer{Label: "Save", Action: func() { s.save(action) }})
}

func (s *shell) closeWork() {
	s.ReplaceWork(func() {
		s.GoTo(page.Start)
		s.WS.Reset()
	})
}

func (s *shell) quit() {
	s.ReplaceWork(func() {
		s.quitting = true
		s.Window.Close()
	})
}

// save saves the project, asking where if it is new, and then calls saved
// unless that is nil.
func (s *shell) save(saved func()) {
	if path := s.WS.ProjectPath(); path != "" {
		s.saveTo(path, saved)
	} else {
		s.saveAs(saved)
	}
}

var projects = dialogs.FileKind{Name: "Plateau projects", Extensions: []string{app.ProjectExtension}}

func (s *shell) projectName() string {
	name := s.WS.Source().Name
	if path := s.WS.ProjectPath(); path != "" {
		name = filepath.Base(path)
	}
	return cmp.Or(strings.TrimSuffix(name, filepath.Ext(name)), "Study")
}

func (s *shell) saveAs(saved func()) {
	choose := func() {
		s.ChooseSavePath("Save the project", s.projectName()+app.ProjectExtension, projects, func(path string) { s.saveTo(path, saved) })
	}
	if s.WS.Table() == nil {
		choose()
		return
	}
	answers := []dialogs.Answer{{Label: "Cancel"}, {Label: "Choose where to save…", Action: choose}}
	if s.WS.Cohort() != nil && saved == nil { // A copy does not save the work that is about to be closed.
		answers = slices.Insert(answers, 1, dialogs.Answer{Label: "Only what is in use…", Action: s.saveTrimmed})
	}
	s.ShowDialog("The project will contain the patient data", 500, ui.Stack(
		ui.Paragraph("A project holds your choices and results, so that it reopens on any computer with the same numbers."),
		ui.Notice(document.Caution, fmt.Sprintf("It also holds a whole copy of %s, with the columns and sheets that you did not use, "+
			"and is not encrypted. Store and share it as you would that file.", ui.Shorten(s.WS.Source().Name, 60))),
	), answers...)
}

// saveTrimmed says what a copy for sharing would hold, and then asks where to save it.
func (s *shell) saveTrimmed() {
	c := s.WS.Cohort()
	if c == nil {
		s.Ask("No rows are in use yet", "Open your data and settle their columns on the Data page first.", dialogs.Answer{Label: "OK"})
		return
	}
	columns := s.WS.TrimmedColumns()
	s.ShowDialog("Save a copy to share", 500, ui.Stack(
		ui.Paragraph(fmt.Sprintf("The copy reopens with the same numbers. It holds %s of the %s and %d of the %s:", document.Count(len(c.Data.Time)),
			document.Counted(c.Table().Rows(), "row"), len(columns), document.Counted(len(c.Table().Columns), "column"))),
		ui.Strong(strings.Join(columns, ", ")),
		ui.Paragraph("The other rows, columns and sheets are left out, with the filters and any stale models. Your own project stays as it is."),
		ui.Notice(document.Caution, "These are still patient data, and are not encrypted. A date or a rare value can identify a patient."),
	), dialogs.Answer{Label: "Cancel"}, dialogs.Answer{Label: "Choose where to save…", Action: func() {
		s.ChooseSavePath("Save the copy", s.projectName()+" to share"+app.ProjectExtension, projects, func(path string) {
			if s.WS.Cohort() != nil {
				s.WS.SaveTrimmed(path, func(err error) { s.AnnounceSaved("The copy was not saved")(path, err) })
			}
		})
	}})
}

func (s *shell) saveTo(path string, saved func()) {
	s.WS.Save(path, func(err error) {
		if err != nil {
			s.ShowError("The project was not saved", err)
			return
		}
		s.remember(path)
		if s.WS.Table() == nil {
			s.Announce("Saved " + filepath.Base(path))
		} else {
			s.Announce("Saved " + filepath.Base(path) + ", which contains the patient data")
		}
		if saved != nil {
			saved()
		}
	})
}

// PasteCells opens the cells on the clipboard as the data.
func (s *shell) PasteCells() {
	text := s.Program.Clipboard().Content()
	if !strings.ContainsAny(strings.TrimSpace(text), "\r\n") {
		s.Ask("There are no cells to paste", "In your spreadsheet, select the table with its row of names and copy it. Then paste it here.", dialogs.Answer{Label: "OK"})
		return
	}
	s.ReplaceWork(func() {
		s.WS.OpenData(app.Source{Name: "Pasted cells", Bytes: []byte(text)}, nil, func(err error) {
			s.ShowError("The cells could not be read", err)
			if err == nil {
				s.GoTo(page.Data)
			}
		})
	})
}
