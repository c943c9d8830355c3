package views

import (
	"context"
	"io"
	"log"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/storage"
	"fyne.io/fyne/v2/widget"

	"plateau/app"
	"plateau/views/internal/page"
	"plateau/views/internal/ui"
)

// menu chooses an item of the menu bar.
func (u *tester) menu(label string) {
	u.t.Helper()
	for _, menu := range u.Window.MainMenu().Items {
		if i := slices.IndexFunc(menu.Items, func(item *fyne.MenuItem) bool { return item.Label == label }); i >= 0 {
			menu.Items[i].Action()
			u.WS.Wait()
			return
		}
	}
	u.t.Fatalf("no menu item %q", label)
}

func TestEveryPageSaysWhatToDoAndFitsTheWindow(t *testing.T) {
	u := newTester(t)
	for _, id := range []page.ID{page.Data, page.Explore, page.Models, page.Results, page.Predict} {
		u.menu(string(id))
		u.see("No data yet", "Open a file…")
	}
	u.tap("See the examples")
	u.tap("Melanoma")
	u.tap("Compare")
	u.see("DZIG", "-199.94", "Cured (net): 64.5%")
	for _, slot := range u.slots {
		u.visit(slot.id)
		u.see("melanoma.csv · 205 rows · 57 events, 14 competing, 134 censored")
		u.seeNo("No data yet")
		if need := u.Window.Content().(*container.Scroll).Content.MinSize(); need.Height > 500 { // 600, less the frame and menu
			t.Errorf("%s needs %v", slot.id, need)
		}
		if u.WS.Unsaved() {
			t.Fatalf("merely looking at %s counted as a change", slot.id)
		}
	}
}

func TestSyntheticDataAreAlwaysLabelled(t *testing.T) {
	u := newTester(t)
	u.menu("Labour (synthetic)")
	u.see("(synthetic data)")
}

func TestUnsavedWorkIsNeverDiscardedUnasked(t *testing.T) {
	u, path := newTester(t), filepath.Join(t.TempDir(), "study.plateau")
	u.tap("Melanoma")
	u.WS.RemoveModels(u.WS.Models()[0].ID)
	if title := u.Window.Title(); title != "melanoma.csv (unsaved) – Plateau" {
		t.Errorf("title %q", title)
	}
	u.menu("Kevlar strands")
	u.see("Save your work first?")
	u.tap("Cancel")
	u.see("melanoma.csv")

	u.menu("Kevlar strands")
	u.tap("Save")
	u.see("will contain the patient data")
	u.tap("Choose where to save…")
	u.saveAs(path)
	u.see("kevlar.csv")

	u.visit(page.Start)
	u.tap("study.plateau")
	u.selectedLogLik(-199.9397)
	if len(u.WS.Models()) != 5 || u.Window.Title() != "study.plateau – Plateau" {
		t.Errorf("%d models, title %q", len(u.WS.Models()), u.Window.Title())
	}

	u.WS.RemoveModels(u.WS.Models()[0].ID)
	u.menu("Close")
	u.tap("Don't save")
	u.see("No data open")
}

func TestAReopenedProjectShowsTheSameOnEveryPage(t *testing.T) {
	u, path := newTester(t), filepath.Join(t.TempDir(), "copy.plateau")
	pages := func() (shown []string) {
		for _, entry := range pageList()[1:] {
			u.visit(entry.id)
			shown = append(shown, u.text())
		}
		return shown
	}
	u.OpenPath(filepath.Join("..", "app", "testdata", "version1.plateau"))
	u.WS.Wait()
	u.tap("Compare")
	u.see("-199.94", "Cured: 64.5%")
	u.tap("Answer")
	before := pages()
	if u.WS.Unsaved() {
		t.Error("merely looking at the pages counted as a change")
	}
	u.saveTo(path, nil)
	u.WS.Wait()
	u.menu("Close")
	u.OpenPath(path)
	u.WS.Wait()
	for i, after := range pages() {
		if after != before[i] {
			t.Errorf("before:\n%s\n\nafter:\n%s", before[i], after)
		}
	}
}

func TestDroppedFiles(t *testing.T) {
	u, damaged := newTester(t), filepath.Join(t.TempDir(), "damaged.plateau")
	if err := os.WriteFile(damaged, []byte("PK"), 0o600); err != nil {
		t.Fatal(err)
	}
	for _, path := range []string{filepath.Join("..", "assets", "examples", "kevlar.csv"), damaged} {
		u.openDropped([]fyne.URI{storage.NewFileURI(path)})
		u.WS.Wait()
	}
	u.see("damaged.plateau is damaged")
	u.tap("OK")
	u.see("kevlar.csv · 101 rows")
	if recent := u.RecentFiles(); len(recent) != 1 || !filepath.IsAbs(recent[0]) {
		t.Errorf("recent files %q", recent)
	}
}

func TestTheStatusBarShowsAndCancelsSlowWork(t *testing.T) {
	u, clicked := newTester(t), false
	u.WS.Listen(func(app.Change) {
		if _, shown := u.WS.Activity(); shown && !clicked {
			clicked = true
			u.see("Counting sheep")
			findIn[*ui.Tile](u.status.content)[0].Tapped(nil)
		}
	})
	app.Start(u.WS, app.Job{Key: "sheep", Label: "Counting sheep"}, func(ctx context.Context, _ *app.Task) (int, error) {
		<-ctx.Done()
		return 0, ctx.Err()
	}, func(int, error) {})
	u.WS.Wait()
	u.seeNo("Counting sheep")
}

func TestHelpIsSearchedAndOffered(t *testing.T) {
	u := newTester(t)
	u.typedKey(&fyne.KeyEvent{Name: fyne.KeyF1})
	findAll[*widget.Entry](u)[0].SetText("aic PARAMETER")
	u.see("Lower is better")
	u.seeNo("Kaplan-Meier")

	u.openExample("melanoma")
	u.visit(page.Models)
	u.tap("Choose which models to compare")
	u.tap("Help: Latent causes")
	u.see("tumour cells")
	u.typedKey(&fyne.KeyEvent{Name: fyne.KeyEscape})
	u.seeNo("tumour cells")

	u.menu("About Plateau")
	u.tap("Example data")
	u.see("Odense University Hospital", "GPL-2")
	u.tap("Licences")
	u.see("Permission is hereby granted")
}

func TestAFaultInAPageLosesNoWork(t *testing.T) {
	log.SetOutput(io.Discard)
	defer log.SetOutput(os.Stderr)
	u := newTester(t)
	u.forgiving = true
	u.slot(page.Explore).build = func(*page.Env) page.Page { panic("index out of range") }
	u.openExample("kevlar")
	u.visit(page.Explore)
	u.see("your data and other results are unharmed")
	u.seeNo("index out of range")
	u.tap("OK")
	u.visit(page.Models)
	u.see("4 models so far")
}

func TestTheKeyboardScrolls(t *testing.T) {
	u := newTester(t)
	u.visit(page.Help)
	pane := ui.ScrollsIn(u.body)[1] // The first holds the contents.
	u.typedKey(&fyne.KeyEvent{Name: fyne.KeyPageDown})
	if pane.Offset.Y < pane.Size().Height/2 {
		t.Errorf("Page Down scrolled by %v", pane.Offset.Y)
	}

	far := ui.Link("Far down", func() {})
	pane = ui.Scroll(ui.Stack(ui.Sized(0, 3000, ui.Stack()), far))
	u.display(pane, nil)
	u.Window.Canvas().Focus(far)
	u.revealFocused()
	if top := far.Position().Y - pane.Offset.Y; top < 0 || top+far.Size().Height > pane.Size().Height {
		t.Errorf("the focused control is at %v in a pane %v high", top, pane.Size().Height)
	}
}

func TestNoTabOfAnyPageIsCrampedInASmallWindow(t *testing.T) {
	u := newTester(t)
	u.Window.Resize(fyne.NewSize(1020, 550))
	u.openExample("melanoma")
	check := func(where string) {
		u.WS.Wait()
		for range 2 { // Wrapped text settles.
			u.Window.Content().Refresh()
		}
		if need := u.Window.Content().(*container.Scroll).Content.MinSize(); need.Width > 1020 {
			t.Errorf("%s needs %v", where, need)
		}
		for _, text := range findAll[*ui.Text](u) {
			if text.Wrap && len(text.Text) > 20 && text.Size().Width < 60 {
				t.Errorf("on %s, %q is %v wide", where, text.Text, text.Size().Width)
			}
		}
	}
	for _, slot := range u.slots {
		u.visit(slot.id)
		check(string(slot.id))
		if tabs := u.shownTabs(); tabs != nil {
			for i, tile := range findIn[*ui.Tile](tabs[0])[1:] {
				tabs[0].Select(i + 1)
				check(string(slot.id) + ", " + tile.Name)
			}
		}
	}
}
