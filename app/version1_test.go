package app

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// The projects in testdata/version1 were saved by the last release that knew only
// version 1, each from a file that it misread. They must never be remade.
func TestVersion1ProjectsKeepTheirResultsAndSayWhatHasChanged(t *testing.T) {
	for name, change := range map[string]string{
		"01a": "7 events, not 13", "01b": "7 events, not 13", "01d": "7 events, not 13", "01e": "raises a doubt", "01f": "7 events, not 13",
		"01h": "raises a doubt", "02a": "raises a doubt", "02b": "raises a doubt",
		"03a": "20 patients (7 events, 13 censored), not 22", "03b": "not 25", "03c": "not 22", "03e": "not 30",
		"04a": "the time differs in 13 rows", "05a": "in row 1 is 60, not 21976", "06d": "", "07": "7 events, not 20",
		"08": "nothing that matters", "09": "in row 2 is 2, not 22", "10a": `"ff"`, "11": "not 19", "12": "", "13": "",
		"19a": "7 events, not 20", "20b": `no column "12"`,
	} {
		t.Run(name, func(t *testing.T) {
			again := filepath.Join(t.TempDir(), "again.plateau")
			for _, path := range []string{filepath.Join("testdata", "version1", name+".plateau"), again} {
				w := NewWorkspace(nil)
				if err := openPath(w, path); err != nil || !w.Models()[0].Usable() {
					t.Fatalf("%s: %v, %v; stale: %v", path, err, w.CohortError(), staleNames(w))
				}
				switch note := w.ReadingChange(); {
				case change == "" && note != nil, change != "" && (note == nil || !strings.Contains(note.Text, change) || w.Cohort().Notes[0] != *note):
					t.Errorf("%s: got %v, want %q", path, note, change)
				}
				saved(t, w, again)
			}
		})
	}
}

func TestReadingAfreshCorrectsAProjectForGood(t *testing.T) {
	w, path := NewWorkspace(nil), filepath.Join(t.TempDir(), "a.plateau")
	if err := openPath(w, "testdata/version1/03a.plateau"); err != nil {
		t.Fatal(err)
	}
	if err := await(w, w.ReadAfresh); err != nil {
		t.Fatal(err)
	}
	// An older Plateau would find 22 patients in it, so it must not open it.
	if version := versionIn(t, saved(t, w, path)); version != 2 {
		t.Fatalf("saved as version %d", version)
	}
	if err := openPath(w, path); err != nil || w.ReadingChange() != nil || !w.Models()[0].Usable() || w.Models()[0].Result.N != 20 {
		t.Errorf("got %v, %v and %+v", err, w.ReadingChange(), w.Models())
	}
}

func TestASASCatalogueIsSavedWithTheProject(t *testing.T) {
	data, w := filepath.Join("..", "..", "shared", "files", "sas7bdat", "hadley.sas7bdat"), NewWorkspace(nil)
	if _, err := os.Stat(data); err != nil {
		t.Skip("the public test files are absent")
	}
	project := filepath.Join(t.TempDir(), "a.plateau")
	for _, path := range []string{data, project} {
		var first bytes.Buffer
		if err := openPath(w, path); err != nil || w.Table().WriteCSV(&first, []int{0}, false) != nil || !strings.Contains(first.String(), "1,R,Female") {
			t.Fatalf("%s: got %v, %q", path, err, &first)
		}
		saved(t, w, project)
	}
}
