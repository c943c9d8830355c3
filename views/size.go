package views

import (
	"cmp"
	"os"
	"strconv"

	"fyne.io/fyne/v2"

	"plateau/views/internal/display"
)

const widthKey, heightKey, textSizeKey = "windowWidth", "windowHeight", "textSize"

// scaleVariable is the only way to set Fyne's scale for one program.
const scaleVariable = "FYNE_SCALE"

var (
	// Below leastSize the window is of no use. The pages are made to fit 1024 × 600, and scroll in less.
	leastSize = fyne.NewSize(640, 360)
	usualSize = fyne.NewSize(1280, 720)

	givenScale, _ = strconv.ParseFloat(os.Getenv(scaleVariable), 32)
)

func (s *shell) restoreSize() {
	preferences := s.Program.Preferences()
	s.scaleText()
	s.Window.Resize(leastSize.Max(fyne.NewSize(
		float32(preferences.FloatWithFallback(widthKey, float64(usualSize.Width))),
		float32(preferences.FloatWithFallback(heightKey, float64(usualSize.Height))))))
}

func (s *shell) rememberSize() {
	size := s.Window.Canvas().Size()
	s.Program.Preferences().SetFloat(widthKey, float64(size.Width))
	s.Program.Preferences().SetFloat(heightKey, float64(size.Height))
}

func (s *shell) textPercent() int {
	return min(max(s.Program.Preferences().IntWithFallback(textSizeKey, 100), 50), 200)
}

// scaleText scales the controls and figures with the text, so that nothing is clipped.
func (s *shell) scaleText() {
	scale := cmp.Or(givenScale, float64(s.Program.Settings().Scale()), 1) * float64(s.textPercent()) / 100
	_ = os.Setenv(scaleVariable, strconv.FormatFloat(scale, 'f', 2, 64)) // The name is valid.
}

func (s *shell) textSizeItem() *fyne.MenuItem {
	item := fyne.NewMenuItem("Text size", nil)
	item.ChildMenu = fyne.NewMenu("")
	for _, percent := range []int{80, 90, 100, 110, 120, 150} {
		choice := fyne.NewMenuItem(strconv.Itoa(percent)+"%", func() {
			s.Program.Preferences().SetInt(textSizeKey, percent)
			canvas := s.Window.Canvas()
			size, scale := canvas.Size(), canvas.Scale()
			s.scaleText()
			s.applyAppearance()
			fyne.Do(func() { // Once Fyne has scaled the window too, it goes back to its size on the screen.
				s.Window.Resize(fyne.NewSize(size.Width*scale/canvas.Scale(), size.Height*scale/canvas.Scale()))
				display.KeepOnScreen(s.Window)
			})
		})
		choice.Checked = percent == s.textPercent()
		item.ChildMenu.Items = append(item.ChildMenu.Items, choice)
	}
	return item
}
