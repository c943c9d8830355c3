package econmodel

import (
	"fmt"

	"gonum.org/v1/gonum/integrate"

	"plateau/app/document/export"
)

// Survival has the cycle and the time, then each group's curve, so that those can
// be copied together, and then each group's further columns.
const firstCurveColumn = 2

// curve returns the values of a group's column in Survival.
func (b *book) curve(g *group) (values []float64) {
	if b.live {
		return g.mix.Overall(b.Result.Model)
	}
	for _, at := range g.Overall {
		values = append(values, at.Estimate)
	}
	return values
}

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
	s := newSheet(survivalSheet, names...)
	curves := make([][]float64, len(b.groups))
	for i := range b.groups {
		curves[i] = b.curve(&b.groups[i])
	}
	for k, t := range b.times {
		row := []export.SheetCell{number(float64(k)), number(t)}
		for i, g := range b.groups {
			cell := number(curves[i][k])
			if from, to := g.first+1, g.first+len(g.mix.Members); b.live {
				cell.Formula = fmt.Sprintf("SUMPRODUCT(%s,%s)", cellRange(modelSheet, k+1, from, k+1, to), cellRange(weightsSheet, k+1, from, k+1, to))
			}
			row = append(row, cell)
		}
		for i, g := range b.groups {
			row = append(row, riskInCycle(curves[i], k, firstCurveColumn+i))
			if b.Data.Population != nil {
				row = append(row, number(g.Expected[k]))
			}
			row = append(row, number(g.Overall[k].Estimate), number(g.Overall[k].Lower), number(g.Overall[k].Upper))
		}
		addRow(&s, row...)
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

func (b *book) summary() export.Sheet {
	names := []string{"Group", b.inUnit("Mean, half-cycle corrected"), "Plateau: exact mean", "Plateau: lower", "Plateau: upper"}
	if b.Data.Population != nil {
		names = append(names, "Expected mean", b.inUnit("Plateau: life lost"))
	}
	s, last := newSheet("Means", names...), len(b.times)
	for i := range b.groups {
		g := &b.groups[i]
		ends := func(column int) (starts, ends string) {
			return cellRange(survivalSheet, 1, column, last-1, column), cellRange(survivalSheet, 2, column, last, column)
		}
		from, to := ends(1)
		before, after := ends(firstCurveColumn + i)
		trapezoids := fmt.Sprintf("SUMPRODUCT(%s-%s,%s+%s)/2", to, from, before, after)
		row := []export.SheetCell{text(g.Name), computed(trapezoids, integrate.Trapezoidal(b.times, b.curve(g))), number(g.Mean.Estimate), number(g.Mean.Lower), number(g.Mean.Upper)}
		if b.Data.Population != nil {
			row = append(row, number(g.ExpectedMean), number(g.Lost.Estimate))
		}
		addRow(&s, row...)
	}
	return s
}
