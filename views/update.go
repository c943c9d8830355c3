package views

import (
	"maps"
	"path/filepath"
	"slices"

	"plateau/app"
	"plateau/app/document"
	"plateau/app/table"
	"plateau/views/internal/dialogs"
	"plateau/views/internal/page"
	"plateau/views/internal/ui"
)

func (s *shell) chooseUpdate() {
	if s.WS.Table() == nil {
		s.Ask("There are no data to update", "Open your project first, and then choose the later file of its data.", dialogs.Answer{Label: "OK"})
		return
	}
	s.ChooseFile("Choose the later data", dialogs.FileKind{Name: "Data", Extensions: table.Extensions()}, func(path string) { s.prepareUpdate(path, nil) })
}

func (s *shell) prepareUpdate(path string, renamed map[string]string) {
	s.WS.PrepareUpdate(path, renamed, func(u *app.DataUpdate, err error) {
		if s.ShowError("The data were not updated", err); err == nil {
			s.offerUpdate("Update the data from "+ui.Shorten(filepath.Base(path), 40)+"?", u, renamed)
		}
	})
}

// checkForUpdate offers the project's data file if it has changed, unless the user is being asked something else.
func (s *shell) checkForUpdate() {
	s.WS.CheckForUpdate(func(u *app.DataUpdate) {
		if name := ui.Shorten(filepath.Base(u.Path), 40); s.DialogShown() {
			s.Announce(name + " has changed. To take it in, choose File > Update the data.")
		} else {
			s.offerUpdate(name+" no longer matches this project", u, nil)
		}
	})
}

// offerUpdate shows what would change. Renamed holds what the user has said of lost columns so far.
func (s *shell) offerUpdate(title string, u *app.DataUpdate, renamed map[string]string) {
	const gone, mostCautions = "(not in the file)", 2
	content := ui.Stack(ui.Hint(u.Path), ui.NewTable(u.Counts))
	if u.Same {
		content.Add(ui.Paragraph("This file holds the same data as the project."))
	}
	if lines := slices.Concat(u.Changes, u.Cautions[min(len(u.Cautions), mostCautions):]); lines != nil {
		content.Add(ui.Bullets(lines...))
	}
	var hide func()
	for _, column := range u.Lost {
		choices := append([]string{gone}, u.Spare...)
		content.Add(ui.Field("“"+ui.Shorten(column, 40)+"” is now called", "", ui.Choice(choices, choices[max(slices.Index(choices, renamed[column]), 0)], func(name string) {
			more := map[string]string{}
			maps.Copy(more, renamed)
			maps.DeleteFunc(more, func(_, taken string) bool { return taken == name })
			more[column] = name
			hide()
			s.prepareUpdate(u.Path, more)
		})))
	}
	for _, caution := range u.Cautions[:min(len(u.Cautions), mostCautions)] {
		content.Add(ui.Notice(document.Caution, caution))
	}
	answers := []dialogs.Answer{{Label: "Keep the present data"}}
	if u.Refusal != nil {
		content.Add(ui.Notice(document.Problem, ui.ErrorSentence(u.Refusal)))
	} else {
		content.Add(ui.Paragraph("Your roles, names, filters and figure settings are kept, and the models are fitted again. Edit > Undo takes the update back."))
		answers = append(answers, dialogs.Answer{Label: "Update", Action: func() {
			if s.WS.ApplyUpdate(u); s.WS.Cohort() == nil {
				s.GoTo(page.Data)
			}
			s.Announce("Updated the data from " + filepath.Base(u.Path) + ".")
		}})
	}
	hide = s.ShowDialog(title, 560, content, answers...).Hide
}
