package app

import (
	"testing"

	"plateau/stats/confidence"
)

func TestUndoingAChangeOfLevelBringsBackTheFits(t *testing.T) {
	w := openedExample(t, "melanoma.csv")
	allAt := func(level confidence.Level) {
		t.Helper()
		for _, m := range w.Models() {
			if m.Stale || m.Result.Confidence != level || w.Confidence() != level {
				t.Fatalf("%s is stale, or not at %s", m.Name, level)
			}
		}
	}
	w.SetConfidence(0.9)
	w.Wait()
	allAt(0.9)
	if err := await(w, func(done func(error)) { w.Undo(func(_ string, err error) { done(err) }) }); err != nil {
		t.Fatal(err)
	}
	allAt(0)
}
