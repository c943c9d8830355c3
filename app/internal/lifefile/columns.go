package lifefile

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"plateau/app/internal/phrase"
	"plateau/stats/lifetable"
)

// spellings are the names that a column may have, likeliest first.
type spellings string

const (
	ageNames  spellings = "age x ageyears agex attainedage agegroup agegrp"
	sexNames  spellings = "sex gender"
	yearNames spellings = "year calendaryear calyear period yr"
)

func plain(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, name)
}

func (s spellings) has(name string) bool {
	return slices.Contains(strings.Fields(string(s)), plain(name))
}

func (s spellings) find(names []string) int {
	for spelling := range strings.FieldsSeq(string(s)) {
		if i := slices.IndexFunc(names, func(name string) bool { return plain(name) == spelling }); i >= 0 {
			return i
		}
	}
	return -1
}

// measure is a way to state mortality, and its yearly rate over a span of ages.
type measure struct {
	names spellings
	rate  func(value, span float64) float64
}

// A rate comes first, since a chance says nothing of an open last age.
var measures = []measure{
	{"rate mx nmx hazard haz deathrate mortalityrate mortality", func(rate, _ float64) float64 { return rate }},
	{"qx nqx", func(dying, span float64) float64 { return -math.Log1p(-dying) / span }},
	{"prob px npx survprob", func(surviving, span float64) float64 { return -math.Log(surviving) / span }},
}

// rateColumn is a column of mortality. Sex is set when it is of one sex only.
type rateColumn struct {
	index int
	sex   string
	measure
}

// rateColumns finds the one column of a long table, or that of each sex in a wide one.
func rateColumns(names []string) []rateColumn {
	for _, m := range measures {
		if i := m.names.find(names); i >= 0 {
			return []rateColumn{{i, "", m}}
		}
		if wide := columnsBySex(names, m, m.names.has); wide != nil {
			return wide
		}
	}
	return columnsBySex(names, measures[0], func(rest string) bool { return rest == "" })
}

// columnsBySex finds names such as "qx_male" or "Female".
func columnsBySex(names []string, m measure, fits func(rest string) bool) (columns []rateColumn) {
	for i, name := range names {
		words := strings.FieldsFunc(name, func(r rune) bool { return !unicode.IsLetter(r) })
		for k, word := range words {
			sex := lifetable.SexOf(word)
			if (sex == lifetable.Male || sex == lifetable.Female) && fits(strings.Join(slices.Concat(words[:k], words[k+1:]), "")) {
				columns = append(columns, rateColumn{i, sex, m})
			}
		}
	}
	return columns
}

// A sign after a year marks a change of territory in the Human Mortality Database.
var spanText = regexp.MustCompile(`^(\d{1,4})(?:\s*(?:-|–|to)\s*(\d{1,4}))?\s*(\+|-|and over|or over)?$`)

// span reads "65", "110+" or "1-4".
func span(text string) (first, last int, ok bool) {
	match := spanText.FindStringSubmatch(strings.TrimSpace(text))
	if match == nil {
		return 0, 0, false
	}
	first, _ = strconv.Atoi(match[1])
	last, _ = strconv.Atoi(cmp.Or(match[2], match[1]))
	return first, last, last >= first && last-first <= 50
}

// readColumns takes the sex and the year given where the sheet has no such column.
func (c *collection) readColumns(s sheet, sex, year string) error {
	ages, sexes, years, columns := ageNames.find(s.names), sexNames.find(s.names), yearNames.find(s.names), rateColumns(s.names)
	if ages < 0 || columns == nil {
		return fmt.Errorf("it has the columns %s, but needs one named age, and one named rate (or mx), qx or prob; sex and year are used if it has them",
			phrase.Quoted(s.names, 10))
	}
	for row := range s.rows {
		e := entry{row: s.number(row), age: s.cell(row, ages), year: year, sex: sex}
		if years >= 0 {
			e.year = s.cell(row, years)
			if e.year == "" {
				return fmt.Errorf("row %d has no year; fill it in", e.row)
			}
		}
		if sexes >= 0 {
			e.sex = lifetable.SexOf(s.cell(row, sexes))
			if code := s.codeOf(row, sexes); code != e.sex {
				e.code = code
			}
		}
		for _, column := range columns {
			e.sex, e.value, e.measure = cmp.Or(column.sex, e.sex), s.cell(row, column.index), column.measure
			if err := c.add(e); err != nil {
				return err
			}
		}
	}
	return nil
}

// codeOf returns the number that a cell stores, if it is one.
func (s sheet) codeOf(row, column int) string {
	if s.code == nil {
		return ""
	}
	if v, err := strconv.ParseFloat(s.code(row, column), 64); err == nil {
		return strconv.FormatFloat(v, 'f', -1, 64)
	}
	return ""
}
