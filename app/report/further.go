package report

import (
	"context"
	"math"
	"slices"

	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/internal/phrase"
	"plateau/stats/cure"
)

// Further is the parts of a fit's account that take more fits: what its cure time
// does, its effects within subgroups, and its curved effects. Most fits have none.
type Further struct {
	CureTime, Subgroups, Curves []document.Section
	// Tests are those of each interaction and each bend.
	Tests []TermTest
}

// TermTest asks whether a fit needs some of its terms.
type TermTest struct {
	// Term is "rx:node4" for an interaction, or "spline(age)" for a bend.
	Term string
	cure.LRTest
}

// HasFurther reports whether Further would have anything to say.
func (f Fit) HasFurther() bool { return f.Usable() && f.FurtherTopics() != "" }

// FurtherTopics gives "subgroups and curves", or whichever the model has.
func (f Fit) FurtherTopics() string {
	var topics []string
	if slices.ContainsFunc(f.Spec.Products(), func(p cure.Product) bool { return len(p) > 1 }) {
		topics = append(topics, "subgroups")
	}
	if shapedFactors(f.Spec) != nil {
		topics = append(topics, "curves")
	}
	if f.Spec.Baseline == cure.SplineBaseline {
		topics = append(topics, "other cure times")
	}
	if topics == nil {
		return ""
	}
	return phrase.List(topics, len(topics))
}

// Further makes the fits that it needs. The only error is the context's.
func (f Fit) Further(ctx context.Context, c *cohort.Cohort) (*Further, error) {
	further := &Further{}
	if !f.HasFurther() {
		return further, nil
	}
	for _, pair := range interactingPairs(c, f.Spec) {
		test := f.testAgainst(ctx, c, pair.String(), func(p cure.Product) cure.Product {
			if pair.in(p) {
				return nil
			}
			return p
		})
		further.Subgroups, further.Tests = append(further.Subgroups, f.subgroups(c, pair, test)), append(further.Tests, test)
	}
	for _, factor := range shapedFactors(f.Spec) {
		section := f.curvedEffect(c, factor)
		if factor.Shape == cure.Curved {
			test := f.testAgainst(ctx, c, factor.String(), func(p cure.Product) cure.Product { return p.Reshaped(factor, cure.AsItIs) })
			section.Blocks, further.Tests = slices.Insert(section.Blocks, 0, bendInWords(c, factor, test)), append(further.Tests, test)
		}
		further.Curves = append(further.Curves, section)
	}
	if f.Spec.Baseline == cure.SplineBaseline {
		further.CureTime = []document.Section{f.cureTimeSection(ctx, c)}
	}
	return further, ctx.Err()
}

// Sections lists the parts in the order in which they are read.
func (f *Further) Sections() []document.Section {
	return slices.Concat(f.Subgroups, f.Curves, f.CureTime)
}

// testAgainst tests the fit against the model with each of its products simplified, or dropped for nil.
func (f Fit) testAgainst(ctx context.Context, c *cohort.Cohort, term string, simplify func(cure.Product) cure.Product) TermTest {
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

// evidence gives "likelihood-ratio test, 2 df, p = 0.31".
func (t TermTest) evidence() string {
	return "likelihood-ratio test, " + document.Count(t.DF).Text + " df, " + document.PEquals(t.P)
}
