package confidence

import (
	"math"
	"testing"
)

func TestLevelsGiveTheTabulatedQuantiles(t *testing.T) {
	for _, c := range []struct {
		text, ci string
		alpha, z float64
	}{
		{"95", "95% CI", 0.05, 1.959964}, {"0.9", "90% CI", 0.1, 1.644854}, {" 99 % ", "99% CI", 0.01, 2.575829},
		{"97,5", "97.5% CI", 0.025, 2.241403}, {"99.9%", "99.9% CI", 0.001, 3.290527},
	} {
		l, err := Parse(c.text)
		if err != nil || l.CI() != c.ci || l.Alpha() != c.alpha || math.Abs(l.Z()-c.z) > 1e-6 {
			t.Errorf("%q: %s, alpha %v, z %v, %v", c.text, l.CI(), l.Alpha(), l.Z(), err)
		}
	}
	if l, _ := Parse("95%"); l != 0 {
		t.Errorf("the usual level is %v, not the zero value", float64(l))
	}
}

func TestSenselessLevelsAreRefused(t *testing.T) {
	for _, text := range []string{"", "0", "0.05", "5", "1", "100", "0.9%", "-95", "NaN", "Inf", "high"} {
		if l, err := Parse(text); err == nil {
			t.Errorf("%q was read as %s", text, l)
		}
	}
}
