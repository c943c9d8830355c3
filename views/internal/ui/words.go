package ui

import (
	"context"
	"errors"
	"strings"
	"unicode"
)

// Shorten keeps the two ends of a text that has too many letters.
func Shorten(text string, most int) string {
	letters := []rune(text)
	if len(letters) <= most {
		return text
	}
	return string(letters[:most/2]) + "…" + string(letters[len(letters)-most/2+1:])
}

// ErrorSentence gives an error, which is written for the user, a capital and a
// full stop. A file's name keeps its case.
func ErrorSentence(err error) string {
	if errors.Is(err, context.Canceled) {
		return "Cancelled."
	}
	text := []rune(err.Error())
	if first, _, _ := strings.Cut(string(text), " "); first != "" && !strings.ContainsAny(first, "._γ") {
		text[0] = unicode.ToUpper(text[0])
	}
	if len(text) > 0 && !strings.ContainsRune(".?!", text[len(text)-1]) {
		text = append(text, '.')
	}
	return string(text)
}

// Capitalised is for the program's own words, which start with an ASCII letter.
func Capitalised(words string) string { return strings.ToUpper(words[:1]) + words[1:] }
