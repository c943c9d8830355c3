package cell

import "strings"

// Gap says whether a spelling means that there is no value.
type Gap uint8

// A Doubtful spelling is a gap among numbers, dates or event codes, but may be
// a real category: "None" is a treatment and "-" a receptor status.
const (
	Present Gap = iota
	Doubtful
	Missing
	// Blank is Missing, except in version 1 projects, which took it for a category.
	Blank
)

const longestGap = 26

var gaps = func() map[string]Gap {
	known := map[string]Gap{}
	for spelling := range strings.SplitSeq("na|n/a|n.a.|n.a|.|null|(null)|nan|<na>|\\n|missing|(missing)|(blank)|'--|"+
		"#n/a|#na|#null!|#div/0!|#value!|#ref!|#num!|#name?|#nv|#n/d|"+
		"not available|not applicable|not collected|not recorded|not recorded in database|not reported|"+
		"[not available]|[not applicable]|[not evaluated]|[not reported]|[unknown]|[discrepancy]|[pending]", "|") {
		known[spelling] = Missing
	}
	for spelling := range strings.SplitSeq("-|--|---|–|—|?|??|..|...|*|none|unknown|unk|nk|nd|n/d|n.d.|n/k|"+
		"not known|not done|not assessed|not evaluated|no data", "|") {
		known[spelling] = Doubtful
	}
	for spelling := range strings.SplitSeq("blank(s)|(blanks)|<blank>|<null>|[null]|<missing>|[missing]|#spill!|#calc!|#wert!|#bezug!|#valeur!|#¡valor!", "|") {
		known[spelling] = Blank
	}
	for letter := 'a'; letter <= 'z'; letter++ {
		known["."+string(letter)] = Doubtful // Stata's and SAS's extended missing values
	}
	return known
}()

// GapOf classifies trimmed text, in any case.
func GapOf(text string) Gap {
	if text == "" {
		return Missing
	}
	if len(text) > longestGap || isDigit(text[0]) {
		return Present
	}
	var lower [longestGap]byte
	for i := range len(text) {
		lower[i] = text[i]
		if text[i]-'A' < 26 {
			lower[i] += 'a' - 'A'
		}
	}
	return gaps[string(lower[:len(text)])]
}
