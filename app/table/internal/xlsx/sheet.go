package xlsx

import (
	"encoding/xml"
	"errors"
	"slices"
	"strconv"
	"strings"

	"plateau/app/table/internal/grid"
)

// Contents are a sheet's cells, with unrounded numbers.
type Contents struct {
	Cells grid.Grid
	// These list rows from 1: those hidden, those where a merge of several rows
	// starts, and those with a formula whose result was never stored.
	Hidden, Merged, Uncalculated []int
}

type sheetReader struct {
	Contents
	book       *Workbook
	limit      int
	row, added int // the current row from 1, and how many cells it has in the grid

	// The current cell.
	column, style   int
	kind            string
	formula, valued bool
}

// Read reads a sheet, but stops after limit rows with something in them.
func (w *Workbook) Read(sheet, limit int, pulse grid.Pulse) (*Contents, error) {
	r := &sheetReader{book: w, limit: limit}
	if err := w.walk(w.Sheets[sheet].part, pulse, r.start, r.end); err != nil && !errors.Is(err, errEnough) {
		return nil, err
	}
	slices.Sort(r.Merged)
	r.Merged, r.Uncalculated = slices.Compact(r.Merged), slices.Compact(r.Uncalculated)
	return &r.Contents, nil
}

func (r *sheetReader) start(element xml.StartElement) error {
	switch element.Name.Local {
	case "row":
		return r.startRow(element)
	case "c":
		r.column++
		if column, _ := position(attribute(element, "r")); column > 0 {
			r.column = column
		}
		r.style, r.kind, r.formula, r.valued = number(attribute(element, "s")), attribute(element, "t"), false, false
		if r.column <= r.added || r.column > grid.MaxColumns {
			return damaged("its cells are out of order")
		}
	case "f":
		r.formula = true
	case "v", "is":
		r.valued = true
	case "mergeCell":
		from, to, _ := strings.Cut(attribute(element, "ref"), ":")
		_, first := position(from)
		if _, last := position(to); last > first {
			r.Merged = append(r.Merged, first)
		}
	}
	return nil
}

func (r *sheetReader) startRow(element xml.StartElement) error {
	r.row++
	if row := number(attribute(element, "r")); row > 0 {
		r.row = row
	}
	if r.row <= r.Cells.Rows() || r.row > grid.MaxRows {
		return damaged("its rows are out of order")
	}
	if hidden := attribute(element, "hidden"); hidden == "1" || hidden == "true" {
		r.Hidden = append(r.Hidden, r.row)
	}
	r.column, r.added = 0, 0
	for r.Cells.Rows() < r.row-1 {
		if err := r.Cells.EndRow(); err != nil {
			return err
		}
	}
	return nil
}

func (r *sheetReader) end(name string, text *[]byte) error {
	switch name {
	case "c":
		value := string(*text)
		*text = (*text)[:0]
		return r.addCell(value)
	case "row":
		if r.added > 0 {
			r.limit--
		}
		if err := r.Cells.EndRow(); err != nil || r.limit > 0 {
			return err
		}
		return errEnough
	}
	return nil
}

func (r *sheetReader) addCell(value string) error {
	if value == "" {
		if r.formula && (!r.valued || r.kind != "str") {
			r.Uncalculated = append(r.Uncalculated, r.row)
		}
		return nil
	}
	for r.added++; r.added < r.column; r.added++ {
		r.Cells.Add("")
	}
	switch r.kind {
	case "s":
		i, err := strconv.Atoi(strings.TrimSpace(value))
		if err != nil || i < 0 || i >= r.book.strings.Rows() {
			return damaged("a cell's text is missing")
		}
		r.Cells.Add(r.book.strings.Text(i, 0))
	case "b":
		r.Cells.Add(strings.ToUpper(strconv.FormatBool(value != "0" && value != "false")))
	case "", "n":
		return r.addNumber(value)
	default:
		r.Cells.Add(unescape(value))
	}
	return nil
}

func (r *sheetReader) addNumber(value string) error {
	x, err := strconv.ParseFloat(strings.TrimSpace(value), 64)
	if err != nil {
		return damaged("a number cannot be read")
	}
	kind := noClock
	if r.style < len(r.book.clocks) {
		kind = r.book.clocks[r.style]
	}
	switch kind {
	case date:
		r.Cells.AddDate(r.book.seconds(x), false)
	case duration:
		r.Cells.AddDuration(x * grid.SecondsPerDay)
	case noClock:
		r.Cells.AddNumber(x)
	}
	return nil
}

// position reads "C7" as column 3 and row 7.
func position(reference string) (column, row int) {
	for ; reference != "" && reference[0]-'A' < 26 && column <= grid.MaxColumns; reference = reference[1:] {
		column = column*26 + int(reference[0]-'A') + 1
	}
	return column, number(reference)
}

// number returns 0 unless text is a positive integer.
func number(text string) int {
	if text == "" {
		return 0
	}
	n, _ := strconv.Atoi(text)
	return max(n, 0)
}
