// Package delimited cuts text into cells. Unlike encoding/csv it accepts every
// kind of line end, keeps empty lines so that rows keep their numbers, and
// allocates nothing per cell.
package delimited

import (
	"fmt"
	"strings"

	"plateau/app/table/internal/grid"
)

// The separators that are not one character between each two cells.
const (
	Spaces byte = ' '
	None   byte = '\n'
)

// Result is a text cut into cells.
type Result struct {
	Cells grid.Grid
	// Swallowing lists the rows, from 1, in which quotation marks enclose what
	// look like further rows.
	Swallowing []int
}

type splitter struct {
	Result
	text      string
	at        int
	separator byte
	stops     [256]bool // what ends an unquoted cell
	blanks    string    // what may pad a cell
	comment   bool      // whether the row starts with #
}

// Split cuts up at most limit rows of text. The result holds the rows before
// any error.
func Split(text string, separator byte, limit int, pulse grid.Pulse) (*Result, error) {
	s := &splitter{text: text, separator: separator, blanks: " \t"}
	s.Cells.Source = text
	s.stops['\n'], s.stops['\r'], s.stops[separator] = true, true, true
	s.stops['\t'] = separator == '\t' || separator == Spaces
	if separator == '\t' {
		s.blanks = " "
	}
	if limit > grid.MaxRows {
		if err := s.reserve(); err != nil {
			return &s.Result, err
		}
	}
	for row := 0; s.at < len(text) && row < limit; row++ {
		if err := pulse.Row(row, s.at, len(text)); err != nil {
			return &s.Result, err
		}
		if err := s.row(); err != nil {
			return &s.Result, err
		}
	}
	return &s.Result, nil
}

// reserve also refuses a file of too many lines before any work is done on it.
func (s *splitter) reserve() error {
	rows := max(strings.Count(s.text, "\n"), strings.Count(s.text, "\r"))
	cells := rows + 1
	if s.separator != Spaces && s.separator != None {
		cells += strings.Count(s.text, string(rune(s.separator)))
	}
	if len(s.text) > grid.MaxBytes {
		return grid.ErrTooLarge
	}
	if err := grid.CheckSize(rows, min(cells/max(rows, 1), grid.MaxColumns)); err != nil {
		return err
	}
	s.Cells.Reserve(rows+1, cells)
	return nil
}

func (s *splitter) row() error {
	s.comment = s.text[s.at] == '#'
	for n := 0; n <= grid.MaxColumns; n++ {
		if s.separator == Spaces {
			if s.at = s.skipBlanks(s.at); s.endsLine(s.at) {
				break
			}
		}
		if !s.plainCell() {
			if err := s.cell(); err != nil {
				return err
			}
		}
		if s.endsLine(s.at) {
			break
		}
		s.at++
	}
	s.at += lineEnd(s.text[s.at:])
	return s.Cells.EndRow()
}

// lineEnd measures the line end that text starts with. Windows programs that
// translate line ends twice write \r\r\n.
func lineEnd(text string) int {
	switch {
	case text == "":
		return 0
	case text[0] == '\n':
		return 1
	case strings.HasPrefix(text, "\r\n"):
		return 2
	case strings.HasPrefix(text, "\r\r\n"):
		return 3
	}
	return 1
}

func (s *splitter) endsLine(at int) bool {
	return at == len(s.text) || s.text[at] == '\n' || s.text[at] == '\r'
}

func (s *splitter) skipBlanks(at int) int {
	for at < len(s.text) && s.text[at] <= ' ' && strings.IndexByte(s.blanks, s.text[at]) >= 0 {
		at++
	}
	return at
}

// plainCell reads the commonest kind of cell, which starts with a digit or a letter.
func (s *splitter) plainCell() bool {
	text, end := s.text, s.at
	if end == len(text) || text[end] < '0' {
		return false
	}
	for end < len(text) && !s.stops[text[end]] {
		end++
	}
	s.Cells.AddPart(s.at, end)
	s.at = end
	return true
}

func (s *splitter) cell() error {
	text, start := s.text, s.skipBlanks(s.at)
	if start < len(text) && text[start] == '"' {
		if done, err := s.quoted(start + 1); done || err != nil {
			return err
		}
	}
	end := start
	if s.separator == Spaces && strings.HasPrefix(text[start:], "# ") && s.comment {
		end = s.skipBlanks(start + 1) // so that "# time event" has two names
	}
	for end < len(text) && !s.stops[text[end]] {
		end++
	}
	s.Cells.AddPart(start, end)
	s.at = end
	return nil
}

var unescape = strings.NewReplacer(`""`, `"`, `\"`, `"`)

// quoted reads a cell whose contents start at start. It is not done when the
// quotation is only part of the cell, as in `"big" tumour`.
func (s *splitter) quoted(start int) (done bool, err error) {
	end, next, closed := s.closing(start)
	contents := s.text[start:end]
	spansLines := strings.IndexByte(contents, '\n') >= 0 || strings.IndexByte(contents, '\r') >= 0
	switch {
	case s.comment && (spansLines || !closed), !closed && !spansLines && end < len(s.text):
		return false, nil
	case !closed:
		return false, fmt.Errorf("a quotation mark in row %d is never closed, so the file is damaged or incomplete; remove the mark, or save the file again", s.Cells.Rows()+1)
	case spansLines && s.looksLikeRows(contents):
		s.Swallowing = append(s.Swallowing, s.Cells.Rows()+1)
	}
	if strings.IndexByte(contents, '"') >= 0 {
		s.Cells.Add(unescape.Replace(contents))
	} else {
		s.Cells.AddPart(start, end)
	}
	s.at = next
	return true, nil
}

// closing finds the quotation mark that ends a cell, and what follows the cell.
func (s *splitter) closing(at int) (end, next int, closed bool) {
	for {
		i := strings.IndexByte(s.text[at:], '"')
		if i < 0 {
			return len(s.text), len(s.text), false
		}
		end, next = at+i, at+i+1
		if s.separator != Spaces {
			next = s.skipBlanks(next)
		}
		switch {
		case next == len(s.text) || s.stops[s.text[next]]:
			return end, next, true
		case s.text[end+1] == '"':
			at = end + 2
		case s.text[end-1] == '\\':
			at = end + 1
		default:
			return end, next, false
		}
	}
}

func (s *splitter) looksLikeRows(contents string) bool {
	rows := s.Cells.Rows()
	return rows > 0 && s.separator != Spaces &&
		strings.Count(contents, string(rune(s.separator))) >= max(1, s.Cells.Width(rows-1)-1)
}
