package views

import (
	"io"
	"log"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"plateau/app"
	"plateau/app/cohort"
	"plateau/internal/faultlog"
	"plateau/views/internal/dialogs"
	"plateau/views/internal/page"
	"plateau/views/internal/ui"
)

func TestUndoAndRedoKeepTheTab(t *testing.T) {
	u := newTester(t)
	u.openCSV("melanoma.csv", cohort.Roles{Time: "years", Event: "died"})
	u.tap("Filters")
	u.choose("Keep the rows where", "ulcer")
	u.choose("Value", "1")
	u.tap("Add filter")
	u.menu("Undo")
	u.see("All 205 rows", "Keep the rows where", "Undid the change to the filters.")
	u.menu("Redo")
	u.see("90 of the 205 rows", "ulcer is 1")
	u.menu("Redo")
	u.see("There is nothing to redo.")

	u.choose("Time", "days")
	u.menu("Undo")
	if got := field[*widget.Select](u, "Time").Selected; got != "years" {
		t.Errorf("the list shows %q", got)
	}
}

// safeguarded starts a window as Show does, in this test's cache folder.
func safeguarded(t *testing.T) (u *tester, stop func()) {
	u = newTester(t)
	stop = u.safeguard()
	t.Cleanup(func() { faultlog.Use("") })
	u.offerLostWork()
	return u, stop
}

func useTemporaryCache(t *testing.T) {
	folder := t.TempDir()
	for _, name := range []string{"XDG_CACHE_HOME", "HOME", "LocalAppData"} {
		t.Setenv(name, folder)
	}
}

func TestLostWorkIsOfferedUntilItIsTakenOrDiscarded(t *testing.T) {
	useTemporaryCache(t)
	for i, answer := range []string{"", "Ask me next time", "Recover", "Discard", ""} {
		t.Run(answer, func(t *testing.T) {
			u, stop := safeguarded(t)
			defer stop()
			if answer != "" {
				u.see("Recover your unsaved work?", "melanoma.csv")
				u.tap(answer)
			}
			u.seeNo("Recover your")
			if i == 0 {
				u.openCSV("melanoma.csv", cohort.Roles{Time: "days", Event: "died", Filters: []cohort.Filter{{Column: "ulcer", Op: cohort.Equal, Value: "1"}}})
			} else if answer == "Recover" {
				u.see("90 of the 205 rows")
			}
		})
	}
}

func TestAFaultInAMenuIsAMessageAndIsLoggedWithoutItsWords(t *testing.T) {
	useTemporaryCache(t)
	log.SetOutput(io.Discard)
	defer log.SetOutput(os.Stderr)
	u, stop := safeguarded(t)
	defer stop()
	u.forgiving = true
	menu := fyne.NewMenu("", fyne.NewMenuItem("", func() { panic("Jane Roe") }))
	u.guardMenu(menu)
	menu.Items[0].Action()
	u.see("your data and other results are unharmed")
	u.tap("Show the log")
	u.see("started on", "recovery_test.go")
	u.seeNo("Jane")
}

func TestTheSizesOfWindowAndTextAreRemembered(t *testing.T) {
	t.Setenv(scaleVariable, "")
	u := newTester(t)
	u.Window.Resize(fyne.NewSize(1100, 640))
	u.rememberSize()
	u.textSizeItem().ChildMenu.Items[4].Action()
	t.Setenv(scaleVariable, "")
	if size := newShell(u.Program, app.NewWorkspace(nil)).Window.Canvas().Size(); size != fyne.NewSize(1100, 640) || os.Getenv(scaleVariable) != "1.20" {
		t.Errorf("opened at %v and a scale of %q", size, os.Getenv(scaleVariable))
	}
}

func TestACopyToShareIsOfferedWhenSaving(t *testing.T) {
	u, path := newTester(t), filepath.Join(t.TempDir(), "copy.plateau")
	u.openWholeExample("melanoma")
	u.menu("Save project")
	u.tap("Only what is in use…")
	u.see("205 of the 205 rows and 4 of the 8 columns", "years, status, thickness, ulcer")
	u.tap("Choose where to save…")
	u.saveAs(path)
	u.OpenPath(path)
	u.WS.Wait()
	u.selectedLogLik(-199.9397)
	u.visit(page.Data)
	u.see("thickness")
	u.see("14 competing")
	u.seeNo("female")
}

func TestATallDialogKeepsItsButtonsInASmallWindow(t *testing.T) {
	u := newTester(t)
	u.Window.Resize(fyne.NewSize(1024, 540))
	dialog := u.ShowDialog("Tall", 2000, ui.Paragraph(strings.Repeat("word ", 3000)), dialogs.Answer{Label: "OK"})
	if need := dialog.MinSize(); need.Width > 1024 || need.Height > 540 {
		t.Errorf("it needs %v", need)
	}
}
