package views

import (
	"bytes"
	"image"
	"image/png"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"plateau/app/document"
	"plateau/plotting"
	"plateau/views/internal/figures"
	"plateau/views/internal/ui"
)

// showFigure fills the window with a small survival curve.
func showFigure(t *testing.T) *tester {
	u := newTester(t)
	figure := plotting.Figure{
		Key: "curve/1", Title: "Survival of ten", Survival: true,
		X: plotting.Axis{Label: "Years"}, Y: plotting.Axis{Label: "Surviving", Percent: true},
		Layers: []plotting.Layer{plotting.Line{
			X: []float64{0, 2, 8}, Y: []float64{1, 0.6, 0.6}, Lower: []float64{1, 0.3, 0.3}, Upper: []float64{1, 0.8, 0.8}, Step: true,
		}},
		Risk: []plotting.RiskRow{{At: func(t float64) plotting.RiskCounts { return plotting.RiskCounts{AtRisk: 10 - int(t)} }}},
	}
	u.Window.SetContent(ui.Stack(u.Figures.Block(document.Figure{Figure: &figure})))
	u.Window.Resize(fyne.NewSize(1280, 720))
	return u
}

func TestAFigureIsRedrawnForEachSizeAndTheme(t *testing.T) {
	u := showFigure(t)
	raster := findAll[*canvas.Raster](u)[0]
	painted := func(size image.Point) image.Image {
		raster.Generator(size.X, size.Y)
		u.WS.Wait()
		return raster.Generator(size.X, size.Y)
	}
	for _, appearance := range []ui.Appearance{ui.Light, ui.Dark} {
		u.Program.Settings().SetTheme(ui.NewTheme(appearance))
		for _, size := range []image.Point{{700, 400}, {1400, 800}} {
			img := painted(size)
			r, g, b, _ := img.At(0, 0).RGBA()
			wantR, wantG, wantB, _ := theme.Color(ui.ColourCard).RGBA()
			if img.Bounds().Size() != size || r != wantR || g != wantG || b != wantB {
				t.Errorf("%s at %v: size %v on %v", appearance, size, img.Bounds().Size(), img.At(0, 0))
			}
		}
	}
}

func TestTheExportDialogSavesWhatItPreviewsAndKeepsTheSettings(t *testing.T) {
	u := showFigure(t)
	u.tap("Export…")
	u.tap("90 mm")
	u.enter("Height (mm)", "76,2")
	u.choose("Resolution", "600 dpi")
	u.enter("Title", "")
	u.enter("Horizontal axis", "Years since surgery")
	u.enter("Ticks", "0, 2.5, 5")
	findAll[*ui.FormField](u)[12].Control.(*widget.Entry).SetText("80%") // the top of the vertical axis
	u.choose("Legend", "Below")
	u.choose("Colours", "Greyscale")
	u.choose("Show", "1 − survival")
	u.tap("Confidence bands")
	u.see("90 × 76 mm, smallest text 8 pt, 2126 × 1800 pixels")
	u.screenshot("export-figure")
	u.tap("Save…")
	path := filepath.Join(t.TempDir(), "figure")
	u.saveAs(path)

	file, _ := os.ReadFile(path + ".png")
	if config, err := png.DecodeConfig(bytes.NewReader(file)); err != nil || config.Width != 2126 || config.Height != 1800 {
		t.Errorf("saved %+v, %v", config, err)
	}
	want := plotting.Options{
		WidthMM: 90, HeightMM: 76.2, DPI: 600, FontSize: 8, HideTitle: true,
		X: plotting.AxisOptions{Label: "Years since surgery", Ticks: []float64{0, 2.5, 5}}, Y: plotting.AxisOptions{Max: new(0.8)},
		Legend: plotting.LegendBottom, HideBands: true, Complement: true, Greyscale: true,
	}
	for _, visit := range []string{"first", "second"} {
		if got := u.WS.Settings.Figures["curve/1"]; !reflect.DeepEqual(got, want) || !u.WS.Unsaved() || u.DialogShown() {
			t.Fatalf("after the %s visit the settings are %+v", visit, got)
		}
		u.tap("Export…")
		u.tap("Apply")
	}
}

func TestTheExportDialogExplainsMistakesAndCancelKeepsNothing(t *testing.T) {
	u := showFigure(t)
	u.tap("Export…")
	for _, c := range []struct{ field, text, message string }{
		{"Width (mm)", "0", "The width must be from 40 to 500 mm."},
		{"Text size (pt)", "6", "The text size must be from 8 to 24 pt."},
		{"Ticks", "1 two", "Horizontal axis: “two” is not a number"},
	} {
		u.enter(c.field, c.text)
		u.tap("Save…")
		u.see(c.message)
		u.tap("Reset")
		u.seeNo(c.message)
	}
	u.enter("Title", "\U0010FFF0")
	u.see("No font on this computer can draw")
	u.tap("Cancel")
	if u.WS.Unsaved() || u.DialogShown() {
		t.Errorf("Cancel left %+v", u.WS.Settings.Figures)
	}
}

func TestCopyPutsAPNGOnTheClipboard(t *testing.T) {
	var copied []byte
	defer func(system func([]byte) error) { figures.CopyImage = system }(figures.CopyImage)
	figures.CopyImage = func(image []byte) error { copied = image; return nil }
	showFigure(t).tap("Copy")
	if config, err := png.DecodeConfig(bytes.NewReader(copied)); err != nil || config.Width != 2126 { // 180 mm at 300 dpi
		t.Errorf("copied %+v, %v", config, err)
	}
}

func TestTicksAreReadAsPeopleTypeThem(t *testing.T) {
	for text, want := range map[string][]float64{
		" ": nil, "0 5 10": {0, 5, 10}, "0,5,10": {0, 5, 10}, "0, 5, 10,": {0, 5, 10}, "0,5; 1,5": {0.5, 1.5}, "0 0,5 1": {0, 0.5, 1},
	} {
		if got, err := ui.ParseNumbers(text, 1); err != nil || !slices.Equal(got, want) {
			t.Errorf("%q: got %v, %v", text, got, err)
		}
	}
}
