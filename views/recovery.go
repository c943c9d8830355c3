package views

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"plateau/app"
	"plateau/internal/faultlog"
	"plateau/views/internal/dialogs"
	"plateau/views/internal/ui"
)

// safeguard starts the log and the keeping of unsaved work, and returns what ends
// them. They are in the user's cache folder, which Windows does not copy to a server.
func (s *shell) safeguard() (stop func()) {
	cache, err := os.UserCacheDir()
	folder := filepath.Join(cache, "plateau")
	if err == nil {
		err = os.MkdirAll(folder, 0o700)
	}
	if err == nil {
		faultlog.Use(filepath.Join(folder, "plateau.log"))
		faultlog.Note(faultlog.Event("Plateau " + app.Version + " started on " + runtime.GOOS + "/" + runtime.GOARCH + "."))
		s.recovery, err = app.NewRecovery(s.WS, filepath.Join(folder, "unsaved"))
	}
	if err != nil {
		s.Announce("No folder can be written for recovery after a crash, so save often.")
		return func() {}
	}
	return func() {
		s.recovery.Close(s.quitting)
		faultlog.Note("Plateau closed.")
	}
}

func (s *shell) offerLostWork() {
	if s.recovery == nil || len(s.recovery.Lost()) == 0 {
		return
	}
	lost := s.recovery.Lost()[0]
	faultlog.Note("Unsaved work was found.")
	s.Ask("Recover your unsaved work?",
		fmt.Sprintf("Plateau was stopped before your work on %s was saved. Your choices and results were kept, as they were on %s.",
			cmp.Or(ui.Shorten(lost.Name, 60), "a project without data"), lost.Time.Local().Format("2 January at 15:04")),
		dialogs.Answer{Label: "Discard", Action: func() {
			s.recovery.Discard(lost)
			s.offerLostWork()
		}},
		dialogs.Answer{Label: "Ask me next time"},
		dialogs.Answer{Label: "Recover", Action: func() { s.recoverWork(lost, "") }})
}

func (s *shell) recoverWork(lost *app.LostWork, moved string) {
	s.recovery.Recover(lost, moved, func(changed bool, err error) {
		if _, missing := errors.AsType[*app.MissingDataError](err); missing {
			s.Ask("Where are the data?", ui.ErrorSentence(err), dialogs.Answer{Label: "Ask me next time"},
				dialogs.Answer{Label: "Find the file…", Action: func() {
					s.ChooseFile("Find the data", openable(), func(path string) { s.recoverWork(lost, path) })
				}})
			return
		}
		if s.ShowError("The work could not be recovered", err); err != nil {
			return
		}
		s.showOpened()
		if changed {
			s.Ask("The data file has changed", "Your choices were applied to the file as it is now. "+
				"Any result that the change affects is marked stale, and can be fitted again.", dialogs.Answer{Label: "OK"})
		}
	})
}

// survive turns a fault into a message, so that the user can still save. Tests are
// not forgiving: there it stays a panic.
func (s *shell) survive(step func()) {
	if s.forgiving {
		defer func() {
			if fault := recover(); fault != nil {
				faultlog.Fault(fault)
				if s.faultPrompt == nil || !s.faultPrompt.Visible() {
					s.faultPrompt = s.ShowDialog("Something went wrong", 440, ui.Paragraph(ui.ErrorSentence(app.ErrFault)),
						dialogs.Answer{Label: "Show the log", Action: s.showLog}, dialogs.Answer{Label: "OK"})
				}
			}
		}()
	}
	step()
}

func (s *shell) showLog() {
	text, path := faultlog.Read()
	pane := container.NewVScroll(ui.Stack(ui.Gutter(ui.Hint(cmp.Or(text, "The log is empty.")))))
	pane.SetMinSize(fyne.NewSize(0, 260))
	s.ShowDialog("Log", 680, ui.Stack(
		ui.Paragraph("When Plateau ran, and where in its code any fault arose. It holds no patient data and no file's name, so you can send it with a report of the fault."),
		pane, ui.Hint(path),
	), dialogs.Answer{Label: "Copy", Action: func() {
		s.Program.Clipboard().SetContent(text)
		s.Announce("Copied the log.")
	}}, dialogs.Answer{Label: "Close"})
	pane.ScrollToBottom()
}
