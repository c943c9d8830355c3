package predict

import (
	"cmp"
	"context"

	"fyne.io/fyne/v2"

	"plateau/app"
	"plateau/app/document"
	"plateau/app/report"
	"plateau/internal/lists"
	"plateau/views/internal/blocks"
	"plateau/views/internal/ui"
)

// competingModelField lets the user overrule the choice of the competing event's model, if there is such an event.
func competingModelField(ws *app.Workspace) []fyne.CanvasObject {
	if ws.Cohort().Competing == nil {
		return nil
	}
	now, models := ws.Roles().Competing.Model, append([]string{""}, report.CompetingModels()...)
	models = lists.AppendNew(models, now)
	name := func(model string) string { return cmp.Or(report.CompetingModelName(model), "Chosen for you") }
	return []fyne.CanvasObject{ui.Field("Competing event's model", "It has a fit of its own, with the same covariates. Unless you choose one, it is the one with the lowest AIC.",
		ui.ChoiceOf(models, name, now, func(model string) {
			roles := ws.Roles()
			roles.Competing.Model = model
			ws.SetRoles(roles)
		}))}
}

// showOutcomes shows a fit's three chances in each group.
func (p *predictPage) showOutcomes(fit report.Fit, times []float64) {
	data := p.Evidence.Groups()
	p.view.Load("Predicting", func(ctx context.Context) ([]document.Section, error) {
		if data.Exploration == nil {
			return nil, data.Problem
		}
		fitted, err := data.Exploration.FitOutcomes(ctx, fit, times)
		if err != nil {
			return nil, err
		}
		return []document.Section{blocks.Untitled(fitted.Section())}, nil
	})
}
