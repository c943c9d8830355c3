package app

import (
	"path/filepath"
	"strings"
	"testing"

	"plateau/stats/cure"
)

func savedVersion(t *testing.T, w *Workspace) int {
	t.Helper()
	p, err := readArchive(Source{Bytes: saved(t, w, filepath.Join(t.TempDir(), "study.plateau"))})
	if err != nil {
		t.Fatal(err)
	}
	return p.Version
}

func TestAProjectThatUsesNothingNewStaysVersion1(t *testing.T) {
	reopened, fresh := NewWorkspace(nil), openedExample(t, "kevlar.csv")
	if err := openPath(reopened, fixture); err != nil {
		t.Fatal(err)
	}
	fresh.Fit(plainMixture)
	fresh.Wait()
	if a, b := savedVersion(t, reopened), savedVersion(t, fresh); a != 1 || b != 1 {
		t.Errorf("the fixture is saved again as version %d and new work as version %d; is a new key written when it is not in use?", a, b)
	}
}

func TestAnyNewKeyOrBaselineMakesVersion2(t *testing.T) {
	const old = `{"roles": {"time": "t", "reference": {"arm": "A"}}, "models": [{"spec": {"settings": [{"fixed": 1}]}, "result": {"edge": true}}],
		"settings": {"figures": {"hazard": {"x": {"min": 0}}}, "prediction": {"patients": [[{"value": "1"}]]}}}`
	if hasNewKeys("project", []byte(old)) {
		t.Error("found a new key in version 1")
	}
	for _, key := range []string{"roles", "time", "fixed", "edge", "x", "min", "value"} {
		if !hasNewKeys("project", []byte(strings.Replace(old, `"`+key+`"`, `"new"`, 1))) {
			t.Errorf("missed a new key in place of %q", key)
		}
	}
	p := project{Models: []Model{{Spec: cure.Spec{Baseline: "spline"}}}}
	if manifest, err := p.manifest(); err != nil || !strings.Contains(string(manifest), `"version": 2`) {
		t.Errorf("error %v, manifest %s", err, manifest)
	}
}
