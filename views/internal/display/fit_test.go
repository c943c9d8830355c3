package display

import (
	"image"
	"testing"
)

func TestAWindowIsFittedToItsWorkArea(t *testing.T) {
	laptop, second := image.Rect(0, 0, 1920, 1020), image.Rect(1920, 30, 2944, 600)
	for name, c := range map[string]struct {
		window, want image.Rectangle
		areas        []image.Rectangle
	}{
		"as large as the screen": {image.Rect(0, 0, 1920, 1080), image.Rect(2, 45, 1918, 1018), []image.Rectangle{laptop}},
		"already within it":      {image.Rect(320, 180, 1600, 900), image.Rect(320, 180, 1600, 900), []image.Rectangle{laptop, second}},
		"on a second screen":     {image.Rect(1800, -60, 3080, 660), image.Rect(1922, 75, 2942, 598), []image.Rectangle{laptop, second}},
		"no screen is known":     {image.Rect(0, 0, 1280, 720), image.Rect(0, 0, 1280, 720), nil},
	} {
		if got := fitted(c.window, frame{2, 45, 2, 2}, c.areas); got != c.want {
			t.Errorf("%s: %v, want %v", name, got, c.want)
		}
	}
}
