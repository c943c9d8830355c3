package cohort

import (
	"slices"
	"strings"
)

// The words in the names of times and events that say nothing of which endpoint it is.
const (
	timeWords     = "time times t tte aval duration followup follow fu futime tiempo temps zeit tempo seguimiento"
	statusWords   = "status stat event events outcome ind indicator flag cnsr cens censor censored censoring delta fustat estado evento statut"
	emptyWords    = "to of the from at in since until till up date dt recode yn is any first last"
	endpointWords = "os pfs dfs rfs efs dss css pfi dfi ttp ttr mfs dmfs lrfs ffs"
)

// topic is what a column's name says that its time or event is of, such as "os"
// or "relapse". It is empty for a plain "months" or "status".
type topic []string

func topicOf(name string) (t topic) {
	for _, word := range words(name) {
		if hasWord([]string{word}, timeWords+" "+statusWords+" "+emptyWords) || UnitOf(word) != "" && !slices.ContainsFunc(gluedWords, glued(word)) {
			continue
		}
		for _, part := range gluedWords { // "rtime", "pfsstat", "timeos"
			if glued(word)(part) {
				word = strings.TrimPrefix(strings.TrimSuffix(word, part), part)
				break
			}
		}
		t = append(t, word)
	}
	return t
}

var gluedWords = []string{"time", "days", "months", "years", "status", "stat", "event", "cens", "date"}

func glued(word string) func(part string) bool {
	return func(part string) bool {
		return word != part && (strings.HasSuffix(word, part) || part == "time" && strings.HasPrefix(word, part))
	}
}

// family groups the names of one kind of endpoint. It is 0 when unknown.
func (t topic) family() int {
	for i, list := range []string{
		"pfs pfi ttp progression progressed progress prog",
		relapseWords + " rfs dfs dfi ttr rel rec",
		"dss css specific",
		"efs", "mfs dmfs metastasis metastases",
	} {
		if hasWord(t, list) {
			return i + 2
		}
	}
	switch {
	case hasWord(t, "free"):
		return 3
	case hasWord(t, deathWords+" "+aliveWords+" os overall survival surv vital mortality"):
		return overall
	}
	return 0
}

const overall = 1

// How well the topics of a time and an event agree.
const (
	conflicting = iota
	unrelated
	compatible
	related
	same
)

func (t topic) match(other topic) int {
	a, b := strings.Join(t, ""), strings.Join(other, "")
	switch {
	case a == "" || b == "":
		return compatible
	case a == b:
		return same
	case t.family() != 0 && t.family() == other.family():
		return related
	case t.family() != 0 && other.family() != 0:
		return conflicting
	case strings.HasPrefix(a, b) || strings.HasPrefix(b, a): // "rtime" and "recur"
		return related
	}
	return unrelated
}

// namesEvent reports whether a column of dates or times is named after an event.
func namesEvent(name string) bool {
	return hasWord(words(name), eventWords+" dod dthdt deathdate") && !namesLastContact(name)
}

func namesLastContact(name string) bool {
	return hasWord(words(name), "last contact seen followup follow fu lfu censor censoring alive lstalvdt último ultimo ultima dernier")
}
