// Package cell reads the text of one cell as a number, a date or a gap.
package cell

import (
	"math"
	"strconv"
	"strings"
	"unicode/utf8"
)

var powersOfTen = [...]float64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15}

// Plain reads the commonest spelling quickly: a minus sign, at most 15 digits
// and a decimal mark. Both terms of its division are exact, so the result is
// correctly rounded. Decimals is -1 when there is no mark.
func Plain(text string, mark byte) (v float64, decimals int, ok bool) {
	negative := text != "" && text[0] == '-'
	if negative {
		text = text[1:]
	}
	var mantissa uint64
	digits, at := len(text), -1
	for i := range len(text) {
		switch c := text[i]; {
		case isDigit(c):
			mantissa = mantissa*10 + uint64(c-'0')
		case c == mark && at < 0:
			at = i
			digits--
		default:
			return 0, 0, false
		}
	}
	if digits == 0 || digits >= len(powersOfTen) {
		return 0, 0, false
	}
	v, decimals = float64(mantissa), -1
	if at >= 0 {
		decimals = len(text) - at - 1
		v /= powersOfTen[decimals]
	}
	if negative && v != 0 {
		v = -v
	}
	return v, decimals, true
}

// Number reads text with the given decimal mark, '.' or ',', and any
// well-placed thousands marks.
func Number(text string, mark byte) (float64, bool) {
	if v, _, ok := Plain(text, mark); ok {
		return v, true
	}
	var buffer [32]byte
	clean, ok := AppendClean(buffer[:0], text, mark)
	if !ok {
		return 0, false
	}
	v, err := strconv.ParseFloat(string(clean), 64)
	return v, err == nil && !math.IsInf(v, 0)
}

// AppendClean respells a number with a decimal point and no thousands marks,
// keeping its digits.
func AppendClean(to []byte, text string, mark byte) ([]byte, bool) {
	switch sign, size := utf8.DecodeRuneInString(text); sign {
	case '-', '−', '–':
		to, text = append(to, '-'), text[size:]
	case '+':
		text = text[size:]
	}
	start := len(to)
	to, text, ok := appendWhole(to, text, mark)
	if !ok {
		return nil, false
	}
	digits := len(to) - start
	if text != "" && text[0] == mark {
		n := leadingDigits(text[1:])
		to = append(append(to, '.'), text[1:1+n]...)
		digits, text = digits+n, text[1+n:]
	}
	if digits == 0 || text != "" && !isExponent(text) {
		return nil, false
	}
	return append(to, text...), true
}

// appendWhole copies the digits before the decimal mark and returns the rest.
func appendWhole(to []byte, text string, mark byte) (_ []byte, rest string, ok bool) {
	n := leadingDigits(text)
	to, rest = append(to, text[:n]...), text[n:]
	separator, size := utf8.DecodeRuneInString(rest)
	if separator == rune(mark) || !strings.ContainsRune(",. '’\u00a0\u202f\u2009", separator) {
		return to, rest, true
	}
	if n == 0 || n > 3 || text[0] == '0' {
		return nil, "", false
	}
	for spelled := rest[:size]; strings.HasPrefix(rest, spelled); {
		n = leadingDigits(rest[size:])
		// Indian grouping has pairs before the last three digits: 12,34,567.
		if n != 3 && (n != 2 || separator != ',') {
			return nil, "", false
		}
		to, rest = append(to, rest[size:size+n]...), rest[size+n:]
	}
	return to, rest, n == 3
}

func isExponent(text string) bool {
	if len(text) < 2 || text[0] != 'e' && text[0] != 'E' {
		return false
	}
	text = text[1:]
	if text[0] == '+' || text[0] == '-' {
		text = text[1:]
	}
	return text != "" && leadingDigits(text) == len(text)
}

// IsNumber reports whether text is a number with either decimal mark.
func IsNumber(text string) bool {
	_, ok := Number(text, '.')
	if !ok {
		_, ok = Number(text, ',')
	}
	return ok
}

// NearlyNumber reports whether text starts as a measurement does: ">60", "12 months".
func NearlyNumber(text string) bool {
	text = strings.TrimLeft(text, "<>=≤≥~≈+-−$€£( ")
	return text != "" && isDigit(text[0])
}

func isDigit(c byte) bool { return c-'0' < 10 }

func leadingDigits(text string) int {
	n := 0
	for n < len(text) && isDigit(text[n]) {
		n++
	}
	return n
}
