// Package lists has the few operations on slices that package slices lacks.
package lists

import (
	"slices"
	"strings"
)

// Map converts each item. It is nil if there are none.
func Map[From, To any](items []From, convert func(From) To) []To {
	if len(items) == 0 {
		return nil
	}
	converted := make([]To, len(items))
	for i, item := range items {
		converted[i] = convert(item)
	}
	return converted
}

// Join spells each item, with a separator between them.
func Join[T any](items []T, separator string, spell func(T) string) string {
	return strings.Join(Map(items, spell), separator)
}

// Pick copies the values at these indices, in this order. It is nil only if values is.
func Pick[T any](values []T, indices []int) []T {
	if values == nil {
		return nil
	}
	picked := make([]T, len(indices))
	for i, index := range indices {
		picked[i] = values[index]
	}
	return picked
}

// AppendNew appends the items that a list lacks.
func AppendNew[T comparable](list []T, items ...T) []T {
	for _, item := range items {
		if !slices.Contains(list, item) {
			list = append(list, item)
		}
	}
	return list
}

// Members lists the rows of each of so many groups, given each row's
// group, counted from 0. A row whose group is negative is left out. No list
// is nil, since callers take that for all the rows.
func Members(group []int, groups int) [][]int {
	members := slices.Repeat([][]int{{}}, groups)
	for row, g := range group {
		if g >= 0 {
			members[g] = append(members[g], row)
		}
	}
	return members
}
