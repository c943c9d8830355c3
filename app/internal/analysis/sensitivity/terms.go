package sensitivity

import (
	"context"
	"math"
	"slices"

	"plateau/app/cohort"
	"plateau/app/internal/analysis/rank"
	"plateau/stats/contrast"
	"plateau/stats/cure"
)

// Refits is what a fit's account needs of other fits. Most fits need none.
type Refits struct {
	Pairs []Pair
	// Tests has that of each of the Pairs, and then that of each bend.
	Tests []TermTest
	// AtCureTimes has a spline model fitted again at each of the CureTimes, or nil where that was refused.
	CureTimes   []float64
	AtCureTimes []*cure.Result
}

// Refit tests a usable fit's interactions and bends, and tries a spline at other cure times.
// The only error is the context's.
func Refit(ctx context.Context, c *cohort.Cohort, f rank.Fit) (Refits, error) {
	r := Refits{Pairs: interactingPairs(c, f.Spec)}
	for _, pair := range r.Pairs {
		r.Tests = append(r.Tests, testAgainst(ctx, c, f, pair.String(), func(p cure.Product) cure.Product {
			if pair.In(p) {
				return nil
			}
			return p
		}))
	}
	for _, factor := range ShapedFactors(f.Spec) {
		if factor.Shape == cure.Curved {
			r.Tests = append(r.Tests, testAgainst(ctx, c, f, factor.String(), func(p cure.Product) cure.Product { return p.Reshaped(factor, cure.AsItIs) }))
		}
	}
	if f.Spec.HasKnots() {
		r.CureTimes = otherCureTimes(c, f)
		r.AtCureTimes = atCureTimes(ctx, c, f, r.CureTimes)
	}
	return r, ctx.Err()
}

// ShapedFactors lists the columns that enter as a logarithm or a spline, each once.
func ShapedFactors(spec cure.Spec) (factors []cure.Factor) {
	for _, factor := range slices.Concat(spec.Products()...) {
		i := slices.IndexFunc(factors, func(f cure.Factor) bool { return f.Column == factor.Column })
		if i >= 0 && factor.Shape == cure.Curved {
			factors[i] = factor
		} else if i < 0 && factor.Shape != cure.AsItIs {
			factors = append(factors, factor)
		}
	}
	return factors
}

// TermTest asks whether a fit needs some of its terms.
type TermTest struct {
	// Term is "rx:node4" for an interaction, or "spline(age)" for a bend.
	Term string
	cure.LRTest
}

// testAgainst tests the fit against the model with each of its products simplified, or dropped for nil.
func testAgainst(ctx context.Context, c *cohort.Cohort, f rank.Fit, term string, simplify func(cure.Product) cure.Product) TermTest {
	spec := f.Spec
	for _, setting := range f.Spec.Settings {
		var kept []cure.Product
		for _, p := range setting.Products() {
			if p = simplify(p); p != nil && !slices.ContainsFunc(kept, p.Equal) {
				kept = append(kept, p)
			}
		}
		spec = spec.With(setting.WithProducts(kept...))
	}
	if simple, err := cure.Fit(ctx, spec, c.Data); err == nil {
		if test, nested := cure.LikelihoodRatio(simple, f.Result); nested {
			return TermTest{term, test}
		}
	}
	return TermTest{term, cure.LRTest{Statistic: math.NaN(), P: math.NaN(), Note: "The model without it could not be fitted."}}
}

// Pair is a column whose effect may differ between the subgroups of another.
type Pair struct{ Of, Within string }

func (p Pair) String() string { return p.Of + ":" + p.Within }

// In reports whether a term has both columns.
func (p Pair) In(product cure.Product) bool { return product.Uses(p.Of) && product.Uses(p.Within) }

// interactingPairs takes an interaction's first column for the treatment, unless
// only the other makes groups.
func interactingPairs(c *cohort.Cohort, spec cure.Spec) (pairs []Pair) {
	makesGroups := func(column string) bool {
		return slices.ContainsFunc(contrast.Comparisons(c.Data, column), contrast.Comparison.Groups)
	}
	for _, product := range spec.Products() {
		for _, other := range product[1:] {
			p := Pair{product[0].Column, other.Column}
			if !makesGroups(p.Of) && makesGroups(p.Within) {
				p.Of, p.Within = p.Within, p.Of
			}
			if !slices.Contains(pairs, p) && !slices.Contains(pairs, Pair{p.Within, p.Of}) {
				pairs = append(pairs, p)
			}
		}
	}
	return pairs
}
