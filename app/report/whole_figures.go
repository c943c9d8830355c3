package report

import (
	"context"
	"slices"

	"plateau/app/document"
	"plateau/plotting"
)

// AllFigures gives, once each, the report's figures, those of the predictions
// that it leaves out, and then any others.
func (whole Whole) AllFigures(ctx context.Context, others []plotting.Figure) ([]plotting.Figure, error) {
	whole.Only = ChapterNames()
	sections, err := whole.Sections(ctx)
	if err != nil {
		return nil, err
	}
	if chosen := whole.chosenFit(); chosen != nil {
		if prediction, err := PredictContext(ctx, whole.Comparison.Cohort, *chosen, whole.Plan); err == nil {
			sections = append(sections, prediction.Course(), prediction.CureByCovariate())
		}
	}
	var figures []plotting.Figure
	add := func(figure plotting.Figure) {
		if !slices.ContainsFunc(figures, func(f plotting.Figure) bool {
			return f.Key == figure.Key && f.Title == figure.Title && len(f.Layers) == len(figure.Layers)
		}) {
			figures = append(figures, figure)
		}
	}
	for _, section := range sections {
		for _, block := range section.Blocks {
			if b, ok := block.(document.Figure); ok {
				add(*b.Figure)
			}
		}
	}
	for _, figure := range others {
		add(figure)
	}
	return figures, nil
}
