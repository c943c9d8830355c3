package ui

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/theme"
)

func TestParseNumber(t *testing.T) {
	for text, want := range map[string]float64{"2.5": 2.5, "2,5": 2.5, "0,125": 0.125, "−3": -3, "1e-3": 0.001} {
		if got, err := ParseNumber(" " + text); err != nil || got != want {
			t.Errorf("%q: got %v (%v), want %v", text, got, err, want)
		}
	}
	for _, text := range []string{"", "NaN", "inf", "1e999", "1,000", "1,000.5", "12 months"} {
		if got, err := ParseNumber(text); err == nil {
			t.Errorf("%q was read as %v", text, got)
		}
	}
}

func TestWrappingKeepsEveryLetterWithinTheWidth(t *testing.T) {
	test.NewTempApp(t).Settings().SetTheme(NewTheme(Light))
	random := rand.New(rand.NewPCG(5, 6))
	words := []string{"a", "cure", "θ≥1", "survival", strings.Repeat("long", 20), "\n"}
	for range 200 {
		var text string
		for range random.IntN(30) {
			text += words[random.IntN(len(words))] + " "
		}
		width := 40 + 400*random.Float32()
		lines := wrap(text, width, SizeBody, fyne.TextStyle{})
		if strings.Join(strings.Fields(strings.Join(lines, "")), "") != strings.Join(strings.Fields(text), "") {
			t.Fatalf("%q became %q", text, lines)
		}
		for _, line := range lines {
			// Kerning may add a little to the sum of the parts.
			if got := textWidth(strings.TrimRight(line, " "), SizeBody, fyne.TextStyle{}); got > width+2 {
				t.Fatalf("%q is %v wide, over %v", line, got, width)
			}
		}
	}
}

// The least ratio is that of the Web Content Accessibility Guidelines, level AA.
func TestTextHasEnoughContrast(t *testing.T) {
	for _, appearance := range []Appearance{Light, Dark} {
		luminance := func(name fyne.ThemeColorName) (sum float64) {
			r, g, b, _ := NewTheme(appearance).Color(name, theme.VariantLight).RGBA()
			for i, channel := range []uint32{r, g, b} {
				sum += []float64{0.2126, 0.7152, 0.0722}[i] * math.Pow((float64(channel)/0xffff+0.055)/1.055, 2.4)
			}
			return sum + 0.05
		}
		for ink, grounds := range map[fyne.ThemeColorName][]fyne.ThemeColorName{
			theme.ColorNameForeground: {ColourCard, theme.ColorNameButton, colourInfoTint, colourCautionTint, colourProblemTint},
			ColourMuted:               {ColourCard, theme.ColorNameBackground, theme.ColorNameHeaderBackground},
			theme.ColorNamePrimary:    {ColourCard, theme.ColorNameBackground, theme.ColorNameForegroundOnPrimary},
			ColourRailText:            {ColourRail, ColourRailActive},
			theme.ColorNameError:      {ColourCard},
			theme.ColorNameWarning:    {ColourCard},
			theme.ColorNameSuccess:    {ColourCard},
		} {
			for _, ground := range grounds {
				if a, b := luminance(ink), luminance(ground); max(a, b)/min(a, b) < 4.5 {
					t.Errorf("%q: %s on %s has contrast %.1f", appearance, ink, ground, max(a, b)/min(a, b))
				}
			}
		}
	}
}

func TestAPValueIsNotBrokenAcrossLines(t *testing.T) {
	got := unbroken("a = b (p = 0.004), < 0.1% and p < 0.001")
	if want := []string{"a ", "= ", "b ", "(p = 0.004), ", "< 0.1% ", "and ", "p < 0.001"}; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}
