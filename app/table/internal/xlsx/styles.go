package xlsx

import (
	"math"
	"regexp"
	"strings"

	"plateau/app/table/internal/grid"
)

// clock is what a cell's number format says about its number.
type clock int

const (
	noClock clock = iota
	date
	duration
)

type styleSheet struct {
	Formats []struct {
		ID   int    `xml:"numFmtId,attr"`
		Code string `xml:"formatCode,attr"`
	} `xml:"numFmts>numFmt"`
	Styles []struct {
		Format int `xml:"numFmtId,attr"`
	} `xml:"cellXfs>xf"`
}

func (w *Workbook) readStyles(part string) error {
	var sheet styleSheet
	if err := decodePart(w, part, &sheet); err != nil {
		return err
	}
	custom := map[int]clock{}
	for _, format := range sheet.Formats {
		custom[format.ID] = clockOfCode(format.Code)
	}
	w.clocks = nil
	for _, style := range sheet.Styles {
		kind, found := custom[style.Format]
		if !found {
			kind = clockOfBuiltIn(style.Format)
		}
		w.clocks = append(w.clocks, kind)
	}
	return nil
}

func clockOfBuiltIn(id int) clock {
	switch {
	case id >= 18 && id <= 21, id >= 45 && id <= 47, id == 32, id == 33:
		return duration
	case id >= 14 && id <= 22, id >= 27 && id <= 36, id >= 50 && id <= 58:
		return date
	}
	return noClock
}

// literals are the parts of a format that show no field: 0.0 "days", [Red], \d.
var literals = regexp.MustCompile(`"[^"]*"|[\\_*].|\[[^\]]{3,}\]|general|am/pm`)

func clockOfCode(code string) clock {
	switch fields := literals.ReplaceAllString(strings.ToLower(code), ""); {
	case strings.ContainsAny(fields, "yd"):
		return date
	case strings.ContainsAny(fields, "hs"):
		return duration
	case strings.Contains(fields, "m"):
		return date
	}
	return noClock
}

// seconds turns a serial day into seconds since 1970, to the millisecond.
func (w *Workbook) seconds(serial float64) float64 {
	const unixIn1900, unixIn1904 = 25569, 24107
	switch {
	case w.from1904:
		serial -= unixIn1904
	case serial < 60: // Excel counts a 29 February 1900
		serial -= unixIn1900 - 1
	default:
		serial -= unixIn1900
	}
	return math.Round(serial*grid.SecondsPerDay*1000) / 1000
}
