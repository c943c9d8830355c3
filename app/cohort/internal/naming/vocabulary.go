package naming

import (
	"regexp"
	"strings"
)

// Outcome is what a word says became of a patient.
type Outcome uint8

// The outcomes.
const (
	Unknown Outcome = iota
	Censored
	Event
)

// Opposite swaps Event and Censored.
func (o Outcome) Opposite() Outcome { return [...]Outcome{Unknown, Event, Censored}[o] }

// Lists of words, for HasWord.
const (
	DeathWords = "dead died death deaths deceased expired exitus fallecido fallecida muerto muerta muerte óbito obito morto morta morte deceduto " +
		"mort décédé décédée décès decede deces verstorben gestorben overleden död zgon умер 死亡"
	relapseWords = "relapse relapsed recurred recurrence recurrent recur recidiva récidive recidive rezidiv recaída recaida rechute 复发 再発"
	EventWords   = DeathWords + " " + relapseWords + " event failed failure progressed progression"
	AliveWords   = "alive living survived survivor surviving vivo viva vivant vivante vivente lebend lebt levend жив 生存 存活"
	// censoredWords mean "no event" as a value; eventValues mean "event" only there.
	censoredWords = AliveWords + " censored censor censoring censurado censuré zensiert ned"
	eventValues   = EventWords + " dod tot uncensored nonsurvivor"
	negations     = "no not non never without sin sans sem senza kein keine nicht ohne pas"
	// A column with one of these words in its name may say yes for "no event".
	reversedNames = AliveWords + " " + negations + " survive survives free ned cured lost ongoing remission " +
		"active retained functioning working intact healthy well überlebt sobrevive sobrevivió"
)

// PhraseMeaning reads a label such as "Dead of disease", "No relapse" or
// "Disease-free" by its first word that says anything.
func PhraseMeaning(text string) Outcome {
	parts, negated := Words(text), false
	for i := range parts {
		word, meaning := parts[i:i+1], Unknown
		switch {
		case HasWord(word, negations):
			negated = true
		case HasWord(parts[i:min(i+2, len(parts))], "free"), HasWord(word, censoredWords):
			meaning = Censored
		case HasWord(word, eventValues), negated && HasWord(word, "disease"):
			meaning = Event
		}
		if meaning != Unknown && negated {
			return meaning.Opposite()
		} else if meaning != Unknown {
			return meaning
		}
	}
	return Unknown
}

// FlagMeaning reads a yes or a no, taking yes for the event.
func FlagMeaning(word string) Outcome {
	switch strings.ToLower(word) {
	case "1", "true", "t", "yes", "y", "wahr", "vrai", "verdadero", "sí", "si", "sim", "oui", "ja":
		return Event
	case "0", "false", "f", "no", "n", "falsch", "faux", "falso", "não", "nao", "non", "nein", "nee":
		return Censored
	}
	return Unknown
}

var eitherAnswer = regexp.MustCompile(`(?i)\b(yes ?(/|or) ?no|no ?(/|or) ?yes|or not)\b`)

// EventIndicator matches the trial groups' name for the indicator of an event, such as FAILCENS, in which 1 is the event.
var EventIndicator = regexp.MustCompile(`(?i)\b(fail|surv|event|death|relapse)cens\b`)

// SoundsReversed reports whether "yes" under this heading may mean "no event".
func SoundsReversed(heading string) bool {
	lower := strings.ToLower(EventIndicator.ReplaceAllString(heading, ""))
	for _, stem := range []string{"cens", "cnsr", "zens", "alive"} {
		if strings.Contains(lower, stem) {
			return true
		}
	}
	// "Progression-free survival status" names an endpoint, not who is free of it.
	text := strings.Join(Words(eitherAnswer.ReplaceAllString(heading, " ")), " ")
	return text == "survival" || HasWord(strings.Fields(strings.ReplaceAll(text, "free survival", "")), reversedNames)
}

// StatesGoodOutcome reports whether a heading names a state that lasts until the event, such as "Local control".
func StatesGoodOutcome(heading string) bool {
	parts := Words(heading)
	return !HasWord(parts, EventWords+" fail loss") && HasWord(parts, "control controlled lc lrc success successful patent patency preserved preservation salvage salvaged "+
		"retention function functional viable stable sustained maintained durable abstinent abstinence continent cure surviving persistence")
}

var bothCodes = regexp.MustCompile(`\b(0\D{1,5}1|1\D{1,5}0)\b`)

// HintsAtZero reports whether a heading sets a lone 0 beside an event, in a way
// that LegendOf does not know.
func HintsAtZero(heading string) bool {
	parts := Words(bothCodes.ReplaceAllString(heading, " "))
	return HasWord(parts, "0 zero") && HasWord(parts, eventValues)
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

// LegendOf finds what a heading such as "Status (0=dead, 1=alive)" says of each
// code, and returns the rest of the heading too.
func LegendOf(heading string) (legend map[string]string, rest string) {
	for _, form := range legendForms {
		legend = map[string]string{}
		for _, match := range form.pattern.FindAllStringSubmatch(heading, -1) {
			if text := Words(match[form.text]); Unit(text[0]) == "" { // not "1-year survival"
				legend[match[form.code]] = strings.Join(text, " ")
			}
		}
		if len(legend) >= form.least {
			return legend, form.pattern.ReplaceAllString(heading, " ")
		}
	}
	return nil, heading
}
