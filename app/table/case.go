package table

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"plateau/app/internal/phrase"
)

// KeepsCase reports whether the user chose to keep apart the levels that differ only in case.
func (c *Column) KeepsCase() bool { return c.keepCase != nil && *c.keepCase }

// caseMatters reports whether levels that differ only in case are different. They
// are if the user says so, or if they are genotypes, which f is then told.
func (c *Column) caseMatters(spellings []Level, f *Factor) bool {
	if c.keepCase != nil || c.Kind != Category || c.table.Detected.AsVersion1 {
		return c.KeepsCase()
	}
	var genotypes []string
	for _, spelling := range spellings {
		if len(genotypes) < 50 && isGenotype(spelling.Name) {
			genotypes = append(genotypes, spelling.Name)
		}
	}
	for _, name := range genotypes {
		alike := slices.DeleteFunc(slices.Clone(genotypes), func(other string) bool { return fold(other) != fold(name) })
		if slices.ContainsFunc(alike, func(other string) bool { return capitals(other) != capitals(name) }) {
			slices.Sort(alike)
			f.Notes = append(f.Notes, Note{Text: fmt.Sprintf("In column %s, %s look like genotypes, so capitals and small letters were kept apart. "+
				"If they are the same, say so under Column types, or with --ignore-case.", phrase.Quote(c.Name), phrase.Quoted(slices.Compact(alike), 5))})
			return true
		}
	}
	return false
}

var betweenAlleles = strings.NewReplacer("/", "", "|", "", " ", "")

// isGenotype accepts pairs of one letter, as in Aa, A/a and AaBb, but not stage II.
func isGenotype(name string) bool {
	if len(name) > 12 {
		return false
	}
	letters := betweenAlleles.Replace(strings.ToLower(name))
	for i := 0; i < len(letters); i += 2 {
		if i+1 == len(letters) || letters[i] != letters[i+1] || letters[i]-'a' >= 26 {
			return false
		}
	}
	return letters != "" && letters != "ii"
}

// capitals spells the case of each letter, which tells apart the names with one levelKey.
func capitals(name string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case unicode.IsUpper(r):
			return 1
		case unicode.IsLower(r):
			return 2
		}
		return -1
	}, name)
}

func (c *Column) mergeNote(name string, others []string) Note {
	text := fmt.Sprintf("In column %s, %s was merged with %s, since they differ only in case, spaces or a full stop.",
		phrase.Quote(c.Name), phrase.Quote(name), phrase.Quoted(others, 5))
	if c.keepCase == nil && slices.ContainsFunc(others, func(other string) bool { return capitals(other) != capitals(name) }) {
		text += " If capitals matter, say so under Column types, or with --keep-case."
	}
	return Note{Text: text}
}
