package report

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/report/internal/words"
	"plateau/internal/parallel"
	"plateau/plotting"
	"plateau/stats/coarse"
	"plateau/stats/cure"
	"plateau/stats/followup"
)

// ShorterFollowUp shows the share cured as the check's best model would have
// found it, had the study ended sooner. It is empty without such a model.
func ShorterFollowUp(ctx context.Context, c *cohort.Cohort, check *followup.Check) (section document.Section) {
	if check.Best == nil || check.Late.Horizon == 0 {
		return section
	}
	if c.Data.Upper != nil {
		section.Add(document.Paragraph("The share cured is not refitted with shorter follow-up, because an event known only to lie in an interval cannot be cut."))
		return section
	}
	best := check.Best.With
	curve := plotting.Estimated{}
	for _, part := range []float64{0.25, 0.4, 0.55, 0.7, 0.85} {
		curve.X = append(curve.X, part*check.Late.Horizon)
	}
	curve.Y = make([]cure.Interval, len(curve.X))
	parallel.For(len(curve.X), coarse.Workers(c.Data), func(_, i int) { // A cut that cannot be fitted leaves a gap.
		curve.Y[i] = noEstimate()
		if r, err := cure.Fit(ctx, best.Spec, endedAt(c.Data, curve.X[i])); err == nil && r.Status != cure.Failed {
			curve.Y[i] = r.CureFraction
		}
	})
	curve.X, curve.Y = append(curve.X, check.LastTime), append(curve.Y, best.CureFraction)
	label := words.For(c).Label
	section.Add(document.Figure{
		Figure: plotting.Predicted("cure-by-follow-up", "If follow-up had been shorter",
			plotting.Axis{Label: "End of follow-up" + strings.TrimPrefix(c.TimeLabel(), "Time"), Min: new(0.0)},
			plotting.Axis{Label: label, Min: new(0.0), Max: new(1.0), Percent: true}, []plotting.Estimated{curve}, 0),
		Caption: fmt.Sprintf("The %s mixture model without covariates, refitted with everybody censored at each time, and its %s. "+
			"A share that is still drifting at the right would change again with longer follow-up.", words.BaselineTitle(best), c.Confidence().CI()),
	})
	return section
}

// endedAt gives the data as a study that stopped at this time would have them.
func endedAt(data cure.Data, end float64) cure.Data {
	data.Covariates = nil
	if data.Entry == nil {
		data.Time, data.Event = slices.Clone(data.Time), slices.Clone(data.Event)
	} else {
		var rows []int
		for row, entry := range data.Entry {
			if entry < end {
				rows = append(rows, row)
			}
		}
		data = data.Rows(rows)
	}
	for row, t := range data.Time {
		if t > end {
			data.Time[row], data.Event[row] = end, false
		}
	}
	return data
}
