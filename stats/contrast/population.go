package contrast

import (
	"slices"
	"sync"

	"gonum.org/v1/gonum/stat"

	"plateau/stats/coarse"
	"plateau/stats/cure"
	"plateau/stats/internal/pattern"
)

// population is the different rows of the data, apart from the compared column,
// in order of risk.
type population struct {
	members []pattern.Pattern
	columns [][]float64 // the model's
	column  int         // among the model's, or −1
	sides   [2]float64  // To and From
	cured   [2]float64  // the mean on each side, over every row
	given   float64     // the first entry
	// untimed marks the rows in which nearly all are cured on either side, so that
	// the median of the rest is rounding error.
	untimed []bool
}

// turn keeps the populations of many rows from being worked out all at once.
var turn sync.Mutex

func newPopulation(m *cure.Model, data cure.Data, c Comparison) population {
	if coarse.Many(data) {
		turn.Lock()
		defer turn.Unlock()
	}
	p := population{sides: [2]float64{c.To, c.From}, given: data.FirstEntry(), untimed: make([]bool, len(data.Time))}
	p.column = slices.IndexFunc(m.Columns(), func(column cure.Column) bool { return column.Name == c.Column })
	var others [][]float64
	for i, x := range data.CovariatesOf(m) {
		if p.columns = append(p.columns, x.Values); i != p.column {
			others = append(others, x.Values)
		}
	}
	typicalTime := stat.Mean(data.Time, data.Weight)
	// Very many rows are thinned a lot at a time, so as not to be held all at once.
	const lot = 8 * mostForValues
	var waiting []pattern.Pattern
	for each := range pattern.Of(others, data.Weight, nil, len(data.Time)) {
		timed := true
		for side := range p.sides {
			law := p.law(m, each, side)
			cured := law.Cure()
			p.cured[side] += each.Share * cured / p.entered(law)
			each.Risk += law.CDF(typicalTime)
			timed = timed && cured < 1-1e-6
		}
		p.untimed[each.Row()] = !timed
		if waiting = append(waiting, each); len(waiting) == lot {
			p.members, waiting = append(p.members, pattern.Thinned(pattern.ByRisk(waiting), mostForValues/2)...), waiting[:0]
		}
	}
	p.members = pattern.ByRisk(append(p.members, waiting...))
	return p
}

func (p population) law(m *cure.Model, each pattern.Pattern, side int) *cure.Law {
	values := make([]float64, len(p.columns))
	for i, column := range p.columns {
		if values[i] = column[each.Row()]; i == p.column {
			values[i] = p.sides[side]
		}
	}
	return m.At(values...)
}

// entered is the share that was event-free at the first entry. Every prediction is of those.
func (p population) entered(law *cure.Law) float64 {
	if p.given == 0 {
		return 1
	}
	return law.Survival(p.given)
}

func (p population) thinned(most int) population {
	p.members = pattern.Thinned(p.members, most)
	return p
}
