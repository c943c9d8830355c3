package report

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"plateau/app/document"
	"plateau/app/report/internal/words"
	"plateau/stats/cure"
)

// UsualResamples is how many a Cox model gets unasked: fewer where each takes long.
func UsualResamples(rows int) int {
	if rows > 5000 {
		return 200
	}
	return 1000
}

// bootstrapInWords gives the bootstrap's interval for the share cured, if there is one.
func (f Fit) bootstrapInWords() string {
	b := f.Intervals.Bootstrap
	if b == nil || !words.HasLimits(b.CureFraction) {
		return ""
	}
	return fmt.Sprintf("By the bootstrap, %s (%s, %s failed).",
		document.Range(document.Percent, b.CureFraction.Lower, b.CureFraction.Upper), document.Counted(b.Resamples, "resample"), document.Count(b.Failed))
}

// Checks says beside the ranking what it cannot show: the splines' cure times, and the fits that have no AIC.
func (c *Comparison) Checks() (blocks []document.Block) {
	var cureTimes []string
	for _, row := range c.usable {
		if time := words.TimeSpan(row.Result.Model.CureTime(), c.Cohort.Unit); row.Spec.Baseline == cure.SplineBaseline && !slices.Contains(cureTimes, time) {
			cureTimes = append(cureTimes, time)
		}
		if !row.Spec.Ranked() && len(c.ranked) > 0 {
			blocks = append(blocks, document.Paragraph(strings.TrimSpace(fmt.Sprintf("As a check, with no AIC: “%s” puts %s at %s. %s",
				row.Name, words.For(c.Cohort).Share, words.Share(row.Result.Confidence, row.Result.CureFraction), row.bootstrapInWords()))))
		}
	}
	if cureTimes != nil {
		blocks = append(blocks, document.Paragraph("A spline assumes that the risk ends (here at "+strings.Join(cureTimes, " or ")+"), so its rank is no evidence of a plateau."))
	}
	return blocks
}

const holdChapter = "check"

// resample gives a chosen Cox model its bootstrap, if it has none.
func (w *writer) resample(ctx context.Context) (err error) {
	if w.chosen == nil || w.chosen.Spec.Ranked() || w.chosen.Intervals.Bootstrap != nil {
		return nil
	}
	w.chosen = new(*w.chosen)
	w.chosen.Intervals.Bootstrap, err = w.chosen.Result.Bootstrap(ctx, w.Comparison.Cohort.Data, UsualResamples(w.chosen.Result.N), 1, nil)
	return err
}

// analyseFurther makes the fits behind the chosen model's terms, and behind the check of the answer.
func (w *writer) analyseFurther(ctx context.Context) (err error) {
	if w.chosen == nil {
		return nil
	}
	c := w.Comparison.Cohort
	if w.further, err = w.chosen.Further(ctx, c); err == nil && w.Includes(holdChapter) && w.Comparison.CanHold() {
		w.hold, err = w.Comparison.Hold(ctx, w.check)
	}
	return err
}

// flexibleMethods describes the baselines and terms that a reader could not take for granted.
func (w *writer) flexibleMethods(b *bibliography) (sentences []string) {
	add := func(wanted bool, format string, args ...any) {
		if wanted {
			sentences = append(sentences, fmt.Sprintf(format, args...))
		}
	}
	c, spec := w.Comparison.Cohort, w.chosen.Spec
	if knots := w.chosen.Result.Model.Knots(); knots != nil {
		add(true, "The spline had knots at %s, the last being the assumed cure time, and the model was refitted at other cure times.", words.NumberList(knots))
	}
	add(!spec.Ranked(), "The Cox mixture used Breslow's method for ties, and survival of the uncured was set to 0 after the last event.")
	for _, factor := range shapedFactors(spec) {
		add(true, "%s", w.chosen.shapeNote(c, factor))
	}
	add(w.further.Subgroups != nil, "Interactions were tested by the likelihood ratio, and effects were standardised within each subgroup.")
	if w.hold == nil {
		return sentences
	}
	add(true, "To check that the answer does not depend on the distribution, it was compared with a spline cure model %s", b.cite(andersson))
	last := &sentences[len(sentences)-1]
	if w.hold.Readings[2].Problem == "" {
		*last += ", a Cox mixture cure model " + b.cite(syTaylor, pengDear)
	}
	*last += " and the plateau of the curve without a model."
	return sentences
}

func hasBaseline(name string) func(cure.Spec) bool {
	return func(s cure.Spec) bool { return s.Baseline == name }
}
