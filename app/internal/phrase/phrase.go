// Package phrase words the counts and lists in messages and reports.
package phrase

import (
	"strconv"
	"strings"
	"unicode"
)

// Int spells a count with thousands marks.
func Int(n int) string {
	text := strconv.Itoa(n)
	for i := len(text) - 3; i > 0 && text[i-1] != '-'; i -= 3 {
		text = text[:i] + "," + text[i:]
	}
	return text
}

// Count gives "1 row" or "1,200 rows".
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return Int(n) + " " + noun
}

// Quote puts a user's text in quotation marks, on one line and cut short if long.
func Quote(text string) string {
	const longest = 60
	shown := make([]rune, 0, longest+1)
	for _, r := range text {
		if len(shown) == longest {
			shown = append(shown, '…')
			break
		}
		if unicode.IsControl(r) {
			r = ' '
		}
		shown = append(shown, r)
	}
	return `"` + string(shown) + `"`
}

// List joins the first items out of total: "a, b and c", "a, b and 7 more".
func List(first []string, total int) string {
	switch last := len(first) - 1; {
	case total > len(first):
		return strings.Join(first, ", ") + " and " + Int(total-len(first)) + " more"
	case last > 0:
		return strings.Join(first[:last], ", ") + " and " + first[last]
	}
	return strings.Join(first, "")
}

// First lists at most limit items, each as spell words it.
func First[T any](items []T, limit int, spell func(T) string) string {
	first := make([]string, min(limit, len(items)))
	for i := range first {
		first[i] = spell(items[i])
	}
	return List(first, len(items))
}

// Quoted lists at most limit texts in quotation marks.
func Quoted[T ~string](texts []T, limit int) string {
	return First(texts, limit, func(text T) string { return Quote(string(text)) })
}

// Rows gives "row 4" or "rows 4, 9, 11, 12, 20 and 7 more".
func Rows(numbers []int) string {
	if len(numbers) == 1 {
		return "row " + strconv.Itoa(numbers[0])
	}
	return "rows " + First(numbers, 5, strconv.Itoa)
}
