package contrast

import (
	"cmp"
	"encoding/binary"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"plateau/stats/cure"
)

// population is the different rows of the data, apart from the compared column,
// in order of risk.
type population struct {
	members []member
	column  int        // among the model's, or −1
	sides   [2]float64 // To and From
	cured   [2]float64 // the mean on each side, over every row
}

// member stands for a share of the rows.
type member struct {
	values []float64 // of the model's columns
	share  float64
	risk   float64
	// timed is unset where nearly all are cured on either side, so that the
	// median of the rest is rounding error.
	timed bool
}

func newPopulation(m *cure.Model, data cure.Data, c Comparison) population {
	p := population{sides: [2]float64{c.To, c.From}}
	p.column = slices.IndexFunc(m.Columns(), func(column cure.Column) bool { return column.Name == c.Column })
	p.members = distinctRows(m, data, p.column)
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
	if p.column >= 0 {
		each.values[p.column] = p.sides[side]
	}
	return m.At(each.values...)
}

// distinctRows groups the rows by the model's columns, all but one.
func distinctRows(m *cure.Model, data cure.Data, ignored int) (members []member) {
	var columns [][]float64
	for _, column := range m.Columns() {
		x, _ := covariate(data, column.Name)
		columns = append(columns, x.Values)
	}
	var key []byte
	index, values, total := map[string]int{}, make([]float64, len(columns)), 0.0
	for row := range data.Time {
		weight := 1.0
		if data.Weight != nil {
			weight = data.Weight[row]
		}
		key = key[:0]
		for i, column := range columns {
			if i != ignored {
				values[i] = column[row]
				key = binary.LittleEndian.AppendUint64(key, math.Float64bits(values[i]))
			}
		}
		at, seen := index[string(key)]
		if !seen {
			at = len(members)
			index[string(key)], members = at, append(members, member{values: slices.Clone(values)})
		}
		members[at].share += weight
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
