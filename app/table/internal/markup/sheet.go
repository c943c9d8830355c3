package markup

import (
	"cmp"
	"strconv"
	"strings"

	"golang.org/x/net/html"

	"plateau/app/table/internal/excel"
	"plateau/app/table/internal/grid"
)

// sheet is a table that is being read. HTML may leave out the ends of cells and rows.
type sheet struct {
	excel.Contents
	size          int // cells and rows so far
	inRow, inCell bool
	added, next   int   // how many cells the row has, and where its next one goes
	covered       []int // by column: the first row that no cell from above spans

	// The current cell.
	text     strings.Builder
	isNumber bool
	computed bool
}

func (s *sheet) read(name string, token html.Token) (err error) {
	opening := token.Type != html.EndTagToken
	switch name {
	case "tr", "row":
		for err = s.endRow(); err == nil && s.Cells.Rows() < count(token, "index")-1; s.size++ {
			err = s.Cells.EndRow()
		}
		if s.inRow = opening; attribute(token, "hidden") == "1" {
			s.Hidden = append(s.Hidden, s.Cells.Rows()+1)
		}
	case "td", "th", "cell":
		if s.endCell(); opening {
			err = s.startCell(token)
		}
	case "data":
		s.isNumber = s.isNumber || attribute(token, "type") == "Number"
	case "br", "p", "div":
		s.text.WriteByte(' ')
	}
	return err
}

func (s *sheet) startCell(token html.Token) error {
	row := s.Cells.Rows()
	for s.next < len(s.covered) && s.covered[s.next] > row {
		s.next++
	}
	column := max(s.next, count(token, "index")-1)
	across, down := max(count(token, "colspan"), count(token, "mergeacross")+1), max(count(token, "rowspan"), count(token, "mergedown")+1)
	if err := grid.CheckSize(0, column+across); err != nil {
		return err
	}
	for s.size += column + across - s.added; s.added < column; s.added++ {
		s.Cells.Add("")
	}
	if s.next = column + across; down > 1 {
		s.covered = append(s.covered, make([]int, max(s.next-len(s.covered), 0))...)
		for i := column; i < s.next; i++ {
			s.covered[i] = row + down
		}
		if len(s.Merged) == 0 || s.Merged[len(s.Merged)-1] != row+1 {
			s.Merged = append(s.Merged, row+1)
		}
	}
	s.text.Reset()
	s.inRow, s.inCell, s.isNumber = true, true, false
	s.computed = cmp.Or(attribute(token, "formula"), attribute(token, "fmla")) != ""
	return nil
}

func (s *sheet) endCell() {
	if !s.inCell {
		return
	}
	text := strings.Join(strings.Fields(s.text.String()), " ")
	if x, err := strconv.ParseFloat(text, 64); err == nil && s.isNumber {
		s.Cells.AddNumber(x)
	} else {
		s.Cells.Add(strings.TrimSuffix(text, "T00:00:00.000"))
	}
	if s.computed && text != "" {
		s.Cells.MarkComputed()
	}
	s.added, s.inCell = s.added+1, false
}

func (s *sheet) endRow() error {
	if s.endCell(); !s.inRow {
		return nil
	}
	s.inRow, s.added, s.next = false, 0, 0
	return s.Cells.EndRow()
}
