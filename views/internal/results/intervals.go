package results

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"plateau/views/internal/blocks"
	"plateau/views/internal/help"
	"plateau/views/internal/page"
	"plateau/views/internal/ui"
)

const allCoefficients, shareCured = "All coefficients", "Share cured"

// intervalsTab works out profile and bootstrap intervals on request.
type intervalsTab struct {
	page               *resultsPage
	root, forms        fyne.CanvasObject
	view               *blocks.Sections
	coefficient        *widget.Select
	resamples, seed    *ui.NumberEntry
	profile, bootstrap *widget.Button
	formFor            page.ModelState
}

func newIntervalsTab(p *resultsPage) *intervalsTab {
	t := &intervalsTab{
		page: p, view: p.Blocks.NewSections(), coefficient: ui.Choice(nil, "", func(string) {}),
		resamples: ui.NewNumberEntry(1000, nil).WholeNumbers().Within(40, 100_000),
		seed:      ui.NewNumberEntry(1, nil).WholeNumbers().Within(0, 1e15),
	}
	t.profile, t.bootstrap = ui.PrimaryButton("Profile", t.runProfile), ui.PrimaryButton("Resample", t.runBootstrap)
	t.forms = ui.Columns(400,
		ui.Card("Profile likelihood", ui.Hint(help.On("Profile likelihood")),
			ui.Field("Coefficient", "", ui.Row(ui.Grow(t.coefficient), t.profile))),
		ui.Card("Bootstrap", ui.Hint(help.On("Bootstrap")),
			ui.Columns(150, ui.Field("Resamples", "", t.resamples), ui.Field("Seed", "", ui.Row(ui.Grow(t.seed), t.bootstrap)))))
	t.root = ui.Stack(t.forms, t.view.Content)
	return t
}

func (t *intervalsTab) content() fyne.CanvasObject { return t.root }

func (t *intervalsTab) update() {
	m := t.page.selected
	if ui.ShowIf(t.forms, m.Usable()); !m.Usable() {
		t.page.showNoEstimates(t.view)
		return
	}
	fit := m.Fit().NamedBy(t.page.WS.Cohort())
	if page.Differs(&t.formFor, page.StateOf(m)) {
		t.coefficient.Options, t.coefficient.Selected = []string{allCoefficients}, allCoefficients
		for _, term := range m.Result.Model.Terms() {
			t.coefficient.Options = append(t.coefficient.Options, fit.TermName(term))
		}
		if m.Spec.HasCure() {
			t.coefficient.Options = append(t.coefficient.Options, shareCured)
		}
		t.coefficient.Refresh()
		ui.EnableIf(t.profile, m.Result.NPar > 0 && m.Spec.Ranked())
		if b := m.Intervals.Bootstrap; b != nil {
			t.resamples.SetValue(float64(b.Resamples))
			t.seed.SetValue(float64(b.Seed))
		}
	}
	t.view.Show(fit.IntervalSections()...)
}

func (t *intervalsTab) runProfile() {
	done := func(err error) { t.page.ShowError("The profile could not be followed", err) }
	if t.coefficient.SelectedIndex() > t.page.selected.Result.NPar {
		t.page.WS.ProfileCure(t.page.selected, done)
		return
	}
	var wanted []int
	for i := range t.page.selected.Result.NPar {
		if chosen := t.coefficient.SelectedIndex(); chosen == 0 || chosen == i+1 {
			wanted = append(wanted, i)
		}
	}
	t.page.WS.Profile(t.page.selected, wanted, done)
}

func (t *intervalsTab) runBootstrap() {
	resamples, err := t.resamples.Value()
	if err != nil {
		t.page.ShowError("The number of resamples cannot be used", err)
		return
	}
	seed, err := t.seed.Value()
	if err != nil {
		t.page.ShowError("The seed cannot be used", err)
		return
	}
	t.page.WS.Bootstrap(t.page.selected, int(resamples), uint64(seed), func(err error) { t.page.ShowError("The bootstrap could not be run", err) })
}
