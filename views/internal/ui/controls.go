package ui

import (
	"fmt"
	"slices"
	"strings"

	"fyne.io/fyne/v2/widget"

	"plateau/internal/lists"
)

// TickFor is a check box that keeps a value in or out of a list.
func TickFor[T comparable](label string, value T, list *[]T, onChanged func()) *widget.Check {
	return Check(label, slices.Contains(*list, value), func(on bool) {
		*list = slices.DeleteFunc(slices.Clone(*list), func(v T) bool { return v == value })
		if on {
			*list = append(*list, value)
		}
		onChanged()
	})
}

// FieldError says what is wrong with a number that must be given, if anything.
func FieldError(name string, entry *NumberEntry) error {
	if entry.Blank() {
		return fmt.Errorf("type a value for %s", name)
	}
	if _, err := entry.Value(); err != nil {
		return fmt.Errorf("for %s, %w", name, err)
	}
	return nil
}

// ChoiceOf is a drop-down list of values, each shown by its label.
func ChoiceOf[T comparable](values []T, label func(T) string, selected T, onChanged func(T)) *widget.Select {
	labels := lists.Map(values, label)
	return Choice(labels, label(selected), func(chosen string) { onChanged(values[slices.Index(labels, chosen)]) })
}

// ParseNumbers takes spaces, semicolons or commas between numbers. A lone comma
// between digits is a decimal comma.
func ParseNumbers(text string, factor float64) (numbers []float64, err error) {
	if !strings.ContainsAny(strings.TrimSpace(text), " ;") && strings.Count(text, ",") > 1 {
		text = strings.ReplaceAll(text, ",", " ")
	}
	for word := range strings.FieldsSeq(strings.ReplaceAll(text, ";", " ")) {
		number, err := OptionalNumber(strings.TrimSuffix(word, ","), factor)
		if err != nil {
			return nil, err
		}
		if number != nil {
			numbers = append(numbers, *number)
		}
	}
	return numbers, nil
}

// OptionalNumber gives nil for blank text, and else the number over factor.
func OptionalNumber(text string, factor float64) (*float64, error) {
	if text = strings.TrimSpace(text); factor == 100 {
		text = strings.TrimSuffix(text, "%")
	}
	if text == "" {
		return nil, nil
	}
	number, err := ParseNumber(text)
	return new(number / factor), err
}
