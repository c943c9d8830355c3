package cell

import "strings"

// middleOfMonth stands for a day that is not given. It is never more than 16 days out.
const middleOfMonth = 15

// MonthDate reads a date without its day as the middle of the month: 2012-01,
// 01/2012, Jan-12, JAN2012, 2012m1, or a trial's UN-JAN-2012 and 2012-01-UNK.
func MonthDate(text string) (d Date, ok bool) {
	if len(text) < 5 || len(text) > 24 || !strings.ContainsAny(text, "0123456789") {
		return d, false
	}
	var fields, digits [2]int
	n := 0
	for strings.ContainsAny(text, "0123456789") || n < len(fields) {
		text = strings.TrimLeft(text, monthSeparators)
		size, letters := leadingDigits(text), leadingLetters(text)
		word := strings.ToLower(text[:letters])
		switch {
		case noDay[word], word == "m" && n == 1:
		case n == len(fields), size > 4, size == 0 && months[word] == 0:
			return d, false
		default:
			fields[n], digits[n] = atoi(text[:size])+months[word], size
			n++
		}
		text = text[size+letters:]
	}
	if rest := strings.ToLower(strings.Trim(text, monthSeparators)); rest != "" && !noDay[rest] {
		return d, false
	}
	year, month := 0, 1
	if digits[0] < 4 {
		year, month = 1, 0
	}
	// Two digits are a year only after the name of a month: 01-12 could be anything.
	if digits[month] > 2 || digits[year] != 4 && (digits[year] != 2 || digits[month] != 0) {
		return d, false
	}
	return midMonth(fields[year], digits[year], fields[month])
}

const monthSeparators = " /-.,?年月"

// noDay is how databases spell a day that is not known.
var noDay = map[string]bool{"un": true, "unk": true, "uk": true, "nk": true, "xx": true}

// CompactMonth reads 201201.
func CompactMonth(text string) (Date, bool) {
	if len(text) != 6 || leadingDigits(text) != 6 {
		return Date{}, false
	}
	return midMonth(atoi(text[:4]), 4, atoi(text[4:]))
}

// midMonth is the middle of a month, in a year of two or four digits. Read it in the order YMD.
func midMonth(year, yearDigits, month int) (Date, bool) {
	d := Date{Fields: [3]int{year, month, middleOfMonth}, digits: [3]int{yearDigits, 2, 2}}
	return d, month >= 1 && month <= 12 && (yearDigits == 2 || year >= 1800 && year < 2200)
}
