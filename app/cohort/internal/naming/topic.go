package naming

import (
	"slices"
	"strings"
)

// The words in the names of times and events that say nothing of which endpoint it is.
const (
	TimeWords     = "time times t tte aval duration followup follow fu futime tiempo temps zeit tempo seguimiento"
	StatusWords   = "status stat event events outcome ind indicator flag cnsr cens censor censored censoring delta fustat estado evento statut"
	emptyWords    = "to of the from at in since until till up date dt recode yn is any first last"
	EndpointWords = "os pfs dfs rfs efs dss css pfi dfi ttp ttr mfs dmfs lrfs ffs"
)

// Topic is what a column's name says that its time or event is of, such as "os"
// or "relapse". It is empty for a plain "months" or "status".
type Topic []string

// TopicOf reads a name.
func TopicOf(name string) (t Topic) {
	for _, word := range Words(name) {
		if HasWord([]string{word}, TimeWords+" "+StatusWords+" "+emptyWords) || Unit(word) != "" && !slices.ContainsFunc(gluedWords, Glued(word)) {
			continue
		}
		for _, part := range gluedWords { // "rtime", "pfsstat", "timeos"
			if Glued(word)(part) {
				word = strings.TrimPrefix(strings.TrimSuffix(word, part), part)
				break
			}
		}
		t = append(t, word)
	}
	return t
}

var gluedWords = []string{"time", "days", "months", "years", "status", "stat", "event", "cens", "date"}

// Glued tests for a part that is run together with a word, as "stat" is in "pfsstat".
func Glued(word string) func(part string) bool {
	return func(part string) bool {
		return word != part && (strings.HasSuffix(word, part) || part == "time" && strings.HasPrefix(word, part))
	}
}

// family groups the names of one kind of endpoint. It is 0 when unknown.
func (t Topic) family() int {
	for i, list := range []string{
		"pfs pfi ttp progression progressed progress prog",
		relapseWords + " rfs dfs dfi ttr rel rec",
		"dss css specific",
		"efs", "mfs dmfs metastasis metastases",
	} {
		if HasWord(t, list) {
			return i + 2
		}
	}
	switch {
	case HasWord(t, "free"):
		return 3
	case HasWord(t, DeathWords+" "+AliveWords+" os overall survival surv vital mortality"):
		return overall
	}
	return 0
}

const overall = 1

// IsOverall reports whether the endpoint is overall survival.
func (t Topic) IsOverall() bool { return t.family() == overall }

// IsUnfamiliar reports whether the topic is none of the usual endpoints, nor the last contact.
func (t Topic) IsUnfamiliar() bool {
	return len(strings.Join(t, "")) > 2 && t.family() == 0 && !HasWord(t, EventWords+" fail stop exit end contact seen obs observed observation total study")
}

// How well the topics of a time and an event agree.
const (
	Conflicting = iota
	Unrelated
	Compatible
	Related
	Same
)

// Match says how well two topics agree.
func (t Topic) Match(other Topic) int {
	a, b := strings.Join(t, ""), strings.Join(other, "")
	switch {
	case a == "" || b == "":
		return Compatible
	case a == b:
		return Same
	case t.family() != 0 && t.family() == other.family():
		return Related
	case t.family() != 0 && other.family() != 0:
		return Conflicting
	case strings.HasPrefix(a, b) || strings.HasPrefix(b, a): // "rtime" and "recur"
		return Related
	}
	return Unrelated
}

// OfEvent reports whether a column of dates or times is named after an event.
func OfEvent(name string) bool {
	return Has(name, EventWords+" dod dthdt deathdate") && !OfLastContact(name)
}

// OfLastContact reports whether a column is named after the last contact.
func OfLastContact(name string) bool {
	return Has(name, "last contact seen followup follow fu lfu censor censoring alive lstalvdt último ultimo ultima dernier")
}

// OfMeasurement reports whether a name is that of a score or the like, whatever else it mentions.
func OfMeasurement(name string) bool {
	return Has(name, "score riskscore index prob probability pred predicted prediction expected estimate rate pct percent signature nomogram dose")
}

// The words in the name of an identifier. PersonWords cannot mean a matched set, as "case" can.
const (
	PersonWords = "patient patients pat pt subject subj participant person individual animal mouse paciente " +
		"usubjid subjid subjectid patientid patid ptid pid patno patnr patnum personid mrn nhc nhs"
	patientWords = PersonWords + " case cases caseid donor"
	idWords      = "id ids identifier recordid studyid"
	// idFillers may stand beside those, unlike "age" or "centre".
	idFillers = "no nr num number code barcode key submitter unique bcr record study trial of de the"
)

// Identifies reports whether a column's name makes it an identifier, and whether surely of patients.
func Identifies(name string) (id, ofPatients bool) {
	parts := Words(name)
	for i := range parts {
		if !HasWord(parts[i:i+1], patientWords+" "+idWords+" "+idFillers) {
			return false, false
		}
	}
	if HasWord(parts, "patients cases") && HasWord(parts, "no nr num number") { // a count
		return false, false
	}
	ofPatients = HasWord(parts, patientWords)
	return ofPatients || HasWord(parts, idWords), ofPatients
}
