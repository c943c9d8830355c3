package econmodel

import (
	"fmt"

	"plateau/app/document/export"
)

// Survival has the cycle and the time, then each group's curve, so that those can
// be copied together, and then each group's further columns, and last the discount factor.
const timeColumn, firstCurveColumn = 1, 2

// curve returns the values of a group's column in Survival.
func (b *book) curve(g *group) []float64 { return b.held(g.mix).Overall(b.Result.Model) }

func (b *book) survival() export.Sheet {
	names, further := []string{"Cycle", b.inUnit("Time")}, []string{"event in cycle", "Plateau", "Plateau, lower", "Plateau, upper"}
	if b.Data.Population != nil {
		further = append([]string{"death in cycle", "expected"}, further[1:]...)
	}
	for _, g := range b.groups {
		names = append(names, g.Name+": survival")
	}
	for _, g := range b.groups {
		for _, name := range further {
			names = append(names, g.Name+": "+name)
		}
	}
	s := newSheet(survivalSheet, append(names, "Discount factor")...)
	curves := make([][]float64, len(b.groups))
	for i := range b.groups {
		curves[i] = b.curve(&b.groups[i])
	}
	for k, t := range b.times {
		row := []export.SheetCell{number(float64(k)), number(t)}
		for i, g := range b.groups {
			from, to := g.first+1, g.first+len(g.mix.Members)
			model := cellRange(modelSheet, k+1, from, k+1, to)
			if !b.live {
				model = fmt.Sprintf("INDEX(%s,1+MIN(%d,%s),0)", cellRange(modelSheet, 1, from, len(b.times), to), k, cureCycleCell)
			}
			row = append(row, computed(fmt.Sprintf("SUMPRODUCT(%s,%s)", model, cellRange(weightsSheet, k+1, from, k+1, to)), curves[i][k]))
		}
		for i, g := range b.groups {
			row = append(row, riskInCycle(curves[i], k, firstCurveColumn+i))
			if b.Data.Population != nil {
				row = append(row, number(g.Expected[k]))
			}
			row = append(row, number(g.Overall[k].Estimate), number(g.Overall[k].Lower), number(g.Overall[k].Upper))
		}
		addRow(&s, append(row, computed(fmt.Sprintf("(1+%s/100)^(-%s*%s)", discountCell, export.CellName(k+1, timeColumn), yearsCell), b.discountFactor(t)))...)
	}
	return s
}

// riskInCycle is the chance of the event in the cycle that ends at time k, given none before.
func riskInCycle(curve []float64, k, column int) export.SheetCell {
	if k == 0 {
		return export.SheetCell{}
	}
	risk := 1.0
	if curve[k-1] > 0 {
		risk -= curve[k] / curve[k-1]
	}
	return computed(fmt.Sprintf("IF(%s>0,1-%s/%[1]s,1)", export.CellName(k, column), export.CellName(k+1, column)), risk)
}
