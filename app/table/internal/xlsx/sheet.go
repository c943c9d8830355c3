package xlsx

import (
	"encoding/xml"
	"errors"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"plateau/app/table/internal/excel"
	"plateau/app/table/internal/grid"
)

type sheetReader struct {
	excel.Contents
	book       *Workbook
	limit      int
	row, added int // the current row from 1, and how many cells it has in the grid

	// The current cell.
	column, style   int
	kind            string
	formula, valued bool
	refers          bool   // whether the formula uses other cells
	stored          []byte // the text of <v>, which an inline string overrides
}

// Read reads a sheet, but stops after limit rows with something in them.
func (w *Workbook) Read(sheet, limit int, pulse grid.Pulse) (*excel.Contents, error) {
	if limit > grid.MaxRows {
		if err := w.checkRows(w.sheetParts[sheet], pulse); err != nil {
			return nil, err
		}
	}
	if err := w.readStrings(pulse); err != nil {
		return nil, err
	}
	r := &sheetReader{book: w, limit: limit}
	r.From1904 = w.from1904
	if err := w.walk(w.sheetParts[sheet], pulse, r.start, r.end); err != nil && !errors.Is(err, errEnough) {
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
		r.refers, r.stored = false, r.stored[:0]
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
	if r.row <= r.Cells.Rows() {
		return damaged("its rows are out of order")
	}
	if err := grid.CheckSize(r.row, 0); err != nil {
		return err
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
	case "f":
		// The cells that share a formula leave its text to the first of them.
		r.refers, *text = len(*text) == 0 || reference.Match(*text), (*text)[:0]
	case "v":
		if !r.book.JoinValues {
			r.stored, *text = append(r.stored, *text...), (*text)[:0]
		}
	case "c":
		value := string(*text)
		if *text = (*text)[:0]; value == "" {
			value = string(r.stored)
		}
		err := r.addCell(value)
		if err == nil && r.refers && value != "" {
			r.Cells.MarkComputed()
		}
		return err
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
		r.Cells.Add(excel.Bool(value != "0" && value != "false"))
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
	r.AddNumber(x, r.book.styles, r.style)
	return nil
}

// reference finds a cell, a range or a column of a table in a formula.
var reference = regexp.MustCompile(`[A-Z]\$?[0-9]|[:\[]`)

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
