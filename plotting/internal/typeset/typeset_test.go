package typeset

import (
	"slices"
	"strings"
	"testing"

	"github.com/go-text/typesetting/di"
)

func TestTheBuiltInFontHasWhatFiguresUse(t *testing.T) {
	for _, run := range Shape("αβγθλμσφ ΔΛ ≤ ≥ − × ± – 10⁻⁰¹²³⁴⁵⁶⁷⁸⁹ β₀₁₂ é ü ł ő e\u0301 Жизнь").Runs {
		if !run.BuiltIn {
			t.Errorf("%q is not built in", run.Text)
		}
	}
}

func TestACharacterIsDrawnFromASystemFontOrReported(t *testing.T) {
	for _, text := range []string{"生", "ש", "ع"} {
		line := Shape("a" + text)
		last := line.Runs[len(line.Runs)-1]
		if drawn := last.Text == text && len(last.Outline) > 0 && line.Missing == nil; last.BuiltIn || drawn == slices.Equal(line.Missing, []rune(text)) {
			t.Errorf("%q: drawn %t, missing %q", text, drawn, line.Missing)
		}
	}
}

func TestWrapBreaksAtSpacesThenHyphensThenAnywhere(t *testing.T) {
	for text, want := range map[string][]string{
		"":               nil,
		"mmm mmm\nm":     {"mmm", "mmm m"},
		"mmm-mmm":        {"mmm-", "mmm"},
		"mmmmmmmmmmm mm": {"mmmmm", "mmmmm", "m mm"},
	} {
		if got := Wrap(text, 10, Width("mmmmm", 10)); !slices.Equal(got, want) {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

func TestRightToLeftLabelsAreSeenInTheOrderTyped(t *testing.T) {
	// The words wanted are listed as they are seen, from the left.
	for text, want := range map[string][]string{
		"מינון 20 מג":           {"מג", "20", "מינון"},
		"arm = جرعة 10 ملغ":     {"arm", "=", "ملغ", "10", "جرعة"},
		"arm = علاج A ثم جراحة": {"arm", "=", "جراحة", "ثم", "A", "علاج"},
		"Arm: 2.5 מג":           {"Arm:", "מג", "2.5"},
		"מינון 20 mg daily":     {"mg", "daily", "20", "מינון"},
		"Dose שלב 3 only":       {"Dose", "3", "שלב", "only"},
	} {
		var seen []string
		for _, run := range visualRuns([]rune(text)) {
			words := strings.Fields(string(run.Text[run.RunStart:run.RunEnd]))
			if run.Direction == di.DirectionRTL {
				slices.Reverse(words)
			}
			seen = append(seen, words...)
		}
		if !slices.Equal(seen, want) {
			t.Errorf("%q: got %q, want %q", text, seen, want)
		}
	}
}
