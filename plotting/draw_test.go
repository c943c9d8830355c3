package plotting

import (
	"fmt"
	"image"
	"image/color"
	"io"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/plot/vg"

	"plateau/plotting/internal/geom"
	"plateau/plotting/internal/page"
	"plateau/plotting/internal/typeset"
)

func composed(t testing.TB, f Figure, o Options) *drawing {
	t.Helper()
	d, err := composeForPrint(f, o.Filled(f))
	if err != nil {
		t.Fatal(err)
	}
	return d
}

// inkBox is the room that a text's capitals take.
func inkBox(t page.Text) vg.Rectangle {
	width, height := typeset.Width(t.String, t.Size), typeset.CapHeight*t.Size
	if t.Upward {
		return geom.Box(t.At.X-height, t.At.Y-width*vg.Length(t.Align), height, width)
	}
	return geom.Box(t.At.X-width*vg.Length(t.Align), t.At.Y, width, height)
}

// hostile makes figures and options with awkward labels and numbers.
type hostile struct{ *rand.Rand }

func (h hostile) text() string {
	words := []string{"", "a", "Ulcer", "β₁", "a rather long name of a level", strings.Repeat("W", 30), "\n", "<b>", "é"}
	return words[h.IntN(len(words))] + " " + words[h.IntN(len(words))]
}

func (h hostile) numbers(n int, size float64) []float64 {
	odd := []float64{math.NaN(), math.Inf(1), math.Inf(-1), 0, -size, math.MaxFloat64, 5e-324}
	values := make([]float64, n)
	for i := range values {
		if values[i] = size * (float64(i) + h.Float64()); h.IntN(12) == 0 {
			values[i] = odd[h.IntN(len(odd))]
		}
	}
	return values
}

func (h hostile) figure() (Figure, Options) {
	sizes := []float64{1, 1, 1e-7, 1e9, 0, 1e250, 1e-290}
	xSize, ySize := sizes[h.IntN(len(sizes))], sizes[h.IntN(len(sizes))]
	often := func(in int) bool { return h.IntN(in) == 0 }
	f := Figure{Title: h.text(), Survival: true, Square: often(5),
		X: Axis{Label: h.text(), Log: often(5), Percent: often(5)}, Y: Axis{Label: h.text(), Log: often(5)}}
	for range h.IntN(7) {
		n, series := h.IntN(12), Series{h.text(), h.text()}
		x, y, lower, upper := h.numbers(n, xSize), h.numbers(n+h.IntN(2), ySize), h.numbers(h.IntN(n+1), ySize), h.numbers(n, ySize)
		f.Layers = append(f.Layers, []Layer{
			Line{series, x, y, lower, upper, often(2), xSize, nil}, Band{series, x, lower, upper}, Points{series, x, y, Marker(h.IntN(4)), []string{h.text()}},
			Bars{series, x, y}, ErrorBars{series, x, y, lower, upper}, Reference{series, Direction(h.IntN(3)), h.numbers(1, ySize)[0], h.text()},
		}[h.IntN(6)])
	}
	if often(4) {
		forest := Forest{TextHeading: h.text()}
		for range 1 + h.IntN(8) {
			v := h.numbers(3, xSize)
			forest.Rows = append(forest.Rows, ForestRow{h.text(), v[1], v[0], v[2], h.text(), "", often(3)})
		}
		f.Layers = []Layer{forest, Reference{Direction: Vertical, At: xSize}}
	} else if often(3) {
		f.Risk = []RiskRow{{h.text(), func(float64) RiskCounts { return RiskCounts{1e6, 12, 0} }}}
	}
	o := Options{WidthMM: []float64{40, 90, 180}[h.IntN(3)], HeightMM: []float64{0, 0, 40, 120}[h.IntN(4)], FontSize: []float64{8, 8, 14}[h.IntN(3)],
		Legend: []Legend{LegendAuto, LegendTop, LegendBottom, LegendRight}[h.IntN(4)], Complement: often(4), Greyscale: often(3)}
	if often(4) {
		o.X = AxisOptions{Max: new(3 * xSize), Ticks: []float64{0, xSize, 1.1 * xSize, 3 * xSize}}
	}
	if often(2) {
		f.Comparison = &Comparison{h.text(), h.text(), func() []Ratio { return []Ratio{{h.text(), h.text(), "0.62 (0.49 to 0.79)"}} }}
		o.Style = Style{Shares: Percentages, RiskCounts: riskCounts[:1+h.IntN(3)], Test: true, Ratios: often(2), Groups: map[string]GroupStyle{}}
		for _, name := range f.Groups() {
			o.Style.Groups[name] = GroupStyle{h.text(), "#123456", Dotted}
		}
	}
	return f, o
}

func TestNoFigureHasClippedCrowdedSmallOrNonFiniteText(t *testing.T) {
	for seed := range uint64(600) {
		f, o := hostile{rand.New(rand.NewPCG(seed, 1))}.figure()
		d := composed(t, f, o)
		for i, text := range d.page.Texts {
			box := inkBox(text)
			if !d.page.Contains(box.Min) || !d.page.Contains(box.Max) || text.Size < 8 || strings.Contains(text.String, "NaN") || strings.Contains(text.String, "Inf") {
				t.Fatalf("seed %d: %q of size %v at %v on a page of %v", seed, text.String, text.Size, box, d.page.Max)
			}
			for _, other := range d.page.Texts[:i] {
				if geom.Overlap(box, inkBox(other)) {
					t.Fatalf("seed %d: %q overlaps %q", seed, text.String, other.String)
				}
			}
		}
		var svg strings.Builder
		if err := d.page.WriteSVG(&svg); err != nil || strings.Contains(svg.String(), "NaN") || strings.Contains(svg.String(), "Inf") {
			t.Fatalf("seed %d: a shape is not finite, or %v", seed, err)
		}
		d.page.Image(20)
		if err := d.writeCSV(io.Discard); err != nil {
			t.Fatal(err)
		}
	}
}

func TestTheLegendNeverCoversACurve(t *testing.T) {
	places := map[Legend]int{}
	for seed := range uint64(60) {
		random := rand.New(rand.NewPCG(seed, 2))
		f := Figure{}
		for i := range 1 + seed%6 {
			speed, phase := 2*random.Float64(), 6*random.Float64()
			x, y := sampled(0, 10, 400, func(x float64) float64 { return math.Sin(speed*x + phase) })
			f.Layers = append(f.Layers, Line{Series: Series{Name: fmt.Sprint("Model ", i)}, X: x, Y: y})
		}
		d := composed(t, f, Options{WidthMM: 90})
		places[d.legend.place]++
		for _, text := range d.page.Texts {
			box := inkBox(text)
			box.Min.X -= (sampleWidth + sampleGap) * d.em
			for _, curve := range d.traces {
				for i, x := range curve.x {
					if at, _ := d.locate(x, curve.y[i]); strings.HasPrefix(text.String, "Model") && geom.Overlap(box, vg.Rectangle{Min: at, Max: at}) {
						t.Fatalf("seed %d: %q covers %s", seed, text.String, curve.Name)
					}
				}
			}
		}
	}
	if places[LegendAuto] == 0 || places[LegendTop] == 0 {
		t.Errorf("the cases did not try both places: %v", places)
	}
}

func TestTheRiskTableStandsUnderTheUsersTicks(t *testing.T) {
	d := composed(t, sampleSurvival(), Options{X: AxisOptions{Ticks: []float64{0, 3, 11, 15}}})
	for _, want := range [][]string{{"3", "790", "120", "90", "1,790", "120", "90"}, {"11", "230", "440", "330", "1,230", "440", "330"}} {
		tick := slices.IndexFunc(d.page.Texts, func(text page.Text) bool { return text.String == want[0] })
		var column []string
		for _, text := range d.page.Texts {
			if text.At.X == d.page.Texts[tick].At.X {
				column = append(column, text.String)
			}
		}
		if !slices.Equal(column, want) {
			t.Errorf("got the column %q, want %q", column, want)
		}
	}
	if d.xScale.Max < 15 {
		t.Errorf("the axis ends at %g, before the last tick", d.xScale.Max)
	}
}

func TestAStepIsDrawnWhereItsDataSay(t *testing.T) {
	f := Figure{Survival: true, Y: Axis{Min: new(0.0), Max: new(1.0), Ticks: []float64{0, 1}},
		Layers: []Layer{Line{X: []float64{0, 0, 4, 8}, Y: []float64{1, 0.9, 0.3, 0.3}, Step: true}}}
	for _, complement := range []bool{false, true} {
		d := composed(t, f, Options{Complement: complement})
		img := d.page.Image(144)
		for _, c := range []struct {
			x, y  float64
			inked bool
		}{{0, 0.95, true}, {2, 0.9, true}, {4, 0.6, true}, {6, 0.3, true}, {2, 0.6, false}, {2, 0.3, false}} {
			if complement {
				c.y = 1 - c.y
			}
			at, _ := d.locate(c.x, c.y)
			if pixel := img.RGBAAt(int(2*at.X), int(2*(d.height-at.Y))); (pixel.R < 100) != c.inked {
				t.Errorf("complement %t: the pixel at (%g, %g) is %v", complement, c.x, c.y, pixel)
			}
		}
	}
}

func TestSeriesCanBeToldApartInColourAndInGrey(t *testing.T) {
	for _, greyscale := range []bool{false, true} {
		for _, shape := range []struct{ groups, names int }{{12, 1}, {0, 12}, {3, 4}, {5, 2}} {
			f := Figure{}
			for g := range max(shape.groups, 1) {
				for n := range shape.names {
					f.Layers = append(f.Layers, Line{Series: Series{strings.Repeat("g", min(g+1, shape.groups)), fmt.Sprint(n)}, X: []float64{0, 1}, Y: []float64{0, 1}})
				}
			}
			d, seen := composed(t, f, Options{Greyscale: greyscale}), map[string]bool{}
			for _, curve := range d.traces {
				style := d.line(curve)
				seen[fmt.Sprint(style)] = true
				if c := style.Color.(color.NRGBA); greyscale && (c.R != c.G || c.G != c.B) {
					t.Errorf("%v is not grey", c)
				}
			}
			warned := slices.ContainsFunc(d.warnings, func(w string) bool { return strings.Contains(w, "look alike") })
			if distinct := len(seen) == len(f.Layers); distinct == warned || !distinct && !greyscale {
				t.Errorf("%+v, greyscale %t: %d styles, warnings %q", shape, greyscale, len(seen), d.warnings)
			}
		}
	}
}

// largeFigures are a Kaplan-Meier curve with its band and marks, and a cloud of n points.
func largeFigures(n int) (curve, cloud Figure) {
	random := rand.New(rand.NewPCG(3, 4))
	x, y := sampled(0, 10, n, func(t float64) float64 { return 0.4 + 0.6*math.Exp(-t/2) })
	_, lower := sampled(0, 10, n, func(t float64) float64 { return 0.35 + 0.65*math.Exp(-t/2) })
	_, upper := sampled(0, 10, n, func(t float64) float64 { return 0.45 + 0.55*math.Exp(-t/2) })
	_, noise := sampled(0, 10, n, func(float64) float64 { return random.NormFloat64() })
	return Figure{Key: "curve", Layers: []Layer{Line{X: x, Y: y, Lower: lower, Upper: upper, Step: true}, Points{X: x, Y: y, Marker: Censor}}},
		Figure{Key: "cloud", Layers: []Layer{Points{X: x, Y: noise}}}
}

func TestLargeDataMakeSmallFiles(t *testing.T) {
	curve, cloud := largeFigures(300_000)
	for _, f := range []Figure{curve, cloud} {
		if file, _ := exported(t, f, Options{}, SVG); len(file) > 2e6 {
			t.Errorf("%s: %d bytes", f.Key, len(file))
		}
	}
}

func BenchmarkFigure(b *testing.B) {
	for _, n := range []int{1000, 1_000_000} {
		curve, cloud := largeFigures(n)
		for _, f := range []Figure{curve, cloud} {
			b.Run(fmt.Sprintf("%s/%d/screen", f.Key, n), func(b *testing.B) {
				for b.Loop() {
					Render(f, Options{}, Screen{image.Pt(1000, 500), 1, color.White})
				}
			})
			for _, format := range []Format{PNG, TIFF, PDF, SVG} {
				b.Run(fmt.Sprintf("%s/%d/%s", f.Key, n, format), func(b *testing.B) {
					for b.Loop() {
						exported(b, f, Options{DPI: 600}, format)
					}
				})
			}
		}
	}
}
