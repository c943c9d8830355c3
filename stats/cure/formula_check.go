package cure

import (
	"fmt"
	"slices"

	"plateau/stats/internal/design"
	"plateau/stats/internal/spline"
)

func (s Setting) validateFormula() error {
	products := s.Products()
	for i, p := range products {
		if len(p) == 0 {
			return fmt.Errorf("a term of %s has no column", s.Parameter)
		}
		if slices.IndexFunc(products, p.Equal) != i {
			return fmt.Errorf("%q is on %s twice; name it once", p, s.Parameter)
		}
		if j := slices.IndexFunc(products, func(other Product) bool { return p.Within(other) && !p.Equal(other) }); j >= 0 {
			return fmt.Errorf("on %s, %q already contains %q; keep one of them", s.Parameter, products[j], p)
		}
		for j, f := range p {
			if f.Shape != AsItIs && f.Shape != Logarithm && f.Shape != Curved {
				return fmt.Errorf("there is no shape called %q; choose log or spline", f.Shape)
			}
			if p[:j].Uses(f.Column) {
				return fmt.Errorf("%q multiplies a column by itself; for a curved effect use %s", p, Factor{f.Column, Curved})
			}
		}
	}
	return nil
}

// marginWarning names an interaction that lacks the effect of all its columns but one.
func (s Setting) marginWarning() string {
	products := s.Products()
	for _, p := range products {
		for i := 0; i < len(p) && len(p) > 1; i++ {
			if margin := slices.Delete(slices.Clone(p), i, i+1); !slices.ContainsFunc(products, margin.Within) {
				return fmt.Sprintf("The parameter %s has %s without %s, so the fit depends on a reference level or on where 0 is. Add %[3]s.", s.Parameter, p, margin)
			}
		}
	}
	return ""
}

// lacksMarginOf reports a product of outer that s goes without, although it keeps
// an interaction that contains it. To test for that is to test how the other column is coded.
func (s Setting) lacksMarginOf(outer Setting) bool {
	kept := s.Products()
	return slices.ContainsFunc(outer.Products(), func(p Product) bool {
		has := func(q Product) bool { return q.Within(p) }
		return !slices.ContainsFunc(kept, has) && slices.ContainsFunc(kept, p.marginOf)
	})
}

// shapes lists the ways in which the model uses a column.
func (s Spec) shapes(column string) (shapes []Shape) {
	for _, f := range slices.Concat(s.Products()...) {
		if f.Column == column {
			shapes = append(shapes, f.Shape)
		}
	}
	return shapes
}

// shaped checks that a column can take the model's shapes, and keeps its knots only if it needs them.
func (s Spec) shaped(c Column) (design.Column, error) {
	shapes := s.shapes(c.Name)
	if i := slices.IndexFunc(shapes, func(shape Shape) bool { return shape != AsItIs }); i >= 0 && c.Levels != nil {
		return design.Column{}, fmt.Errorf("%s needs numbers, but %q is a category; use the column as it is", Factor{c.Name, shapes[i]}, c.Name)
	}
	if !slices.Contains(shapes, Curved) {
		c.Knots = nil
	} else if c.Knots != nil && (len(c.Knots) != spline.NaturalTerms+1 || !spline.Increasing(c.Knots)) {
		return design.Column{}, fmt.Errorf("the knots of %q must be four increasing numbers", c.Name)
	}
	return design.Column(c), nil
}

// factorsOf spells out products as package design takes them.
func factorsOf(products []Product) (all [][]design.Factor) {
	for _, p := range products {
		var factors []design.Factor
		for _, f := range p {
			factors = append(factors, design.Factor{Name: f.Column, Log: f.Shape == Logarithm, Curved: f.Shape == Curved})
		}
		all = append(all, factors)
	}
	return all
}

// columnsFor describes the covariates, with knots for those that the model curves.
// It refuses values that a shape cannot take.
func (s Spec) columnsFor(data Data) ([]Column, error) {
	columns := data.Columns()
	for i, c := range data.Covariates {
		shapes := s.shapes(c.Name)
		if c.Levels != nil || shapes == nil || checkCovariate(c, len(data.Time)) != nil {
			continue
		}
		if slices.Contains(shapes, Logarithm) && slices.Min(c.Values) <= 0 {
			fault := &RowsError{Problem: fmt.Sprintf("%q is 0 or less, which has no logarithm", c.Name), Remedy: "use it as it is, or as " + Factor{c.Name, Curved}.String()}
			for row, value := range c.Values {
				if value <= 0 {
					fault.Rows = append(fault.Rows, row)
				}
			}
			return nil, &RefusalError{"no logarithm", fault}
		}
		if slices.Contains(shapes, Curved) && c.Knots == nil {
			var weights []float64
			if data.Features()&FrequencyWeights != 0 {
				weights = data.Weight
			}
			var distinct bool
			if columns[i].Knots, distinct = spline.NaturalKnots(c.Values, weights); !distinct {
				return nil, &RefusalError{"too few values for a spline", fmt.Errorf("%s needs four different knots, but two of the 5th, 35th, 65th and 95th centiles of %q are the same; "+
					"use the column as it is, or as a category", Factor{c.Name, Curved}, c.Name)}
			}
		}
	}
	return columns, nil
}
