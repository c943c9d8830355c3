package views

import (
	"os"
	"path/filepath"
	"testing"

	"fyne.io/fyne/v2/widget"

	"plateau/views/internal/dialogs"
)

// saveAs answers the save dialog that is open.
func (u *tester) saveAs(path string) {
	u.t.Helper()
	findAll[*widget.Entry](u)[0].SetText(path)
	u.tap("Save")
}

func TestChoosingASavePathAsksAndLeavesTheEarlierFileAlone(t *testing.T) {
	u := newTester(t)
	folder := t.TempDir()
	earlier := filepath.Join(folder, "HER2+ 50%.png")
	if err := os.WriteFile(earlier, []byte("earlier"), 0o600); err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct{ name, typed, answer, want string }{
		{"whole path", earlier, "Yes", earlier},
		{"in the last folder", "HER2+ 50%.png", "Yes", earlier},
		{"extension added", "HER2+ 50%", "Replace", earlier},
		{"replacement refused", "HER2+ 50%", "Cancel", ""},
		{"new name with a dot", "figure 1.2", "", filepath.Join(folder, "figure 1.2.png")},
		{"other extension of the kind", "a.PDF", "", filepath.Join(folder, "a.PDF")},
	} {
		got := ""
		u.ChooseSavePath("Export", "figure.png", dialogs.FileKind{Name: "Figures", Extensions: []string{".png", ".pdf"}}, func(path string) { got = path })
		u.saveAs(c.typed)
		if c.answer != "" {
			if got != "" {
				t.Fatalf("%s: did not ask before replacing", c.name)
			}
			u.tap(c.answer)
		}
		if got != c.want {
			t.Errorf("%s: chose %q, want %q", c.name, got, c.want)
		}
	}
	files, _ := os.ReadDir(folder)
	if content, _ := os.ReadFile(earlier); string(content) != "earlier" || len(files) != 1 {
		t.Errorf("the dialog left %d files, and %q in the earlier one", len(files), content)
	}
}
