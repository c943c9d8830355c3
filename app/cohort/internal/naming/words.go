// Package naming says what the names and labels in a study's file mean. It never
// looks at the values.
package naming

import (
	"slices"
	"strings"
	"unicode"
)

// Words splits "osMonths_2" into os, months and 2.
func Words(name string) []string {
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

// HasWord reports whether parts has any word of a space-separated list.
func HasWord(parts []string, list string) bool {
	for word := range strings.FieldsSeq(list) {
		if slices.Contains(parts, word) {
			return true
		}
	}
	return false
}

// Has reports whether a name has any word of a space-separated list.
func Has(name, list string) bool { return HasWord(Words(name), list) }

// Each unit of time, followed by its other spellings.
var unitWords = []string{"minutes minute mins", "hours hour hrs", "days day", "weeks week wk wks", "months month mo mos mth mths", "years year yr yrs"}

// Unit returns the unit of time that a name states, in the plural.
func Unit(name string) (stated string) {
	parts := Words(name)
	for _, spellings := range unitWords {
		if unit, _, _ := strings.Cut(spellings, " "); strings.HasSuffix(strings.ToLower(name), unit) || HasWord(parts, spellings) {
			if stated != "" {
				return ""
			}
			stated = unit
		}
	}
	return stated
}
