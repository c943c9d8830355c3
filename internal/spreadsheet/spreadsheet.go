// Package spreadsheet knows what a spreadsheet makes of the text in a cell.
package spreadsheet

import (
	"regexp"
	"slices"
	"strings"
)

var plainNumber = regexp.MustCompile(`^[-+]?\d+(\.\d+)?([eE][-+]?\d+)?%?$`)

// IsNumber reports whether text would be read as a number.
func IsNumber(text string) bool { return plainNumber.MatchString(text) }

// Label puts an apostrophe before text that begins as a formula does, so that "+1" too stays as it is.
func Label(text string) string {
	if trimmed := strings.TrimSpace(text); trimmed != "" && strings.ContainsAny(trimmed[:1], "=+-@") {
		return "'" + text
	}
	return text
}

// Inert is Label for a cell that may hold a number or a lone dash, which it leaves alone.
func Inert(text string) string {
	if label, trimmed := Label(text), strings.TrimSpace(text); label != text && len(trimmed) > 1 && !IsNumber(trimmed) {
		return label
	}
	return text
}

// Line joins names with commas, quoting as CSV does those that need it.
func Line(names []string) string {
	names = slices.Clone(names)
	for i, name := range names {
		if strings.ContainsAny(name, `,"`) {
			names[i] = `"` + strings.ReplaceAll(name, `"`, `""`) + `"`
		}
	}
	return strings.Join(names, ",")
}
