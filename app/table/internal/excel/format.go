package excel

import (
	"math"
	"regexp"
	"strings"

	"plateau/app/table/internal/grid"
)

// Shown is what a cell's number format says about its number.
type Shown uint8

// The ways in which a number is shown.
const (
	AsNumber Shown = iota
	AsDate
	AsDuration
)

// Styles reads the number format of each style from its ID, given the codes of the workbook's own formats.
func Styles(formats []int, codes map[int]string) []Shown {
	own := map[int]Shown{}
	for id, code := range codes {
		own[id] = shownByCode(code)
	}
	styles := make([]Shown, len(formats))
	for i, id := range formats {
		var found bool
		if styles[i], found = own[id]; !found {
			styles[i] = shownByBuiltIn(id)
		}
	}
	return styles
}

func shownByBuiltIn(id int) Shown {
	switch {
	case id >= 18 && id <= 21, id >= 45 && id <= 47, id == 32, id == 33:
		return AsDuration
	case id >= 14 && id <= 22, id >= 27 && id <= 36, id >= 50 && id <= 58:
		return AsDate
	}
	return AsNumber
}

// literals are the parts of a format that show no field: 0.0 "days", [Red], \d.
var literals = regexp.MustCompile(`"[^"]*"|[\\_*].|\[[^\]]{3,}\]|general|am/pm`)

func shownByCode(code string) Shown {
	switch fields := literals.ReplaceAllString(strings.ToLower(code), ""); {
	case strings.ContainsAny(fields, "yd"):
		return AsDate
	case strings.ContainsAny(fields, "hs"):
		return AsDuration
	case strings.Contains(fields, "m"):
		return AsDate
	}
	return AsNumber
}

const (
	unixIn1900, unixIn1904 = 25569, 24107
	// leapDay is 29 February 1900, which Excel counts although there was none.
	leapDay = 60
)

// Seconds turns a serial day into seconds since 1970, to the millisecond.
func Seconds(serial float64, from1904 bool) float64 {
	switch {
	case from1904:
		serial -= unixIn1904
	case serial < leapDay:
		serial -= unixIn1900 - 1
	default:
		serial -= unixIn1900
	}
	return math.Round(serial*grid.SecondsPerDay*1000) / 1000
}

// Serial is the inverse of Seconds.
func Serial(seconds float64, from1904 bool) float64 {
	zero := float64(unixIn1900)
	if from1904 {
		zero = unixIn1904
	} else if seconds < (leapDay+1-unixIn1900)*grid.SecondsPerDay {
		zero--
	}
	return (seconds + zero*grid.SecondsPerDay) / grid.SecondsPerDay
}
