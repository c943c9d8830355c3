// Package outcomes works out the three things that can become of a patient when an event
// competes: the event, the competing event, or neither. With a life table they are death
// from the disease, death from other causes, and being alive.
package outcomes

import (
	"plateau/app/cohort"
	"plateau/stats/coarse"
	"plateau/stats/competing"
	"plateau/stats/cure"
)

// Observed is the cumulative incidences before any model. It does not change.
type Observed struct {
	// Groups has a curve for each group, or All alone when the rows are not grouped.
	Groups []competing.Curve
	All    competing.Curve
	// Event and Competing are Gray's tests, which have no degrees of freedom without groups.
	Event, Competing competing.Test
}

// Observe estimates the incidences in a cohort and in its groups, which may be nil.
// It returns nil for a cohort without a competing event.
func Observe(c *cohort.Cohort, groups *cohort.Groups) (o *Observed, err error) {
	d, competes := c.CompetingData()
	if !competes {
		return nil, nil
	}
	o, d.Data = &Observed{}, coarse.Times(d.Data)
	if o.All, err = competing.Incidence(d); err != nil || groups == nil {
		o.Groups = []competing.Curve{o.All}
		return o, err
	}
	for _, part := range d.Groups(groups.Index, len(groups.Names)) {
		curve, err := competing.Incidence(part)
		if err != nil {
			return nil, err
		}
		o.Groups = append(o.Groups, curve)
	}
	if o.Event, err = competing.Gray(d, groups.Index, len(groups.Names)); err == nil {
		o.Competing, err = competing.Gray(d.Swapped(), groups.Index, len(groups.Names))
	}
	return o, err
}

// Parts puts the three chances in the order in which they are always shown.
func Parts(at competing.Chances) [3]cure.Interval {
	return [3]cure.Interval{at.Free, at.Event, at.Competing}
}

// At returns a curve's chances at a time, and whether they are known: somebody
// was followed that long, or nobody was left free of both events.
func At(curve competing.Curve, time float64) (competing.Chances, bool) {
	at := curve.At(time)
	return at, time <= curve.Either.LastTime() || at.Free.Estimate == 0
}
