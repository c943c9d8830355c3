package delimited

import (
	"slices"
	"strings"

	"plateau/app/table/internal/grid"
)

// longestLine bounds the lines that are taken to be aligned by eye.
const longestLine = 10_000

// SplitAligned cuts up at most limit rows of text whose columns are lined up
// with spaces, and whose cells may be empty or hold spaces themselves.
func SplitAligned(text string, limit int, pulse grid.Pulse) (*Result, error) {
	result := &Result{}
	cuts := findCuts(text, limit)
	rest := text
	for row := 0; rest != "" && row < limit; row++ {
		if err := pulse.Row(row, len(text)-len(rest), len(text)); err != nil {
			return result, err
		}
		var line string
		line, rest = cutLine(rest)
		addAligned(&result.Cells, line, cuts)
		if err := result.Cells.EndRow(); err != nil {
			return result, err
		}
	}
	return result, nil
}

func cutLine(text string) (line, rest string) {
	end := strings.IndexAny(text, "\r\n")
	if end < 0 {
		return text, ""
	}
	return text[:end], text[end+lineEnd(text[end:]):]
}

// addAligned keeps whole any line with a word across a cut, such as a title.
func addAligned(cells *grid.Grid, line string, cuts []int) {
	runes := []rune(line)
	if slices.ContainsFunc(cuts, func(cut int) bool { return cut < len(runes) && runes[cut] != ' ' }) {
		cells.Add(line)
		return
	}
	start := 0
	for _, cut := range cuts {
		end := min(cut, len(runes))
		cells.Add(string(runes[start:end]))
		start = end
	}
	cells.Add(string(runes[start:]))
}

// findCuts returns a position in each gutter that runs the whole height of the
// table and has a name on either side.
func findCuts(text string, limit int) (cuts []int) {
	lines := tableLines(text, limit)
	if len(lines) < 2 {
		return nil
	}
	var inked []bool
	for _, line := range lines {
		at := 0
		for _, r := range line {
			if at == len(inked) {
				inked = append(inked, false)
			}
			inked[at] = inked[at] || r != ' '
			at++
		}
	}
	for at := slices.Index(inked, true) + 1; at < len(inked)-1; at++ {
		if !inked[at] && inked[at+1] {
			cuts = append(cuts, at)
		}
	}
	return dropInnerCuts(cuts, inked, lines)
}

// dropInnerCuts removes the gutters that are only a space inside a name, or
// inside every value: those one space wide with no name or no value beside them.
func dropInnerCuts(cuts []int, inked []bool, lines []string) []int {
	var sample grid.Grid
	for _, line := range lines[:min(len(lines), 1000)] {
		addAligned(&sample, line, cuts)
		if sample.EndRow() != nil {
			return nil
		}
	}
	whole := func(column int) bool {
		for row := 1; row < sample.Rows(); row++ {
			if sample.Text(row, column) != "" {
				return sample.Text(0, column) != "" || column == 0
			}
		}
		return false
	}
	var kept []int
	for i, cut := range cuts {
		if !inked[cut-1] || whole(i) && whole(i+1) {
			kept = append(kept, cut)
		}
	}
	return kept
}

// tableLines returns the longest run of lines that no empty line breaks, without
// comments and rules, and without the prose at either end.
func tableLines(text string, limit int) (longest []string) {
	var run []string
	for row := 0; text != "" && row < limit; row++ {
		var line string
		line, text = cutLine(text)
		switch {
		case len(line) > longestLine:
			return nil
		case strings.TrimSpace(line) == "":
			run = nil
		case line[0] != '#' && strings.Trim(line, "-= ") != "":
			run = append(run, line)
		}
		if len(run) > len(longest) {
			longest = run
		}
	}
	isProse := func(line string) bool {
		middle := longest[len(longest)/2]
		return !strings.Contains(strings.TrimRight(line, " "), "  ") && len(line) != len(middle) &&
			len(strings.Fields(line)) != len(strings.Fields(middle))
	}
	for len(longest) > 2 && isProse(longest[0]) {
		longest = longest[1:]
	}
	for len(longest) > 2 && isProse(longest[len(longest)-1]) {
		longest = longest[:len(longest)-1]
	}
	return longest
}
