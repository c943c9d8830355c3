package cell

import (
	"strings"
	"time"
	"unicode"
	"unicode/utf8"
)

// Order is the order of a date's fields.
type Order int

// The orders in use.
const (
	DMY Order = iota
	MDY
	YMD
	Orders
)

// Date is a date as spelled, before the order of its fields is known.
type Date struct {
	Fields   [3]int
	digits   [3]int  // 0 for a month given by name
	Clock    float64 // seconds after midnight, less any zone offset
	HasClock bool
}

// SplitDate takes a date apart: 2015-06-25, 25/6/15, 25JUN2015, "June 25th, 2015"
// or 2015年6月25日, with or without a weekday and a time of day.
func SplitDate(text string) (d Date, ok bool) {
	if len(text) < 6 || len(text) > 64 || !strings.ContainsAny(text, "0123456789") {
		return d, false
	}
	for n := 0; n < len(d.Fields); {
		if n > 0 {
			text = strings.TrimLeft(text, " \u00a0/-.,年月")
		}
		if size := leadingDigits(text); size > 0 && size <= 6 {
			d.Fields[n], d.digits[n] = atoi(text[:size]), size
			n, text = n+1, text[size:]
			continue
		}
		word := text[:leadingLetters(text)]
		text = text[len(word):]
		word = strings.ToLower(word)
		if month := months[word]; month > 0 && n < 2 && (n == 0 || d.digits[0] > 0) {
			d.Fields[n] = month
			n++
		} else if !fillers[word] {
			return d, false
		}
		text = strings.TrimLeft(text, " ,.")
	}
	if text = strings.TrimLeft(text, ".日"); text != "" {
		d.Clock, d.HasClock = clock(strings.TrimLeft(text, " T,:_"))
		return d, d.HasClock
	}
	return d, true
}

// CompactDate takes 20150625 apart.
func CompactDate(text string) (Date, bool) {
	if len(text) != 8 || leadingDigits(text) != 8 {
		return Date{}, false
	}
	return Date{Fields: [3]int{atoi(text[:4]), atoi(text[4:6]), atoi(text[6:])}, digits: [3]int{4, 2, 2}}, true
}

// Fixed returns the order when the spelling leaves no doubt about it.
func (d Date) Fixed() (Order, bool) {
	switch {
	case d.digits[0] >= 4:
		return YMD, true
	case d.digits[0] == 0:
		return MDY, true
	case d.digits[1] == 0 && d.digits[2] >= 4:
		return DMY, true
	}
	return 0, false
}

// NamedMonth reports whether the month is spelled in letters.
func (d Date) NamedMonth() bool { return d.digits[0] == 0 || d.digits[1] == 0 }

// ShortYear reports whether the year lacks its century.
func (d Date) ShortYear() bool { return d.digits[0] < 4 && d.digits[2] < 4 }

// Seconds returns the seconds since 1970 when the fields, taken in the given
// order unless they fix their own, are a day of the calendar. A two-digit year
// is one of the hundred years from firstYear.
func (d Date) Seconds(order Order, firstYear int) (float64, bool) {
	if fixed, ok := d.Fixed(); ok {
		order = fixed
	} else if d.digits[1] == 0 && order == MDY {
		order = DMY
	}
	at := [Orders][3]int{DMY: {2, 1, 0}, MDY: {2, 0, 1}, YMD: {0, 1, 2}}[order]
	year, month, day := d.Fields[at[0]], d.Fields[at[1]], d.Fields[at[2]]
	switch d.digits[at[0]] {
	case 2:
		year = firstYear + (year-firstYear%100+100)%100
	case 4:
	default:
		return 0, false
	}
	date := time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC)
	if year < 1000 || month < 1 || month > 12 || date.Day() != day || d.digits[at[1]] > 2 || d.digits[at[2]] > 2 {
		return 0, false
	}
	return float64(date.Unix()) + d.Clock, true
}

// IsDate reports whether text is a date in some order.
func IsDate(text string) bool {
	d, ok := SplitDate(text)
	for order := DMY; ok && order < Orders; order++ {
		if _, valid := d.Seconds(order, 2000); valid {
			return true
		}
	}
	return false
}

// clock reads 14:30, 14:30:05.25, 2:30 PM or 14:30:05+01:00.
func clock(text string) (seconds float64, ok bool) {
	end := len(text) - len(strings.TrimLeft(text, "0123456789:."))
	hours, rest, found := strings.Cut(text[:end], ":")
	minutes, rest, hasSeconds := strings.Cut(rest, ":")
	if !found || !isField(hours, 24) || !isField(minutes, 59) {
		return 0, false
	}
	if hasSeconds {
		if seconds, _, ok = Plain(rest, '.'); !ok || seconds >= 61 {
			return 0, false
		}
	}
	hour, offset := atoi(hours), 0
	switch suffix := strings.ToLower(strings.TrimLeft(text[end:], " \u202f")); suffix {
	case "", "z", "utc", "gmt":
	case "am", "a.m.":
		hour %= 12
	case "pm", "p.m.":
		hour = hour%12 + 12
	default:
		if offset, ok = zoneMinutes(suffix); !ok {
			return 0, false
		}
	}
	return seconds + float64((hour*60+atoi(minutes)-offset)*60), true
}

func zoneMinutes(zone string) (int, bool) {
	for _, layout := range []string{"-07:00", "-0700", "-07"} {
		if t, err := time.Parse(layout, zone); err == nil {
			_, seconds := t.Zone()
			return seconds / 60, true
		}
	}
	return 0, false
}

func isField(text string, most int) bool {
	return text != "" && len(text) <= 2 && leadingDigits(text) == len(text) && atoi(text) <= most
}

func atoi(digits string) (n int) {
	for i := range len(digits) {
		n = n*10 + int(digits[i]-'0')
	}
	return n
}

func leadingLetters(text string) (n int) {
	for n < len(text) {
		r, size := utf8.DecodeRuneInString(text[n:])
		if !unicode.IsLetter(r) {
			break
		}
		n += size
	}
	return n
}
