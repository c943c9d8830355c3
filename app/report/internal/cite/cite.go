// Package cite numbers the works that a report cites.
package cite

import (
	"slices"
	"strings"

	"plateau/app/document"
	"plateau/app/internal/phrase"
	"plateau/stats/cure"
)

func hasBaseline(name string) func(cure.Spec) bool {
	return func(s cure.Spec) bool { return s.Baseline == name }
}

// CiteIf cites a work only if its method was used.
func (b *Bibliography) CiteIf(used bool, work Work) string {
	if !used {
		return ""
	}
	return b.Cite(work)
}

// CreditModels names the source of each kind of model among the specs.
func (b *Bibliography) CreditModels(specs ...cure.Spec) string {
	var kinds []string
	for _, kind := range []struct {
		name   string
		is     func(cure.Spec) bool
		source []Work
	}{
		{"the mixture cure model", func(s cure.Spec) bool { return s.Causes == cure.Bernoulli }, []Work{BerksonGage}},
		{"the promotion time cure model", func(s cure.Spec) bool { return s.Causes == cure.Poisson }, []Work{yakovlevTsodikov, chenIbrahimSinha}},
		{"the unified cure model with latent causes", func(s cure.Spec) bool {
			return s.Causes == cure.Binomial || s.Causes == cure.Geometric || s.Causes == cure.NegBin
		}, []Work{rodriguesUnified}},
		{"destructive models", func(s cure.Spec) bool { return s.Destructive }, []Work{rodriguesDestructive}},
		{"zero-inflated causes", func(s cure.Spec) bool { return s.ZeroInflated }, []Work{pescim}},
		{"zero adjustment for events at time 0", func(s cure.Spec) bool { return s.ZeroAdjusted }, []Work{louzada}},
		{"the minimum Weibull-Burr distribution", hasBaseline("minwb"), []Work{nasir}},
		{"the spline cure model", hasBaseline(cure.SplineBaseline), []Work{Andersson}},
		{"the Cox mixture cure model", hasBaseline(cure.CoxBaseline), []Work{SyTaylor, PengDear}},
	} {
		if slices.ContainsFunc(specs, kind.is) {
			kinds = append(kinds, kind.name+" "+b.Cite(kind.source...))
		}
	}
	if kinds == nil {
		return ""
	}
	return "The modelling draws on " + phrase.List(kinds, len(kinds)) + "."
}

// Work is a published work, as it is cited and as it is listed.
type Work struct{ short, full string }

// Bibliography is the works cited so far.
type Bibliography []Work

// Cite notes the works, and gives "(Kaplan and Meier, 1958)".
func (b *Bibliography) Cite(works ...Work) string {
	short := make([]string, len(works))
	for i, work := range works {
		if short[i] = work.short; !slices.Contains(*b, work) {
			*b = append(*b, work)
		}
	}
	return "(" + strings.Join(short, "; ") + ")"
}

// List gives the references in alphabetical order.
func (b *Bibliography) List() (list document.List) {
	for _, work := range *b {
		list = append(list, work.full)
	}
	slices.Sort(list)
	return list
}
