package table

import (
	"fmt"
	"strings"

	"plateau/app/internal/phrase"
	"plateau/app/table/internal/cell"
	"plateau/app/table/internal/delimited"
	"plateau/app/table/internal/grid"
	"plateau/app/table/internal/layout"
)

var separators = map[Delimiter]byte{Comma: ',', Semicolon: ';', Tab: '\t', Pipe: '|', Spaces: delimited.Spaces, NoDelimiter: delimited.None}

func noPulse(float64) error { return nil }

// head is as much of a text as detection looks at.
func head(text string) string { return text[:min(len(text), 1<<20)] }

// sample ignores errors, which reading the whole text will meet again.
func sample(text string, delimiter Delimiter) *grid.Grid {
	result, _ := delimited.Split(head(text), separators[delimiter], layout.SampleRows, noPulse)
	return &result.Cells
}

// cutSepLine obeys Excel's first line "sep=;", and leaves it as an empty line.
func cutSepLine(text string) (rest string, delimiter Delimiter) {
	end := strings.IndexAny(text[:min(len(text), 200)], "\r\n")
	line := strings.ToLower(strings.TrimPrefix(text[:max(end, 0)], `"`))
	for delimiter, separator := range separators {
		if strings.HasPrefix(line, "sep="+string(rune(separator))) {
			return text[end:], delimiter
		}
	}
	return text, ""
}

// sniff finds the delimiter that makes text look most like a table. The question
// is not nil when another could be meant.
func sniff(text string) (Delimiter, *Question) {
	lines := sample(text, NoDelimiter)
	if delimiter, question := sniffLoneNumbers(lines); delimiter != "" {
		return delimiter, question
	}
	best, highest := NoDelimiter, 0.0
	if fit := layout.Assess(lines); fit.Values > 0.6 {
		highest = fit.Score()
	}
	// The later a delimiter, the likelier it is to occur inside cells.
	for i, delimiter := range []Delimiter{Tab, Semicolon, Pipe, Comma, Spaces} {
		if !strings.Contains(head(text), string(rune(separators[delimiter]))) {
			continue
		}
		fit := layout.Assess(sample(text, delimiter))
		score := fit.Score() - 0.01*float64(i)
		if delimiter == Spaces {
			fit, _ = spacedFit(text)
			if score = fit.Score() - 0.15; fit.Values == 0 {
				continue
			}
		}
		// Lines that pass for numbers are still cut if the names are.
		if fit.Width > 1 && (fit.Even >= 0.2 && score > highest || best == NoDelimiter && delimiter != Spaces && fit.Named && fit.Even > 0.9) {
			best, highest = delimiter, score
		}
	}
	if best == NoDelimiter && highest > 0 {
		return askAboutSpaces(text, lines)
	}
	return best, nil
}

// askAboutSpaces deals with lines that are all like "120 100", unless one name stands over them.
func askAboutSpaces(text string, lines *grid.Grid) (Delimiter, *Question) {
	fit := layout.Assess(sample(text, Spaces))
	if fit.Width == 1 || fit.Even < 0.8 || fit.Values < 1 || !fit.Named && layout.Assess(lines).Named {
		return NoDelimiter, nil
	}
	return Spaces, &Question{Setting: AskDelimiter, Choices: []string{string(Spaces), string(NoDelimiter)},
		Text: "the spaces in each line could separate columns, or group the thousands of one number; say whether spaces separate the cells"}
}

// spacedFit is the better of cutting at every run of spaces and cutting by position.
func spacedFit(text string) (fit layout.Fit, aligned bool) {
	fit = layout.Assess(sample(text, Spaces))
	if strings.Contains(head(text), `" `) {
		return fit, false
	}
	lined, _ := delimited.SplitAligned(head(text), layout.SampleRows, noPulse)
	if other := layout.Assess(&lined.Cells); other.Width > 1 && other.Values > 0 && other.Score() > fit.Score() {
		return other, true
	}
	return fit, false
}

// sniffLoneNumbers deals with lines such as "5,1", which may be one number or
// two. It returns no delimiter for any other text.
func sniffLoneNumbers(lines *grid.Grid) (Delimiter, *Question) {
	var header, example string
	var numbers, others, pairs, flags int
	var decimals bool // whether some line makes no sense as a pair
	for row := range lines.Rows() {
		line := lines.Text(row, 0)
		_, after, paired := strings.Cut(line, ",")
		switch _, isNumber := cell.Number(line, ','); {
		case cell.GapOf(line) != cell.Present:
		case !isNumber && numbers == 0:
			header = line
		case !isNumber:
			others++
		case !paired:
			numbers, decimals = numbers+1, true
		default:
			numbers, pairs, example = numbers+1, pairs+1, line
			decimals = decimals || len(after) > 1 && after[0] == '0'
			if len(after) <= 1 && after <= "2" {
				flags++
			}
		}
	}
	twoNames := strings.Contains(header, ",")
	switch {
	case pairs == 0, 4*others > numbers:
		return "", nil
	case twoNames && (!decimals || flags == pairs):
		return Comma, nil
	case !twoNames && (decimals || header != "" && flags < pairs):
		return NoDelimiter, nil
	}
	return Comma, &Question{Setting: AskDelimiter, Choices: []string{string(Comma), string(NoDelimiter)}, Text: fmt.Sprintf(
		"a line such as %s could be two columns, or one number with a decimal comma; say whether commas separate the cells", phrase.Quote(example))}
}
