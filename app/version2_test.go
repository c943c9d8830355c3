package app

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"plateau/app/table"
)

// The projects in testdata/version2 were saved by the last release that knew only versions
// 1 and 2, each from a file or a life table that it misread. They must never be remade.
func TestVersion2ProjectsKeepTheirResultsAndSayWhatIsInDoubt(t *testing.T) {
	for name, want := range map[string]string{
		"01a": `where column "vital_status_text"`, "02a": "named after a good outcome", "03a": "a placeholder", "03a-fallback": "the time differs in 87 rows",
		"04a": "unlike human mortality", "05a": "probably in another unit", "07a": "named like a score", "11a": "began after time 0", "13a": `"censrel" looks like one`,
		"15a": "from age 85 the rate of the ages before", "17a": "男性", "17b": "Łódź",
	} {
		t.Run(name, func(t *testing.T) {
			again := filepath.Join(t.TempDir(), "again.plateau")
			for _, path := range []string{filepath.Join("testdata", "version2", name+".plateau"), again} {
				w := NewWorkspace(nil)
				if err := openPath(w, path); err != nil || !w.Models()[0].Usable() {
					t.Fatalf("%s: %v, %v; stale: %v", path, err, w.CohortError(), staleNames(w))
				}
				if !slices.ContainsFunc(w.Cohort().Notes, func(n table.Note) bool { return n.Warning && strings.Contains(n.Text, want) }) {
					t.Errorf("%s: got %v, want %q", path, w.Cohort().Notes, want)
				}
				saved(t, w, again)
			}
		})
	}
}

func TestAProjectThatRestsOnTodaysReadingIsKeptFromVersion2(t *testing.T) {
	w, path := NewWorkspace(nil), filepath.Join(t.TempDir(), "a.plateau")
	if err := openPath(w, "testdata/version2/03a-fallback.plateau"); err != nil {
		t.Fatal(err)
	}
	if err := await(w, w.ReadAfresh); err != nil || w.ReadingChange() != nil || slices.Max(w.Cohort().Data.Time) > 1000 {
		t.Fatalf("got %v and %v", err, w.ReadingChange())
	}
	if version := w.data.lowestVersion(t.Context()); version != 3 {
		t.Errorf("it needs version %d", version)
	}
	saved(t, w, path)
	if err := openPath(w, path); err != nil || w.ReadingChange() != nil || !w.Models()[0].Usable() {
		t.Errorf("got %v, %v and %+v", err, w.ReadingChange(), w.Models())
	}
}
