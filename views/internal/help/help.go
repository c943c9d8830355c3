// Package help explains each choice and number in a clinician's words.
//
// The words are in glossary.md: "# " starts a group and "## " a topic, whose
// title may be followed by the table headings that mean the same, after "|".
package help

import (
	_ "embed" // for the glossary
	"regexp"
	"slices"
	"strings"
	"sync"
)

//go:embed glossary.md
var glossary string

// Topic explains one term.
type Topic struct {
	Group, Title, Text string
	names              []string // In lower case.
}

var topics = sync.OnceValue(func() (all []Topic) {
	var group string
	for line := range strings.Lines(glossary) {
		line = strings.TrimSpace(line)
		if heading, ok := strings.CutPrefix(line, "## "); ok {
			title, _, _ := strings.Cut(heading, " | ")
			all = append(all, Topic{Group: group, Title: title, names: strings.Split(strings.ToLower(heading), " | ")})
		} else if heading, ok := strings.CutPrefix(line, "# "); ok {
			group = heading
		} else if line != "" {
			all[len(all)-1].Text += line
		}
	}
	return all
})

// Search returns the topics that have every word of the query.
func Search(query string) []Topic {
	return slices.DeleteFunc(slices.Clone(topics()), func(t Topic) bool {
		return !hasEvery(strings.Join(t.names, " ")+" "+t.Text, query)
	})
}

// On returns the text of the topic with this name, or nothing.
func On(name string) string {
	if found := ForHeadings([]string{name}); len(found) > 0 {
		return found[0].Text
	}
	return ""
}

// anyLevel matches the "90% CI" of a heading, whose topic is that of "CI".
var anyLevel = regexp.MustCompile(`[\d.]+% (ci|interval)`)

// ForHeadings returns the topics that explain a table's headings, once each.
// A part in brackets, as in "Cured (95% interval)", is a heading of its own.
func ForHeadings(headings []string) (found []Topic) {
	for _, heading := range headings {
		for part := range strings.FieldsFuncSeq(anyLevel.ReplaceAllString(strings.ToLower(heading), "$1"), func(r rune) bool { return r == '(' || r == ')' }) {
			i := slices.IndexFunc(topics(), func(t Topic) bool { return slices.Contains(t.names, strings.TrimSpace(part)) })
			if i >= 0 && !slices.ContainsFunc(found, func(t Topic) bool { return t.Title == topics()[i].Title }) {
				found = append(found, topics()[i])
			}
		}
	}
	return found
}
