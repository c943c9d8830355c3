package plotting

import (
	"strings"
	"testing"

	"plateau/plotting/internal/geom"
	"plateau/plotting/internal/page"
)

func TestAForestSetsItsNumbersInColumns(t *testing.T) {
	forest := Forest{
		Rows:        []ForestRow{{Label: "Stage"}, {Label: "a rather long name of a level", Estimate: 2, Lower: 1, Upper: 4, Text: "2.00 (1.00 to 4.00)"}},
		TextHeading: "Adjusted hazard ratio (95% CI)", Indented: []bool{false, true},
		Before: []ForestColumn{{"Patients", []string{"", "1,204"}}, {"Events", []string{"", "57"}}},
		After:  []ForestColumn{{"Interaction p", []string{"0.032"}}},
	}
	for _, width := range []float64{60, 90, 180} {
		d := composed(t, Figure{X: Axis{Log: true}, Layers: []Layer{forest}}, Options{WidthMM: width})
		texts := map[string]page.Text{}
		for i, text := range d.page.Texts {
			texts[text.String] = text
			for _, other := range d.page.Texts[:i] {
				if box := inkBox(text); geom.Overlap(box, inkBox(other)) || !d.page.Contains(box.Max) {
					t.Errorf("at %g mm %q overlaps %q, or leaves the page", width, text.String, other.String)
				}
			}
		}
		if _, counted := texts["57"]; counted != (width == 180) {
			t.Errorf("at %g mm, the counts are shown: %t", width, counted)
		} else if patients, events := texts["1,204"].At.X, texts["57"].At.X; counted && (patients != texts["Patients"].At.X || patients >= events || events >= d.frame.Min.X) || texts["0.032"].At.X <= d.frame.Max.X {
			t.Errorf("at %g mm the columns are out of place: %+v", width, texts)
		}
		var csv strings.Builder
		if err := d.writeCSV(&csv); err != nil || !strings.Contains(csv.String(), "Note,Patients,Events,Interaction p\n") || !strings.Contains(csv.String(), `"1,204",57,`) {
			t.Errorf("got %q, %v", csv.String(), err)
		}
	}
}
