package help

import (
	"io/fs"
	"path"
	"slices"
	"strings"
	"unicode"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"

	"plateau/docs"
)

// Page is a page of the manual.
type Page struct {
	// Path is within docs.Manual.
	Path, Title string
	Root        ast.Node
	Source      []byte
}

// Read parses a page, if the manual has it.
func Read(name string) (Page, bool) {
	source, err := docs.Manual.ReadFile(name)
	if err != nil || path.Ext(name) != ".md" {
		return Page{}, false
	}
	p := Page{Path: name, Source: source, Root: goldmark.New(goldmark.WithExtensions(extension.Table)).Parser().Parse(text.NewReader(source))}
	p.Title = p.Text(p.Root.FirstChild())
	return p, true
}

// Guide returns every page of the guide, in the order of the manual's index.
func Guide() (pages []Page) {
	names, _ := fs.Glob(docs.Manual, "guide/*.md") // The pattern is well formed.
	index, _ := docs.Manual.ReadFile("README.md")
	place := func(name string) int { return strings.Index(string(index)+name, name) }
	slices.SortStableFunc(names, func(a, b string) int { return place(a) - place(b) })
	for _, name := range names {
		if p, ok := Read(name); ok {
			pages = append(pages, p)
		}
	}
	return pages
}

// Resolve gives the path and the anchor to which a link on the page leads.
func (p Page) Resolve(link []byte) (name, anchor string) {
	if name, anchor, _ = strings.Cut(string(link), "#"); name == "" {
		return p.Path, anchor
	}
	return path.Join(path.Dir(p.Path), name), anchor
}

// Text returns the words of a node, without their formatting.
func (p Page) Text(node ast.Node) (words string) {
	switch n := node.(type) {
	case nil:
		return ""
	case *ast.Text:
		if words = string(util.UnescapePunctuations(n.Value(p.Source))); n.SoftLineBreak() {
			words += " "
		}
	case *ast.CodeBlock, *ast.FencedCodeBlock:
		return strings.TrimRight(string(n.Lines().Value(p.Source)), "\n")
	}
	for child := node.FirstChild(); child != nil; child = child.NextSibling() {
		if words += p.Text(child); child.Type() == ast.TypeBlock && child.NextSibling() != nil {
			words += " "
		}
	}
	return words
}

// Anchor is the name by which a link finds a heading.
func Anchor(heading string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == ' ' || r == '-':
			return '-'
		case unicode.IsLetter(r) || unicode.IsDigit(r):
			return unicode.ToLower(r)
		}
		return -1
	}, heading)
}

// Passage is the part of a page that matches a search.
type Passage struct {
	Page          Page
	Heading, Text string
}

// SearchGuide returns, for each section of the guide, the first passage that has every word of the query.
func SearchGuide(query string) (found []Passage) {
	for _, p := range Guide() {
		heading, matched := "", false
		for node := p.Root.FirstChild(); node != nil; node = node.NextSibling() {
			if words := p.Text(node); node.Kind() == ast.KindHeading {
				heading, matched = words, false
			} else if !matched && hasEvery(heading+" "+words, query) {
				found, matched = append(found, Passage{p, heading, excerpt(words, query)}), true
			}
		}
	}
	return found
}

// excerpt gives two sentences, from the first that has the whole query if any does.
func excerpt(text, query string) string {
	sentences := strings.SplitAfter(text, ". ")
	first := max(slices.IndexFunc(sentences, func(s string) bool { return hasEvery(s, query) }), 0)
	return strings.Join(sentences[first:min(first+2, len(sentences))], "")
}

// hasEvery takes no account of case, nor of the hyphens in such as "sample-size".
func hasEvery(text, query string) bool {
	plain := func(s string) string { return strings.ToLower(strings.ReplaceAll(s, "-", " ")) }
	text = plain(text)
	return !slices.ContainsFunc(strings.Fields(plain(query)), func(word string) bool { return !strings.Contains(text, word) })
}
