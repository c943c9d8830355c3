package typeset

import (
	"sort"
	"strings"

	"gonum.org/v1/plot/vg"
)

// Wrap breaks text into lines no longer than width: at spaces, or inside a word
// that is itself too long. Empty text has no lines.
func Wrap(text string, size, width vg.Length) []string {
	var lines []string
	for rest := []rune(Clean(text)); len(rest) > 0; {
		n := len(rest)
		if Width(string(rest), size) > width {
			n = breakPoint(rest, size, width)
		}
		lines = append(lines, string(rest[:n]))
		rest = []rune(strings.TrimLeft(string(rest[n:]), " "))
	}
	return lines
}

// breakPoint is the length, at least 1, of the first line of a text that is too long.
func breakPoint(text []rune, size, width vg.Length) int {
	fits := sort.Search(len(text)-1, func(i int) bool { return Width(string(text[:i+1]), size) > width })
	for n := fits; n > 0; n-- {
		if text[n] == ' ' || strings.ContainsRune("-/_", text[n-1]) {
			return n
		}
	}
	return max(fits, 1)
}

// Widest is the length of the longest of lines.
func Widest(lines []string, size vg.Length) vg.Length {
	var widest vg.Length
	for _, line := range lines {
		widest = max(widest, Width(line, size))
	}
	return widest
}
