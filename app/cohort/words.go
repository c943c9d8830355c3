package cohort

import (
	"slices"
	"strings"
	"unicode"
)

// words splits "osMonths_2" into os, months and 2.
func words(name string) []string {
	var spaced strings.Builder
	previous := ' '
	for _, r := range name {
		if unicode.IsUpper(r) && unicode.IsLower(previous) || unicode.IsDigit(r) != unicode.IsDigit(previous) {
			spaced.WriteByte(' ')
		}
		spaced.WriteRune(unicode.ToLower(r))
		previous = r
	}
	return strings.FieldsFunc(spaced.String(), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}

// hasWord reports whether parts has any word of a space-separated list.
func hasWord(parts []string, list string) bool {
	for word := range strings.FieldsSeq(list) {
		if slices.Contains(parts, word) {
			return true
		}
	}
	return false
}
