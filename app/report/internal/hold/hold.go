// Package hold words the sensitivity analysis that asks whether the answer holds.
package hold

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"plateau/app/document"
	"plateau/app/internal/analysis/sensitivity"
	"plateau/app/internal/phrase"
	"plateau/app/report/internal/answer"
	"plateau/app/report/internal/words"
	"plateau/plotting"
	"plateau/stats/cure"
)

// Title heads the check wherever it is shown.
const Title = "Does the answer hold?"

// Hold words the check of an answer against other methods.
type Hold struct {
	*sensitivity.Hold
	plateau words.Plateau
	// quantities are those that the answer states: the shares, and then the differences.
	quantities []quantity
}

// quantity has an estimate from each method that gave one.
type quantity struct {
	name       string
	difference bool
	rows       []plotting.ForestRow
}

// Of rounds every method's figures as the answer's own are rounded.
func Of(check *sensitivity.Hold) *Hold {
	h, rounding := &Hold{Hold: check, plateau: words.For(check.Cohort)}, answer.Of(check.Analysis).Rounding()
	add := func(q quantity, cellOf func(sensitivity.Reading) document.Cell) {
		for _, r := range h.Readings {
			if cell := cellOf(r); !math.IsNaN(cell.Values[0]) {
				q.rows = append(q.rows, plotting.ForestRow{Label: r.Method, Group: q.name, Text: cell.Text, Estimate: cell.Values[0], Lower: cell.Values[1], Upper: cell.Values[2]})
			}
		}
		if q.rows != nil {
			h.quantities = append(h.quantities, q)
		}
	}
	for g := range h.Compared() {
		var q quantity
		if h.By != nil {
			q.name = h.By.Label(g)
		}
		add(q, func(r sensitivity.Reading) document.Cell { return rounding.Share(r.Shares[g]) })
	}
	for i, e := range h.Between {
		add(quantity{name: words.ComparisonName(h.Cohort, e.Comparison), difference: true}, func(r sensitivity.Reading) document.Cell {
			return rounding.DifferenceCell(r.Shares[i+1], r.Shares[0], r.Differences[i])
		})
	}
	return h
}

// span gives "41% to 44%", from the estimates as the table shows them.
func (q quantity) span() string {
	shown := func(row plotting.ForestRow) (text string, value float64) {
		text, _, _ = strings.Cut(row.Text, " (")
		value, _ = strconv.ParseFloat(strings.Trim(text, "<> %"), 64)
		return text, value
	}
	order := func(a, b plotting.ForestRow) int {
		_, x := shown(a)
		_, y := shown(b)
		return cmp.Compare(x, y)
	}
	low, _ := shown(slices.MinFunc(q.rows, order))
	if high, _ := shown(slices.MaxFunc(q.rows, order)); high != low {
		return low + " to " + high
	}
	return low
}

// Sentence gives the range of the estimates of each quantity.
func (h *Hold) Sentence() string {
	if !sensitivity.CanCheck(h.Analysis) {
		return "The answer gives no figure for " + h.plateau.Share + ", so other methods have nothing to check."
	} else if !h.Checked() {
		return "No other method could be applied to these data."
	}
	var shares, differences []string
	for _, q := range h.quantities {
		switch {
		case q.difference:
			differences = append(differences, q.span()+" in 100 for "+q.name)
		case q.name != "":
			shares = append(shares, q.span()+" for "+q.name)
		default:
			shares = append(shares, q.span())
		}
	}
	text := fmt.Sprintf("Across the methods, %s is %s.", h.plateau.Share, phrase.List(shares, len(shares)))
	if differences != nil {
		text += fmt.Sprintf(" The difference is %s.", phrase.List(differences, len(differences)))
	}
	return text
}

func (h *Hold) verdict() string {
	hasDifferences := slices.ContainsFunc(h.quantities, func(q quantity) bool { return q.difference })
	switch share, effects := h.Agree(); {
	case !h.Checked():
		return "It cannot be checked"
	case share && effects:
		return "Yes: other methods give much the same answer"
	case effects && hasDifferences:
		return "The difference holds, but " + h.plateau.Share + " depends on the method"
	case share:
		return words.Capitalised(h.plateau.Share) + " holds, but the size of the difference depends on the method"
	}
	return "No: it depends on the method"
}

// Section gives the verdict, the table and the figures.
func (h *Hold) Section() document.Section {
	section := document.Section{Title: Title}
	if section.Add(document.Headline{Text: h.verdict(), Detail: h.Sentence()}); !sensitivity.CanCheck(h.Analysis) {
		return section
	}
	section.Add(h.table())
	for _, r := range h.Readings[1:] {
		if r.Problem != "" {
			section.Add(document.Notice{Text: fmt.Sprintf("“%s” is left out. %s", r.Method, r.Problem)})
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
	t := document.NewTable("The answer by each method", "Method", "Assumes")
	for _, q := range h.quantities {
		t.Columns = append(t.Columns, cmp.Or(q.name, h.plateau.Label))
	}
	for _, r := range h.Readings {
		if r.Problem != "" {
			continue
		}
		cells := []document.Cell{document.Text(r.Method), document.Text(h.assumption(r))}
		for _, q := range h.quantities {
			cell := document.Text(document.Dash)
			if i := slices.IndexFunc(q.rows, func(row plotting.ForestRow) bool { return row.Label == r.Method }); i >= 0 {
				cell = document.Cell{Text: q.rows[i].Text, Values: []float64{q.rows[i].Estimate, q.rows[i].Lower, q.rows[i].Upper}}
			}
			cells = append(cells, cell)
		}
		t.AddRow(cells...)
	}
	t.Note = fmt.Sprintf("In brackets are %s confidence intervals. A method agrees if it is within %.0f in 100 of the chosen model, or within %.0f and inside its interval. "+
		"The other methods all take the end of the curve for a plateau, so their agreement does not show that the plateau is real.",
		h.Cohort.Confidence(), 100*sensitivity.Near, 200*sensitivity.Near)
	return t
}

func (h *Hold) assumption(r sensitivity.Reading) string {
	switch {
	case r.Fit.Result == nil:
		return "No later events"
	case r.Fit.Spec.AssumesPlateau():
		return "Risk ends at " + words.PointInTime(r.Fit.Result.Model.CureTime(), h.Cohort.Unit)
	}
	return r.Fit.Spec.Name()
}

// Figures are the forest plots of the shares cured and, if there are any, of the differences.
func (h *Hold) Figures() (figures []*plotting.Figure) {
	rows := map[bool][]plotting.ForestRow{}
	for _, q := range h.quantities {
		rows[q.difference] = append(rows[q.difference], q.rows...)
	}
	if rows[false] != nil {
		figures = append(figures, plotting.CureForestAt(h.Cohort.Confidence(), "cure-by-method", h.plateau.Axis()+" by each method", rows[false]))
	}
	if rows[true] != nil {
		figures = append(figures, words.EffectForest(h.Cohort, "effect-by-method", "Difference by each method", "Difference in "+h.plateau.Share, false, rows[true]))
	}
	return figures
}
