package cure

import (
	"slices"
	"strings"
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
func (p Product) String() string {
	names := make([]string, len(p))
	for i, f := range p {
		names[i] = f.String()
	}
	return strings.Join(names, ":")
}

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
			if !slices.Contains(s.Covariates, f.Column) {
				s.Covariates = append(s.Covariates, f.Column)
			}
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
