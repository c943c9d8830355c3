package econmodel

import (
	"fmt"
	"slices"
	"strings"

	"plateau/app/document/export"
	"plateau/stats/cure"
	"plateau/stats/lifetime"
)

// patternColumns is the layout of Patterns: three columns that say whose it is,
// the values of the terms, and then the quantities.
type patternColumns struct{ terms, quantities []string }

const firstTermColumn = 3

func (b *book) patternColumns() (c patternColumns) {
	for _, term := range b.Result.Model.Terms() {
		if term.Name != cure.Intercept {
			c.terms = append(c.terms, term.Parameter+": "+term.Name)
		}
	}
	for _, p := range b.Result.Spec.Parameters() {
		c.quantities = append(c.quantities, p.Name)
	}
	if b.Result.Spec.Causes != cure.None {
		c.quantities = append(c.quantities, meanCauses, shareCured)
	}
	return c
}

func (c patternColumns) of(quantity string) int {
	return firstTermColumn + len(c.terms) + slices.Index(c.quantities, quantity)
}

func (b *book) patterns() export.Sheet {
	spec, terms, columns := b.Result.Spec, b.Result.Model.Terms(), b.patternColumns()
	names := slices.Concat([]string{"Pattern", "Group", "Share of group"}, columns.terms, columns.quantities)
	if spec.Causes != cure.None {
		names[columns.of(meanCauses)], names[columns.of(shareCured)] = "Mean causes, u", "Share cured"
	}
	s := newSheet(patternsSheet, names...)
	b.eachMember(func(place int, g *group, member lifetime.Member, law *cure.Law) {
		row := []export.SheetCell{number(float64(place + 1)), text(g.Name), number(member.Share)}
		products := map[string][]string{}
		for j, x := range b.Result.Model.TermValues(member.Values...) {
			product := fixedCell(parametersSheet, j+1, usedColumn)
			if terms[j].Name != cure.Intercept {
				product += "*" + export.CellName(place+1, len(row))
				row = append(row, number(x))
			}
			products[terms[j].Parameter] = append(products[terms[j].Parameter], product)
		}
		for _, p := range spec.Parameters() {
			cell := number(law.Value(p.Name))
			if sum := products[p.Name]; sum != nil {
				cell.Formula = inverseLink(p.Link, strings.Join(sum, "+"))
			}
			row = append(row, cell)
		}
		if spec.Causes != cure.None {
			inRow := func(name string) string { return export.CellName(place+1, columns.of(name)) }
			row = append(row, computed(fill(causesFormula(spec), inRow), law.Value(cure.ThetaPi0)), computed(fill(curedFormula(spec), inRow), law.Cure()))
		}
		addRow(&s, row...)
	})
	return s
}

// byPattern starts a sheet with a row for each time, to take a column for each pattern.
func (b *book) byPattern(name string) export.Sheet {
	names := []string{b.inUnit("Time")}
	b.eachMember(func(place int, _ *group, _ lifetime.Member, _ *cure.Law) {
		names = append(names, fmt.Sprint("Pattern ", place+1))
	})
	s := newSheet(name, names...)
	for _, t := range b.times {
		addRow(&s, number(t))
	}
	return s
}

// curves has formulas of a time that stops at the cure time, or else the numbers of the whole curve.
func (b *book) curves() export.Sheet {
	s := b.byPattern(modelSheet)
	if !b.live {
		b.eachMember(func(_ int, _ *group, _ lifetime.Member, law *cure.Law) {
			for k, t := range b.times {
				s.Rows[k+1] = append(s.Rows[k+1], number(law.Survival(t)))
			}
		})
		return s
	}
	spec, columns, held := b.Result.Spec, b.patternColumns(), b.held(b.groups[0].mix).Times
	s.Rows[0][0].Text, s.Widths[0] = b.inUnit("Time, up to cure"), 26
	for k, t := range held {
		s.Rows[k+1][0] = computed(fmt.Sprintf("IF(%s>0,MIN(%[1]s,%s),%[2]s)", curedAfterCell, fixedCell(survivalSheet, k+1, timeColumn)), t)
	}
	b.eachMember(func(place int, _ *group, _ lifetime.Member, law *cure.Law) {
		own := func(baseline string) string {
			return fill(survivalFormula(spec, baseline), func(name string) string {
				if name == "t" {
					return "{t}"
				}
				return fixedCell(patternsSheet, place+1, columns.of(name))
			})
		}
		formula, later := own("1"), own(baselineSurvival[spec.Baseline]) // Time 0 has no logarithm.
		for k, t := range held {
			s.Rows[k+1] = append(s.Rows[k+1], computed(strings.ReplaceAll(formula, "{t}", "$"+export.CellName(k+1, 0)), law.Survival(t)))
			formula = later
		}
	})
	return s
}

func (b *book) weights() export.Sheet {
	s := b.byPattern(weightsSheet)
	b.eachMember(func(_ int, _ *group, member lifetime.Member, _ *cure.Law) {
		for k, expected := range member.Expected {
			s.Rows[k+1] = append(s.Rows[k+1], number(member.Share*expected))
		}
	})
	return s
}
