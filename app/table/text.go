package table

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"plateau/app/internal/phrase"
	"plateau/app/table/internal/charset"
	"plateau/app/table/internal/delimited"
	"plateau/app/table/internal/grid"
	"plateau/app/table/internal/layout"
)

// Encodings lists the common text encodings. Options.Encoding accepts others too.
func Encodings() []string {
	return []string{"utf-8", "windows-1252", "windows-1250", "windows-1251", "windows-1253", "windows-1254", "windows-1255",
		"windows-1256", "macintosh", "gbk", "big5", "shift_jis", "euc-kr"}
}

func (t *Table) readText(data []byte, options Options, pulse grid.Pulse) error {
	text, err := t.decode(data, options.Encoding)
	if err != nil {
		return err
	}
	if refusal := refuseMarkup(text); refusal != nil {
		return t.readMarkup(text, refusal, options, pulse)
	}
	text, declared := cutSepLine(text)
	delimiter := cmp.Or(options.Delimiter, declared)
	if delimiter == "" {
		var question *Question
		delimiter, question = sniff(text)
		t.Question = cmp.Or(t.Question, question)
	}
	t.Detected.Delimiter = delimiter

	found, err := t.split(text, options.HeaderRow, pulse)
	if err != nil {
		return err
	}
	if found.HasRowNames(t.cells, delimiter == Comma) {
		found.Names = slices.Insert(found.Names, 0, "")
	}
	t.adopt(found)
	return t.checkWidths(found, strings.TrimRight(text, "\r\n") == text)
}

func (t *Table) decode(data []byte, encoding string) (string, error) {
	decoded, err := charset.Decode(data, encoding)
	if err != nil {
		return "", err
	}
	t.Detected.Encoding = decoded.Encoding
	text := strings.TrimSuffix(decoded.Text, "\x1a") // the end-of-file mark of DOS
	switch {
	case isBinary(text):
		return "", errors.New("this is not a kind of file that Plateau reads, or it is damaged; " + readableForms)
	case decoded.Doubtful:
		t.Question = &Question{Setting: AskEncoding, Choices: []string{"windows-1251", "gbk", "shift_jis", "euc-kr", "windows-1252"},
			Text: "the file is not in UTF-8, and its text does not look Western European; say which encoding it is in, or save it as CSV UTF-8"}
	case decoded.Encoding == charset.Western, decoded.Encoding == charset.Mixed:
		t.note("The file is not valid UTF-8, and was read as %s. If accented letters look wrong, choose another encoding.", decoded.Encoding)
	}
	return text, nil
}

// isBinary allows the odd control character that exports leave in text, but not
// the run of zeros that an interrupted copy leaves.
func isBinary(text string) bool {
	controls, start := 0, text[:min(len(text), 8192)]
	for i := range len(start) {
		if c := start[i]; c < '\t' || c > '\r' && c < '\x1b' {
			controls++
		}
	}
	return 20*controls > len(start) || strings.Contains(text, strings.Repeat("\x00", 256))
}

func (t *Table) split(text string, headerRow int, pulse grid.Pulse) (*layout.Layout, error) {
	var result *delimited.Result
	var err error
	delimiter := t.Detected.Delimiter
	if delimiter == Spaces {
		result, err = splitSpaced(text, pulse)
	} else {
		result, err = delimited.Split(text, separators[delimiter], math.MaxInt, pulse)
	}
	if err != nil {
		return nil, err
	}
	if result.Swallowing != nil {
		t.warn("In %s, quotation marks enclose what looks like further rows, which were read as part of one cell. Check for a stray quotation mark.",
			phrase.Rows(result.Swallowing))
	}
	t.cells = &result.Cells
	return layout.Find(t.cells, headerRow, t.Detected.AsVersion1)
}

// splitSpaced cuts by position if the first rows call for that, or if later ones
// are uneven otherwise, since one gap shifts all the cells after it.
func splitSpaced(text string, pulse grid.Pulse) (*delimited.Result, error) {
	fit, aligned := spacedFit(text)
	if aligned {
		return delimited.SplitAligned(text, math.MaxInt, pulse)
	}
	runs, err := delimited.Split(text, delimited.Spaces, math.MaxInt, pulse)
	if err != nil || runs.Cells.Rows() <= layout.SampleRows || unevenRows(&runs.Cells, fit.Width) == 0 {
		return runs, err
	}
	lined, err := delimited.SplitAligned(text, math.MaxInt, pulse)
	if err != nil || unevenRows(&lined.Cells, fit.Width) < unevenRows(&runs.Cells, fit.Width) {
		return lined, err
	}
	return runs, nil
}

func unevenRows(cells *grid.Grid, width int) (n int) {
	for row := range cells.Rows() {
		if cells.Width(row) != width && (cells.Width(row) > 1 || cells.Text(row, 0) != "") {
			n++
		}
	}
	return n
}

// checkWidths looks for rows whose cells cannot be matched with the columns.
func (t *Table) checkWidths(found *layout.Layout, unterminated bool) error {
	width, needed := len(found.Names), t.Columns[len(t.Columns)-1].index+1
	var long, short []int
	for i, row := range t.rows {
		cells := t.cells.Width(int(row))
		for cells > width && t.cells.Text(int(row), cells-1) == "" {
			cells--
		}
		if cells > width {
			long = append(long, t.RowNumber(i))
		} else if cells < min(width, needed) {
			short = append(short, t.RowNumber(i))
		}
	}
	columns := phrase.Count(width, "column")
	switch {
	case long != nil:
		t.Question = cmp.Or(t.Question, &Question{Setting: AskDelimiter, Text: fmt.Sprintf(
			"the table has %s, but there are more cells than that in %s; put quotation marks round any value that holds the delimiter, or choose another delimiter or header row",
			columns, phrase.Rows(long))})
	case short == nil:
	case len(short) == 1 && short[0] == t.cells.Rows() && unterminated:
		return fmt.Errorf("the file stops in the middle of row %d, so it is incomplete; save or copy it again", short[0])
	case t.Detected.Delimiter == Spaces:
		t.Question = cmp.Or(t.Question, &Question{Setting: AskDelimiter, Text: fmt.Sprintf(
			"the table has %s, but there are fewer cells in %s, and spaces do not show which are missing; write NA in the gaps, or choose another delimiter",
			columns, phrase.Rows(short))})
	default:
		t.warn("The table has %s, but there are fewer cells in %s. The last ones were taken as missing; check that the others are in the right columns.",
			columns, phrase.Rows(short))
	}
	return nil
}
