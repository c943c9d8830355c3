package cell

import "strings"

// Unit is a unit of time, as its number of seconds.
type Unit float64

// The units. A year is 365.25 days and a month a twelfth of that.
const (
	Second Unit = 1
	Minute      = 60 * Second
	Hour        = 60 * Minute
	Day         = 24 * Hour
	Week        = 7 * Day
	Year        = 365.25 * Day
	Month       = Year / 12
)

// The first word for each unit is its name. A lone "m" could be minutes, months or metres, except after years or hours.
var unitWords = map[Unit]string{
	Second: "seconds second secs sec s",
	Minute: "minutes minute mins min",
	Hour:   "hours hour hrs hr h",
	Day:    "days day d",
	Week:   "weeks week wks wk w",
	Month:  "months month mths mth mos mo",
	Year:   "years year yrs yr y",
}

var unitsByWord = func() map[string]Unit {
	known := map[string]Unit{}
	for unit, words := range unitWords {
		for word := range strings.FieldsSeq(words) {
			known[word] = unit
		}
	}
	return known
}()

// String gives "days".
func (u Unit) String() string {
	name, _, _ := strings.Cut(unitWords[u], " ")
	return name
}

// Length is a length of time.
type Length struct {
	// Amount is in Unit, the first that was named, or hours for a clock.
	Amount float64
	Unit   Unit
	// Clock is set when it was spelled as a time of day could be.
	Clock bool
}

// In converts the length.
func (l Length) In(unit Unit) float64 {
	if unit == l.Unit {
		return l.Amount
	}
	return l.Amount * float64(l.Unit) / float64(unit)
}

func (l *Length) add(amount float64, unit Unit) {
	if l.Unit == 0 {
		l.Unit = unit
	}
	l.Amount += Length{Amount: amount, Unit: unit}.In(l.Unit)
}

// ParseLength reads 630:15:00, "40 years", "1 year 2 months", "59 days 02:00:00"
// or ISO 8601's P2Y3M.
func ParseLength(text string) (l Length, ok bool) {
	if rest, iso := strings.CutPrefix(text, "P"); iso {
		return isoLength(rest)
	}
	text, negative := strings.CutPrefix(text, "-")
	for text != "" {
		end := len(text) - len(strings.TrimLeft(text, "0123456789.,:"))
		figure, rest := text[:end], strings.TrimLeft(text[end:], " \u00a0\u202f")
		if strings.Contains(figure, ":") {
			hours, isClock := clockHours(figure)
			if !isClock || rest != "" {
				return l, false
			}
			l.Clock = l.Unit == 0
			l.add(hours, Hour)
			break
		}
		amount, _, isNumber := Plain(figure, '.')
		if !isNumber {
			var decimals int
			amount, decimals, isNumber = Plain(figure, ',')
			isNumber = isNumber && decimals != 3 // 1,234 could be either
		}
		word := rest[:leadingLetters(rest)]
		if text = strings.TrimLeft(rest[len(word):], " \u00a0,."); len(word) > 1 {
			word = strings.ToLower(word)
		}
		unit := unitsByWord[word]
		if word == "m" {
			unit = map[Unit]Unit{Year: Month, Hour: Minute}[l.Unit]
		}
		if !isNumber || unit == 0 {
			return l, false
		}
		l.add(amount, unit)
	}
	if negative {
		l.Amount = -l.Amount
	}
	return l, l.Unit != 0
}

// clockHours reads hours:minutes, with or without seconds.
func clockHours(text string) (float64, bool) {
	hours, rest, _ := strings.Cut(text, ":")
	minutes, rest, hasSeconds := strings.Cut(rest, ":")
	seconds, ok := 0.0, true
	if hasSeconds {
		seconds, _, ok = Plain(rest, '.')
	}
	if !ok || seconds >= 60 || hours == "" || len(hours) > 9 || leadingDigits(hours) != len(hours) || len(minutes) != 2 || !isField(minutes, 59) {
		return 0, false
	}
	return (float64((atoi(hours)*60+atoi(minutes))*60) + seconds) / float64(Hour), true
}

func isoLength(text string) (l Length, ok bool) {
	letters, units := "YMWD", []Unit{Year, Month, Week, Day}
	for text != "" {
		if text[0] == 'T' {
			text, letters, units = text[1:], "HMS", []Unit{Hour, Minute, Second}
		}
		rest := strings.TrimLeft(text, "0123456789.")
		amount, _, isNumber := Plain(text[:len(text)-len(rest)], '.')
		if !isNumber || rest == "" || !strings.Contains(letters, rest[:1]) {
			return l, false
		}
		l.add(amount, units[strings.Index(letters, rest[:1])])
		text = rest[1:]
	}
	return l, l.Unit != 0
}

// Unmark takes the sign of censoring off a time: 6+, 6*, >6, (6) or 6c. Plus says
// that it was the first of these, which seldom means anything else.
func Unmark(text string) (number string, plus, ok bool) {
	for _, mark := range [...]struct{ before, after string }{{"", "+"}, {"", "⁺"}, {"", "*"}, {">=", ""}, {">", ""}, {"≥", ""}, {"(", ")"},
		{"", "c"}, {"", "C"}, {"", "(censored)"}, {"", "censored"}, {"", "(alive)"}} {
		if rest, found := strings.CutPrefix(text, mark.before); found {
			if rest, found = strings.CutSuffix(rest, mark.after); found {
				rest = strings.TrimSpace(rest)
				return rest, mark.after == "+" || mark.after == "⁺", IsNumber(rest)
			}
		}
	}
	return text, false, false
}
