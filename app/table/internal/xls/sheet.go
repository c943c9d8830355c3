package xls

import (
	"cmp"
	"math"
	"slices"

	"plateau/app/table/internal/cursor"
	"plateau/app/table/internal/excel"
	"plateau/app/table/internal/grid"
)

const mostColumns = 256

// cell has text, or else a number.
type cell struct {
	row, column, style uint16
	isNumber, computed bool
	number             float64
	text               string
}

type sheetReader struct {
	excel.Contents
	book  *Workbook
	cells []cell
}

// Read reads a whole sheet, whatever the limit, since its cells may come in any order.
func (w *Workbook) Read(sheet, _ int, pulse grid.Pulse) (*excel.Contents, error) {
	s := &sheetReader{book: w}
	s.From1904 = w.from1904
	stream := newCursor(w.stream)
	stream.Bytes(w.starts[sheet])
	// A chart on the sheet has a start, cells and an end of its own.
	for n, depth := 0, 0; n == 0 || depth > 0; n++ {
		r := nextRecord(stream)
		switch {
		case r.kind == recordStart:
			depth++
		case r.kind == recordEnd:
			depth--
		case depth == 1:
			s.readRecord(&r)
		}
		if r.Failed || stream.Failed || n == 0 && depth != 1 {
			return nil, damaged("its cells cannot be read")
		}
		if err := pulse.Row(n, len(w.stream)-len(stream.Rest), len(w.stream)); err != nil {
			return nil, err
		}
	}
	slices.Sort(s.Hidden)
	slices.Sort(s.Merged)
	s.Hidden, s.Merged = slices.Compact(s.Hidden), slices.Compact(s.Merged)
	return &s.Contents, s.layOut()
}

func (s *sheetReader) readRecord(r *record) {
	switch r.kind {
	case recordRow:
		const hidden = 0x20
		row := r.Count(2)
		if r.Bytes(10); r.Count(1)&hidden != 0 {
			s.Hidden = append(s.Hidden, row+1)
		}
	case recordMerges:
		for r.Bytes(2); len(r.Rest) >= 8; {
			area := r.Sub(8)
			if first, last := area.Count(2), area.Count(2); last > first {
				s.Merged = append(s.Merged, first+1)
			}
		}
	case recordManyShort:
		row, column := uint16(r.Uint(2)), uint16(r.Uint(2))
		for ; len(r.Rest) >= 6; column++ {
			s.cells = append(s.cells, cell{row: row, column: column, style: uint16(r.Uint(2)), isNumber: true, number: shortNumber(r.Uint(4))})
		}
	case recordResultText:
		if len(s.cells) > 0 {
			s.cells[len(s.cells)-1].text = s.book.text(r, 2, 2)
		}
	case recordNumber, recordShort, recordText, recordRichText, recordSharedText, recordBoolError, recordFormula:
		s.cells = append(s.cells, s.readCell(r))
	}
}

func (s *sheetReader) readCell(r *record) cell {
	c := cell{row: uint16(r.Uint(2)), column: uint16(r.Uint(2)), style: uint16(r.Uint(2))}
	switch r.kind {
	case recordNumber:
		c.isNumber, c.number = true, r.Float64()
	case recordShort:
		c.isNumber, c.number = true, shortNumber(r.Uint(4))
	case recordSharedText:
		if i := r.Count(4); i < len(s.book.strings) {
			c.text = s.book.strings[i]
		} else {
			r.Failed = true
		}
	case recordBoolError:
		c.text = boolOrError(r.Count(1), r.Count(1) != 0)
	case recordFormula:
		// A result that is no number has its kind in the first byte. A text follows in a record of its own.
		const isBool, isError = 1, 2
		result := r.Uint(8)
		if kind := result & 0xff; result>>48 != 0xffff {
			c.isNumber, c.number = true, math.Float64frombits(result)
		} else if kind == isBool || kind == isError {
			c.text = boolOrError(int(result>>16&0xff), kind == isError)
		}
		r.Bytes(6)
		size := r.Count(2)
		c.computed = !isArithmetic(r.Sub(min(size, len(r.Rest))))
	default:
		c.text = s.book.text(r, 2, 2)
	}
	return c
}

// shortNumber reads 30 bits of a whole number or of the top of a double, perhaps in hundredths.
func shortNumber(bits uint64) float64 {
	const inHundredths, isWhole = 1, 2
	x := math.Float64frombits(bits &^ 3 << 32)
	if bits&isWhole != 0 {
		x = float64(int32(bits) >> 2)
	}
	if bits&inHundredths != 0 {
		return x / 100
	}
	return x
}

var errorTexts = map[int]string{0x00: "#NULL!", 0x07: "#DIV/0!", 0x0f: "#VALUE!", 0x17: "#REF!", 0x1d: "#NAME?", 0x24: "#NUM!"}

func boolOrError(value int, isError bool) string {
	if isError {
		return cmp.Or(errorTexts[value], "#N/A")
	}
	return excel.Bool(value != 0)
}

// isArithmetic reports whether a formula's tokens are only numbers and operators, as in =12*3.
func isArithmetic(tokens *cursor.Cursor) bool {
	const firstOperator, lastOperator, spacing, whole, double = 0x03, 0x15, 0x19, 0x1e, 0x1f
	for len(tokens.Rest) > 0 && !tokens.Failed {
		switch token := tokens.Count(1); {
		case token == spacing:
			tokens.Bytes(3)
		case token == whole:
			tokens.Bytes(2)
		case token == double:
			tokens.Bytes(8)
		case token < firstOperator || token > lastOperator:
			return false
		}
	}
	return true
}

// layOut puts the cells in the grid. Of two in one place, the later counts.
func (s *sheetReader) layOut() error {
	byPlace := func(a, b cell) int { return cmp.Or(cmp.Compare(a.row, b.row), cmp.Compare(a.column, b.column)) }
	slices.SortStableFunc(s.cells, byPlace)
	added := 0 // to the current row
	for i, c := range s.cells {
		if !c.isNumber && c.text == "" || i+1 < len(s.cells) && byPlace(c, s.cells[i+1]) == 0 {
			continue
		}
		if c.column >= mostColumns {
			return damaged("a cell lies beyond the last column")
		}
		for ; s.Cells.Rows() < int(c.row); added = 0 {
			if err := s.Cells.EndRow(); err != nil {
				return err
			}
		}
		for added++; added <= int(c.column); added++ {
			s.Cells.Add("")
		}
		if c.isNumber {
			s.AddNumber(c.number, s.book.styles, int(c.style))
		} else {
			s.Cells.Add(c.text)
		}
		if c.computed {
			s.Cells.MarkComputed()
		}
	}
	return s.Cells.EndRow()
}
