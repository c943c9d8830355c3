package report

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"plateau/app/document"
	"plateau/app/internal/analysis/sensitivity"
	"plateau/app/report/internal/cite"
	"plateau/app/report/internal/explore"
	"plateau/app/report/internal/model"
	"plateau/app/report/internal/prognostic"
	"plateau/app/report/internal/words"
	"plateau/stats/followup"
)

// flexibleMethods describes the baselines and terms that a reader could not take for granted.
func (w *writer) flexibleMethods(b *cite.Bibliography) (sentences []string) {
	add := func(wanted bool, format string, args ...any) {
		if wanted {
			sentences = append(sentences, fmt.Sprintf(format, args...))
		}
	}
	c, spec := w.Comparison.Cohort, w.chosen.Spec
	if knots := w.chosen.Result.Model.Knots(); knots != nil {
		add(true, "The spline had knots at %s, the last being the assumed cure time.", words.NumberList(knots))
	}
	add(!spec.Ranked(), "The Cox mixture used Breslow's method for ties, and survival of the uncured was set to 0 after the last event.")
	for _, factor := range sensitivity.ShapedFactors(spec) {
		add(true, "%s", model.ShapeNote(w.chosen.inner(), c, factor))
	}
	add(w.further.Subgroups != nil, "Interactions were tested by the likelihood ratio, and effects were standardised within each subgroup.")
	if w.hold != nil && w.hold.Readings[1].Problem == "" {
		add(true, "As a sensitivity analysis, the shares were also estimated by a spline cure model %s.", b.Cite(cite.Andersson))
	}
	if w.hold != nil && w.hold.Readings[2].Problem == "" {
		add(true, "The answer was checked against a Cox mixture cure model %s.", b.Cite(cite.SyTaylor, cite.PengDear))
	}
	return sentences
}

// methods describes what this report did and no more, ready for a manuscript,
// and lists the works that it cites.
func (w *writer) methods(ctx context.Context) document.Section {
	var paragraphs [][]string
	var b cite.Bibliography
	if w.Comparison != nil {
		paragraphs = append(paragraphs, w.explorationMethods(&b))
	}
	if w.chosen != nil {
		paragraphs = append(paragraphs, slices.Concat(w.modelMethods(&b), w.outcomeMethods(ctx, &b), w.comparisonMethods(&b), w.contrastMethods(&b), w.diagnosticMethods(&b)))
	}
	if w.factors != nil {
		paragraphs = append(paragraphs, []string{w.factors.Methods(&b)})
	}
	if w.validation != nil {
		paragraphs = append(paragraphs, []string{prognostic.Validation{Validation: w.validation}.Methods()})
	}
	if w.lifetime != nil {
		paragraphs = append(paragraphs, []string{w.lifetime.inner.Methods()})
	}
	if r := w.Simulation; r != nil {
		paragraphs = append(paragraphs, []string{
			fmt.Sprintf("In a Monte Carlo study with seed %d, %s of each size were drawn from the model “%s” and fitted by maximum likelihood.",
				r.Design.Seed, document.Counted(r.Finished, "sample"), r.Design.Truth.Spec.Name()),
			b.CreditModels(r.Design.Truth.Spec),
		})
	}
	last := &paragraphs[len(paragraphs)-1]
	*last = append(*last, fmt.Sprintf("All analyses used Plateau %s.", w.Version))

	section := document.Section{Title: "Methods"}
	for _, sentences := range paragraphs {
		section.Add(document.Paragraph(strings.Join(slices.DeleteFunc(sentences, func(s string) bool { return s == "" }), " ")))
	}
	if len(b) > 0 {
		section.Add(document.Heading("References"), b.List())
	}
	return section
}

func (w *writer) explorationMethods(b *cite.Bibliography) []string {
	sentences := append([]string{w.Comparison.Cohort.EventMeaning()}, w.exploration.inner().SurvivalMethods(b, w.Includes(observedChapter))...)
	if from := w.Comparison.Cohort.ReconstructedFrom(); from != "" {
		sentences = slices.Insert(sentences, 0, "The data were "+from+", by finding patients who give its Kaplan-Meier curves and any numbers at risk and of events "+b.Cite(cite.Guyot)+".")
	}
	if w.check.Verdict == followup.Uncensored {
		return sentences
	}
	sentences = append(sentences, "Median follow-up was estimated by the reverse Kaplan-Meier method "+b.Cite(cite.SchemperSmith)+".", w.Answer.inner.VerdictMethod(b.Cite(cite.SelukarOthus)))
	if w.Includes(followUpChapter) && explore.PlainRows(w.Comparison.Cohort.Data) {
		sentences = append(sentences, "Two tests of sufficient follow-up "+b.Cite(cite.MallerZhou, cite.Shen)+" were examined as supporting evidence.")
	}
	return sentences
}

func (w *writer) modelMethods(b *cite.Bibliography) []string {
	spec, intervals := w.chosen.Spec, "Its intervals are "+w.chosen.Result.Confidence.String()+" Wald intervals, by the delta method"
	if spec.Ranked() && spec.HasCure() {
		intervals += ", or profile-likelihood intervals for a share near 0 or 100%"
	}
	sentences := slices.Concat([]string{
		w.choice(), DescribeModel(w.Comparison.Cohort, spec), w.Answer.inner.ModelMethod(), b.CreditModels(spec), "The model was fitted by maximum likelihood.",
	}, w.exploration.inner().LikelihoodMethods(b), []string{intervals + "."})
	sentences = append(sentences, w.flexibleMethods(b)...)
	if len(w.chosen.Intervals.Profiles) > 0 {
		sentences = append(sentences, "Profile-likelihood intervals were also computed.")
	}
	if bootstrap := w.chosen.Intervals.Bootstrap; bootstrap != nil {
		sentences = append(sentences, fmt.Sprintf("Percentile bootstrap intervals came from %s of the %s (seed %d).",
			document.Counted(bootstrap.Resamples, "resample"), strings.ToLower(w.exploration.inner().CountedAs()), bootstrap.Seed))
	}
	return sentences
}

func (w *writer) comparisonMethods(b *cite.Bibliography) (sentences []string) {
	if len(w.Comparison.inner.Ranked) < 2 || !w.Includes(rankingChapter) {
		return nil
	}
	sentences = append(sentences, fmt.Sprintf("In all, %d models were ranked by Akaike's information criterion %s.", len(w.Comparison.inner.Ranked), b.Cite(cite.Akaike)))
	if w.Comparison.inner.AnyCure() {
		sentences = append(sentences, "The cure fraction was also averaged over the models with Akaike weights "+b.Cite(cite.Buckland)+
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
			"where the null hypothesis lies on a boundary "+b.Cite(cite.SelfLiang)+".")
	} else if tested {
		return append(sentences, "Nested models were compared by likelihood-ratio tests.")
	}
	return sentences
}

func (w *writer) diagnosticMethods(b *cite.Bibliography) []string {
	curve, checked := w.exploration.inner().Total().Modelled()
	if !checked || !w.Includes(diagnosticsChapter) {
		return nil
	}
	sentences := []string{"The fit was checked against the " + curve.Method.String() + " estimate, by PP and QQ plots, and by Cox-Snell residuals " +
		b.Cite(cite.CoxSnell) + " and randomised quantile residuals " + b.Cite(cite.DunnSmyth) + "."}
	if model.GoodnessTable(w.Comparison.Cohort, w.chosen.inner()) != nil {
		sentences = append(sentences, "Its distance from the data was measured by the A* and W* statistics "+b.Cite(cite.ChenBalakrishnan)+
			" and by the Kolmogorov-Smirnov statistic.")
	}
	return sentences
}
