package contrast

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"plateau/stats/cure"
)

// population is the different rows of the data, apart from the compared column,
// in order of risk.
type population struct {
	members []member
	columns [][]float64 // the model's
	column  int         // among the model's, or −1
	sides   [2]float64  // To and From
	cured   [2]float64  // the mean on each side, over every row
}

// member stands for a share of the rows.
type member struct {
	share float64
	risk  float64
	row   int32
	// timed is unset where nearly all are cured on either side, so that the
	// median of the rest is rounding error.
	timed bool
}

func newPopulation(m *cure.Model, data cure.Data, c Comparison) population {
	p := population{sides: [2]float64{c.To, c.From}}
	p.column = slices.IndexFunc(m.Columns(), func(column cure.Column) bool { return column.Name == c.Column })
	for _, column := range m.Columns() {
		x, _ := covariate(data, column.Name)
		p.columns = append(p.columns, x.Values)
	}
	p.members = p.distinctRows(data)
	typicalTime := stat.Mean(data.Time, data.Weight)
	for i := range p.members {
		each := &p.members[i]
		each.timed = true
		for side := range p.sides {
			law := p.law(m, each, side)
			cured := law.Cure()
			p.cured[side] += each.share * cured
			each.risk += law.CDF(typicalTime)
			each.timed = each.timed && cured < 1-1e-6
		}
	}
	slices.SortFunc(p.members, func(a, b member) int { return cmp.Compare(a.risk, b.risk) })
	return p
}

func (p population) law(m *cure.Model, each *member, side int) *cure.Law {
	values := make([]float64, len(p.columns))
	for i, column := range p.columns {
		if i == p.column {
			values[i] = p.sides[side]
		} else {
			values[i] = column[each.row]
		}
	}
	return m.At(values...)
}

// distinctRows groups the rows by the model's columns, all but the compared one.
// It sorts them, since a map of a million rows takes three times the memory.
func (p population) distinctRows(data cure.Data) []member {
	order := func(a, b int32) int {
		for i, column := range p.columns {
			if i != p.column && column[a] != column[b] {
				return cmp.Compare(column[a], column[b])
			}
		}
		return 0
	}
	rows := make([]int32, len(data.Time))
	for row := range rows {
		rows[row] = int32(row)
	}
	slices.SortFunc(rows, order)
	starts := func(i int) bool { return i == 0 || order(rows[i-1], rows[i]) != 0 }
	distinct := 0
	for i := range rows {
		if starts(i) {
			distinct++
		}
	}
	members, total := make([]member, 0, distinct), 0.0
	for i, row := range rows {
		if starts(i) {
			members = append(members, member{row: row})
		}
		weight := 1.0
		if data.Weight != nil {
			weight = data.Weight[row]
		}
		members[len(members)-1].share += weight
		total += weight
	}
	for i := range members {
		members[i].share /= total
	}
	return members
}

// thinned keeps the members at evenly spaced quantiles of risk, if there are more than most.
func (p population) thinned(most int) population {
	if len(p.members) <= most {
		return p
	}
	all, passed := p.members, 0.0
	p.members = nil
	for _, each := range all {
		before := math.Round(passed * float64(most))
		passed += each.share
		if places := math.Round(passed*float64(most)) - before; places > 0 {
			each.share = places / float64(most)
			p.members = append(p.members, each)
		}
	}
	return p
}
