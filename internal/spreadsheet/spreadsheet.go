// Package spreadsheet knows what a spreadsheet makes of the text in a cell.
package spreadsheet

import (
	"regexp"
	"strings"
)

var plainNumber = regexp.MustCompile(`^[-+]?\d+(\.\d+)?([eE][-+]?\d+)?%?$`)

// IsNumber reports whether text would be read as a number.
func IsNumber(text string) bool { return plainNumber.MatchString(text) }

// Inert puts an apostrophe before text that would be evaluated as a formula.
func Inert(text string) string {
	trimmed := strings.TrimSpace(text)
	if len(trimmed) > 1 && strings.ContainsAny(trimmed[:1], "=+-@") && !IsNumber(trimmed) {
		return "'" + text
	}
	return text
}
