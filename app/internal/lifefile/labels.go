package lifefile

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"plateau/stats/lifetable"
)

// What a column may be called, in its letters alone.
var (
	ageName  = regexp.MustCompile(`^(x|edad|alter|(exact|attained)?age(s|x|years|inyears|group|grp|band|class|interval|grpstart|groupcode|groupdisplay)?)$`)
	sexName  = regexp.MustCompile(`^(sex|gender|sexo|sexe|geschlecht)$`)
	yearName = regexp.MustCompile(`^((calendar|cal)?years?|yr|yearcode|yeardisplay|period|time|timeperiod|timedim|año|année|jahr)$`)
)

// quantity is what a column's name says that it holds. Those of mortality are in
// order of preference: a rate comes first, since a chance says nothing of an open last band.
type quantity int

const (
	other quantity = iota
	deathRate
	dying
	surviving
	unnamed
	expectancy
)

var quantityNames = [...]*regexp.Regexp{
	deathRate:  regexp.MustCompile(`^(rates?|n?mx|m|hazard|haz|mortality|asdr|(daily|monthly|yearly|annual)(rate|hazard)|(rate|hazard)per.*)$|(death|mortality)rate`),
	dying:      regexp.MustCompile(`^(n?qx|q)$|(prob|probability|chance|risk)(of)?(dying|death)|deathprob`),
	surviving:  regexp.MustCompile(`^(prob|probability|n?px|survival)$|prob(ability)?(of)?surv|surv(ival)?(prob|rate)`),
	unnamed:    regexp.MustCompile(`^(|value|obsvalue|numeric|numericvalue|factvaluenumeric)$`),
	expectancy: regexp.MustCompile(`^ex$|lifeexp|expectationoflife`),
}

func wordsOf(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) })
}

func plain(name string) string { return strings.ToLower(strings.Join(wordsOf(name), "")) }

func quantityOf(name string) quantity {
	letters := plain(name)
	return quantity(max(0, slices.IndexFunc(quantityNames[:], func(names *regexp.Regexp) bool { return names != nil && names.MatchString(letters) })))
}

// sexOf is lifetable.SexOf with the codes of the WHO and Eurostat.
func sexOf(label string) string {
	codes := map[string]string{"mle": lifetable.Male, "fmle": lifetable.Female, "btsx": lifetable.Everyone, "bothsexes": lifetable.Everyone, "t": lifetable.Everyone}
	return cmp.Or(codes[strings.TrimPrefix(plain(label), "sex")], lifetable.SexOf(label))
}

func isOneSex(sex string) bool { return sex == lifetable.Male || sex == lifetable.Female }

// sexIn returns the one sex that a heading or a file's name mentions, if any, and
// its other words. Words of fewer than shortest letters are not taken for a sex.
func sexIn(text string, shortest int) (sex, rest string) {
	for _, word := range wordsOf(text) {
		switch named := sexOf(word); {
		case !isOneSex(named) || len(word) < shortest:
			rest += word
		case sex == "" || sex == named:
			sex = named
		default:
			return lifetable.Everyone, text
		}
	}
	return sex, rest
}

// span is a range of ages or of years, both ends included.
type span struct {
	first, last int
	open        bool
}

var (
	spanNoise = regexp.MustCompile(`years?|yrs?|^(agegroup_)?(age|y_?)|[\s_]|\.0+\b`)
	firstYear = regexp.MustCompile(`^(<|&lt;|lt|under|lessthan)(1|one)$`)
	// A sign after a year marks a change of territory in the Human Mortality Database.
	spanText = regexp.MustCompile(`^(ge|>=|≥)?(\d{1,4})(?:(?:-|–|—|to)(\d{1,4}))?(\+|-|plus|(?:and|or|&)(?:over|older|above|more))?$`)
)

// parseSpan reads "65", "1.0", "1-4 years", "<1", "110+", and codes such as Y_GE85 and AGE1-4.
func parseSpan(text string) (s span, ok bool) {
	text = spanNoise.ReplaceAllString(strings.ToLower(text), "")
	match := spanText.FindStringSubmatch(text)
	if match == nil {
		return s, firstYear.MatchString(text)
	}
	s.first, _ = strconv.Atoi(match[2])
	s.last, _ = strconv.Atoi(cmp.Or(match[3], match[2]))
	s.open = match[1]+match[4] != ""
	return s, s.last >= s.first && s.last-s.first <= 50
}

func parseAges(text string) (span, bool) {
	s, ok := parseSpan(text)
	return s, ok && s.last <= oldestAge
}

func parseYears(text string) (span, bool) {
	s, ok := parseSpan(text)
	return s, ok && s.first >= 1700 && s.last <= 2200
}
