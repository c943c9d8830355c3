package app

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"testing"

	"plateau/app/internal/project"
	"plateau/assets"
	"plateau/stats/cure"
)

func recovering(t *testing.T, folder string) (*Workspace, *Recovery) {
	t.Helper()
	w := NewWorkspace(nil)
	r, err := NewRecovery(w, folder)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { r.Close(true) })
	return w, r
}

func melanomaFile(t *testing.T) (path string, contents []byte) {
	t.Helper()
	path = filepath.Join(t.TempDir(), "study.csv")
	contents, err := assets.Examples.ReadFile("examples/melanoma.csv")
	if err := errors.Join(err, os.WriteFile(path, contents, 0o600)); err != nil {
		t.Fatal(err)
	}
	return path, contents
}

func fitOne(w *Workspace) {
	w.Wait()
	w.SetRoles(exampleIn("melanoma.csv").roles)
	w.Wait()
	w.Fit(cure.Spec{Baseline: "weibull", Causes: cure.Bernoulli}.On(cure.Cure, "ulcer"))
	w.Wait()
}

func recoverLatest(r *Recovery, moved string) (changed bool, err error) {
	err = await(r.ws, func(done func(error)) {
		r.Recover(r.Lost()[0], moved, func(differs bool, err error) {
			changed = differs
			done(err)
		})
	})
	return changed, err
}

func filesIn(t *testing.T, folder string) (files []string) {
	_ = filepath.WalkDir(folder, func(path string, entry fs.DirEntry, _ error) error {
		if info, _ := entry.Info(); path != folder && info.Mode()&0o077 != 0 && runtime.GOOS != "windows" {
			t.Errorf("others may read %s", path)
		}
		if !entry.IsDir() {
			files = append(files, path)
		}
		return nil
	})
	return files
}

func TestLostWorkComesBackAndOnlyPastedDataAreCopied(t *testing.T) {
	path, contents := melanomaFile(t)
	example, ignore := exampleIn("melanoma.csv"), func(error) {}
	example.models = nil
	paste := func(w *Workspace) { w.OpenData(Source{Name: "Pasted cells", Bytes: contents}, nil, ignore) }
	for name, open := range map[string]func(*Workspace){
		"file":    func(w *Workspace) { w.OpenFile(path, ignore) },
		"example": func(w *Workspace) { w.OpenExample(example, ignore) },
		"pasted":  paste,
		"pasted and saved": func(w *Workspace) {
			paste(w)
			w.Wait()
			w.Save(path+ProjectExtension, ignore)
		},
	} {
		folder := t.TempDir()
		w, r := recovering(t, folder)
		open(w)
		fitOne(w)
		r.keep(func() {})
		r.keeper.Wait()
		if _, second := recovering(t, folder); len(second.Lost()) > 0 {
			t.Fatalf("%s: the work of a running window was offered", name)
		} else {
			second.Close(true)
		}
		r.Close(false)
		filesIn(t, folder)

		again, r := recovering(t, folder)
		kept, _, err := project.Read[manifest](name, r.Lost()[0].kept.Project)
		if err != nil || (len(kept.Data) > 0) != (name == "pasted") {
			t.Fatalf("%s: the wrong data were kept (%v)", name, err)
		}
		changed, err := recoverLatest(r, "")
		if err != nil || changed || state(t, again) != state(t, w) || !again.Unsaved() || again.ProjectPath() != w.ProjectPath() {
			t.Errorf("%s: it came back otherwise (%v)", name, err)
		}
		if r.Close(true); filesIn(t, folder) != nil {
			t.Errorf("%s: a clean exit left %q", name, filesIn(t, folder))
		}
	}
}

func TestLostWorkWhoseDataMovedAndChanged(t *testing.T) {
	folder := t.TempDir()
	path, contents := melanomaFile(t)
	w, r := recovering(t, folder)
	w.OpenFile(path, func(error) {})
	fitOne(w)
	w.Fit(cure.Spec{Baseline: "exponential", Causes: cure.None})
	r.Close(false)
	lastRow := len(contents) - 1
	for contents[lastRow-1] != '\n' {
		lastRow--
	}
	if err := errors.Join(os.Remove(path), os.WriteFile(path+".txt", slices.Concat(contents, contents[lastRow:]), 0o600)); err != nil {
		t.Fatal(err)
	}

	w, r = recovering(t, folder)
	if _, err := recoverLatest(r, ""); !errors.As(err, new(*MissingDataError)) {
		t.Fatalf("got %v", err)
	}
	changed, err := recoverLatest(r, path+".txt")
	if err != nil || !changed || len(staleNames(w)) != 1 || len(w.Models()) != 2 {
		t.Errorf("changed: %v, stale: %q of %d, %v", changed, staleNames(w), len(w.Models()), err)
	}
}

func TestUnreadableLostWorkIsRemoved(t *testing.T) {
	folder := t.TempDir()
	for name, work := range map[string]string{"cut short": `{"name": "Pasted cells", "project": "UEsD`, "no archive": `{"project": "UEsD"}`, "empty": ""} {
		if err := errors.Join(os.Mkdir(filepath.Join(folder, name), 0o700), os.WriteFile(filepath.Join(folder, name, "work"), []byte(work), 0o600)); err != nil {
			t.Fatal(err)
		}
	}
	_, r := recovering(t, folder)
	if r.Close(true); len(r.Lost()) > 0 || filesIn(t, folder) != nil {
		t.Errorf("offered %d, and left %q", len(r.Lost()), filesIn(t, folder))
	}
}
