package views

import (
	"math"
	"slices"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"

	"plateau/app/cohort"
	"plateau/views/internal/page"
	"plateau/views/internal/ui"
)

func (u *tester) selectedLogLik(want float64) {
	u.t.Helper()
	m, _ := u.WS.Selected()
	if !m.Usable() || math.Abs(m.Result.LogLik-want) > 1e-3 {
		u.t.Fatalf("selected %q (%s) with result %+v, want log-likelihood %v", m.Name, m.Problem, m.Result, want)
	}
}

// parameterRow finds a parameter's line in the form: the innermost row with its help and its list.
func (u *tester) parameterRow(name string) fyne.CanvasObject {
	u.t.Helper()
	for _, row := range slices.Backward(findAll[*fyne.Container](u)) {
		named := slices.ContainsFunc(findIn[*ui.Tile](row), func(help *ui.Tile) bool { return help.Name == "Help: "+name })
		if named && len(findIn[*widget.Select](row)) > 0 {
			return row
		}
	}
	u.t.Fatalf("no row for %s in:\n%s", name, u.text())
	return nil
}

func openMelanomaModels(t *testing.T) *tester {
	t.Helper()
	u := newTester(t)
	u.openCSV("melanoma.csv", cohort.Roles{Time: "years", Event: "died", Covariates: []string{"thickness", "ulcer"}})
	u.tap("Models")
	return u
}

func TestAPresetIsDescribedAndFitted(t *testing.T) {
	u := openMelanomaModels(t)
	u.tap("Build one model")
	u.see("Mixture, Weibull", "The chance of cure depends on thickness and ulcer.", "5 parameters, 57 events")
	u.choose("Kind of model", "Destructive and zero-inflated")
	u.choose("Preset", "DZIG: Destructive zero-inflated geometric")
	u.see("(p) depends on thickness", "(theta) depends on ulcer", "7 parameters")

	p := u.parameterRow("p")
	ulcer := findIn[*widget.Check](p)[1]
	ulcer.SetChecked(true)
	u.see("a covariate on both (ulcer)")
	ulcer.SetChecked(false)

	u.tap("Fit this model")
	u.selectedLogLik(-199.9397)
	if u.current.id != page.Results {
		t.Errorf("ended on %s", u.current.id)
	}
}

func TestFixingEditingAndDuplicating(t *testing.T) {
	u := openMelanomaModels(t)
	u.tap("Build one model")
	u.choose("Latent causes", "Negative binomial")
	phi := u.parameterRow("phi")
	findIn[*widget.Select](phi)[0].SetSelected("Fixed")
	value := findIn[*ui.NumberEntry](phi)[0]
	value.SetText("")
	test.Type(value, "one")
	u.see("is not a number")
	u.tap("Fit this model")
	if len(u.WS.Models()) != 0 {
		t.Fatal("fitted a model that was not complete")
	}
	value.SetText("1,0")
	u.tap("Fit this model")
	u.selectedLogLik(-205.4175) // With phi = 1 it is the geometric model.

	u.tap("Models")
	u.tap("Edit")
	u.choose("Latent causes", "Poisson (promotion time)")
	u.tap("Fit and replace")
	u.selectedLogLik(-207.8338)

	u.visit(page.Models)
	u.tap("Duplicate")
	u.tap("Zero-inflated")
	u.tap("Fit this model")
	u.selectedLogLik(-206.0179)
	u.visit(page.Models)
	u.see("2 models so far")
}

func TestOneButtonFitsTheGrid(t *testing.T) {
	u := openMelanomaModels(t)
	u.see("Fit 65 models")
	u.seeNo("Gompertz")
	u.tap("Choose which models to compare")
	u.tap("Gompertz")
	u.tap("cure and timing")
	u.tap("timing")
	u.tap("Fit 30 models")
	u.visit(page.Models)
	u.see("30 models so far")

	roles := u.WS.Roles()
	roles.Time = "days"
	u.WS.SetRoles(roles)
	u.WS.Wait()
	u.see("The data have changed since 30 models")
	u.tap("Fit again")
	u.seeNo("stale")
}

func TestZeroAdjustmentIsOffered(t *testing.T) {
	u := newTester(t)
	u.openCSV("aids.csv", cohort.Roles{Time: "days", Event: "died"})
	u.tap("Models")
	u.see("Every model will allow for the 28 events at time 0.")
	u.tap("Build one model")
	u.tap("Events at time 0")
	u.see("cannot explain the 28 events at time 0", `column "days"`)
	u.tap("Allow for events at time 0")
	u.tap("Fit this model")
	u.selectedLogLik(-13152.6373)
}
