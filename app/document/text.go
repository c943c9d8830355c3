package document

import (
	"io"
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

const lineWidth = 100

// WriteText writes sections as plain text for a terminal, without figures.
func WriteText(w io.Writer, sections ...Section) error {
	var parts []string
	for _, section := range sections {
		var body []string
		for _, block := range section.Blocks {
			if text := blockText(block); text != "" {
				body = append(body, text)
			}
		}
		if section.Title != "" && len(body) > 0 {
			parts = append(parts, underlined(section.Title, "="))
		}
		parts = append(parts, body...)
	}
	if len(parts) == 0 {
		return nil
	}
	_, err := io.WriteString(w, strings.Join(parts, "\n\n")+"\n")
	return err
}

// OneLine makes a label safe for any format. Line breaks and tabs become
// spaces; other control characters, marks that reorder text and invalid bytes
// become the replacement character, so that the reader sees they were there.
func OneLine(s string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\n', r == '\r', r == '\t', r == '\u2028', r == '\u2029':
			return ' '
		case unicode.IsControl(r), r == '\ufffe', r == '\uffff',
			r >= '\u202a' && r <= '\u202e', r >= '\u2066' && r <= '\u2069':
			return unicode.ReplacementChar
		}
		return r
	}, s)
}

// Lines splits code into lines that are each safe for any format.
func (c Code) Lines() []string {
	lines := strings.Split(string(c), "\n")
	for i, line := range lines {
		lines[i] = OneLine(line)
	}
	return lines
}

func blockText(block Block) string {
	switch b := block.(type) {
	case Headline:
		return joinLines(wrap(b.Text, ""), wrap(b.Detail, ""))
	case Heading:
		return underlined(string(b), "-")
	case Paragraph:
		return wrap(string(b), "")
	case List:
		items := make([]string, len(b))
		for i, item := range b {
			items[i] = wrap("- "+item, "  ")
		}
		return joinLines(items...)
	case Notice:
		return wrap(b.Level.String()+": "+b.Text, "  ")
	case Code:
		return "    " + strings.Join(b.Lines(), "\n    ")
	case *Table:
		return joinLines(OneLine(b.Title), grid(b), wrap(b.Note, ""))
	}
	return ""
}

func grid(t *Table) string {
	lines := make([]string, len(t.Rows)+2)
	for column, name := range t.Columns {
		texts := []string{OneLine(name), ""}
		for row := range t.Rows {
			texts = append(texts, OneLine(t.At(row, column).Text))
		}
		widest := 0
		for _, text := range texts {
			widest = max(widest, displayWidth(text))
		}
		texts[1] = strings.Repeat("-", widest)
		right := t.Numeric(column)
		for i, text := range texts {
			if padding := strings.Repeat(" ", widest-displayWidth(text)); right {
				lines[i] += padding + text + "  "
			} else {
				lines[i] += text + padding + "  "
			}
		}
	}
	for i, line := range lines {
		lines[i] = strings.TrimRight(line, " ")
	}
	return joinLines(lines...)
}

// wrap breaks text at spaces, indenting every line but the first.
func wrap(text, indent string) string {
	var lines []string
	line := ""
	for word := range strings.FieldsSeq(OneLine(text)) {
		switch {
		case line == "":
			line = word
		case displayWidth(line)+1+displayWidth(word) > lineWidth:
			lines, line = append(lines, line), indent+word
		default:
			line += " " + word
		}
	}
	return joinLines(append(lines, line)...)
}

func underlined(title, rule string) string {
	title = OneLine(title)
	return title + "\n" + strings.Repeat(rule, displayWidth(title))
}

// joinLines joins the lines that are not empty.
func joinLines(lines ...string) string {
	var kept []string
	for _, line := range lines {
		if line != "" {
			kept = append(kept, line)
		}
	}
	return strings.Join(kept, "\n")
}

// displayWidth counts the columns that text takes in a terminal.
func displayWidth(text string) int {
	n := 0
	for _, r := range text {
		switch kind := width.LookupRune(r).Kind(); {
		case unicode.Is(unicode.Mn, r):
		case kind == width.EastAsianWide, kind == width.EastAsianFullwidth:
			n += 2
		default:
			n++
		}
	}
	return n
}
