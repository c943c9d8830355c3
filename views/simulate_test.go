package views

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2/widget"

	"plateau/app/document"
	"plateau/stats/sim"
	"plateau/views/internal/page"
	"plateau/views/internal/ui"
)

const startField = "Start from a published study, or from a fit"

// retype replaces the first number on show that reads old.
func (u *tester) retype(old, text string) {
	u.t.Helper()
	entries := findAll[*ui.NumberEntry](u)
	i := slices.IndexFunc(entries, func(e *ui.NumberEntry) bool { return e.Text == old })
	if i < 0 {
		u.t.Fatalf("no number reads %q", old)
	}
	entries[i].SetText(text)
	u.WS.Wait()
}

// reselect picks another option in the first list on show that reads old.
func (u *tester) reselect(old, option string) {
	u.t.Helper()
	lists := findAll[*widget.Select](u)
	i := slices.IndexFunc(lists, func(l *widget.Select) bool { return l.Selected == old && slices.Contains(l.Options, option) })
	if i < 0 {
		u.t.Fatalf("no list reads %q and offers %q in:\n%s", old, option, u.text())
	}
	lists[i].SetSelected(option)
	u.WS.Wait()
}

func TestRepeatingAPublishedStudy(t *testing.T) {
	u := newTester(t)
	u.visit(page.Simulate)
	if u.WS.Unsaved() {
		t.Error("a look at the page counts as work")
	}
	for _, preset := range slices.Backward(sim.Presets()) {
		u.choose(startField, preset.Title)
		u.see(preset.Source, "Synthetic data")
	}
	u.enter("Sample sizes", "100, 250")
	u.enter("Replicates", "10")
	u.tap("Run the study")
	u.see("With 250 rows", "Fits had no hint of the truth", "Coverage of 95% intervals", "--reps 10 --seed 1")

	preset, _ := sim.LookupPreset("dzip")
	preset.Design.Sizes, preset.Design.Replicates = []int{250}, 10
	direct, err := sim.Run(t.Context(), preset.Design, nil, nil)
	if err != nil {
		t.Fatal(err)
	}
	row := direct.Rows[1]
	u.seeCells("250", "γ₂", "-0.5", document.Number(row.Mean.Value).Text, document.Short(row.MSE.Value).Text, "10")

	u.tap("Design")
	u.retype("0.25", "0.4")
	u.seeNo(preset.Source)
	u.tap("Start fits at the truth too")
	u.tap("Study results")
	u.see("have changed since this study was run")
	u.tap("Run again")
	u.see("given the true values as one more start")
	u.seeCells("250", "pi", "0.4")
}

func TestDesigningAStudy(t *testing.T) {
	u := newTester(t)
	u.visit(page.Simulate)
	u.choose("Set by", "A target share")
	u.enter("Censored (%)", "20")
	u.see("cannot be met: 30.0% are cured")
	u.tap("Run the study")
	if u.WS.Simulation().Result != nil {
		t.Fatal("an impossible design was run")
	}
	u.enter("Censored (%)", "50")
	u.see("50.0% are censored and 30.0% are cured")

	u.reselect("scale", "γ₂")
	u.retype("-1.0397", "oops") // −1.5·log 2
	u.see("For γ₂, “oops” is not a number")
	u.retype("oops", "-1")
	u.tap("Add a covariate")
	u.see("cure: x1")
	u.reselect("Bernoulli", "Normal")

	u.choose("Study", "Is the true model chosen?")
	u.see("Add at least one rival")
	u.tap("Add a rival…")
	u.choose("Baseline", "Exponential")
	u.tap("Add")
	u.enter("Sample sizes", "1,000")
	u.see("without thousands marks")
	u.enter("Sample sizes", "1000")
	u.enter("Replicates", "5")
	u.tap("Run the study")
	u.see("AIC chooses the true model in 100")
	u.see("x1 normal (mean 0, SD 1)", "γ₂ = -1")
}

func TestGeneratedDataAreSavedAndOpened(t *testing.T) {
	u := newTester(t)
	u.openExample("melanoma")
	u.visit(page.Simulate)
	u.tap("Use the selected fit")
	u.see("72.2% are censored and 64.5% are cured", "From the data")
	u.enter("One data set of this many rows", "321")

	path := filepath.Join(t.TempDir(), "sample.csv")
	u.tap("Save CSV…")
	u.saveAs(path)
	if text, err := os.ReadFile(path); err != nil || strings.Count(string(text), "\n") != 322 || !strings.HasPrefix(string(text), "time,event,") {
		t.Errorf("%v: %.60s", err, text)
	}
	u.tap("Open as data")
	u.tap("Don't save")
	u.see("simulated.csv (synthetic data) · 321 rows")
	u.visit(page.Simulate)
	u.see("Destructive zero-inflated geometric")

	u.WS.Reset()
	u.visit(page.Simulate)
	u.see("Mixture, Weibull")
}

func TestAValueOutOfRangeIsCalledWhatTheFormCallsIt(t *testing.T) {
	u := newTester(t)
	u.visit(page.Simulate)
	u.retype("0.3", "30")
	u.see("Share cured must lie between 0 and 1, but is 30")
}
