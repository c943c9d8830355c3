package app

import (
	"path/filepath"
	"testing"

	"plateau/app/internal/project"
)

func versionIn(t *testing.T, contents []byte) int {
	t.Helper()
	file, _, err := project.Read[manifest]("study.plateau", contents)
	if err != nil {
		t.Fatal(err)
	}
	return file.Version
}

func TestAProjectThatUsesNothingNewKeepsItsVersion(t *testing.T) {
	again := filepath.Join(t.TempDir(), "again.plateau")
	for path, want := range map[string]int{fixture: 1, "testdata/version2.plateau": 2, "testdata/version2_full.plateau": 2} {
		w := NewWorkspace(nil)
		if err := openPath(w, path); err != nil {
			t.Fatal(err)
		}
		if got := versionIn(t, saved(t, w, again)); got != want {
			t.Errorf("%s is saved again as version %d; is a new key written when it is not in use?", path, got)
		}
	}
	fresh := openedExample(t, "kevlar.csv")
	fresh.Fit(plainMixture)
	fresh.Wait()
	if got := versionIn(t, saved(t, fresh, again)); got != 1 {
		t.Errorf("new work is saved as version %d; is a new key written when it is not in use?", got)
	}
}

// Release 1.0.0 saved this file, from the melanoma example. It must never be remade.
func TestAFullVersion2FileOpensForGood(t *testing.T) {
	w := NewWorkspace(nil)
	if err := openPath(w, "testdata/version2_full.plateau"); err != nil {
		t.Fatal(err)
	}
	roles := w.Roles()
	if w.Cohort().Events != 57 || roles.Confidence.Share() != 0.9 || roles.Prepared["ulcer"].LevelNames["1"] != "Ulcerated" {
		t.Errorf("%d events, with roles %+v", w.Cohort().Events, roles)
	}
	for _, m := range w.Models() {
		if !m.Usable() {
			t.Errorf("%s is stale or has lost its result", m.Name)
		}
	}
	if s := w.Settings; len(w.Models()) != 4 || s.Lifetime.Horizon != 40 || len(s.ReportSections) != 16 || s.Prediction.Contrast.Column != "ulcer" {
		t.Errorf("%d models, with settings %s", len(w.Models()), printed(s))
	}
}

func TestAnAttachmentIsSavedWhileTheSettingsNameIt(t *testing.T) {
	w, path := NewWorkspace(nil), filepath.Join(t.TempDir(), "a.plateau")
	unused, used := w.Attach([]byte("first")), w.Attach([]byte("second"))
	w.Settings.GroupBy = used
	saved(t, w, path)
	if err := openPath(w, path); err != nil || w.Attached(unused) != nil || string(w.Attached(used)) != "second" {
		t.Errorf("got %q and %q, %v", w.Attached(unused), w.Attached(used), err)
	}
}
