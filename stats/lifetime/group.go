package lifetime

import (
	"cmp"
	"context"
	"encoding/binary"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"plateau/stats/cure"
)

// Group is some rows, gathered by their values of a model's columns.
type Group struct {
	// FollowUp is the longest time in the group.
	FollowUp float64

	data     cure.Data
	patterns []pattern // in order of risk
}

type pattern struct {
	values      []float64
	rows        []int
	share, risk float64
}

// NewGroup gathers rows of the data that a model was fitted to, or all if rows is nil.
func NewGroup(m *cure.Model, data cure.Data, rows []int) *Group {
	if rows == nil {
		rows = make([]int, len(data.Time))
		for i := range rows {
			rows[i] = i
		}
	}
	var columns [][]float64
	for _, column := range m.Columns() {
		columns = append(columns, data.Covariates[slices.IndexFunc(data.Covariates, func(x cure.Covariate) bool { return x.Name == column.Name })].Values)
	}
	g := &Group{data: data}
	var key []byte
	var total, timeSum float64
	index, values := map[string]int{}, make([]float64, len(columns))
	for _, row := range rows {
		key = key[:0]
		for i, column := range columns {
			values[i] = column[row]
			key = binary.LittleEndian.AppendUint64(key, math.Float64bits(values[i]))
		}
		at, seen := index[string(key)]
		if !seen {
			at = len(g.patterns)
			index[string(key)], g.patterns = at, append(g.patterns, pattern{values: slices.Clone(values)})
		}
		p, weight := &g.patterns[at], g.weight(row)
		p.rows, p.share = append(p.rows, row), p.share+weight
		total, timeSum, g.FollowUp = total+weight, timeSum+weight*data.Time[row], max(g.FollowUp, data.Time[row])
		if data.Upper != nil && data.Event[row] {
			g.FollowUp = max(g.FollowUp, data.Upper[row])
		}
	}
	for i := range g.patterns {
		p := &g.patterns[i]
		p.share, p.risk = p.share/total, m.At(p.values...).CDF(timeSum/total)
	}
	slices.SortStableFunc(g.patterns, func(a, b pattern) int { return cmp.Compare(a.risk, b.risk) })
	return g
}

func (g *Group) weight(row int) float64 {
	if g.data.Weight == nil {
		return 1
	}
	return g.data.Weight[row]
}

// Patterns counts the different sets of covariates.
func (g *Group) Patterns() int { return len(g.patterns) }

// Mix is a group at some times, as sets of covariates with their expected survival.
type Mix struct {
	Times   []float64
	Members []Member
}

// Member stands for a share of a group.
type Member struct {
	// Values are those of the model's columns.
	Values []float64
	Share  float64
	// Expected is the mean S* of its rows at each time.
	Expected []float64
}

// Condense returns the group as at most so many members. If it has more patterns,
// each run of them in order of risk takes the covariates of its middle one.
func (g *Group) Condense(ctx context.Context, most int, times []float64) (*Mix, error) {
	mix := &Mix{Times: times}
	order := make([]int, len(times))
	for k := range order {
		order[k] = k
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Compare(times[a], times[b]) })
	for _, r := range runs(g.patterns, most, func(p pattern) float64 { return p.share }) {
		member := Member{Values: r.middle.values, Share: r.share, Expected: make([]float64, len(times))}
		for _, each := range g.people(r.items) {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			each.addSurvival(member.Expected, times, order)
		}
		mix.Members = append(mix.Members, member)
	}
	return mix, nil
}

// person is a share of a member's rows with one background mortality, or nil for none.
type person struct {
	cure.Mortality
	share float64
}

// people gathers the rows of some patterns by their mortality.
func (g *Group) people(patterns []pattern) (people []person) {
	if g.data.Population == nil {
		return []person{{share: 1}}
	}
	index, total := map[cure.Mortality]int{}, 0.0
	for _, p := range patterns {
		for _, row := range p.rows {
			mortality := g.data.Population[row]
			at, seen := index[mortality]
			if !seen {
				at = len(people)
				index[mortality], people = at, append(people, person{Mortality: mortality})
			}
			people[at].share += g.weight(row)
			total += g.weight(row)
		}
	}
	for i := range people {
		people[i].share /= total
	}
	return people
}

// addSurvival visits the times in an increasing order, so that a life table is walked once.
func (p person) addSurvival(sums, times []float64, order []int) {
	stepwise, steps := p.Mortality.(interface {
		CumHazardBetween(from, to float64) float64
	})
	cumulative, last := 0.0, 0.0
	for _, k := range order {
		switch {
		case steps:
			cumulative += stepwise.CumHazardBetween(last, times[k])
		case p.Mortality != nil:
			cumulative = p.CumHazard(times[k])
		}
		sums[k] += p.share * math.Exp(-cumulative)
		last = times[k]
	}
}

// run is neighbours in a list, with their total share and the one at its middle.
type run[T any] struct {
	items  []T
	middle T
	share  float64
}

// runs cuts items, whose shares add up to 1, into at most so many runs of about equal share.
func runs[T any](items []T, most int, shareOf func(T) float64) (all []run[T]) {
	start, passed, before := 0, 0.0, 0.0
	for i, item := range items {
		passed += shareOf(item)
		full := math.Floor(passed*float64(most)) > math.Floor(before*float64(most)) && len(all) < most-1
		if len(items) > most && !full && i < len(items)-1 {
			continue
		}
		r := run[T]{items: items[start : i+1], share: passed - before}
		left := r.share / 2
		for _, r.middle = range r.items {
			if left -= shareOf(r.middle); left <= 0 {
				break
			}
		}
		if r.share > 0 {
			all = append(all, r)
		}
		start, before = i+1, passed
	}
	return all
}

// merged returns the mix with at most so many members, as Condense would.
func (m *Mix) merged(most int) *Mix {
	few := &Mix{Times: m.Times}
	for _, r := range runs(m.Members, most, func(each Member) float64 { return each.Share }) {
		member := Member{Values: r.middle.Values, Share: r.share, Expected: make([]float64, len(m.Times))}
		for _, each := range r.items {
			floats.AddScaled(member.Expected, each.Share/r.share, each.Expected)
		}
		few.Members = append(few.Members, member)
	}
	return few
}

// Expected returns the mean of S* at each time.
func (m *Mix) Expected() []float64 {
	expected := make([]float64, len(m.Times))
	for _, each := range m.Members {
		floats.AddScaled(expected, each.Share, each.Expected)
	}
	for k := range expected {
		expected[k] = min(1, expected[k])
	}
	return expected
}

// Overall returns the mean of S*·R at each time.
func (m *Mix) Overall(model *cure.Model) []float64 {
	overall := make([]float64, len(m.Times))
	for _, each := range m.Members {
		law := model.At(each.Values...)
		for k, t := range m.Times {
			overall[k] += each.Share * each.Expected[k] * law.Survival(t)
		}
	}
	return overall
}
