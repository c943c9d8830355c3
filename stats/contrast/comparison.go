package contrast

import (
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/stat"

	"plateau/internal/numeric"
	"plateau/stats/cure"
)

// Kind says how the two sides of a Comparison were chosen.
type Kind int

// The kinds of comparison.
const (
	// Levels sets a category against the reference.
	Levels Kind = iota
	// TwoValues sets the higher against the lower of a column's only two numbers.
	TwoValues
	// Step sets two round numbers near the median against each other.
	Step
	// Chosen sets two numbers of the user's against each other.
	Chosen
)

// Comparison is two values of one column: To against From.
type Comparison struct {
	Column string
	Kind   Kind
	// Level and Reference spell To and From.
	Level, Reference string
	// To and From are as cure.Data holds them: numbers, or indices of levels.
	To, From float64
}

// Groups reports whether the two sides are groups of rows, not points on a scale.
func (c Comparison) Groups() bool { return c.Kind == Levels || c.Kind == TwoValues }

// Comparisons returns what is worth comparing in a column of the data: each level
// with the reference, the two values of a column that has no more, or else the
// ends of a round step. It is empty for a column that is absent or constant.
func Comparisons(data cure.Data, column string) (comparisons []Comparison) {
	x, found := data.Covariate(column)
	if !found {
		return nil
	}
	for level := 1; level < len(x.Levels); level++ {
		comparisons = append(comparisons, Between(data, column, float64(level), 0))
	}
	if x.Levels != nil {
		return comparisons
	}
	switch values := firstDistinct(x.Values, 3); len(values) {
	case 0, 1:
		return nil
	case 2:
		return []Comparison{numbers(column, TwoValues, slices.Max(values), slices.Min(values))}
	}
	sorted := slices.Clone(x.Values)
	slices.Sort(sorted)
	step := roundStep(sorted)
	from := stepStart(sorted, step)
	return []Comparison{numbers(column, Step, tidy(from+step), from)}
}

// GroupsIn counts the groups that Comparisons would compare in a column, without
// its work. A measurement has none.
func GroupsIn(x cure.Covariate) int {
	if x.Levels == nil && len(firstDistinct(x.Values, 3)) == 2 {
		return 2
	}
	return len(x.Levels)
}

// Between compares two given numbers, or the levels with these indices.
func Between(data cure.Data, column string, to, from float64) Comparison {
	x, _ := data.Covariate(column)
	if x.Levels != nil {
		return Comparison{column, Levels, x.Levels[int(to)], x.Levels[int(from)], to, from}
	}
	if values := firstDistinct(x.Values, 3); len(values) == 2 && slices.Contains(values, to) && slices.Contains(values, from) {
		return numbers(column, TwoValues, to, from)
	}
	return numbers(column, Chosen, to, from)
}

func numbers(column string, kind Kind, to, from float64) Comparison {
	spell := func(x float64) string { return strconv.FormatFloat(tidy(x), 'f', -1, 64) }
	return Comparison{column, kind, spell(to), spell(from), to, from}
}

func firstDistinct(values []float64, most int) (distinct []float64) {
	for _, x := range values {
		if !slices.Contains(distinct, x) {
			if distinct = append(distinct, x); len(distinct) == most {
				break
			}
		}
	}
	return distinct
}

// roundStep is the largest of 1, 2 or 5 times a power of ten that is within the
// usual spread of the values, and at least 1 for whole numbers.
func roundStep(sorted []float64) float64 {
	spread := stat.StdDev(sorted, nil)
	if middle := sorted[3*len(sorted)/4] - sorted[len(sorted)/4]; middle > 0 {
		spread = min(spread, middle)
	}
	spread *= 1.25 // so that a spread of 9 gives 10
	power := math.Pow(10, math.Floor(math.Log10(spread)))
	step := power
	for _, multiple := range []float64{2, 5} {
		if multiple*power <= spread {
			step = tidy(multiple * power)
		}
	}
	if whole(sorted) {
		return max(1, step)
	}
	return step
}

// stepStart places a step across the median, on round numbers within the range.
func stepStart(sorted []float64, step float64) float64 {
	grid := math.Pow(10, math.Floor(math.Log10(step)+1e-9))
	if grid > 0.9*step && (step >= 10 || !whole(sorted)) {
		grid /= 2
	}
	first, last := math.Ceil(tidy(sorted[0]/grid)), math.Floor(tidy((sorted[len(sorted)-1]-step)/grid))
	if first > last {
		return sorted[0]
	}
	return tidy(grid * max(first, min(last, math.Round((sorted[len(sorted)/2]-step/2)/grid))))
}

func whole(values []float64) bool {
	return !slices.ContainsFunc(values, func(x float64) bool { return x != math.Trunc(x) })
}

// tidy takes the round-off out of a decimal number, and the sign out of a zero.
func tidy(x float64) float64 {
	if x == 0 {
		return 0
	}
	return numeric.Rounded(x, 13)
}
