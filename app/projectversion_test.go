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

// These files were saved from the melanoma and transplant examples. Once version 3 is released they must never be remade.
func TestAVersion3FileOpensForGood(t *testing.T) {
	w := NewWorkspace(nil)
	if err := openPath(w, "testdata/version3.plateau"); err != nil {
		t.Fatal(err)
	}
	m, _ := w.Selected()
	if m.Name != "DZIG" || !m.Usable() || w.Cohort().Events != 57 || len(staleNames(w)) != 1 {
		t.Errorf("selected %q, with stale models %q", m.Name, staleNames(w))
	}
	s, style := w.Settings, w.FigureStyle()
	if look := style.Groups[w.Cohort().GroupName("ulcer", "1")]; look.Label != "Ulcerated" || look.Colour != "#AA0000" || look.Line != "dashed" ||
		style.Palette != "jama" || style.Shares != "percent" || len(style.RiskCounts) != 1 || !style.Test || !style.Ratios {
		t.Errorf("the figures' style is %+v, with %+v", s.FigureStyle, s.GroupLooks)
	}
	if s.Plan == nil || s.Lifetime.CuredAfter != 5 || len(s.Tracings) != 1 || string(w.Attached(s.Tracings[0].Picture)) != "a picture" {
		t.Errorf("the settings are %s", printed(s))
	}

	if err := openPath(w, "testdata/version3_competing.plateau"); err != nil {
		t.Fatal(err)
	}
	if c := w.Cohort(); c == nil || c.Events != 42 || c.CompetingEvents != 41 || staleNames(w) != nil {
		t.Errorf("the roles are %+v, with stale models %q", w.Roles(), staleNames(w))
	}
}
