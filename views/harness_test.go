package views

import (
	"image/png"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"

	"plateau/app"
	"plateau/app/cohort"
	"plateau/views/internal/page"
	"plateau/views/internal/ui"
)

// tester is a user at the window. Each action waits for the work that it starts.
type tester struct {
	*shell
	t *testing.T
}

func newTester(t *testing.T) *tester {
	t.Helper()
	u := &tester{newShell(test.NewTempApp(t), app.NewWorkspace(nil)), t}
	t.Cleanup(func() {
		u.WS.Cancel()
		u.WS.Wait()
	})
	return u
}

// openCSV opens a file of assets/examples with these roles and no models.
func (u *tester) openCSV(name string, roles cohort.Roles) {
	u.t.Helper()
	u.OpenPath(filepath.Join("..", "assets", "examples", name))
	u.WS.Wait()
	u.WS.SetRoles(roles)
	u.WS.Wait()
	if err := u.WS.CohortError(); err != nil {
		u.t.Fatal(err)
	}
}

// openExample opens an example, such as "melanoma", and fits its models. It
// ends on the Results page.
// Melanoma's other deaths are censored, as in its paper, whose figures the tests expect.
func (u *tester) openExample(name string) {
	u.t.Helper()
	if u.openWholeExample(name); name == "melanoma" {
		roles := u.WS.Roles()
		roles.Event, roles.EventValues, roles.Competing = "died", nil, cohort.CompetingRoles{}
		u.WS.SetRoles(roles)
		u.WS.Wait()
	}
}

// openWholeExample opens an example as the user gets it.
func (u *tester) openWholeExample(name string) {
	u.t.Helper()
	i := slices.IndexFunc(app.Examples(), func(e app.Example) bool { return e.File == name+".csv" })
	if i < 0 {
		u.t.Fatalf("no example %q", name)
	}
	u.OpenExample(app.Examples()[i])
	u.WS.Wait()
}

// visit turns to a page.
func (u *tester) visit(id page.ID) {
	u.GoTo(id)
	u.WS.Wait()
}

// findAll returns the visible objects of a type, in the top dialog if there is
// one and else in the window, in reading order.
func findAll[T fyne.CanvasObject](u *tester) []T {
	root := u.Window.Canvas().Overlays().Top()
	if root == nil {
		root = u.Window.Content()
	}
	return findIn[T](root)
}

func findIn[T fyne.CanvasObject](o fyne.CanvasObject) (found []T) {
	if o == nil || !o.Visible() {
		return nil
	}
	if match, ok := o.(T); ok {
		found = append(found, match)
	}
	if picker, ok := o.(*ui.ColumnPicker); ok { // It is a drop-down list like any other.
		if match, ok := fyne.CanvasObject(&picker.Select).(T); ok {
			found = append(found, match)
		}
	}
	var children []fyne.CanvasObject
	switch parent := o.(type) {
	case *fyne.Container:
		children = parent.Objects
	case fyne.Widget:
		children = test.WidgetRenderer(parent).Objects()
	}
	for _, child := range children {
		found = append(found, findIn[T](child)...)
	}
	return found
}

// field returns the control of a type under the ui.Field with this label.
func field[T fyne.CanvasObject](u *tester, label string) T {
	u.t.Helper()
	for _, f := range findAll[*ui.FormField](u) {
		if controls := findIn[T](f.Control); f.Label == label && len(controls) > 0 {
			return controls[0]
		}
	}
	u.t.Fatalf("no field %q in:\n%s", label, u.text())
	panic("unreachable")
}

// caption returns the words by which a user knows an object.
func caption(o fyne.CanvasObject) string {
	switch o := o.(type) {
	case *ui.Text:
		return o.Text
	case *ui.Tile:
		return o.Name
	case *ui.DialogButton:
		return o.Text
	case *widget.Button:
		return o.Text
	case *widget.Check:
		return o.Text
	case *widget.Label:
		return o.Text
	case *widget.Select:
		return o.Selected
	}
	return ""
}

// text returns all the words on show, one object to a line.
func (u *tester) text() string {
	var lines []string
	for _, o := range findAll[fyne.CanvasObject](u) {
		if words := caption(o); words != "" {
			lines = append(lines, words)
		}
	}
	return strings.Join(lines, "\n")
}

// see fails unless all these words are on show, and no NaN or Inf.
func (u *tester) see(wanted ...string) {
	u.t.Helper()
	text := u.text()
	for _, words := range wanted {
		if !strings.Contains(text, words) {
			u.t.Fatalf("%q is not shown in:\n%s", words, text)
		}
	}
	for _, raw := range []string{"NaN", "+Inf", "-Inf", "%!"} {
		if strings.Contains(text, raw) {
			u.t.Fatalf("%q is shown in:\n%s", raw, text)
		}
	}
}

// seeNo fails if these words are on show.
func (u *tester) seeNo(words string) {
	u.t.Helper()
	if text := u.text(); strings.Contains(text, words) {
		u.t.Fatalf("%q is shown in:\n%s", words, text)
	}
}

// tap clicks the first button, tile or check box with this caption.
func (u *tester) tap(name string) {
	u.t.Helper()
	for _, o := range findAll[fyne.CanvasObject](u) {
		if target, ok := o.(fyne.Tappable); ok && caption(o) == name {
			test.TapAt(target, fyne.NewPos(10, o.Size().Height/2))
			u.WS.Wait()
			return
		}
	}
	u.t.Fatalf("nothing to click called %q in:\n%s", name, u.text())
}

// choose picks an option in the drop-down list with this label.
func (u *tester) choose(label, option string) {
	u.t.Helper()
	list := field[*widget.Select](u, label)
	if list.SetSelected(option); list.Selected != option {
		u.t.Fatalf("%q offers %q, not %q", label, list.Options, option)
	}
	u.WS.Wait()
}

type textEntry interface {
	fyne.CanvasObject
	SetText(text string)
	TypedRune(r rune)
}

// enter replaces the text of the entry with this label.
func (u *tester) enter(label, text string) {
	u.t.Helper()
	field[textEntry](u, label).SetText(text)
	u.WS.Wait()
}

// screenshot writes the window to the folder in PLATEAU_SCREENSHOTS, if that is set.
func (u *tester) screenshot(name string) {
	u.t.Helper()
	folder := os.Getenv("PLATEAU_SCREENSHOTS")
	if folder == "" {
		return
	}
	// The real driver lays out again when wrapped text changes height.
	for range 3 {
		u.Window.Content().Refresh()
		u.Window.Canvas().Capture() // Figures are drawn once they are painted.
		u.WS.Wait()
	}
	file, err := os.Create(filepath.Join(folder, name+".png"))
	if err != nil {
		u.t.Fatal(err)
	}
	defer file.Close()
	if err := png.Encode(file, u.Window.Canvas().Capture()); err != nil {
		u.t.Fatal(err)
	}
}
