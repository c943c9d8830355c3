package plotting

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"encoding/csv"
	"encoding/xml"
	"errors"
	"image"
	"image/color"
	"image/png"
	"io"
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"golang.org/x/image/tiff"
)

func exported(t testing.TB, f Figure, o Options, format Format) (file []byte, warnings []string) {
	t.Helper()
	var out bytes.Buffer
	warnings, err := Export(&out, f, o, format)
	if err != nil {
		t.Fatal(err)
	}
	return out.Bytes(), warnings
}

// bandFigure is a band in the first colour over the whole plot.
func bandFigure(title string) Figure {
	return Figure{Title: title, X: Axis{Label: "x"}, Y: Axis{Label: "Hazard λ(t)", Ticks: []float64{0, 1}}, Layers: []Layer{
		Line{X: []float64{0, 1}, Y: []float64{0, 0}, Lower: []float64{0, 0}, Upper: []float64{1, 1}},
	}}
}

func TestPNGCarriesItsResolutionAndBlendsBands(t *testing.T) {
	file, _ := exported(t, bandFigure(""), Options{WidthMM: 50.8, HeightMM: 50.8, DPI: 600}, PNG)
	img, err := png.Decode(bytes.NewReader(file)) // it checks every chunk's CRC
	if err != nil {
		t.Fatal(err)
	}
	if size := img.Bounds().Size(); size != image.Pt(1200, 1200) {
		t.Errorf("two inches at 600 dpi gave %v pixels", size)
	}
	_, chunk, _ := bytes.Cut(file, []byte("pHYs"))
	if x, y := binary.BigEndian.Uint32(chunk), binary.BigEndian.Uint32(chunk[4:]); x != 23622 || y != 23622 || chunk[8] != 1 {
		t.Errorf("pHYs holds %d × %d in unit %d, want 600/0.0254 per metre", x, y, chunk[8])
	}
	// 16% of #0072b2 over white.
	got := color.RGBAModel.Convert(img.At(700, 500)).(color.RGBA)
	for i, channel := range []uint8{got.R, got.G, got.B} {
		if want := 0.84*255 + 0.16*[]float64{0, 0x72, 0xb2}[i]; math.Abs(float64(channel)-want) > 2 {
			t.Errorf("the band is %v; channel %d should be %.0f", got, i, want)
		}
	}
}

func TestTIFFHoldsThePNGsPixelsWithItsResolutionInUnder10MB(t *testing.T) {
	options := Options{WidthMM: 180, DPI: 600}
	file, _ := exported(t, sampleSurvival(), options, TIFF)
	if len(file) > 10e6 {
		t.Errorf("%d bytes", len(file))
	}
	le := binary.LittleEndian
	directory := file[le.Uint32(file[4:]):]
	tags := map[uint16]uint32{}
	for i := range int(le.Uint16(directory)) {
		tags[le.Uint16(directory[2+12*i:])] = le.Uint32(directory[10+12*i:])
	}
	for _, tag := range []uint16{282, 283} {
		if over, under := le.Uint32(file[tags[tag]:]), le.Uint32(file[tags[tag]+4:]); over != 600 || under != 1 || tags[296] != 2 {
			t.Errorf("tag %d is %d/%d in unit %d, want 600 per inch", tag, over, under, tags[296])
		}
	}
	got, err := tiff.Decode(bytes.NewReader(file))
	if err != nil {
		t.Fatal(err)
	}
	file, _ = exported(t, sampleSurvival(), options, PNG)
	want, err := png.Decode(bytes.NewReader(file))
	if err != nil {
		t.Fatal(err)
	}
	if got.Bounds().Dx() != 4252 || !bytes.Equal(got.(*image.RGBA).Pix, want.(*image.RGBA).Pix) {
		t.Errorf("the TIFF, of size %v, differs from the PNG", got.Bounds())
	}
}

const awkwardTitle = `<b>=1+1</b> & "50%_a" (β ≥ é) \`

func TestSVGKeepsTextAsText(t *testing.T) {
	file, _ := exported(t, bandFigure(awkwardTitle+"\x00\uFFFE\xff"), Options{WidthMM: 120, HeightMM: 80}, SVG)
	var svg struct {
		Width  string   `xml:"width,attr"`
		Height string   `xml:"height,attr"`
		Texts  []string `xml:"g>text"`
	}
	if err := xml.Unmarshal(file, &svg); err != nil {
		t.Fatal(err)
	}
	if svg.Width != "120mm" || svg.Height != "80mm" {
		t.Errorf("the size is %s × %s", svg.Width, svg.Height)
	}
	if !slices.Contains(svg.Texts, awkwardTitle+" ?") || !slices.Contains(svg.Texts, "Hazard λ(t)") {
		t.Errorf("the texts are %q", svg.Texts)
	}
	if !regexp.MustCompile(`(?i)fill:#007[12]B[12];fill-opacity:0\.1[56]`).Match(file) {
		t.Error("the band is not translucent blue")
	}
}

func TestPDFHasRealTextAndTranslucentBandsInTheirOwnColour(t *testing.T) {
	file, _ := exported(t, bandFigure(awkwardTitle), Options{WidthMM: 127, HeightMM: 76.2}, PDF)
	for _, want := range []string{"/MediaBox [0 0 360.00 216.00]", "/FontFile2", "/ToUnicode", "/ca 0.157"} {
		if !bytes.Contains(file, []byte(want)) {
			t.Errorf("no %s", want)
		}
	}
	_, stream, _ := bytes.Cut(file, []byte("stream\n"))
	reader, err := zlib.NewReader(bytes.NewReader(stream))
	if err != nil {
		t.Fatal(err)
	}
	content, _ := io.ReadAll(reader)
	if !bytes.Contains(content, []byte("0.000 0.447 0.698 rg")) {
		t.Error("nothing is filled with #0072b2")
	}
	escape := strings.NewReplacer(`\`, `\\`, `(`, `\(`, `)`, `\)`)
	for _, text := range []string{awkwardTitle, "Hazard λ(t)"} {
		wide, _ := binary.Append(nil, binary.BigEndian, utf16.Encode([]rune(text)))
		if !bytes.Contains(content, []byte("("+escape.Replace(string(wide))+") Tj")) {
			t.Errorf("%q is not there as text", text)
		}
	}
}

func TestCSVHoldsTheNumbersAsShownAndNoFormula(t *testing.T) {
	f := Figure{Survival: true, X: Axis{Label: "@time"}, Y: Axis{Label: "Survival"}, Layers: []Layer{
		Line{Series: Series{"=1+1", "a,b"}, X: []float64{0, 4}, Y: []float64{1, 0.75}, Lower: []float64{math.NaN(), 0.5}, Upper: []float64{1, 0.875}, ExtrapolatedFrom: 3},
		Reference{At: 0.25, Label: "Cured"},
	}, Risk: []RiskRow{{"=1+1", func(t float64) RiskCounts { return RiskCounts{10 - int(t), int(t), 0} }}}}
	file, _ := exported(t, f, Options{Complement: true, X: AxisOptions{Ticks: []float64{3, 1}}}, CSV)
	rows, err := csv.NewReader(bytes.NewReader(bytes.TrimPrefix(file, []byte("\uFEFF")))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, row := range rows {
		got = append(got, strings.Join(row, "|"))
	}
	want := []string{
		"Element|Group|Series|'@time|1 − survival|Lower|Upper|Note|At risk|Censored|Events",
		"curve|'=1+1|a,b|0|0|0|||||",
		"curve|'=1+1|a,b|4|0.25|0.125|0.5|extrapolated|||",
		"horizontal line||||0.75|||levels off at 75.0%|||",
		"risk table|'=1+1||1|||||9|1|0",
		"risk table|'=1+1||3|||||7|3|0",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got\n%s", strings.Join(got, "\n"))
	}
}

func TestWarnings(t *testing.T) {
	logarithmic := Figure{X: Axis{Log: true}, Layers: []Layer{Line{X: []float64{1, 10}, Y: []float64{0, 1}}}}
	for want, c := range map[string]struct {
		Figure
		Options
	}{
		"U+10FFF0":       {bandFigure("a \U0010FFF0"), Options{}},
		"enlarged":       {sampleSurvival(), Options{HeightMM: 40}},
		"No data lie":    {sampleSurvival(), Options{X: AxisOptions{Min: new(20.0)}}},
		"too close":      {sampleSurvival(), Options{X: AxisOptions{Ticks: []float64{1, 1.01}}}},
		"beyond":         {sampleSurvival(), Options{X: AxisOptions{Ticks: []float64{1, 100}, Max: new(12.0)}}},
		"logarithmic ax": {logarithmic, Options{X: AxisOptions{Min: new(0.0)}}},
	} {
		if _, warnings := exported(t, c.Figure, c.Options, SVG); len(warnings) != 1 || !strings.Contains(warnings[0], want) {
			t.Errorf("want a warning with %q, got %q", want, warnings)
		}
	}
	for _, f := range gallery() {
		for _, width := range []float64{90, 180} {
			if _, warnings := exported(t, f, Options{WidthMM: width}, PDF); len(warnings) > 0 {
				t.Errorf("%s at %g mm: %q", f.Key, width, warnings)
			}
		}
	}
}

func TestUnusableSettingsAreRefusedInWords(t *testing.T) {
	for want, o := range map[string]Options{
		"from 300 to 1200 dpi":  {DPI: 72},
		"from 8 to 24 pt":       {FontSize: 6},
		"width must be from 40": {WidthMM: math.NaN()},
		"below the upper limit": {Y: AxisOptions{Min: new(1.0), Max: new(1.0)}},
		"top, bottom, right":    {Legend: "middle"},
		"million pixels":        {WidthMM: 500, HeightMM: 500, DPI: 1200},
	} {
		if _, err := Export(io.Discard, sampleSurvival(), o, PNG); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
	if format, err := FormatOf("a.b/Figure 1.TIF"); format != TIFF || err != nil {
		t.Errorf("got %q, %v", format, err)
	}
	if _, err := FormatOf("figure.eps"); err == nil {
		t.Error("EPS was accepted")
	}
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, io.ErrShortWrite }

func TestEveryFormatReportsAFailedWrite(t *testing.T) {
	for _, format := range []Format{PNG, TIFF, SVG, PDF, CSV} {
		if _, err := Export(fullDisk{}, bandFigure(""), Options{WidthMM: 40}, format); !errors.Is(err, io.ErrShortWrite) {
			t.Errorf("%s: %v", format, err)
		}
	}
}

func TestRenderFillsTheScreenOnItsBackground(t *testing.T) {
	background := color.RGBA{20, 30, 40, 255}
	for _, f := range gallery() {
		for _, screen := range []Screen{{image.Pt(801, 503), 1, background}, {image.Pt(1001, 777), 1.5, background}, {image.Pt(120, 60), 2, background}} {
			img := Render(f, Options{}, screen)
			if img.Bounds().Size() != screen.Pixels || img.At(0, 0) != background {
				t.Errorf("%s on %v: size %v, corner %v", f.Key, screen.Pixels, img.Bounds().Size(), img.At(0, 0))
			}
		}
	}
}
