package econmodel

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/integrate"

	"plateau/app/document/export"
	"plateau/stats/lifetime"
)

// The cells of Assumptions.
const (
	curedAfterCell = assumptionsSheet + "!$B$2"
	discountCell   = assumptionsSheet + "!$B$3"
	yearsCell      = assumptionsSheet + "!$B$4"
	cureCycleCell  = assumptionsSheet + "!$B$5"
)

func (b *book) assumptions() export.Sheet {
	s := newSheet(assumptionsSheet, "Assumption", "Value")
	addRow(&s, text(b.inUnit("Cured after")+", or 0 for no such time"), number(b.CuredAfter))
	addRow(&s, text("Discount (% a year)"), number(b.Discount))
	addRow(&s, text("Years in one unit of time, or 0 if unknown"), number(b.YearsPerUnit))
	if !b.live {
		addRow(&s, text("Cycle from which the model is held level"),
			computed(fmt.Sprintf("IF(B2>0,ROUND(B2/%s,0),%d)", fixedCell(survivalSheet, 2, timeColumn), len(b.times)), b.cureCycle()))
	}
	return s
}

func (b *book) cureCycle() float64 {
	if b.CuredAfter == 0 {
		return float64(len(b.times))
	}
	return math.Round(b.CuredAfter / b.Cycle)
}

// held applies the cure time as the formulas do.
func (b *book) held(mix *lifetime.Mix) *lifetime.Mix {
	if b.live {
		return mix.CuredAfter(b.CuredAfter)
	}
	return mix.CuredAfter(max(b.cureCycle()*b.Cycle, math.SmallestNonzeroFloat64))
}

func (b *book) discountFactor(time float64) float64 {
	return math.Pow(1+b.Discount/100, -time*b.YearsPerUnit)
}

// summary has each group's means, and under them each arm's gain over the reference.
func (b *book) summary(discountColumn int) export.Sheet {
	names := []string{"Group", b.inUnit("Mean, half-cycle corrected"), "Discounted", "Plateau: exact mean", "Plateau: lower", "Plateau: upper", "Plateau: discounted"}
	if b.Data.Population != nil {
		names = append(names, "Expected mean", b.inUnit("Plateau: life lost"))
	}
	s, last := newSheet("Means", names...), len(b.times)
	ends := func(column int) (starts, ends string) {
		return cellRange(survivalSheet, 1, column, last-1, column), cellRange(survivalSheet, 2, column, last, column)
	}
	from, to := ends(timeColumn)
	var areas [][2]float64
	factorBefore, factorAfter := ends(discountColumn)
	for i := range b.groups {
		g := &b.groups[i]
		before, after := ends(firstCurveColumn + i)
		curve := b.curve(g)
		area := integrate.Trapezoidal(b.times, curve)
		for k, t := range b.times {
			curve[k] *= b.discountFactor(t)
		}
		areas = append(areas, [2]float64{area, integrate.Trapezoidal(b.times, curve)})
		plain := computed(fmt.Sprintf("SUMPRODUCT(%s-%s,%s+%s)/2", to, from, before, after), area)
		discounted := computed(fmt.Sprintf("SUMPRODUCT(%s-%s,%s*%s+%s*%s)/2", to, from, before, factorBefore, after, factorAfter), areas[i][1])
		row := []export.SheetCell{text(g.Name), plain, discounted, number(g.Mean.Estimate), number(g.Mean.Lower), number(g.Mean.Upper), number(g.Discounted)}
		if b.Data.Population != nil {
			row = append(row, number(g.ExpectedMean), number(g.Lost.Estimate))
		}
		addRow(&s, row...)
	}
	for i, g := range b.groups {
		if g.Gain == nil {
			continue
		}
		gained := func(column int) export.SheetCell {
			return computed(export.CellName(i+1, column)+"-"+export.CellName(b.Reference+1, column), areas[i][column-1]-areas[b.Reference][column-1])
		}
		addRow(&s, text("Gain: "+g.Name+" over "+b.groups[b.Reference].Name), gained(1), gained(2),
			number(g.Gain.Plain.Estimate), number(g.Gain.Plain.Lower), number(g.Gain.Plain.Upper), number(g.Gain.Discounted.Estimate))
	}
	return s
}
