package views

import (
	"path/filepath"
	"testing"

	"fyne.io/fyne/v2/widget"

	"plateau/stats/cure"
	"plateau/stats/dist"
	"plateau/views/internal/forms"
	"plateau/views/internal/page"
)

func TestSlidersChangeTheShape(t *testing.T) {
	u := newTester(t)
	u.visit(page.Distributions)
	u.see("The hazard is increasing", "a mode at 0.4807") // (1/3)^(2/3)
	shape := findAll[*widget.Slider](u)[0]
	shape.SetValue(shape.Min + 10*shape.Step)
	shape.SetValue(shape.Min)
	u.WS.Wait()
	u.see("The hazard is decreasing", "a mode at 0.")
	u.retype("0.15", "-1")
	u.see("Shape must be greater than 0")
	u.retype("-1", "2")
	u.choose("Latent causes", forms.CausesLabel(cure.Poisson))
	u.see("an upside-down bathtub", "a peak at 0.7071", "36.8% are cured")
	u.tap("Properties")
	u.see("those of its baseline")
	u.seeCells("Mean", "0.8862")
}

func TestEveryBaselineAndCauseShowsOnEveryTab(t *testing.T) {
	u := newTester(t)
	u.visit(page.Distributions)
	u.tap("Overlay another")
	u.tap("Events at time 0")
	for i, family := range dist.Families() {
		u.choose("Baseline", forms.BaselineLabel(family))
		if !family.Defective {
			u.choose("Latent causes", forms.CausesLabel(cure.AllCauses()[i%len(cure.AllCauses())]))
		}
		tab := [][2]string{{"Curves", "B: the hazard is"}, {"Properties", "Kurtosis"}, {"Compare two", "P(A > B) = 0."}}[i%3]
		u.tap(tab[0])
		u.see(tab[1])
	}
}

func TestPropertiesAndOrdersOfMinWB(t *testing.T) {
	u := newTester(t)
	u.visit(page.Distributions)
	u.choose("Baseline", "minWB")
	u.tap("Properties")
	u.seeCells("Mean", "0.6152")
	u.seeCells("Moment generating function M(-1)", "0.5805")
	u.seeCells("Lorenz L(0.5)", "0.2412")
	u.tap("Compare two")
	u.tap("Add a second distribution")
	u.retype("0.75", "1")
	u.retype("1.8", "2")
	u.see("P(A > B) = 0.5530")
	u.seeCells("Hazard rate", "B is smaller")

	u.choose("Baseline", "Burr") // with c·k = 3
	u.tap("Properties")
	u.see("moments exist only for orders below 3")
	u.seeCells("Skewness", "0.7651", "does not exist")
}

func TestAFitIsSetBesideItsSample(t *testing.T) {
	u := newTester(t)
	u.openExample("kevlar")
	u.visit(page.Distributions)
	u.tap("Use the selected fit")
	u.see("The hazard is decreasing-increasing-decreasing")
	u.tap("Properties")
	u.seeCells("Skewness", "3.002", "3.643")
	u.seeCells("Kurtosis", "16.71", "34.69")
}

func TestEachOverlayDiffersFromThoseBefore(t *testing.T) {
	u := newTester(t)
	u.visit(page.Distributions)
	u.tap("Overlay another")
	u.tap("A")
	u.tap("Overlay another")
	u.see("A: Weibull; shape = 1.5,", "B: Weibull; shape = 2.25,", "C: Weibull; shape = 3.3")
}

func TestDistributionsAreSavedWithTheProject(t *testing.T) {
	u := newTester(t)
	u.openExample("kevlar")
	u.visit(page.Distributions)
	u.tap("Properties")
	if u.WS.Unsaved() {
		t.Error("looking at the page counts as a change")
	}
	u.enter("Highest moment", "6")
	u.tap("Overlay another")
	u.tap("Use the selected fit")
	u.tap("Curves")
	u.enter("Show times up to", "7")
	path := filepath.Join(t.TempDir(), "work.plateau")
	u.WS.Save(path, func(err error) {
		if err != nil {
			t.Error(err)
		}
	})
	u.WS.Wait()

	u = newTester(t)
	u.OpenPath(path)
	u.WS.Wait()
	u.visit(page.Distributions)
	u.see("B: the hazard is decreasing-increasing-decreasing")
	u.tap("Properties")
	u.seeCells("Skewness", "3.002", "3.643")
	if d := u.WS.Distributions(); d.Span != 7 || d.Points.Order != 6 || u.WS.Unsaved() {
		t.Errorf("reopened as %+v, unsaved: %v", d, u.WS.Unsaved())
	}
}
