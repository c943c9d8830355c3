package report

import (
	"context"
	"slices"

	"plateau/app/document"
	"plateau/app/report/internal/explore"
	"plateau/app/report/internal/lifetimes"
	"plateau/app/report/internal/prognostic"
)

// Chapter is a part of the report that may be left out. The summary always stays.
type Chapter struct {
	// Name is for the command line and the project file.
	Name, Title string
}

// The chapters that the code must tell from the rest.
const (
	followUpChapter    = "follow-up"
	observedChapter    = "observed"
	effectsChapter     = "effects"
	rankingChapter     = "comparison"
	modelChapter       = "model"
	holdChapter        = "check"
	diagnosticsChapter = "diagnostics"
	predictionsChapter = "predictions"
)

type chapterRule struct {
	Chapter
	applies func(*writer) bool
	// write may return an empty section, which is left out.
	write func(context.Context, *writer) document.Section
}

// Chapters lists those after the summary, in order.
func Chapters() (list []Chapter) {
	for _, rule := range chapters() {
		list = append(list, rule.Chapter)
	}
	return list
}

// Includes reports whether the report has a chapter, where that applies. Unless the user has chosen, the
// report is short. It adds only what was plainly asked for: a model of the user's own, predictions, a
// simulation, and without censoring the comparison of distributions, which is then the analysis.
func (whole Whole) Includes(chapter string) bool {
	if whole.Only != nil {
		return slices.Contains(whole.Only, chapter)
	}
	uncensored := whole.Comparison != nil && whole.Comparison.Cohort.Censored == 0
	switch chapter {
	case rankingChapter:
		return uncensored
	case modelChapter:
		return whole.Chosen > 0 && !uncensored
	case validationChapter:
		return whole.Patients != nil
	case outcomesChapter:
		return whole.Comparison != nil && whole.Comparison.Cohort.Competing != nil && !whole.Includes(modelChapter) // Both would be too long.
	case predictionsChapter:
		return len(whole.Plan.Patients) > 0
	}
	return slices.Contains([]string{"patients", "simulation", "caveats", "methods"}, chapter)
}

// ComparesModels reports whether any chapter shows other models than the chosen one.
func (whole Whole) ComparesModels() bool {
	return slices.ContainsFunc([]string{rankingChapter, "lifetime", "commands"}, whole.Includes)
}

// ChapterNames lists the names of all the Chapters.
func ChapterNames() (names []string) {
	for _, rule := range chapters() {
		names = append(names, rule.Name)
	}
	return names
}

func chapters() []chapterRule {
	always := func(*writer) bool { return true }
	hasData := func(w *writer) bool { return w.Comparison != nil }
	hasModels := func(w *writer) bool { return w.Comparison != nil && len(w.Comparison.Rows) > 0 }
	hasFit := func(w *writer) bool { return w.chosen != nil }
	quick := func(write func(*writer) document.Section) func(context.Context, *writer) document.Section {
		return func(_ context.Context, w *writer) document.Section { return write(w) }
	}
	return []chapterRule{
		{Chapter{"data", "Data and exclusions"}, hasData, quick((*writer).data)},
		{Chapter{"patients", explore.PatientsTitle}, hasData, quick((*writer).patients)},
		{Chapter{followUpChapter, "Follow-up check"}, hasData, func(ctx context.Context, w *writer) document.Section { return w.followUp(ctx) }},
		{Chapter{observedChapter, "The data before any model"}, hasData, quick((*writer).observed)},
		{Chapter{outcomesChapter, "Competing events, or causes of death"}, (*writer).hasOutcomes, func(ctx context.Context, w *writer) document.Section { return w.threeOutcomes(ctx) }},
		{Chapter{"factors", prognostic.FactorsTitle}, (*writer).hasFactors, writeFactors},
		{Chapter{effectsChapter, "Effects of the covariates"}, hasFit, quick((*writer).effectsInFull)},
		{Chapter{rankingChapter, "Comparison of models"}, hasModels, quick((*writer).comparison)},
		{Chapter{modelChapter, "Chosen model"}, hasFit, quick((*writer).model)},
		{Chapter{holdChapter, HoldTitle}, func(w *writer) bool { return w.hold != nil }, quick(func(w *writer) document.Section { return w.hold.Section() })},
		{Chapter{diagnosticsChapter, "Diagnostics"}, hasFit, quick((*writer).diagnostics)},
		{Chapter{predictionsChapter, "Predictions"}, hasFit, func(ctx context.Context, w *writer) document.Section { return w.predictions(ctx) }},
		{Chapter{validationChapter, prognostic.ValidationTitle}, func(w *writer) bool { return hasFit(w) && len(w.chosen.Spec.Covariates()) > 0 }, writeValidation},
		{Chapter{"lifetime", lifetimes.Title}, func(w *writer) bool { return hasFit(w) && w.Comparison.Cohort.Population() != nil }, writeLifetime},
		{Chapter{"simulation", "Simulation study"}, func(w *writer) bool { return w.Simulation != nil }, quick(func(w *writer) document.Section {
			return chapter("Simulation study", Simulation(w.Simulation)...)
		})},
		{Chapter{"caveats", "Caveats"}, always, quick((*writer).caveats)},
		{Chapter{"methods", "Methods"}, always, func(ctx context.Context, w *writer) document.Section { return w.methods(ctx) }},
		{Chapter{"commands", "Reproducing this analysis"}, always, quick((*writer).reproduction)},
	}
}
