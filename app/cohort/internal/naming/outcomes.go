package naming

import (
	"slices"
	"strings"
	"unicode"
)

// Abbreviations of the deaths that compete with a disease.
const competingDeaths = "nrm trm doc"

// IsDeath reports whether a label names a death.
func IsDeath(label string) bool {
	return Has(label, DeathWords+" mortality dod "+competingDeaths) && PhraseMeaning(label) != Censored
}

// IsPlainDeath reports whether a label names a death and does not say which.
func IsPlainDeath(label string) bool {
	return IsDeath(label) && len(Words(label)) == 1 && !Has(label, competingDeaths)
}

// IsOtherDeath reports whether a label names a death that is not the disease's own.
func IsOtherDeath(label string) bool {
	return Has(label, competingDeaths) || IsDeath(label) && Has(label, negations+" other others unrelated remission cr treatment transplant toxic toxicity nonrelapse")
}

// IsCensoring reports whether a label or a code says that follow-up merely ended.
func IsCensoring(label string) bool {
	return !IsDeath(label) && (PhraseMeaning(label) == Censored || FlagMeaning(label) == Censored ||
		Has(label, "lost ltfu withdrew withdrawn withdrawal dropout dropped emigrated moved ongoing remission ccr none neither well end completed awd"))
}

// Subject strips a column's name of the words that say nothing of its event: "Date of relapse" gives "relapse".
func Subject(name string) string {
	parts := strings.FieldsFunc(name, func(r rune) bool { return strings.ContainsRune(" _.?()/", r) })
	idle := func(i int) bool { return TopicOf(parts[i]) == nil || FlagMeaning(parts[i]) != Unknown && i > 0 }
	for len(parts) > 0 && idle(len(parts)-1) {
		parts = parts[:len(parts)-1]
	}
	for len(parts) > 0 && idle(0) {
		parts = parts[1:]
	}
	if len(parts) == 1 && Has(parts[0], "os vital survival") {
		return "death"
	}
	return strings.Join(parts, " ")
}

// MidSentence lowers the capitals of ordinary words, but not those of an abbreviation such as "GvHD".
func MidSentence(label string) string {
	parts := strings.Fields(label)
	for i, word := range parts {
		if Has(word, EventWords) || len(word) > 1 && !slices.ContainsFunc([]rune(word)[1:], unicode.IsUpper) {
			parts[i] = strings.ToLower(word)
		}
	}
	return strings.Join(parts, " ")
}

var nouns = strings.NewReplacer(" died of ", " death from ", " dead of ", " death from ", " died ", " death ", " dead ", " death ", " deceased ", " death ",
	" relapsed ", " relapse ", " recurred ", " recurrence ", " recur ", " recurrence ", " progressed ", " progression ", " failed ", " failure ")

// Noun turns "died in remission" into "death in remission".
func Noun(label string) string { return strings.TrimSpace(nouns.Replace(" " + label + " ")) }
