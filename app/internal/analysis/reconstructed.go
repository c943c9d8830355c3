package analysis

import (
	"context"
	"math"
	"slices"

	"plateau/stats/cure"
	"plateau/stats/followup"
	"plateau/stats/rebuild"
)

// recensor rebuilds any reconstructed rows with censoring early and late. If that fails there are no such data, and so no verdict.
func (s *study) recensor(ctx context.Context) {
	if s.recensored = nil; s.cohort.Reconstructed == nil {
		return
	}
	early, errEarly := s.cohort.Recensored(ctx, rebuild.Early)
	late, errLate := s.cohort.Recensored(ctx, rebuild.Late)
	if errEarly == nil && errLate == nil {
		s.recensored = []cure.Data{early, late}
	}
}

// assessRows is assess for some of the cohort's rows, in order, or for all if they are nil. Where any were
// reconstructed, the verdict needs their numbers at risk, and is tried again with their censoring early and late.
func (s *study) assessRows(ctx context.Context, data cure.Data, rows []int) (*sample, error) {
	of := func(d cure.Data) (*sample, error) {
		if d.Covariates = nil; rows != nil {
			d = d.Rows(rows)
		}
		return s.assess(ctx, d)
	}
	own, err := of(data)
	if err != nil {
		return nil, err
	}
	reconstructed := false
	for _, r := range s.cohort.Reconstructed {
		if rows != nil && !slices.ContainsFunc(r.Rows, func(row int) bool { _, in := slices.BinarySearch(rows, row); return in }) {
			continue
		}
		if reconstructed = true; !r.FollowUpKnown() || s.recensored == nil {
			c, unknown := own.check, math.NaN()
			c.Verdict, c.Doubt, c.CureFraction = followup.Undecided, followup.UnknownFollowUp, cure.NoEstimate()
			c.Late.Rate, c.Late.RateLimit, c.MedianFollowUp.Value = unknown, unknown, unknown
			return own, ctx.Err()
		}
	}
	for i := 0; reconstructed && !own.turnsOnCensoring && i < len(s.recensored); i++ {
		other, err := of(s.recensored[i])
		if err != nil {
			return nil, err
		}
		own.turnsOnCensoring = (own.check.Verdict == followup.Supported) != (other.check.Verdict == followup.Supported)
	}
	return own, nil
}
