package app

import (
	"plateau/app/report"
	"plateau/app/tracing"
	"plateau/plotting"
)

// Settings are the user's choices beyond data and models. The project file
// holds them as JSON, so a field added here is saved and restored. Its zero
// value must mean "not chosen yet", and it must hold no bare NaN.
type Settings struct {
	// Figures holds export settings by plotting.Figure.Key.
	Figures map[string]plotting.Options `json:"figures,omitempty"`
	// FigureStyle and GroupLooks hold for every figure. Workspace.FigureStyle joins them.
	FigureStyle plotting.Style `json:"figure_style,omitzero"`
	GroupLooks  []groupLook    `json:"group_looks,omitempty"`
	// GroupBy names the column by which the data are explored and reported.
	GroupBy string `json:"group_by,omitempty"`
	// Ungrouped says that an empty GroupBy was the user's choice.
	Ungrouped bool `json:"ungrouped,omitempty"`
	// Characteristics names the columns in the table of patients; nil is the usual ones.
	Characteristics []string `json:"characteristics,omitzero"`
	// Simulation is nil until the usual design has been changed or run.
	Simulation *Simulation `json:"simulation,omitempty"`
	// Distributions is nil until the Distributions page has been changed.
	Distributions *Distributions `json:"distributions,omitempty"`
	// Prediction holds the patients and times to predict for.
	Prediction report.PredictionPlan `json:"prediction,omitzero"`
	// ReportSections names the report's chapters, with the summary first, once the user has chosen.
	ReportSections []string `json:"report_sections,omitempty"`
	// Lifetime holds the horizon of the lifetime view and the cycle of its workbook.
	Lifetime report.LifetimePlan `json:"lifetime,omitzero"`
	// Tracings are the published figures that patients are rebuilt from.
	Tracings []tracing.Figure `json:"tracings,omitempty"`
	// Plan is nil until a trial has been planned.
	Plan *TrialPlan `json:"plan,omitempty"`
	// ResidualDraws counts the times that the residuals were randomised afresh.
	ResidualDraws uint64 `json:"residual_draws,omitempty"`
}
