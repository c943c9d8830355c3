package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/report/internal/words"
	"plateau/stats/cure"
	"plateau/stats/diagnose"
	"plateau/stats/effects"
)

// Comparison ranks fits to one cohort by AIC. It does not change.
type Comparison struct {
	Cohort *cohort.Cohort
	// Rows has the usable fits, best first, and then the others.
	Rows []Ranked
	// Average is the model-averaged cure fraction.
	Average cure.Interval

	// The first of Rows: all with estimates, and of those the ones that AIC can rank.
	usable, ranked []Ranked
}

// Ranked is a fit with its standing. That is NaN unless the fit is ranked.
type Ranked struct {
	Fit
	DeltaAIC, Weight float64
}

// ByRank orders results by AIC. Edges come later, since AIC flatters them, and models without one last.
func ByRank(a, b *cure.Result) int {
	switch {
	case a.Spec.Ranked() && !b.Spec.Ranked():
		return -1
	case b.Spec.Ranked() && !a.Spec.Ranked():
		return 1
	case a.Edge == b.Edge:
		return cmp.Compare(a.AIC(), b.AIC())
	case a.Edge:
		return 1
	}
	return -1
}

// Compare ranks fits. Those that are not stale must be fits to the cohort's rows.
func Compare(c *cohort.Cohort, fits []Fit) *Comparison {
	comparison := &Comparison{Cohort: c}
	var usable, others []Ranked
	for _, f := range fits {
		if row := (Ranked{f, math.NaN(), math.NaN()}); f.Usable() {
			usable = append(usable, row)
		} else {
			others = append(others, row)
		}
	}
	slices.SortStableFunc(usable, func(a, b Ranked) int { return ByRank(a.Result, b.Result) })
	ranked := usable
	if firstCheck := slices.IndexFunc(usable, func(r Ranked) bool { return !r.Spec.Ranked() }); firstCheck >= 0 {
		ranked = usable[:firstCheck]
	}
	if firstEdge := slices.IndexFunc(ranked, func(r Ranked) bool { return r.Result.Edge }); firstEdge > 0 {
		ranked = usable[:firstEdge]
	}
	aic, shares := make([]float64, len(ranked)), make([]cure.Interval, len(ranked))
	for i, row := range ranked {
		aic[i], shares[i] = row.Result.AIC(), row.Result.CureFraction
	}
	weights := diagnose.AkaikeWeights(aic)
	for i := range ranked {
		ranked[i].DeltaAIC, ranked[i].Weight = aic[i]-aic[0], weights[i]
	}
	comparison.Rows, comparison.usable, comparison.ranked = slices.Concat(usable, others), usable, ranked
	comparison.Average = diagnose.AverageShareAt(c.Confidence(), shares, weights)
	return comparison
}

// leavesOut reports whether such a fit has estimates but no rank.
func (c *Comparison) leavesOut(is func(Ranked) bool) bool {
	return slices.ContainsFunc(c.usable[len(c.ranked):], is)
}

// The differences in AIC up to which a model is as good as the best, still fits
// well, and still has some support.
const asGoodWithin, closeWithin, weakWithin = 2, effects.Within, 10

// Support reads the difference in AIC in a word or two.
func (r Ranked) Support() string {
	switch {
	case !r.Usable():
		return ""
	case !r.Spec.Ranked():
		return "a check"
	case math.IsNaN(r.DeltaAIC):
		return "not ranked"
	case r.DeltaAIC == 0:
		return "best"
	case r.DeltaAIC <= asGoodWithin+1e-3: // One needless parameter costs 2, give or take rounding.
		return "as good"
	case r.DeltaAIC <= closeWithin:
		return "close"
	case r.DeltaAIC <= weakWithin:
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
	if c.leavesOut(func(r Ranked) bool { return !r.Spec.Ranked() }) {
		t.Note += " A Cox model has no AIC, and stands beside the others as a check."
	}
	if c.leavesOut(func(r Ranked) bool { return r.Result.Edge }) {
		t.Note += " A fit that leans on a single event time is not ranked, since its AIC is too flattering."
	}
	cells := make(map[int][]document.Cell, len(c.Rows))
	for _, row := range c.Rows {
		cells[row.ID] = row.cells()
	}
	if column == rankingSupport {
		column = RankingAIC
	}
	rows := slices.Clone(c.Rows)
	slices.SortStableFunc(rows[:len(c.ranked)], func(a, b Ranked) int {
		return compareCells(cells[a.ID][column], cells[b.ID][column], descending)
	})
	ids := make([]int, len(rows))
	for i, row := range rows {
		ids[i] = row.ID
		t.AddRow(cells[row.ID]...)
	}
	return t, ids
}

// shortList cuts a long list to the ten best, the best of each placement of the
// covariates, any that AIC cannot rank for want of one, and the fit with this ID.
func (c *Comparison) shortList(id int) (listed []Ranked) {
	const long, best = 25, 10
	if len(c.Rows) <= long {
		return c.Rows
	}
	shown := map[effects.Placement]bool{}
	for i, row := range c.Rows {
		on := effects.PlacementOf(row.Spec)
		if i < best || row.ID == id || row.Usable() && (!shown[on] || math.IsNaN(row.Result.LogLik)) {
			listed, shown[on] = append(listed, row), true
		}
	}
	return listed
}

// rankingOf is the ranking by AIC with only these rows, and an account of the rest.
func (c *Comparison) rankingOf(listed []Ranked) *document.Table {
	t, _ := c.Ranking(RankingAIC, false)
	if len(listed) == len(c.Rows) {
		return t
	}
	t.Rows = nil
	weight, failed := 1.0, len(c.Rows)-len(c.usable)
	for _, row := range listed {
		if t.AddRow(row.cells()...); !math.IsNaN(row.Weight) {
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

func (r Ranked) cells() []document.Cell {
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
		document.Fixed(r.DeltaAIC, 1), document.Text(r.Support()), document.Percent(r.Weight), cured, status,
	}
}
