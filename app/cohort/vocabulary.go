package cohort

import (
	"regexp"
	"strings"
)

const (
	deathWords = "dead died death deaths deceased expired exitus fallecido fallecida muerto muerta muerte óbito obito morto morta morte deceduto " +
		"mort décédé décédée décès decede deces verstorben gestorben overleden död zgon умер 死亡"
	relapseWords = "relapse relapsed recurred recurrence recurrent recur recidiva récidive recidive rezidiv recaída recaida rechute 复发 再発"
	eventWords   = deathWords + " " + relapseWords + " event failed failure progressed progression"
	aliveWords   = "alive living survived survivor surviving vivo viva vivant vivante vivente lebend lebt levend жив 生存 存活"
	// censoredWords mean "no event" as a value; eventValues mean "event" only there.
	censoredWords = aliveWords + " censored censor censoring censurado censuré zensiert ned"
	eventValues   = eventWords + " dod tot uncensored nonsurvivor"
	negations     = "no not non never without sin sans sem senza kein keine nicht ohne pas"
	// A column with one of these words in its name may say yes for "no event".
	reversedNames = aliveWords + " " + negations + " survive survives free ned cured lost ongoing remission " +
		"active retained functioning working intact healthy well überlebt sobrevive sobrevivió"
)

// phraseMeaning reads a label such as "Dead of disease", "No relapse" or
// "Disease-free" by its first word that says anything.
func phraseMeaning(text string) outcome {
	parts, negated := words(text), false
	for i := range parts {
		word, meaning := parts[i:i+1], unknown
		switch {
		case hasWord(word, negations):
			negated = true
		case hasWord(parts[i:min(i+2, len(parts))], "free"), hasWord(word, censoredWords):
			meaning = censored
		case hasWord(word, eventValues), negated && hasWord(word, "disease"):
			meaning = event
		}
		if meaning != unknown && negated {
			return meaning.opposite()
		} else if meaning != unknown {
			return meaning
		}
	}
	return unknown
}

func flagMeaning(word string) outcome {
	switch strings.ToLower(word) {
	case "1", "true", "t", "yes", "y", "wahr", "vrai", "verdadero", "sí", "si", "sim", "oui", "ja":
		return event
	case "0", "false", "f", "no", "n", "falsch", "faux", "falso", "não", "nao", "non", "nein", "nee":
		return censored
	}
	return unknown
}

var eitherAnswer = regexp.MustCompile(`(?i)\b(yes ?(/|or) ?no|no ?(/|or) ?yes|or not)\b`)

// eventIndicator matches the trial groups' name for the indicator of an event, such as FAILCENS, in which 1 is the event.
var eventIndicator = regexp.MustCompile(`(?i)\b(fail|surv|event|death|relapse)cens\b`)

// soundsReversed reports whether "yes" under this heading may mean "no event".
func soundsReversed(heading string) bool {
	lower := strings.ToLower(eventIndicator.ReplaceAllString(heading, ""))
	for _, stem := range []string{"cens", "cnsr", "zens", "alive"} {
		if strings.Contains(lower, stem) {
			return true
		}
	}
	// "Progression-free survival status" names an endpoint, not who is free of it.
	text := strings.Join(words(eitherAnswer.ReplaceAllString(heading, " ")), " ")
	return text == "survival" || hasWord(strings.Fields(strings.ReplaceAll(text, "free survival", "")), reversedNames)
}

var bothCodes = regexp.MustCompile(`\b(0\D{1,5}1|1\D{1,5}0)\b`)

// hintsAtZero reports whether a heading sets a lone 0 beside an event, in a way
// that legendOf does not know.
func hintsAtZero(heading string) bool {
	parts := words(bothCodes.ReplaceAllString(heading, " "))
	return hasWord(parts, "0 zero") && hasWord(parts, eventValues)
}

// The ways in which a heading explains its codes, in the order that they are tried.
var legendForms = []struct {
	pattern    *regexp.Regexp
	code, text int // their places among the submatches
	least      int // the fewest entries that make a legend
}{
	{regexp.MustCompile(`(?i)\b(\d+)\s*(?:=>?|:|->|\s(?:if|is|means|indicates|denotes|when|for)\s)\s*["']?(\pL[^,;()\[\]=\d]*)`), 1, 2, 1}, // 0=dead
	{regexp.MustCompile(`(\pL[^,;:()\[\]=\d]*?)(?:=|\scoded(?: as)?)\s*(\d+)\b`), 2, 1, 1},                                                 // dead=0
	{regexp.MustCompile(`(\pL[^,;:()\[\]=\d]*)\((\d+)\)`), 2, 1, 2},                                                                        // dead (0), alive (1)
	{regexp.MustCompile(`(\d+)[\s_.)–-]*(\pL[^,;()\[\]=\d]*)`), 1, 2, 2},                                                                   // 0 dead 1 alive
	{regexp.MustCompile(`[(\[]\s*(0)[\s–-]+(\pL[^,;()\[\]=\d]*)[)\]]`), 1, 2, 1},                                                           // (0 dead)
}

// legendOf finds what a heading such as "Status (0=dead, 1=alive)" says of each
// code, and returns the rest of the heading too.
func legendOf(heading string) (legend map[string]string, rest string) {
	for _, form := range legendForms {
		legend = map[string]string{}
		for _, match := range form.pattern.FindAllStringSubmatch(heading, -1) {
			if text := words(match[form.text]); UnitOf(text[0]) == "" { // not "1-year survival"
				legend[match[form.code]] = strings.Join(text, " ")
			}
		}
		if len(legend) >= form.least {
			return legend, form.pattern.ReplaceAllString(heading, " ")
		}
	}
	return nil, heading
}
