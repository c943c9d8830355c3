package cure

import (
	"fmt"
	"slices"
	"strings"

	"plateau/internal/lists"
	"plateau/stats/internal/design"
	"plateau/stats/internal/spline"
)

// Shape is how a numeric column enters a model.
type Shape string

// The shapes. A categorical column is always AsItIs.
const (
	AsItIs    Shape = ""
	Logarithm Shape = "log"
	// Curved is a natural cubic spline with four knots, and so three terms.
	Curved Shape = "spline"
)

// Factor is a column in a shape.
type Factor struct {
	Column string `json:"column"`
	Shape  Shape  `json:"shape,omitempty"`
}

// String gives "age", "log(age)" or "spline(age)".
func (f Factor) String() string {
	if f.Shape == AsItIs {
		return f.Column
	}
	return string(f.Shape) + "(" + f.Column + ")"
}

// Product is a main effect, which has one factor, or an interaction. It has a
// coefficient for each way of taking one term from every factor.
type Product []Factor

// String gives "rx:log(age)".
func (p Product) String() string { return lists.Join(p, ":", Factor.String) }

// Uses reports whether one of the factors has this column.
func (p Product) Uses(column string) bool {
	return slices.ContainsFunc(p, func(f Factor) bool { return f.Column == column })
}

// Plain reports whether the product is one column as it is.
func (p Product) Plain() bool { return len(p) == 1 && p[0].Shape == AsItIs }

// Equal reports whether two products have the same factors, in any order.
func (p Product) Equal(other Product) bool {
	return len(p) == len(other) && !slices.ContainsFunc(p, func(f Factor) bool { return !slices.Contains(other, f) })
}

// marginOf reports whether the other is an interaction of p's columns with more.
func (p Product) marginOf(other Product) bool {
	return len(p) < len(other) && !slices.ContainsFunc(p, func(f Factor) bool { return !other.Uses(f.Column) })
}

// Reshaped returns a copy with one of the factors in another shape.
func (p Product) Reshaped(factor Factor, shape Shape) Product {
	p = slices.Clone(p)
	if i := slices.Index(p, factor); i >= 0 {
		p[i].Shape = shape
	}
	return p
}

// Within reports whether the other's terms span p's. A spline contains the straight line.
func (p Product) Within(other Product) bool {
	return len(p) == len(other) && !slices.ContainsFunc(p, func(f Factor) bool {
		return !slices.Contains(other, f) && (f.Shape != AsItIs || !slices.Contains(other, Factor{f.Column, Curved}))
	})
}

// ParseProduct reads "A", "A:B", "log(A)" or "spline(A)". Wherever some of the
// text is the name of a column, it means that column.
func ParseProduct(text string, isColumn func(name string) bool) Product {
	text = strings.TrimSpace(text)
	if f := parseFactor(text, isColumn); isColumn(f.Column) || !strings.Contains(text, ":") {
		return Product{f}
	}
	// The longest first factor that is known, or else the shortest, for the error to name.
	cut := strings.LastIndex(text, ":")
	for cut > strings.Index(text, ":") && !isColumn(parseFactor(text[:cut], isColumn).Column) {
		cut = strings.LastIndex(text[:cut], ":")
	}
	return append(Product{parseFactor(text[:cut], isColumn)}, ParseProduct(text[cut+1:], isColumn)...)
}

func parseFactor(text string, isColumn func(name string) bool) Factor {
	text = strings.TrimSpace(text)
	name, rest, _ := strings.Cut(text, "(")
	column, closed := strings.CutSuffix(rest, ")")
	if shape := Shape(strings.ToLower(strings.TrimSpace(name))); closed && !isColumn(text) && (shape == Logarithm || shape == Curved) {
		return Factor{strings.TrimSpace(column), shape}
	}
	return Factor{Column: text}
}

// Products lists the parameter's main effects and interactions: those of Formula
// whose columns are all among Covariates, and each covariate that these leave out, as it is.
func (s Setting) Products() (products []Product) {
	for _, p := range s.Formula {
		if !slices.ContainsFunc(p, func(f Factor) bool { return !slices.Contains(s.Covariates, f.Column) }) {
			products = append(products, slices.Clone(p))
		}
	}
	for _, column := range s.Covariates {
		if !slices.ContainsFunc(products, func(p Product) bool { return p.Uses(column) }) {
			products = append(products, Product{{Column: column}})
		}
	}
	slices.SortStableFunc(products, func(a, b Product) int { return len(a) - len(b) })
	return products
}

// WithProducts returns a copy that has just these. It has a Formula only if it needs one.
func (s Setting) WithProducts(products ...Product) Setting {
	s.Covariates, s.Formula = nil, nil
	for _, p := range products {
		for _, f := range p {
			s.Covariates = lists.AppendNew(s.Covariates, f.Column)
		}
	}
	if len(products) > len(s.Covariates) || slices.ContainsFunc(products, func(p Product) bool { return !p.Plain() }) {
		s.Formula = slices.Clone(products)
	}
	return s
}

// Products lists those of every parameter, each once.
func (s Spec) Products() (products []Product) {
	for _, setting := range s.Settings {
		for _, p := range setting.Products() {
			if !slices.ContainsFunc(products, p.Equal) {
				products = append(products, p)
			}
		}
	}
	return products
}

// ProductOf returns the product that the coefficient with this index belongs to,
// which is nil for an intercept. For each factor it also gives the coefficient's
// level of a category, or its term of a spline as "1" to "3", or else nothing.
func (m *Model) ProductOf(coefficient int) (product Product, variants []string) {
	for _, f := range m.layout.Terms[coefficient].Factors {
		shape, variant := AsItIs, ""
		switch {
		case f.Log:
			shape = Logarithm
		case f.Curved:
			shape, variant = Curved, fmt.Sprint(f.Bend+1)
		case f.Level != absent:
			variant = m.layout.Columns[f.Column].Levels[f.Level]
		}
		product, variants = append(product, Factor{f.Name, shape}), append(variants, variant)
	}
	return product, variants
}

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
		if c.Levels != nil || !slices.Contains(shapes, Logarithm) && !slices.Contains(shapes, Curved) || checkCovariate(c, len(data.Time)) != nil {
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
