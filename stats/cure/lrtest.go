package cure

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"plateau/internal/numeric"
	"plateau/stats/internal/design"
)

// LRTest is a likelihood-ratio test of a simpler model against one that contains it.
type LRTest struct {
	Statistic float64
	DF        int
	// P is NaN where no chi-square law applies.
	P float64
	// OnBoundary is set where the simpler model lies at a limit of the other.
	OnBoundary bool
	// Note names the reference distribution, or says why there is none.
	Note string
}

// LikelihoodRatio tests simple against general, both fitted to the same rows. It
// reports false unless simple is nested in general and both fits are usable.
// Under sampling weights it is the Rao-Scott test (Lumley and Scott, 2014).
func LikelihoodRatio(simple, general *Result) (LRTest, bool) {
	n, nested := nest(simple.placedSpec(), general.placedSpec())
	df := general.NPar - simple.NPar
	if !nested || df < 1 || simple.Status == Failed || general.Status == Failed {
		return LRTest{}, false
	}
	t := LRTest{Statistic: max(0, 2*(general.scaledLogLik()-simple.scaledLogLik())), DF: df, P: math.NaN(), OnBoundary: n.limits > 0}
	if t.Statistic < 1e-5 {
		t.Statistic = 0
	}
	scale, perDF := 1.0, 1.0
	if general.sampled() {
		var effective float64
		scale, effective = general.uncertainty.RaoScott(n.tested(simple.Model, general.Model))
		perDF = effective / float64(df)
	}
	tail := func(df int) float64 {
		switch {
		case t.Statistic == 0:
			return 1
		case df == 0:
			return 0
		}
		return distuv.ChiSquared{K: perDF * float64(df)}.Survival(t.Statistic / scale)
	}
	switch {
	case simple.N != general.N || simple.Events != general.Events:
		t.Statistic, t.Note = math.NaN(), "The fits use different rows, so neither this test nor AIC can compare them."
	case !simple.Comparable(general):
		t.Statistic, t.Note = math.NaN(), "The fits use different weights, entry times, intervals or background mortality, so neither this test nor AIC can compare them."
	case general.scaledLogLik() < simple.scaledLogLik()-0.01:
		t.Note = "The larger model scores below the one within it, so its likelihood is too irregular for this test. Prefer the simpler model."
	case simple.Edge || general.Edge:
		t.Note = "A fit leans on a single event time, so chi-square does not apply."
	case n.breaksMarginality():
		t.Note = "The simpler model drops an effect but keeps an interaction that contains it, so a test would depend on how a column is coded. Test the interaction first."
	case n.vanishes:
		t.Note = "Some parameters lose their meaning under the simpler model, so chi-square does not apply, and AIC is only a rough guide."
	case simple.Status == Unidentified || general.Status == Unidentified:
		t.Note = "A model is not identified, so the degrees of freedom are unknown and chi-square does not apply."
	case n.limits == 0:
		t.P, t.Note = tail(df), fmt.Sprintf("Chi-square with %d df.", df)
	case n.limits == 1:
		t.P = (tail(df-1) + tail(df)) / 2
		t.Note = fmt.Sprintf("On a boundary: an equal mixture of chi-square with %d and %d df.", df-1, df)
	default:
		t.P = (tail(df-1) + tail(df)) / 2
		t.Note = fmt.Sprintf("On %d boundaries: an upper bound, from an equal mixture of chi-square with %d and %d df.", n.limits, df-1, df)
	}
	if general.sampled() && numeric.Finite(t.P) {
		t.Note += fmt.Sprintf(" Adjusted for the sampling weights (Rao-Scott), with a design effect of %.2f.", scale*perDF)
	}
	return t, true
}

// placedSpec has any knots where the data put them.
func (r *Result) placedSpec() Spec {
	if r.Model == nil {
		return r.Spec
	}
	return r.Model.spec
}

func (n *nesting) breaksMarginality() bool {
	return slices.ContainsFunc(n.simple.Settings, func(s Setting) bool {
		if s.Parameter == n.simple.Form() {
			return s.lacksMarginOf(n.general.Setting(n.general.Form()))
		}
		return s.lacksMarginOf(n.general.Setting(s.Parameter))
	})
}

// tested lists the coefficients of the general model that the simple one holds.
func (n *nesting) tested(simple, general *Model) (held []int) {
	l, df := general.layout, len(general.coefficients)-len(simple.coefficients)
	for t := range l.Terms {
		kept := l.Source(t, n.reduction, simple.layout) != absent
		if l.Terms[t].Block == general.form.Incidence { // theta may stand for cure
			kept = slices.ContainsFunc(simple.layout.Terms, func(other design.Term) bool {
				return other.Block == simple.form.Incidence && other.SameCovariate(&l.Terms[t])
			})
		}
		if !kept {
			held = append(held, t)
		}
	}
	// Where two parameters are tied, both are listed, and the last stands for the tie.
	return held[max(0, len(held)-df):]
}
