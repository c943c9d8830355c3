package layout

import (
	"slices"
	"strings"
)

// longestFooter bounds the rows that one block of notes may have.
const longestFooter = 50

var summaries = strings.Split("total|totals|grand total|sum|mean|average|median|sd|std dev|minimum|maximum|count|"+
	"summe|gesamt|mittelwert|moyenne|totale|totaal|promedio", "|")

// findFooter returns the row at which the data end and any notes begin.
func (p *profile) findFooter(start int) (end int) {
	end = p.cells.Rows()
	for {
		for end > start && isBlank(p.cells, end-1) {
			end--
		}
		block := end
		for block > start && end-block <= longestFooter && !isBlank(p.cells, block-1) {
			block--
		}
		detached := block > start+1 && end-block <= longestFooter
		notes := p.trailingNotes(max(block, start+1), end)
		if detached && p.isDetachedNote(block, end) {
			notes = block
		}
		if notes >= end {
			return end
		}
		end = notes
	}
}

// trailingNotes returns where the notes begin that end a run of rows. A lone
// word counts as one only beside prose, since it could be a patient's ID.
func (p *profile) trailingNotes(from, to int) int {
	first, certain := to, false
	for ; first > from; first-- {
		s := p.shapeOf(first - 1)
		if p.isRemark(first-1, s) || p.isSummary(s) {
			certain = true
			continue
		}
		if s.values+s.known > 0 || classify(s.first) != word || !p.isSparse(s) {
			break
		}
	}
	if !certain {
		return to
	}
	return first
}

func (p *profile) isSparse(s shape) bool { return 2*s.filled <= p.filled }

func (p *profile) isRemark(row int, s shape) bool {
	if classify(s.first) != word && !isComment(p.cells, row) || s.known > 0 {
		return false
	}
	prose := strings.Count(s.first, " ") >= 2 || strings.Contains(s.first, ":") || strings.IndexAny(s.first, "#*(") == 0
	return prose && (s.values == 0 || 2*s.filled < p.filled || s.misfits > 0 && s.values <= 1)
}

func (p *profile) isSummary(s shape) bool {
	label := strings.ToLower(strings.TrimRight(s.first, ": "))
	return slices.Contains(summaries, label) && !slices.ContainsFunc(p.words, func(counts map[string]int) bool { return counts[s.first] > 1 })
}

// isDetachedNote reports whether the rows after an empty one start with text
// and have no complete row of data among them, as a key to the codes has not.
func (p *profile) isDetachedNote(from, to int) bool {
	if s := p.shapeOf(from); classify(s.first) != word || s.known > 0 || !slices.Contains(p.valued, true) {
		return false
	}
	for row := from; row < to; row++ {
		if s := p.shapeOf(row); s.values > 0 && s.misfits == 0 && 4*s.filled >= 3*p.filled && !p.isSummary(s) {
			return false
		}
	}
	return true
}
