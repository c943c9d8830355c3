package table

import (
	"cmp"
	"strings"

	"plateau/app/table/internal/cell"
)

// compareLevels puts numbers first, by value, and "Stage 2" before "stage 10".
func compareLevels(a, b string) int {
	x, _, aNumber := cell.Plain(a, '.')
	y, _, bNumber := cell.Plain(b, '.')
	switch {
	case aNumber && bNumber:
		return cmp.Compare(x, y)
	case aNumber:
		return -1
	case bNumber:
		return 1
	}
	return cmp.Or(compareNaturally(strings.ToLower(a), strings.ToLower(b)), strings.Compare(a, b))
}

func compareNaturally(a, b string) int {
	const digits = "0123456789"
	for a != "" && b != "" {
		restA, restB := strings.TrimLeft(a, digits), strings.TrimLeft(b, digits)
		x, y := a[:len(a)-len(restA)], b[:len(b)-len(restB)]
		if x == "" || y == "" {
			x, y, restA, restB = a[:1], b[:1], a[1:], b[1:]
		} else {
			x, y = strings.TrimLeft(x, "0"), strings.TrimLeft(y, "0")
		}
		if order := cmp.Or(len(x)-len(y), strings.Compare(x, y)); order != 0 {
			return order
		}
		a, b = restA, restB
	}
	return len(a) - len(b)
}
