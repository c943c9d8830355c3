package cure

import (
	"context"
	"slices"

	"plateau/internal/numeric"
	"plateau/stats/dist"
	"plateau/stats/internal/design"
	"plateau/stats/internal/infer"
	"plateau/stats/internal/newton"
	"plateau/stats/internal/problem"
	"plateau/stats/internal/search"
)

// Past the standard error lopsided, of the log odds, the likelihood of a share is too uneven for Wald's interval.
// It is so already past lopsidedIfUnseen where more than the share unseen of the events come after follow-up.
const lopsided, lopsidedIfUnseen, unseen = 0.5, 0.2, 0.05

// nearBoundary reports whether a share with this Wald interval needs its profile instead.
// Given no rows, it reports whether that may be so.
func (r *Result) nearBoundary(wald Interval, rows *design.Sample) bool {
	if r.Edge || !r.Spec.Ranked() || r.NPar == 0 || !r.Spec.HasCure() || isFixed(wald) || r.overfitted() {
		return false
	}
	se := r.logOddsError(wald)
	return !(se <= lopsided) || se > lopsidedIfUnseen && (rows == nil || r.Model.shareAfterFollowUp(rows) > unseen)
}

// overfitted reports a fit with many effects and few events, in which some effect has run to a limit. Its
// likelihood has a maximum for each way of separating the rows, and no interval of a share is dependable.
func (r *Result) overfitted() bool {
	effort := &search.Default.Effort
	return r.Spec.HasCure() && r.Spec.effects() > effort.Wide && float64(r.Events) < effort.Sparse*float64(r.NPar) && r.subjects == 0 &&
		slices.ContainsFunc(r.Coefficients(), func(c Coefficient) bool { return c.Name != Intercept && c.Remark != "" && r.Status == Boundary })
}

// logOddsError is the standard error that an interval of a share implies.
func (r *Result) logOddsError(share Interval) float64 {
	return (dist.Logit.Apply(share.Upper) - dist.Logit.Apply(share.Lower)) / (2 * r.Confidence.Z())
}

// isFixed tells a share that the model fixes from one that has underflowed.
func isFixed(share Interval) bool {
	return share.Lower == share.Upper && share.Estimate > 0 && share.Estimate < 1
}

// rulesOutSome reports whether a profile found both limits, and says anything by them.
// Limits that all but meet belong to a climb that could not leave its start.
func rulesOutSome(share Interval) bool {
	return dist.Logit.Apply(share.Upper)-dist.Logit.Apply(share.Lower) > tooSure && share.Upper-share.Lower < 1
}

// CureProfile returns CureFraction with profile-likelihood limits, on the data
// that were fitted. A limit that cannot be found is NaN. Near a boundary,
// CureFraction has these limits already.
func (r *Result) CureProfile(ctx context.Context, data Data) (Interval, error) {
	if !r.Spec.Ranked() {
		return r.CureFraction, errNoCoxProfile
	}
	fitted, x, err := r.refitting(ctx, data)
	if err != nil || !r.Spec.HasCure() || isFixed(r.CureFraction) {
		return r.CureFraction, err
	}
	return r.profileShare(ctx, fitted, &infer.Profile{X: x}, r.CureFraction), ctx.Err()
}

// Cured returns a share cured that is a quick function of the model, such as one
// subject's. Its interval is Wald's on the logit scale, or near a boundary that
// of the profile likelihood on the data that were fitted. It returns at once when
// ctx ends, with Wald's, which the caller should then discard.
func (r *Result) Cured(ctx context.Context, data Data, share func(*Model) float64) Interval {
	wald := r.Estimate(dist.Logit, share)
	if r.Model == nil {
		return wald
	}
	if len(r.Model.Columns()) == 0 {
		return r.CureFraction
	}
	if wald = r.settled(wald); !r.nearBoundary(wald, nil) {
		return wald
	}
	fitted, x, err := r.refitting(ctx, data)
	if err != nil || !r.nearBoundary(wald, fitted.Design.Sample) {
		return wald
	}
	at := func(x []float64) float64 {
		coefficients, _ := fitted.Design.ToUser(x)
		return share(&Model{r.Model.structure, coefficients})
	}
	sloped := func(x []float64) *newton.Point {
		const step = 1e-5
		p := newton.NewPoint(len(x))
		copy(p.X, x)
		for i := range x {
			p.X[i] = x[i] + step
			up := at(p.X)
			p.X[i] = x[i] - step
			p.Gradient[i], p.X[i] = (up-at(p.X))/(2*step), x[i]
		}
		p.Value = at(x)
		return p
	}
	profile := r.profileShare(ctx, fitted, &infer.Profile{Quantity: sloped, X: x}, wald)
	if !rulesOutSome(profile) {
		return wald
	}
	return profile
}

// settled takes a share cured that a climb was taking to 0 for 0, and withdraws a Wald interval that is too sure.
func (r *Result) settled(share Interval) Interval {
	if r.Status != Converged && share.Estimate < 100*negligible && share.Lower < share.Upper || r.overfitted() {
		share = pointOnly(share.Estimate) // Wald's interval shrinks as the climb goes on
	}
	if share.Estimate < negligible && !numeric.Finite(share.Upper) {
		share.Estimate = 0
	}
	return share
}

// profileCure gives CureFraction the limits of its profile if it needs them and they can be found.
// If doubting, it may instead return a point that is higher than the fit.
func (r *Result) profileCure(ctx context.Context, f *fitting, doubting bool) (profiled bool, higher []float64) {
	// With a slope of the cure part at a limit, Wald's interval takes some rows' shares for known.
	separated := r.Status == Boundary && !r.Edge && !r.overfitted() && slices.ContainsFunc(r.Coefficients(), func(c Coefficient) bool {
		return c.Parameter == r.Spec.Form() && c.Name != Intercept && c.Remark != ""
	})
	if !r.nearBoundary(r.CureFraction, f.problem.Design.Sample) && (!separated || !r.Spec.Ranked()) {
		return false, nil
	}
	p := &infer.Profile{X: f.startAt(r.Model).X, Doubting: doubting}
	if profile := r.profileShare(ctx, f.problem, p, r.CureFraction); p.Higher == nil && rulesOutSome(profile) {
		r.CureFraction, profiled = profile, true
	}
	return profiled, p.Higher
}

// profileShare completes a profile that has its X, and follows it. It divides each fall
// by the mean design effect under sampling weights.
func (r *Result) profileShare(ctx context.Context, fitted *problem.Problem, p *infer.Profile, usual Interval) Interval {
	p.LogLik, p.Unit, p.DesignEffect, p.Z = r.scaledLogLik(), r.logOddsError(usual), 1, r.Confidence.Z()
	if effects := len(r.uncertainty.DesignEffects); effects > 0 {
		p.DesignEffect = r.uncertainty.EffectiveParameters() / float64(effects)
	}
	lower, upper := p.ShareLimits(ctx, fitted)
	return Interval{usual.Estimate, min(lower, usual.Estimate), max(upper, usual.Estimate)}
}
