package typeset

import (
	"slices"
	"testing"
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
