package views

import (
	"fmt"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"

	"plateau/app"
	"plateau/app/cohort"
	"plateau/app/table"
	"plateau/views/internal/page"
	"plateau/views/internal/ui"
)

func TestAColumnPickerFiltersTwoThousandColumns(t *testing.T) {
	names, cells := []string{"Durée_total", "dur", "day"}, []string{"1.5", "a", "2020-01-31"}
	for i := range 2000 {
		names, cells = append(names, fmt.Sprint("gene", i)), append(cells, "1")
	}
	data, err := table.Read(t.Context(), "a.csv", []byte(strings.Join(names, ",")+"\n"+strings.Join(cells, ",")+"\n"), table.Options{}, nil)
	if err != nil {
		t.Fatal(err)
	}
	u, picked := newTester(t), ""
	picker := ui.ColumnChoice(data, names, "gene1500", func(name string) { picked = name })
	u.Window.SetContent(ui.Stack(picker))
	surface := u.Window.Canvas()
	for _, c := range []struct {
		typed string
		keys  []fyne.KeyName
		want  string
	}{
		{"", []fyne.KeyName{fyne.KeyDown, fyne.KeyReturn}, "gene1501"},
		{"total DUREE", []fyne.KeyName{fyne.KeyReturn}, "Durée_total"},
		{"dur", []fyne.KeyName{fyne.KeyReturn}, "dur"},
		{"date", []fyne.KeyName{fyne.KeyReturn}, "day"},
		{"nothing", []fyne.KeyName{fyne.KeyReturn, fyne.KeyEscape}, "day"},
		{"199", []fyne.KeyName{fyne.KeyDown, fyne.KeyReturn}, "gene1199"},
	} {
		test.Tap(picker)
		test.Type(surface.Focused(), c.typed)
		if lines := len(findAll[*widget.RichText](u)); lines > 40 {
			t.Errorf("%q: %d texts are drawn", c.typed, lines)
		}
		for _, key := range c.keys {
			surface.Focused().TypedKey(&fyne.KeyEvent{Name: key})
		}
		if picked != c.want || surface.Overlays().Top() != nil || surface.Focused() != picker {
			t.Errorf("%q: picked %q, want %q with the list closed", c.typed, picked, c.want)
		}
	}
}

func TestAProjectThatRestsOnAMisreadSaysSo(t *testing.T) {
	u := newTester(t)
	u.OpenPath("../app/testdata/version1/03a.plateau")
	u.WS.Wait()
	u.see("20 patients (7 events, 13 censored), not 22")
	u.tap("Read afresh")
	if m := u.WS.Models()[0]; !m.Usable() || m.Result.N != 20 {
		t.Errorf("got %+v", m)
	}
}

func TestReadingDoubtsAreSettledOnTheDataPage(t *testing.T) {
	u := newTester(t)
	u.WS.OpenData(app.Source{Name: "a.csv", Bytes: []byte("t,marker\n2,Neg\n5,neg\n7,Pos\n60+,Pos\n")}, &cohort.Roles{Time: "t"}, func(error) {})
	u.WS.Wait()
	u.visit(page.Data)
	u.seeNo("Treat as missing")
	u.tap("They are censored")
	u.see("3 events, 1 censored")

	u.tap("Column types")
	findAll[*ui.Table](u)[0].OnSelected(2)
	u.tap("Change…")
	u.choose("Capitals and small letters", "Are different: keep them apart")
	u.tap("Apply")
	if levels := u.WS.Table().Columns[2].Factor().Names(); len(levels) != 3 {
		t.Errorf("got levels %q", levels)
	}
}
