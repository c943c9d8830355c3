// Package hold words the sensitivity analysis that asks whether the answer holds.
package hold

import (
	"fmt"
	"math"
	"slices"

	"plateau/app/document"
	"plateau/app/internal/analysis/rank"
	"plateau/app/internal/analysis/sensitivity"
	"plateau/app/internal/phrase"
	"plateau/app/report/internal/words"
	"plateau/plotting"
	"plateau/stats/cure"
)

// Hold words the check of an answer against other methods.
type Hold struct{ *sensitivity.Hold }

// Title heads the check wherever it is shown.
const Title = "Does the answer hold?"

// spread is the range of the methods' estimates of one quantity.
type spread struct {
	low, high float64
	methods   int
	// sides counts the intervals below 0, across it and above it.
	sides [3]int
}

func (h *Hold) spread(of func(sensitivity.Reading) cure.Interval) spread {
	s := spread{low: math.Inf(1), high: math.Inf(-1)}
	for _, r := range h.Readings {
		if i := of(r); !math.IsNaN(i.Estimate) {
			s.low, s.high, s.methods = min(s.low, i.Estimate), max(s.high, i.Estimate), s.methods+1
			if math.Abs(i.Estimate) < 0.0005 { // what prints as 0.0 points has no direction, however sure
				i = cure.Interval{}
			}
			s.sides[1+words.Side(i, 0)]++
		}
	}
	return s
}

func (s spread) close() bool { return s.high-s.low <= rank.ToleratedSpread }

func (s spread) sameSide() bool { return slices.Max(s.sides[:]) == s.methods }

func (h *Hold) shares() spread {
	return h.spread(func(r sensitivity.Reading) cure.Interval { return r.Cured })
}

func (h *Hold) differences(comparison int) spread {
	return h.spread(func(r sensitivity.Reading) cure.Interval { return r.Differences[comparison] })
}

func (h *Hold) widest() float64 {
	widest := h.shares().high - h.shares().low
	for i := range h.Comparisons {
		widest = max(widest, h.differences(i).high-h.differences(i).low)
	}
	return widest
}

// Agree reports whether the methods give the same share cured, and the same effects on it.
func (h *Hold) Agree() (share, effects bool) {
	effects = true
	for i := range h.Comparisons {
		s := h.differences(i)
		effects = effects && s.close() && s.sameSide()
	}
	return h.shares().methods > 1 && h.shares().close(), effects
}

// Sentence says whether the methods agree.
func (h *Hold) Sentence() string {
	shares, verb := h.shares(), "disagree on"
	if shares.methods < 2 {
		return "No other method could be applied to these data, so the answer is unchecked."
	}
	if shares.close() {
		verb = "agree on"
	}
	text := fmt.Sprintf("The %d methods %s %s (%s to %s)", shares.methods, verb, words.For(h.Cohort).Share, document.Percent(shares.low), document.Percent(shares.high))
	for i, x := range h.Comparisons {
		s := h.differences(i)
		if s.methods < 2 {
			continue
		}
		finding := "clear by some, and not by others"
		if s.sides[0] > 0 && s.sides[2] > 0 {
			finding = "in opposite directions"
		} else if s.sameSide() {
			finding = []string{"clearly lower by every method", "no clear difference by any method", "clearly higher by every method"}[slices.Index(s.sides[:], s.methods)]
		}
		if s.sameSide() && !s.close() {
			finding += ", though they differ on its size"
		}
		text += fmt.Sprintf(". For %s they find %s to %s points: %s", words.ComparisonName(h.Cohort, x),
			words.Signed(document.Fixed(100*s.low, 0).Text), words.Signed(document.Fixed(100*s.high, 0).Text), finding)
	}
	return text + "."
}

// Section gives the sentence, the table and the figures.
func (h *Hold) Section() document.Section {
	section, answer := document.Section{Title: Title}, "No: it depends on the method"
	switch share, effects := h.Agree(); {
	case h.shares().methods < 2:
		answer = "It cannot be checked"
	case share && effects && !h.Shown:
		answer = "The methods agree, but no plateau is shown"
	case !h.Shown:
		answer += ", and no plateau is shown"
	case share && effects:
		answer = "Yes: the methods agree to within " + words.Points(fmt.Sprint(max(1, math.Ceil(100*h.widest()))))
	case share:
		answer = "The share holds; the effect depends on the method"
	}
	section.Add(document.Headline{Text: answer, Detail: h.Sentence()})
	if !h.Shown {
		section.Add(document.Notice{Level: document.Caution, Text: "The follow-up does not show a plateau, so none of these figures is a finding, however well they agree."})
	}
	section.Add(h.table())
	for _, r := range h.Readings {
		if r.Problem != "" {
			section.Add(document.Notice{Text: r.Method + ": no answer. " + r.Problem})
		} else if r.Fit.Result != nil && r.Fit.Result.Status != cure.Converged {
			section.Add(document.Notice{Text: r.Method + ": " + r.Fit.Result.Notes[0]})
		}
	}
	for _, figure := range h.Figures() {
		section.Add(document.Figure{Figure: figure})
	}
	return section
}

func (h *Hold) table() *document.Table {
	c := h.Cohort
	t := document.NewTable("The answer by each method", "Method", "Assumes", words.WithCI(words.For(c).Label, c.Confidence()))
	for _, x := range h.Comparisons {
		t.Columns = append(t.Columns, words.ComparisonName(c, x))
	}
	for _, r := range h.Readings {
		cells := []document.Cell{document.Text(r.Method), document.Text(h.assumption(r)), words.IntervalCell(document.Percent, r.Cured)}
		if r.Fit.Result != nil && !r.Fit.Spec.HasCure() {
			cells[2].Text = "0% (assumed)"
		}
		for _, difference := range r.Differences {
			cells = append(cells, words.PointsCell(difference))
		}
		t.AddRow(cells...)
	}
	t.Note = fmt.Sprintf("To agree is to lie within %.0f points. All but the first method take the end of the curve for cure, so agreement says that the distribution "+
		"does not matter, not that the plateau is real.", 100*rank.ToleratedSpread)
	if columns := h.Readings[0].Fit.Spec.Covariates(); len(h.Comparisons) > 0 {
		t.Note += fmt.Sprintf(" Effects are differences in %s, in points. The spline and Cox models have %s on both cure and timing; the plateau is unadjusted.",
			words.For(c).Share, phrase.First(columns, 6, c.ColumnName))
	}
	if h.Freed {
		t.Note += fmt.Sprintf(" For its effect, the parametric model was refitted with %s on both.", c.ColumnName(h.Comparisons[0].Column))
	}
	return t
}

func (h *Hold) assumption(r sensitivity.Reading) string {
	switch {
	case r.Problem != "":
		return ""
	case r.Fit.Result == nil:
		return "No model"
	case r.Fit.Spec.AssumesPlateau():
		return "Risk ends at " + words.TimeSpan(r.Fit.Result.Model.CureTime(), h.Cohort.Unit)
	}
	return r.Fit.Spec.Name()
}

// Figures are the forest plots of the share cured and, if there is one, of the effect.
func (h *Hold) Figures() []*plotting.Figure {
	var shares, effects []plotting.ForestRow
	for _, r := range h.Readings {
		if r.Problem == "" {
			shares = append(shares, words.ShareRow(r.Method, r.Cured))
		}
	}
	for i, x := range h.Comparisons {
		for _, r := range h.Readings {
			if cell := words.PointsCell(r.Differences[i]); !math.IsNaN(r.Differences[i].Estimate) {
				effects = append(effects, plotting.ForestRow{
					Label: r.Method, Group: words.ComparisonName(h.Cohort, x), Text: cell.Text, Estimate: cell.Values[0], Lower: cell.Values[1], Upper: cell.Values[2],
				})
			}
		}
	}
	figures := []*plotting.Figure{plotting.CureForestAt(h.Cohort.Confidence(), "cure-by-method", words.For(h.Cohort).Axis()+" by each method", shares)}
	if effects == nil {
		return figures
	}
	return append(figures, words.EffectForest(h.Cohort, "effect-by-method", "Effect by each method", "Difference in "+words.For(h.Cohort).Share, false, effects))
}
