package plotting

import (
	"image/color"
	"math"
	"slices"
	"strings"
	"testing"

	"plateau/plotting/internal/geom"
	"plateau/plotting/internal/page"
	"plateau/stats/cure"
)

func textsOf(d *drawing) map[string]page.Text {
	texts := map[string]page.Text{}
	for _, text := range d.page.Texts {
		texts[text.String] = text
	}
	return texts
}

func TestAGroupKeepsItsLookInEveryShapeOfFigure(t *testing.T) {
	style := Style{Palette: "jama", Groups: map[string]GroupStyle{"Ulcer": {Label: "Ulcerated", Colour: "#aa0011", Line: Dotted}}}
	x := []float64{1, 2}
	for name, layers := range map[string][]Layer{
		"groups":      sampleSurvival().Layers,
		"named lines": {Line{Series: Series{Name: "No ulcer"}, X: x, Y: x}, Line{Series: Series{Name: "Ulcer"}, X: x, Y: x}},
		"forest rows": {Forest{Rows: []ForestRow{{Label: "No ulcer", Estimate: 1}, {Label: "Ulcer", Estimate: 2}}}},
		"forest":      {Forest{Rows: []ForestRow{{Group: "No ulcer", Estimate: 1}, {Group: "Ulcer", Estimate: 2}}}},
	} {
		d := composed(t, Figure{Layers: layers}, Options{Style: style})
		var out strings.Builder
		if err := d.page.WriteSVG(&out); err != nil {
			t.Fatal(err)
		}
		svg := strings.ToLower(out.String())
		if _, old := textsOf(d)["Ulcer"]; old || !strings.Contains(svg, ">ulcerated<") || !strings.Contains(svg, "#aa0011") || !strings.Contains(svg, "#374e55") {
			t.Errorf("%s: the label or a colour is missing", name)
		}
		for _, line := range d.traces {
			if dotted := slices.Equal(d.line(line).Dashes, seriesDashes[2]); line.kind != pointsTrace && dotted != (d.owner(line.Series) == "Ulcer") {
				t.Errorf("%s: %v is dotted: %v", name, line.Series, dotted)
			}
		}
	}
}

func TestAGroupHasOneColourWhateverAFiguresOrder(t *testing.T) {
	style := Style{Ranks: map[string]int{"a": 0, "b": 1, "c": 2, "1: c": 2}}
	for want, groups := range map[[2]int][]string{{2, 0}: {"c", "a"}, {1, 2}: {"b", "c"}, {0, 1}: {"c", "1: c"}} {
		if got := [2]int{style.Rank(groups, groups[0]), style.Rank(groups, groups[1])}; got != want || style.Rank(groups, "") != -1 {
			t.Errorf("%q take the colours %v, want %v", groups, got, want)
		}
	}
}

func TestABlackCurveShowsOnADarkPage(t *testing.T) {
	f := Figure{Layers: []Layer{Line{X: []float64{0, 1}, Y: []float64{0, 1}}}}
	for dark, want := range map[bool]color.NRGBA{false: {A: 255}, true: {150, 150, 150, 255}} {
		s, st := styled(f, Options{Style: Style{Groups: map[string]GroupStyle{"": {Colour: "000000"}}}}, chooseInks(dark, false))
		if got := st.colour(s.traces[0]); got != want {
			t.Errorf("dark %v: %v", dark, got)
		}
	}
}

func TestAJournalsFigureHasPercentsOneRiskRowAndItsTests(t *testing.T) {
	f := sampleSurvival()
	f.Comparison = &Comparison{"Log-rank p = 0.002", "Hazard ratio", func() []Ratio { return []Ratio{{"Ulcer", "No ulcer", "2.00"}} }}
	wanted := []string{"100%", "Log-rank p = 0.002", "2.00 for Yes vs No ulcer"}
	plain := textsOf(composed(t, f, Options{}))
	for _, legend := range []Legend{LegendAuto, LegendBottom, LegendNone} {
		texts := textsOf(composed(t, f, Options{Legend: legend, Style: Style{
			Shares: Percentages, RiskCounts: []RiskCount{CountAtRisk}, Test: true, Ratios: true, Groups: map[string]GroupStyle{"Ulcer": {Label: "Yes"}},
		}}))
		for _, text := range wanted {
			if texts[text].String == "" || plain[text].String != "" {
				t.Errorf("legend %q: %q is missing, or is there unasked", legend, text)
			}
		}
		if texts["Censored"].String != "" || texts["Yes"].At.Y != texts["2,000"].At.Y && legend == LegendNone {
			t.Errorf("legend %q: the risk table is not one line for each group", legend)
		}
	}
}

func TestPlateauLabelsStateTheirLevelAndStayApart(t *testing.T) {
	for _, gap := range []float64{0.001, 0.01, 0.03, 0.06} {
		f := sampleSurvival()
		f.Layers = append(f.Layers, Reference{At: 0.544, Label: "plateau 54.4%"}, Reference{At: 0.544 + gap, Label: "plateau, other"})
		texts := textsOf(composed(t, f, Options{}))
		one, other := inkBox(texts["plateau 54.4%"]), inkBox(texts["plateau, other"])
		if one.Min.X, one.Max.X = one.Min.X-20, one.Max.X+20; geom.Overlap(one, other) {
			t.Errorf("labels %g apart run together: %v and %v", gap, one, other)
		}
		if flipped := textsOf(composed(t, f, Options{Complement: true})); flipped["levels off at 45.6%"].String == "" || flipped["plateau 54.4%"].String != "" {
			t.Error("1 − survival does not state the level at which its line is")
		}
	}
}

func TestABandThatIsWideAllAlongIsShownWhole(t *testing.T) {
	curve := Estimated{X: CurveTimes(10)}
	for _, x := range curve.X {
		reach := 20 * (1 - math.Exp(-x))
		curve.Y = append(curve.Y, cure.Interval{Estimate: 1 + x/10, Lower: 1 - reach, Upper: 1 + reach})
	}
	for _, f := range []*Figure{Difference("", "", Axis{}, "", []Estimated{curve}, 0), Predicted("", "", Axis{}, Axis{}, []Estimated{curve}, 0)} {
		if y := composed(t, *f, Options{}).yScale; y.Min > -18.99 || y.Max < 20.99 {
			t.Errorf("the axis runs from %g to %g", y.Min, y.Max)
		}
	}
}
