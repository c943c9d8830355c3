package models

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"plateau/app"
	"plateau/app/cohort"
	"plateau/stats/cure"
	"plateau/stats/dist"
	"plateau/stats/effects"
	"plateau/views/internal/forms"
	"plateau/views/internal/help"
	"plateau/views/internal/page"
	"plateau/views/internal/ui"
)

// gridForm has the ticks from which a comparison of many models is made.
type gridForm struct {
	content fyne.CanvasObject
	choices app.GridChoices
}

// newGridForm starts with the usual grid for the cohort.
func newGridForm(env *page.Env, c *cohort.Cohort, onChanged func()) *gridForm {
	f := &gridForm{choices: app.UsualGrid(c)}
	var causes, baselines []fyne.CanvasObject
	covariates := ui.Flow()
	for _, law := range cure.AllCauses() {
		causes = append(causes, ui.TickFor(forms.CausesLabel(law), law, &f.choices.Causes, onChanged))
	}
	for _, family := range dist.Families() {
		baselines = append(baselines, ui.TickFor(forms.BaselineLabel(family), family.Name, &f.choices.Baselines, onChanged))
	}
	for _, covariate := range c.Data.Covariates {
		covariates.Add(ui.TickFor(ui.Shorten(c.ColumnName(covariate.Name), 28), covariate.Name, &f.choices.Covariates, onChanged))
	}
	covariates.Add(covariatesLink(env))
	placements := ui.Row(ui.Label("Covariates act on"))
	for _, on := range f.choices.Placements {
		label := string(on)
		if on == effects.OnBoth {
			label = "cure and timing"
		}
		placements.Add(ui.TickFor(label, on, &f.choices.Placements, onChanged))
	}
	ui.ShowIf(placements, len(c.Data.Covariates) > 0 && c.Censored > 0)
	version := func(label, topic string, on *bool) fyne.CanvasObject {
		return ui.WithHelp(ui.Check(label, *on, func(value bool) {
			*on = value
			onChanged()
		}), topic, help.On(topic))
	}
	choices := ui.Stack(
		placements,
		ui.Field("Latent causes", help.On("Latent causes"), tickColumns(causes)),
		ui.Field("Baselines", help.On("Baseline"), tickColumns(baselines)),
		ui.Flow(
			version("Also destructive versions", "Destructive", &f.choices.Destructive),
			version("Also zero-inflated versions", "Zero-inflated", &f.choices.ZeroInflated),
			ui.WithHelp(ui.TickFor("Spline", cure.SplineBaseline, &f.choices.Baselines, onChanged), "Spline", help.On("Spline")),
			ui.WithHelp(ui.TickFor("Cox mixture", cure.CoxBaseline, &f.choices.Baselines, onChanged), "Cox mixture", help.On("Cox mixture")),
		),
	)
	f.content = ui.Card("", ui.Stack(
		ui.Field("Covariates", "Each model is tried with them on the chance of cure, on the timing of events, and on both. "+
			"Only the last can tell cure from delay. To place them otherwise, use Build one model.", covariates),
		ui.Disclosure("Choose which models to compare", false, choices),
	))
	return f
}

// tickColumns lines ticks up in three columns, with the long names after them.
func tickColumns(ticks []fyne.CanvasObject) fyne.CanvasObject {
	cell := fyne.NewSize(201, 26)
	var short, long []fyne.CanvasObject
	for _, tick := range ticks {
		if tick.MinSize().Width <= cell.Width {
			short = append(short, container.NewGridWrap(cell, tick))
		} else {
			long = append(long, container.NewGridWrap(fyne.NewSize(1.5*cell.Width, cell.Height), tick))
		}
	}
	return ui.Flow(append(short, long...)...)
}

func covariatesLink(env *page.Env) fyne.CanvasObject {
	return ui.Link("Choose covariates on the Data page", func() { env.GoTo(page.Data) })
}
