package cohort

import (
	"slices"

	"plateau/app/cohort/internal/guess"
)

// AreTreatments reports whether the groups' column is plainly named as a treatment.
func (g *Groups) AreTreatments() bool {
	t := g.cohort.table
	others := slices.DeleteFunc(slices.Clone(t.Names()), func(name string) bool { return name == g.Column })
	return !g.AtMedian && guess.Treatment(t, others, NameInFile) != nil
}

// In returns the length of a unit in another, and whether both are known.
func (u Unit) In(other Unit) (float64, bool) {
	from, to := u.seconds(), other.seconds()
	return from / to, from > 0 && to > 0
}
