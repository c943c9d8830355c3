package report

import (
	"fmt"
	"slices"
	"strings"

	"plateau/app/document"
	"plateau/app/internal/phrase"
	"plateau/stats/cure"
	"plateau/stats/followup"
)

// methods describes what this report did and no more, ready for a manuscript,
// and lists the works that it cites.
func (w *writer) methods() document.Section {
	var paragraphs [][]string
	var b bibliography
	if w.Comparison != nil {
		paragraphs = append(paragraphs, w.explorationMethods(&b))
	}
	if w.chosen != nil {
		paragraphs = append(paragraphs, slices.Concat(w.modelMethods(&b), w.comparisonMethods(&b), []string{w.effects.method()}, w.contrastMethods(&b), w.diagnosticMethods(&b)))
	}
	if w.lifetime != nil {
		paragraphs = append(paragraphs, []string{w.lifetime.methods()})
	}
	if r := w.Simulation; r != nil {
		paragraphs = append(paragraphs, []string{
			fmt.Sprintf("In a Monte Carlo study with seed %d, %s of each size were drawn from the model “%s” and fitted by maximum likelihood.",
				r.Design.Seed, document.Counted(r.Finished, "sample"), r.Design.Truth.Spec.Name()),
			b.creditModels(r.Design.Truth.Spec),
		})
	}
	last := &paragraphs[len(paragraphs)-1]
	*last = append(*last, fmt.Sprintf("All analyses used Plateau %s.", w.Version))

	section := document.Section{Title: "Methods"}
	for _, sentences := range paragraphs {
		section.Add(document.Paragraph(strings.Join(slices.DeleteFunc(sentences, func(s string) bool { return s == "" }), " ")))
	}
	if len(b) > 0 {
		section.Add(document.Heading("References"), b.list())
	}
	return section
}

func (w *writer) explorationMethods(b *bibliography) []string {
	sentences := w.exploration.survivalMethods(b, w.Includes(observedChapter))
	if w.check.Verdict == followup.Uncensored {
		return sentences
	}
	sentences = append(sentences, "Median follow-up was estimated by the reverse Kaplan-Meier method "+b.cite(schemperSmith)+".", verdictMethod(w.Comparison.Cohort, w.check))
	if w.Includes(followUpChapter) && !plainRows(w.Comparison.Cohort.Data) {
		sentences = append(sentences, "The RECeUS ratio "+b.cite(selukarOthus)+" was examined as supporting evidence.")
	} else if w.Includes(followUpChapter) {
		sentences = append(sentences, "Two tests of sufficient follow-up "+b.cite(mallerZhou, shen)+
			" and the RECeUS ratio "+b.cite(selukarOthus)+" were examined as supporting evidence.")
	}
	if w.check.Best != nil {
		sentences = append(sentences, "The presence of a cured group was assessed by comparing mixture cure models "+b.cite(berksonGage)+
			" with the same baselines without cure, by AIC and by a likelihood-ratio test that allows for the boundary "+b.cite(selfLiang)+".")
	}
	return sentences
}

func (w *writer) modelMethods(b *bibliography) []string {
	var specs []cure.Spec
	for _, row := range w.Comparison.usable {
		specs = append(specs, row.Spec)
	}
	opening := "One parametric model was"
	if len(specs) > 1 {
		opening = fmt.Sprintf("In all, %d parametric models were", len(specs))
	}
	opening += " fitted by maximum likelihood from several starting points."
	if slices.ContainsFunc(specs, cure.Spec.AssumesPlateau) {
		opening = strings.NewReplacer("parametric ", "", " from several starting points", "").Replace(opening)
	}
	sentences := []string{
		opening, b.creditModels(specs...),
		w.choice(), DescribeModel(w.Comparison.Cohort, w.chosen.Spec),
		strings.Join(w.exploration.likelihoodMethods(b), " "),
		"Intervals are " + w.chosen.Result.Confidence.String() + " Wald intervals, found for derived quantities " +
			"by the delta method on a scale that keeps them in range.",
	}
	if w.chosen.Spec.Ranked() {
		sentences = append(sentences, "A cure fraction near a boundary has a profile-likelihood interval.")
	}
	if w.chosen.Spec.HasCure() && len(w.chosen.Spec.Covariates()) > 0 {
		sentences = append(sentences, "The cure fraction is the mean of the fitted probabilities of cure over the rows.")
	}
	sentences = append(sentences, w.flexibleMethods(b)...)
	if len(w.chosen.Intervals.Profiles) > 0 {
		sentences = append(sentences, "Profile-likelihood intervals were also computed.")
	}
	if bootstrap := w.chosen.Intervals.Bootstrap; bootstrap != nil {
		sentences = append(sentences, fmt.Sprintf("Percentile bootstrap intervals came from %s of the %s (seed %d).",
			document.Counted(bootstrap.Resamples, "resample"), strings.ToLower(w.exploration.countedAs()), bootstrap.Seed))
	}
	return sentences
}

// creditModels names the source of each kind of model among the specs.
func (b *bibliography) creditModels(specs ...cure.Spec) string {
	var kinds []string
	for _, kind := range []struct {
		name   string
		is     func(cure.Spec) bool
		source []reference
	}{
		{"the mixture cure model", func(s cure.Spec) bool { return s.Causes == cure.Bernoulli }, []reference{berksonGage}},
		{"the promotion time cure model", func(s cure.Spec) bool { return s.Causes == cure.Poisson }, []reference{yakovlevTsodikov, chenIbrahimSinha}},
		{"the unified cure model with latent causes", func(s cure.Spec) bool {
			return s.Causes == cure.Binomial || s.Causes == cure.Geometric || s.Causes == cure.NegBin
		}, []reference{rodriguesUnified}},
		{"destructive models", func(s cure.Spec) bool { return s.Destructive }, []reference{rodriguesDestructive}},
		{"zero-inflated causes", func(s cure.Spec) bool { return s.ZeroInflated }, []reference{pescim}},
		{"zero adjustment for events at time 0", func(s cure.Spec) bool { return s.ZeroAdjusted }, []reference{louzada}},
		{"the minimum Weibull-Burr distribution", hasBaseline("minwb"), []reference{nasir}},
		{"the spline cure model", hasBaseline(cure.SplineBaseline), []reference{andersson}},
		{"the Cox mixture cure model", hasBaseline(cure.CoxBaseline), []reference{syTaylor, pengDear}},
	} {
		if slices.ContainsFunc(specs, kind.is) {
			kinds = append(kinds, kind.name+" "+b.cite(kind.source...))
		}
	}
	if kinds == nil {
		return ""
	}
	return "The modelling draws on " + phrase.List(kinds, len(kinds)) + "."
}

func (w *writer) comparisonMethods(b *bibliography) (sentences []string) {
	if len(w.Comparison.ranked) < 2 {
		return nil
	}
	sentences = append(sentences, "Models were ranked by Akaike's information criterion "+b.cite(akaike)+".")
	if w.Comparison.anyCure() {
		sentences = append(sentences, "The cure fraction was also averaged over the models with Akaike weights "+b.cite(buckland)+
			", with an interval from the weighted tail areas.")
	}
	tested, onBoundary := false, false
	for _, pair := range w.Comparison.NestedPairs() {
		if pair.P >= 0 && (pair.Simple.ID == w.chosen.ID || pair.General.ID == w.chosen.ID) {
			tested, onBoundary = true, onBoundary || pair.OnBoundary
		}
	}
	if onBoundary {
		return append(sentences, "Nested models were compared by likelihood-ratio tests, with a mixture of chi-square laws "+
			"where the null hypothesis lies on a boundary "+b.cite(selfLiang)+".")
	} else if tested {
		return append(sentences, "Nested models were compared by likelihood-ratio tests.")
	}
	return sentences
}

func (w *writer) diagnosticMethods(b *bibliography) []string {
	curve, checked := w.exploration.total().Modelled()
	if !checked || !w.Includes(diagnosticsChapter) {
		return nil
	}
	sentences := []string{"The fit was checked against the " + curve.Method.String() + " estimate, by PP and QQ plots, and by Cox-Snell residuals " +
		b.cite(coxSnell) + " and randomised quantile residuals " + b.cite(dunnSmyth) + "."}
	if goodnessTable(w.Comparison.Cohort, *w.chosen) != nil {
		sentences = append(sentences, "Its distance from the data was measured by the A* and W* statistics "+b.cite(chenBalakrishnan)+
			" and by the Kolmogorov-Smirnov statistic.")
	}
	return sentences
}
