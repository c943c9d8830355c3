package comparison

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"plateau/app/document"
	"plateau/app/internal/analysis/rank"
	"plateau/app/report/internal/words"
)

// Support reads the difference in AIC in a word or two.
func Support(r rank.Ranked) string {
	switch {
	case !r.Usable():
		return ""
	case !r.Spec.Ranked():
		return "a check"
	case math.IsNaN(r.DeltaAIC):
		return "not ranked"
	case r.DeltaAIC == 0:
		return "best"
	case r.DeltaAIC <= rank.AsGoodWithin+1e-3: // One needless parameter costs 2, give or take rounding.
		return "as good"
	case r.DeltaAIC <= rank.CloseWithin:
		return "close"
	case r.DeltaAIC <= rank.WeakWithin:
		return "weaker"
	}
	return "poor"
}

// The columns of the ranking that others need to know.
const (
	// RankingAIC is the column by which the ranking is sorted at first.
	RankingAIC     = 3
	rankingSupport = 7
)

// Ranking is the table of all the fits, sorted by a column, with the ID of each
// row's fit. Fits that cannot be ranked come last in any order.
func (c *Comparison) Ranking(column int, descending bool) (*document.Table, []int) {
	t := document.NewTable("Models ranked by AIC",
		"Model", "Log-likelihood", "Parameters", "AIC", "AICc", "BIC", "ΔAIC", "Support", "Weight",
		words.For(c.Cohort).Label+" ("+c.Cohort.Confidence().CI()+")", "Status")
	t.Note = "ΔAIC is the distance from the lowest AIC: up to 2 is as good, up to 4 close, up to 10 weaker, and beyond that poor."
	if c.LeavesOut(func(r rank.Ranked) bool { return !r.Spec.Ranked() }) {
		t.Note += " A Cox model has no AIC, and stands beside the others as a check."
	}
	if c.LeavesOut(func(r rank.Ranked) bool { return r.Result.Edge }) {
		t.Note += " A fit that leans on a single event time is not ranked, since its AIC is too flattering."
	}
	cells := make(map[int][]document.Cell, len(c.Rows))
	for _, row := range c.Rows {
		cells[row.ID] = cellsOf(row)
	}
	if column == rankingSupport {
		column = RankingAIC
	}
	rows := slices.Clone(c.Rows)
	slices.SortStableFunc(rows[:len(c.Ranked)], func(a, b rank.Ranked) int {
		return compareCells(cells[a.ID][column], cells[b.ID][column], descending)
	})
	ids := make([]int, len(rows))
	for i, row := range rows {
		ids[i] = row.ID
		t.AddRow(cells[row.ID]...)
	}
	return t, ids
}

// rankingOf is the ranking by AIC with only these rows, and an account of the rest.
func (c *Comparison) rankingOf(listed []rank.Ranked) *document.Table {
	t, _ := c.Ranking(RankingAIC, false)
	if len(listed) == len(c.Rows) {
		return t
	}
	t.Rows = nil
	weight, failed := 1.0, len(c.Rows)-len(c.Usable)
	for _, row := range listed {
		if t.AddRow(cellsOf(row)...); !math.IsNaN(row.Weight) {
			weight -= row.Weight
		} else if !row.Usable() {
			failed--
		}
	}
	t.Note += fmt.Sprintf(" The best models are listed, with the best for each placement of the covariates. The other %d share %s of the weight",
		len(c.Rows)-len(listed), document.Percent(max(weight, 1e-9)))
	if failed > 0 {
		t.Note += fmt.Sprintf(", and %d of them gave no estimates", failed)
	}
	t.Note += "."
	return t
}

// compareCells puts what could not be estimated last, whichever the direction.
func compareCells(a, b document.Cell, descending bool) int {
	sign := 1
	if descending {
		sign = -1
	}
	switch {
	case len(a.Values) == 0 || len(b.Values) == 0:
		return sign * cmp.Compare(a.Text, b.Text)
	case math.IsNaN(a.Values[0]) || math.IsNaN(b.Values[0]):
		sign = -1
	}
	return sign * cmp.Compare(a.Values[0], b.Values[0])
}

func cellsOf(r rank.Ranked) []document.Cell {
	name, status := document.Text(r.Name), document.Text(r.Status())
	if !r.Stale && r.BriefProblem != "" {
		status.Text += ": " + r.BriefProblem
	}
	if !r.Usable() {
		return slices.Concat([]document.Cell{name}, slices.Repeat([]document.Cell{document.Text(document.Dash)}, 9), []document.Cell{status})
	}
	fit := r.Result
	cured := words.IntervalCell(document.Percent, fit.CureFraction).Or("unknown")
	if !r.Spec.HasCure() {
		cured.Text = "0% (assumed)"
	}
	return []document.Cell{
		name, document.Fixed(fit.LogLik, 2), document.Count(fit.NPar),
		document.Fixed(fit.AIC(), 1), document.Fixed(fit.AICc(), 1), document.Fixed(fit.BIC(), 1),
		document.Fixed(r.DeltaAIC, 1), document.Text(Support(r)), document.Percent(r.Weight), cured, status,
	}
}
