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
	if whole.Comparison != nil {
		var err error
		if whole, err = whole.answered(ctx); err != nil {
			return nil, err
		}
	}
	sections, err := whole.Sections(ctx)
	if err != nil {
		return nil, err
	}
	if whole.Comparison != nil {
		if prediction, err := PredictContext(ctx, whole.Comparison.Cohort, whole.Answer.Fit(), whole.Plan); err == nil {
			sections = append(sections, prediction.Course(), whole.Answer.CureByGroup(), prediction.CureByCovariate())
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
