// Package document describes results as sections of sentences, tables and
// figures, so that the window, the command line and the report all show the
// same thing. All text in it is plain text, never markup.
package document

import "plateau/plotting"

// Section is a titled run of blocks. The title may be empty.
type Section struct {
	Title  string
	Blocks []Block
}

// Add appends blocks to the section.
func (s *Section) Add(blocks ...Block) {
	s.Blocks = append(s.Blocks, blocks...)
}

// Block is one of Headline, Heading, Paragraph, List, Notice, Code, *Table and
// Figure.
type Block interface{ block() }

// Headline is the answer, shown large, with an optional line under it.
type Headline struct {
	Text   string
	Detail string
}

// Heading titles a part of a section.
type Heading string

// Paragraph is running text.
type Paragraph string

// List is a bulleted list.
type List []string

// Code is text to be shown verbatim in a fixed-width font, such as a command.
type Code string

// Figure is a plot with an optional caption, which says how to read it.
type Figure struct {
	Figure  *plotting.Figure
	Caption string
}

// Notice is a remark that stands out from the running text.
type Notice struct {
	Level Level
	Text  string
}

// Level says how much a Notice should worry the reader.
type Level int

// The levels, from mildest to gravest.
const (
	Info Level = iota
	Caution
	Problem
)

// String returns the word that introduces a notice of this level.
func (l Level) String() string {
	switch l {
	case Caution:
		return "Caution"
	case Problem:
		return "Problem"
	default:
		return "Note"
	}
}

func (Headline) block()  {}
func (Heading) block()   {}
func (Paragraph) block() {}
func (List) block()      {}
func (Code) block()      {}
func (Notice) block()    {}
func (Figure) block()    {}
func (*Table) block()    {}
