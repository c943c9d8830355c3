package lifetable

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
)

// The sexes that labels are recognised as.
const (
	Male     = "male"
	Female   = "female"
	Everyone = "everyone"
)

var sexLabels = [...]struct{ sex, labels string }{
	{Male, "male males m man men boy boys masculine homme hommes masculin hombre hombres masculino männlich mann männer maschio maschi"},
	{Female, "female females f w woman women girl girls feminine femme femmes féminin mujer mujeres femenino feminino weiblich frau frauen femmina femmine"},
	{Everyone, "everyone both all total persons"},
}

// SexOf returns the sex that a label such as "M", "Women" or "2 = female" names,
// or else the label.
func SexOf(label string) string {
	word := strings.ToLower(strings.Trim(label, "0123456789 .:=-()[]"))
	for _, known := range sexLabels {
		if slices.Contains(strings.Fields(known.labels), word) {
			return known.sex
		}
	}
	return strings.TrimSpace(label)
}

// SexQuestion is the error for codes whose meaning only the user knows: bare
// numbers in the data or in the table, which the other does not share.
type SexQuestion struct { //nolint:errname // It is a fault of neither file nor user.
	// Values are the data's, and Sexes the table's.
	Values, Sexes []string
}

func (q *SexQuestion) Error() string {
	return fmt.Sprintf("sex is coded %s in the data, but %s in the life table; say which is which", quoted(q.Values), quoted(q.Sexes))
}

// UnknownSexError is the error for values that the table has no rates for.
type UnknownSexError struct {
	Values, Sexes []string
}

func (e *UnknownSexError) Error() string {
	return fmt.Sprintf("the life table has rates for %s, but none for %s; correct such values, declare them missing, or say which rates they take",
		quoted(e.Sexes), quoted(e.Values))
}

// MatchSexes finds the stratum of each of the data's distinct values. The user's
// answers in given come first, then labels, then numbers that the table also uses.
// The note tells of numbers that were matched, since nothing shows that they mean
// the same in both.
func (t *Table) MatchSexes(values []string, given map[string]string) (index []int, note string, err error) {
	index = make([]int, len(values))
	if len(t.Strata) == 1 && t.Strata[0].Sex == Everyone {
		return index, "The life table does not tell the sexes apart, so both have the same rates.", nil
	}
	var unmatched, assumed []string
	for k, value := range values {
		sex, answered := answerFor(value, given)
		index[k] = t.stratum(sex)
		switch {
		case index[k] < 0 && answered:
			return nil, "", fmt.Errorf("the life table has no sex %q; choose from %s", sex, quoted(t.Sexes()))
		case index[k] < 0:
			unmatched = append(unmatched, value)
		case !answered && isNumber(value):
			assumed = append(assumed, value)
		}
	}
	switch {
	case unmatched == nil && assumed != nil:
		return index, t.assumption(assumed), nil
	case unmatched == nil:
		return index, "", nil
	case len(values) <= len(t.Strata) && (all(values, isNumber) || all(t.Sexes(), isNumber)):
		return nil, "", &SexQuestion{Values: values, Sexes: t.Sexes()}
	case len(unmatched) == len(values) && len(values) <= len(t.Strata)+1 && all(values, isNumber):
		return nil, "", &SexQuestion{Values: values, Sexes: t.Sexes()}
	}
	return nil, "", &UnknownSexError{Values: unmatched, Sexes: t.Sexes()}
}

func answerFor(value string, given map[string]string) (sex string, answered bool) {
	for _, key := range slices.Sorted(maps.Keys(given)) {
		if sameCode(key, value) {
			return given[key], true
		}
	}
	return value, false
}

func (t *Table) stratum(value string) int {
	return slices.IndexFunc(t.Strata, func(s Stratum) bool {
		return sameCode(s.Sex, SexOf(value)) || s.Code != "" && sameCode(s.Code, value)
	})
}

func (t *Table) assumption(values []string) string {
	var meanings []string
	for _, value := range values {
		if sex := t.Strata[t.stratum(value)].Sex; !isNumber(sex) {
			meanings = append(meanings, value+" is "+sex)
		}
	}
	if meanings == nil {
		return fmt.Sprintf("The data and the life table both code sex as %s, and were taken to mean the same by it.", strings.Join(values, " and "))
	}
	return fmt.Sprintf("Sex was taken to be coded as in the life table, where %s.", strings.Join(meanings, " and "))
}

func sameCode(a, b string) bool {
	x, errA := strconv.ParseFloat(a, 64)
	y, errB := strconv.ParseFloat(b, 64)
	return errA == nil && errB == nil && x == y || strings.EqualFold(strings.TrimSpace(a), strings.TrimSpace(b))
}

func isNumber(text string) bool {
	_, err := strconv.ParseFloat(text, 64)
	return err == nil
}

func all(texts []string, holds func(string) bool) bool {
	return !slices.ContainsFunc(texts, func(text string) bool { return !holds(text) })
}

func quoted(texts []string) string {
	const most = 5
	var shown []string
	for _, text := range texts[:min(len(texts), most)] {
		shown = append(shown, fmt.Sprintf("%.40q", text))
	}
	if len(texts) > most {
		shown = append(shown, fmt.Sprintf("%d more", len(texts)-most))
	}
	if last := len(shown) - 1; last > 0 {
		return strings.Join(shown[:last], ", ") + " and " + shown[last]
	}
	return strings.Join(shown, "")
}
