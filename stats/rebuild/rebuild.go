// Package rebuild finds patients whose Kaplan-Meier curve is nearest a published one, and
// who give exactly its numbers at risk and its number of events (after Guyot et al., 2012).
package rebuild

import (
	"cmp"
	"context"
	"math"
	"slices"

	"plateau/stats/nonparam"
)

// AtRisk is a column of the table under a figure: the patients whose time is Time or later.
type AtRisk struct {
	Time     float64
	Patients int
}

// Published is what a paper shows of one group of patients.
type Published struct {
	// Points lie on the curve, in any order. The latest is the curve's end.
	Points []Point
	// AtRisk starts with the number of patients, and is in order of time.
	AtRisk []AtRisk
	// Events is nil if the paper does not give their number.
	Events *int
}

// Censoring says where in each interval of the table patients are taken to be censored.
// At −1 all are at its start, and at 1 all are at its end.
type Censoring float64

// Early is the first quarter of each interval, Even the whole, and Late the last quarter.
const (
	Early Censoring = -0.75
	Even  Censoring = 0
	Late  Censoring = 0.75
)

// Result holds the rebuilt patients, in order of time.
type Result struct {
	Time  []float64
	Event []bool
	// Curve is their Kaplan-Meier estimate.
	Curve nonparam.Curve
	// Gap is its largest distance in survival from the published curve, which is at GapTime.
	Gap, GapTime float64
}

// Patients rebuilds the patients, with censoring as even as the curve and the events allow.
// If the numbers cannot all be true of the curve, its error says which.
func Patients(ctx context.Context, published Published) (*Result, error) {
	return rebuild(ctx, published, Even)
}

// Recensor rebuilds some patients again with censoring Early or Late. Their curve and their numbers at
// risk at these times stay. The number of events is free, since fixing it would undo the change.
func Recensor(ctx context.Context, time []float64, event []bool, times []float64, censoring Censoring) (*Result, error) {
	published := Describe(time, event, times)
	published.Events = nil
	return rebuild(ctx, published, censoring)
}

func rebuild(ctx context.Context, published Published, censoring Censoring) (*Result, error) {
	c, err := newCurve(published.Points)
	if err != nil {
		return nil, err
	}
	if err := checkTable(c, published.AtRisk); err != nil {
		return nil, err
	}
	s := newSearch(c, published.AtRisk, censoring)
	if published.Events != nil {
		if err := s.checkEvents(*published.Events); err != nil {
			return nil, err
		}
	}
	best, err := s.run(ctx, published.Events)
	if err != nil {
		return nil, err
	}
	return s.result(best), nil
}

type patient struct {
	time  float64
	event bool
}

func (s *search) result(p plan) *Result {
	var patients []patient
	for i, in := range s.intervals {
		s.walk(in, p.before(i), p[i].events, p[i].tilt, func(time float64, event bool) {
			patients = append(patients, patient{math.Round(time*s.perUnit) / s.perUnit, event})
		})
	}
	slices.SortStableFunc(patients, func(a, b patient) int { return cmp.Compare(a.time, b.time) })
	r := &Result{}
	for _, p := range patients {
		r.Time, r.Event = append(r.Time, p.time), append(r.Event, p.event)
	}
	r.Curve = nonparam.KaplanMeier(r.Time, r.Event)
	for i := range samples {
		t := s.curve.end() * (float64(i) + 0.5) / samples
		high, low := s.curve.around(t)
		height := r.Curve.At(t).Survival
		if gap := max(height-high, low-height); gap > r.Gap {
			r.Gap, r.GapTime = gap, t
		}
	}
	return r
}

// Describe returns what a paper would publish of some patients, with numbers at risk at these times.
func Describe(time []float64, event []bool, times []float64) Published {
	km := nonparam.KaplanMeier(time, event)
	published := Published{Events: &km.Events}
	for _, step := range km.Steps {
		published.Points = append(published.Points, Point{step.Time, step.Survival})
	}
	for _, t := range times {
		published.AtRisk = append(published.AtRisk, AtRisk{t, km.At(t).AtRisk})
	}
	return published
}
