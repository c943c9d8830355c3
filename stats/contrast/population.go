package contrast

import (
	"cmp"
	"iter"
	"math"
	"slices"
	"sync"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"plateau/stats/coarse"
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

// turn keeps the populations of many rows from being worked out all at once.
var turn sync.Mutex

func newPopulation(m *cure.Model, data cure.Data, c Comparison) population {
	if coarse.Many(data) {
		turn.Lock()
		defer turn.Unlock()
	}
	p := population{sides: [2]float64{c.To, c.From}}
	p.column = slices.IndexFunc(m.Columns(), func(column cure.Column) bool { return column.Name == c.Column })
	for _, column := range m.Columns() {
		x, _ := covariate(data, column.Name)
		p.columns = append(p.columns, x.Values)
	}
	typicalTime := stat.Mean(data.Time, data.Weight)
	// Very many rows are thinned a lot at a time, so as not to be held all at once.
	const lot = 8 * mostForValues
	var waiting []member
	for each := range p.distinctRows(data) {
		each.timed = true
		for side := range p.sides {
			law := p.law(m, &each, side)
			cured := law.Cure()
			p.cured[side] += each.share * cured
			each.risk += law.CDF(typicalTime)
			each.timed = each.timed && cured < 1-1e-6
		}
		if waiting = append(waiting, each); len(waiting) == lot {
			p.members, waiting = append(p.members, thinned(byRisk(waiting), mostForValues/2)...), waiting[:0]
		}
	}
	p.members = byRisk(append(p.members, waiting...))
	return p
}

func byRisk(members []member) []member {
	slices.SortFunc(members, func(a, b member) int { return cmp.Compare(a.risk, b.risk) })
	return members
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
func (p population) distinctRows(data cure.Data) iter.Seq[member] {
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
	total := float64(len(rows))
	if data.Weight != nil {
		total = floats.Sum(data.Weight)
	}
	return func(yield func(member) bool) {
		first, weight := 0, 0.0
		for i, row := range rows {
			if data.Weight == nil {
				weight++
			} else {
				weight += data.Weight[row]
			}
			if i+1 < len(rows) && order(row, rows[i+1]) == 0 {
				continue
			}
			if !yield(member{row: rows[first], share: weight / total}) {
				return
			}
			first, weight = i+1, 0
		}
	}
}

// thinned keeps the members at evenly spaced quantiles of risk, if there are more than most.
func (p population) thinned(most int) population {
	p.members = thinned(p.members, most)
	return p
}

func thinned(all []member, most int) (kept []member) {
	if len(all) <= most {
		return all
	}
	place, passed := 0.0, 0.0
	for _, each := range all {
		place += each.share / float64(most)
	}
	for _, each := range all {
		before := math.Round(passed / place)
		passed += each.share
		if places := math.Round(passed/place) - before; places > 0 {
			each.share = places * place
			kept = append(kept, each)
		}
	}
	return kept
}
