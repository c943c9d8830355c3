package app

import (
	"errors"
	"slices"

	"plateau/stats/cure"
)

// TakesShape reports whether a shape is worth offering for a covariate.
func TakesShape(x cure.Covariate, shape cure.Shape) bool {
	if shape == cure.AsItIs {
		return true
	}
	wanted, distinct := map[cure.Shape]int{cure.Logarithm: 3, cure.Curved: 5}[shape], map[float64]bool{}
	for i := 0; i < len(x.Values) && len(distinct) < wanted; i++ {
		distinct[x.Values[i]] = true
	}
	return x.Levels == nil && len(distinct) == wanted && (shape != cure.Logarithm || slices.Min(x.Values) > 0)
}

// factorOf is a column in the shape that a parameter has it in.
func factorOf(s cure.Setting, column string) cure.Factor {
	for _, f := range slices.Concat(s.Products()...) {
		if f.Column == column {
			return f
		}
	}
	return cure.Factor{Column: column}
}

func withAlso(s cure.Setting, products ...cure.Product) cure.Setting {
	all := s.Products()
	for _, p := range products {
		if !slices.ContainsFunc(all, p.Equal) {
			all = append(all, p)
		}
	}
	return s.WithProducts(all...)
}

// WithInteraction adds the product of two columns to a parameter, with their own effects.
func WithInteraction(s cure.Setting, first, second string) cure.Setting {
	a, b := factorOf(s, first), factorOf(s, second)
	return withAlso(s, cure.Product{a}, cure.Product{b}, cure.Product{a, b})
}

// WithShape gives a column a shape, in its interactions too.
func WithShape(s cure.Setting, column string, shape cure.Shape) cure.Setting {
	factor := factorOf(s, column)
	products := withAlso(s, cure.Product{factor}).Products()
	for i, p := range products {
		products[i] = p.Reshaped(factor, shape)
	}
	return withAlso(s.WithProducts(), products...)
}

// WithoutTerm takes an interaction off a parameter, or makes a shaped column straight.
func WithoutTerm(s cure.Setting, term cure.Product) cure.Setting {
	if len(term) == 1 {
		return WithShape(s, term[0].Column, cure.AsItIs)
	}
	return s.WithProducts(slices.DeleteFunc(s.Products(), term.Equal)...)
}

// CheckTypable refuses a model that values alone do not describe, as simulation and the study of a distribution need.
func CheckTypable(spec cure.Spec) error {
	if spec.AssumesPlateau() || slices.ContainsFunc(spec.Settings, hasFormula) {
		return errors.New("the spline and Cox baselines, interactions and curved effects are only for fitting data; choose a distribution with plain covariates")
	}
	return nil
}
