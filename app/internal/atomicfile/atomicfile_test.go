package atomicfile

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func earlierFile(t *testing.T, mode os.FileMode) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "study.plateau")
	if err := os.WriteFile(path, []byte("earlier"), mode); err != nil {
		t.Fatal(err)
	}
	return path
}

// checkAlone fails unless the file has this content and is the only one in its folder.
func checkAlone(t *testing.T, path, want string) {
	t.Helper()
	content, _ := os.ReadFile(path)
	files, _ := os.ReadDir(filepath.Dir(path))
	if string(content) != want || len(files) != 1 {
		t.Errorf("%d files, and %q in place of %q", len(files), content, want)
	}
}

func TestTheEarlierFileIsWholeUntilTheNewOneIs(t *testing.T) {
	path := earlierFile(t, 0o600)
	before, _ := os.Stat(path)
	long := strings.Repeat("new", 100_000)
	err := Write(path, func(w io.Writer) error {
		_, err := io.WriteString(w, long)
		// What a process killed now would leave.
		if content, _ := os.ReadFile(path); string(content) != "earlier" {
			t.Error("the earlier file changed during the save")
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	checkAlone(t, path, long)
	if after, _ := os.Stat(path); after.Mode() != before.Mode() {
		t.Errorf("the mode went from %v to %v", before.Mode(), after.Mode())
	}
}

func TestAFailureLeavesNothingBehind(t *testing.T) {
	path, failure := earlierFile(t, 0o600), errors.New("cancelled")
	if err := Write(path, func(w io.Writer) error { _, _ = io.WriteString(w, "half"); return failure }); !errors.Is(err, failure) {
		t.Errorf("got %v", err)
	}
	checkAlone(t, path, "earlier")
}

func TestRefusalsNameTheCause(t *testing.T) {
	readOnly := earlierFile(t, 0o400)
	for path, want := range map[string]string{
		readOnly:               "study.plateau could not be saved: the file is read-only",
		filepath.Dir(readOnly): "the name of a folder",
		filepath.Join(t.TempDir(), "gone", "a.png"):          "gone does not exist",
		filepath.Join(t.TempDir(), strings.Repeat("a", 300)): "does not accept that name",
	} {
		if err := Write(path, writeNew); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
	checkAlone(t, readOnly, "earlier")
}

func TestALinkStaysALink(t *testing.T) {
	path, link := earlierFile(t, 0o600), filepath.Join(t.TempDir(), "link")
	if err := os.Symlink(path, link); err != nil {
		t.Skip("no links here")
	}
	if err := Write(link, writeNew); err != nil {
		t.Fatal(err)
	}
	checkAlone(t, path, "new")
}

func TestNewFolderTakesAFreeName(t *testing.T) {
	parent := t.TempDir()
	for _, want := range []string{"figures", "figures-2", "figures-3"} {
		if got, err := NewFolder(parent, "figures"); err != nil || got != filepath.Join(parent, want) {
			t.Errorf("got %q, %v, want %s", got, err, want)
		}
	}
}

func writeNew(w io.Writer) error {
	_, err := io.WriteString(w, "new")
	return err
}
