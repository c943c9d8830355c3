package report

import (
	"context"

	"plateau/app/cohort"
	"plateau/app/internal/analysis/outcomes"
	"plateau/app/report/internal/explore"
	"plateau/plotting"
)

// At returns the exploration with its tables at these times, or with none at round ones.
func (e *Exploration) At(times []float64) *Exploration { return (*Exploration)(e.inner().At(times)) }

// TableTimes are the times of its tables.
func (e *Exploration) TableTimes() []float64 { return e.inner().TableTimes() }

// Outcomes is the cumulative incidences and Gray's tests. It is nil without a competing event.
func (e *Exploration) Outcomes() *outcomes.Observed { return e.inner().Outcomes() }

// IncidenceFigure shows the cumulative incidence of the event, or of the competing event. Like the next, it needs one.
func (e *Exploration) IncidenceFigure(ofCompeting bool) *plotting.Figure {
	return e.inner().IncidenceFigure(ofCompeting)
}

// StackedFigure shows how the first group divides among the three outcomes.
func (e *Exploration) StackedFigure() *plotting.Figure { return e.inner().Incidences().Stacked(0) }

// HasOutcomes reports whether FitOutcomes applies: the cohort has a competing event, or a life table.
func HasOutcomes(c *cohort.Cohort) bool { return c.Competing != nil || c.Data.Population != nil }

// FittedOutcomes is a fit's three chances in the groups of an exploration.
type FittedOutcomes = explore.FittedOutcomes

// FitOutcomes averages a fit's three chances over each group, at round times unless some were chosen.
func (e *Exploration) FitOutcomes(ctx context.Context, f Fit, times []float64) (FittedOutcomes, error) {
	fitted, err := outcomes.Follow(ctx, e.Cohort, f.inner(), e.inner().GroupRows(), times)
	return FittedOutcomes{Fitted: fitted, Data: e.inner()}, err
}

// CompetingModels lists the usual choices for the competing event's model, as the roles hold them.
func CompetingModels() []string { return outcomes.UsualModels() }

// CompetingModelName names one of them as the list of models would.
func CompetingModelName(model string) string {
	spec, err := outcomes.ParseModel(model)
	if err != nil {
		return model
	}
	return spec.Name()
}
