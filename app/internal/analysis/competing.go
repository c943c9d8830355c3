package analysis

import (
	"context"
	"math"
	"slices"

	"plateau/app/cohort"
	"plateau/app/internal/analysis/outcomes"
	"plateau/stats/competing"
	"plateau/stats/contrast"
	"plateau/stats/cure"
)

// Competes reports whether the claims have three outcomes. Every share cured is then net of the competing event.
func (a *Analysis) Competes() bool { return a.Whole.Outcomes != nil }

// addOutcomes gives each group and each effect its three parts, if an event competes.
func (a *Analysis) addOutcomes(ctx context.Context) error {
	observed, err := outcomes.Observe(a.Cohort, a.By)
	if observed == nil || err != nil {
		return err
	}
	a.Gray = [2]competing.Test{observed.Event, observed.Competing}
	a.setOutcomes(&a.Whole, observed.All)
	for i := range a.Groups {
		a.setOutcomes(&a.Groups[i], observed.Groups[i])
	}
	for i := range a.Between {
		if e := &a.Between[i]; e.Observed {
			e.Outcomes = observedGaps(a.Groups[i+1].Outcomes[a.Quoted], a.Groups[0].Outcomes[a.Quoted])
		} else {
			a.compareOutcomes(ctx, e)
		}
	}
	return nil
}

func (a *Analysis) setOutcomes(g *Group, curve competing.Curve) {
	for k, time := range a.Times {
		g.Outcomes = append(g.Outcomes, observedAt(a.Cohort, curve, time))
		g.EventFree[k] = g.Outcomes[k].Free
	}
	// Once the event has stopped, the free are cured, and those who had the competing event may or may not have been.
	if g.CuredBounds = cure.NoEstimate(); g.Supported() {
		at := curve.At(max(a.Times[a.Quoted], g.Check.LastEvent))
		g.CuredBounds.Lower, g.CuredBounds.Upper = at.Free.Estimate, 1-at.Event.Estimate
	}
}

// observedAt is unknown beyond the follow-up. Where none or all have had an outcome, its limits are exact binomial ones.
func observedAt(c *cohort.Cohort, curve competing.Curve, time float64) competing.Chances {
	at, known := outcomes.At(curve, time)
	atRisk, _, events := curve.Either.Counts(time)
	exact := math.Pow(c.Confidence().Tail(), 1/float64(max(1, atRisk+events)))
	for _, part := range []*cure.Interval{&at.Free, &at.Event, &at.Competing} {
		switch {
		case !known:
			*part = cure.NoEstimate()
		case part.Estimate == 0:
			part.Upper = 1 - exact
		case part.Estimate == 1:
			part.Lower = exact
		}
	}
	return at
}

func observedGaps(to, from competing.Chances) (gaps [3]Gap) {
	for i := range gaps {
		gaps[i] = Gap{To: outcomes.Parts(to)[i], From: outcomes.Parts(from)[i]}
		gaps[i].Difference = contrast.Difference(gaps[i].To, gaps[i].From)
	}
	return gaps
}

// compareOutcomes takes the observed shares if nothing is adjusted for, and otherwise standardises a fit of each event.
// The gaps stay unknown if the competing event cannot be fitted.
func (a *Analysis) compareOutcomes(ctx context.Context, e *Effect) {
	c, time := a.Cohort, a.Times[a.Quoted]
	if e.Outcomes = [3]Gap{noGap(), noGap(), noGap()}; c.Competing == nil || !a.Model.Usable() {
		return
	}
	if e.Observed {
		by := a.sidesOf(ctx, e.Comparison)
		if by == nil {
			return
		}
		if o, err := outcomes.Observe(c, by.Groups); err == nil {
			e.Outcomes = observedGaps(observedAt(c, o.Groups[slices.Index(by.values, e.To)], time), observedAt(c, o.Groups[slices.Index(by.values, e.From)], time))
		}
		return
	}
	fits, err := outcomes.Join(ctx, c, a.Model.Result)
	if err != nil {
		return
	}
	if x, err := fits.Standardise(ctx, c.Data, e.Comparison, []float64{time}); err == nil {
		for i := range e.Outcomes {
			e.Outcomes[i] = Gap{outcomes.Parts(x.ArmTo[0])[i], outcomes.Parts(x.ArmFrom[0])[i], outcomes.Parts(x.Differences[0])[i]}
		}
	}
}
