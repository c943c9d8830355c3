package lifetime

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"plateau/stats/cure"
	"plateau/stats/internal/pattern"
)

// Group is some rows, gathered by their values of a model's columns.
type Group struct {
	// FollowUp is the longest time in the group.
	FollowUp float64

	data     cure.Data
	columns  [][]float64
	patterns []pattern.Pattern // in order of risk
}

// NewGroup gathers rows of the data that a model was fitted to, or all if rows is nil.
func NewGroup(m *cure.Model, data cure.Data, rows []int) *Group {
	g := &Group{data: data}
	for _, x := range data.CovariatesOf(m) {
		g.columns = append(g.columns, x.Values)
	}
	typicalTime := stat.Mean(data.Time, data.Weight)
	for p := range pattern.Of(g.columns, data.Weight, rows, len(data.Time)) {
		p.Risk = m.At(g.values(p)...).CDF(typicalTime)
		g.patterns = append(g.patterns, p)
		for _, row := range p.Rows {
			if g.FollowUp = max(g.FollowUp, data.Time[row]); data.Upper != nil && data.Event[row] {
				g.FollowUp = max(g.FollowUp, data.Upper[row])
			}
		}
	}
	pattern.ByRisk(g.patterns)
	return g
}

func (g *Group) values(p pattern.Pattern) (values []float64) {
	for _, column := range g.columns {
		values = append(values, column[p.Row()])
	}
	return values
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
	for _, r := range pattern.Runs(g.patterns, most, func(p pattern.Pattern) float64 { return p.Share }) {
		member := Member{Values: g.values(r.Middle), Share: r.Share, Expected: make([]float64, len(times))}
		for _, each := range g.people(r.Items) {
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
func (g *Group) people(patterns []pattern.Pattern) (people []person) {
	if g.data.Population == nil {
		return []person{{share: 1}}
	}
	index, total := map[cure.Mortality]int{}, 0.0
	for _, p := range patterns {
		for _, row := range p.Rows {
			mortality := g.data.Population[row]
			at, seen := index[mortality]
			if !seen {
				at = len(people)
				index[mortality], people = at, append(people, person{Mortality: mortality})
			}
			people[at].share += g.data.WeightOf(int(row))
			total += g.data.WeightOf(int(row))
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

// merged returns the mix with at most so many members, as Condense would.
func (m *Mix) merged(most int) *Mix {
	few := &Mix{Times: m.Times}
	for _, r := range pattern.Runs(m.Members, most, func(each Member) float64 { return each.Share }) {
		member := Member{Values: r.Middle.Values, Share: r.Share, Expected: make([]float64, len(m.Times))}
		for _, each := range r.Items {
			floats.AddScaled(member.Expected, each.Share/r.Share, each.Expected)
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
