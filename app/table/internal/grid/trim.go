package grid

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// Invisible reports whether r is a space of any kind or a mark with no shape,
// such as a stray byte-order mark.
func Invisible(r rune) bool {
	return r == 0 || unicode.IsSpace(r) || r >= utf8.RuneSelf && unicode.Is(unicode.Cf, r)
}

// Trim removes invisible characters from both ends of text.
func Trim(text string) string {
	if text == "" || visibleASCII(text[0]) && visibleASCII(text[len(text)-1]) {
		return text
	}
	return strings.TrimFunc(text, Invisible)
}

func visibleASCII(b byte) bool { return b > ' ' && b < utf8.RuneSelf }
