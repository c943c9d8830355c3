package grid

import (
	"fmt"
	"math"
	"time"
)

// SecondsPerDay has no leap second.
const SecondsPerDay = 86400

// farthest bounds the seconds that are spelled as a time; their milliseconds fit an int64.
const farthest = 1e14

// AppendDate spells seconds since 1970 as an ISO date, with the time of day to
// a millisecond if clock is set.
func AppendDate(to []byte, seconds float64, clock bool) []byte {
	t := time.UnixMilli(int64(math.Round(seconds * 1000))).UTC()
	switch {
	case !clock:
		return t.AppendFormat(to, time.DateOnly)
	case t.Nanosecond() == 0:
		return t.AppendFormat(to, time.DateTime)
	}
	return t.AppendFormat(to, time.DateTime+".000")
}

// AddDate appends an exact date given in seconds since 1970, or a gap for NaN.
// It keeps the time of day if clock is set or that is not midnight.
func (g *Grid) AddDate(seconds float64, clock bool) {
	if !(math.Abs(seconds) < farthest) {
		g.AddNumber(seconds)
		return
	}
	var buffer [32]byte
	g.addExact(AppendDate(buffer[:0], seconds, clock || math.Mod(seconds, SecondsPerDay) != 0))
}

// AddDuration appends seconds as hours:minutes:seconds, or a gap for NaN.
func (g *Grid) AddDuration(seconds float64) {
	if !(math.Abs(seconds) < farthest) {
		g.AddNumber(seconds)
		return
	}
	ms := int64(math.Round(math.Abs(seconds) * 1000))
	text := fmt.Sprintf("%02d:%02d:%02d", ms/3_600_000, ms/60_000%60, ms/1000%60)
	if ms%1000 != 0 {
		text += fmt.Sprintf(".%03d", ms%1000)
	}
	if seconds < 0 {
		text = "-" + text
	}
	g.Add(text)
}
