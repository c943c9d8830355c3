package report

import (
	"math"
	"slices"

	"plateau/app/document"
	"plateau/app/report/internal/words"
	"plateau/plotting"
)

// Figure is the one that goes with the answer: what was observed in each group, with the numbers at risk.
// A model that the user chose is drawn over it. The exploration must be of the answer's groups.
func (a *Answer) Figure(e *Exploration) document.Figure {
	c, figure, caption := e.Cohort, e.SurvivalFigure(), "The table gives the numbers at risk."
	switch net := e.NetFigure(); {
	case c.Competing != nil:
		return document.Figure{Figure: e.IncidenceFigure(false), Caption: caption}
	case a.Fit().Usable() && (a.inner.ByUser || a.inner.Uncensored()):
		fit := a.Fit()
		fit.Name = "Model"
		figure, caption = Diagnose(e, fit).Overlay.Survival(), "The smooth curves are the model's. "+caption
	case net != nil:
		figure, caption = net, "Net survival leaves out the deaths expected in the general population. "+caption
	}
	// A model's own plateau gives way to the answer's shares, which belong on these curves only if they are not adjusted.
	figure.Layers = slices.DeleteFunc(figure.Layers, func(l plotting.Layer) bool {
		level, is := l.(plotting.Reference)
		return is && level.Direction != plotting.Vertical && level.At < 1
	})
	drawn := len(figure.Layers)
	for g, group := range a.inner.Compared() {
		level := plotting.Reference{At: group.Cured.Estimate}
		if a.inner.By != nil {
			level.Group = a.inner.By.Label(g)
		}
		if a.inner.AdjustedFor == nil && !math.IsNaN(level.At) && (c.Data.ExpectedHazard == nil || c.Data.Population != nil) {
			figure.Layers = append(figure.Layers, level)
		}
	}
	if len(figure.Layers) > drawn {
		caption += " A dotted line marks " + words.For(c).Share + "."
	}
	return document.Figure{Figure: figure, Caption: caption}
}
