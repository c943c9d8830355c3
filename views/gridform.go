package views

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"plateau/app"
	"plateau/app/cohort"
	"plateau/stats/cure"
	"plateau/stats/dist"
	"plateau/views/internal/help"
	"plateau/views/internal/ui"
)

// gridForm has the ticks from which a comparison of many models is made.
type gridForm struct {
	content fyne.CanvasObject
	choices app.GridChoices
}

// newGridForm starts with the usual grid for the cohort.
func newGridForm(s *shell, c *cohort.Cohort, onChanged func()) *gridForm {
	f := &gridForm{choices: app.UsualGrid(c)}
	causes, baselines, covariates := ui.Flow(), ui.Flow(), ui.Flow()
	for _, law := range cure.AllCauses() {
		causes.Add(gridCell(tickFor(causesLabel(law), law, &f.choices.Causes, onChanged)))
	}
	for _, family := range dist.Families() {
		baselines.Add(gridCell(tickFor(baselineLabel(family), family.Name, &f.choices.Baselines, onChanged)))
	}
	for _, covariate := range c.Data.Covariates {
		covariates.Add(tickFor(shorten(covariate.Name, 28), covariate.Name, &f.choices.Covariates, onChanged))
	}
	covariates.Add(s.covariatesLink())
	version := func(label, topic string, on *bool) fyne.CanvasObject {
		return ui.WithHelp(ui.Check(label, *on, func(value bool) {
			*on = value
			onChanged()
		}), topic, help.On(topic))
	}
	f.content = ui.Card("", ui.StackWithGap(8,
		ui.Field("Covariates", "They act on the chance of cure, or in a model without cure on the time scale. "+
			"To place them elsewhere, use Build one model.", covariates),
		ui.Field("Latent causes", help.On("Latent causes"), causes),
		ui.Field("Baselines", help.On("Baseline"), baselines),
		ui.Flow(
			version("Also destructive versions", "Destructive", &f.choices.Destructive),
			version("Also zero-inflated versions", "Zero-inflated", &f.choices.ZeroInflated),
		),
	))
	return f
}

// gridCell lines ticks up in columns, of which a long name takes two.
func gridCell(tick fyne.CanvasObject) fyne.CanvasObject {
	const width, gap = 201, 6
	if tick.MinSize().Width > width+gap {
		return ui.Sized(2*width+gap, 0, tick)
	}
	return container.NewGridWrap(fyne.NewSize(width, 26), tick)
}

func (s *shell) covariatesLink() fyne.CanvasObject {
	return ui.Link("Choose covariates on the Data page", func() { s.goTo(pageData) })
}
