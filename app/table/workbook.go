package table

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"plateau/app/internal/phrase"
	"plateau/app/table/internal/excel"
	"plateau/app/table/internal/grid"
	"plateau/app/table/internal/layout"
	"plateau/app/table/internal/markup"
	"plateau/app/table/internal/xls"
	"plateau/app/table/internal/xlsx"
)

func (t *Table) readWorkbook(data []byte, options Options, pulse grid.Pulse) error {
	book, err := xlsx.Open(data)
	if err != nil {
		return err
	}
	book.JoinValues = options.AsVersion1
	return t.readSheet(book, options, pulse)
}

func (t *Table) readOldWorkbook(data []byte, options Options, pulse grid.Pulse) error {
	book, err := xls.Open(data, options.Encoding)
	if err != nil {
		return err
	}
	return t.readSheet(book, options, pulse)
}

// readMarkup returns the refusal if the text holds no table.
func (t *Table) readMarkup(text string, refusal error, options Options, pulse grid.Pulse) error {
	book, err := markup.Open(text, pulse)
	if err != nil || book.Sheets() == nil || options.AsVersion1 {
		return cmp.Or(err, refusal)
	}
	t.Format = markup.Format
	return t.readSheet(book, options, pulse)
}

func (t *Table) readSheet(book excel.Book, options Options, pulse grid.Pulse) error {
	for _, sheet := range book.Sheets() {
		t.Sheets = append(t.Sheets, sheet.Name)
	}
	chosen, err := t.chooseSheet(options.Sheet, func(i int) bool {
		if book.Sheets()[i].Hidden {
			return false
		}
		top, err := book.Read(i, layout.SampleRows, func(float64) error { return pulse(0) })
		return err != nil || layout.HasValues(&top.Cells)
	})
	if err != nil {
		return err
	}
	sheet, err := book.Read(chosen, math.MaxInt, pulse)
	if err != nil {
		return err
	}
	t.cells, t.ownZero = &sheet.Cells, excelZero
	if sheet.From1904 {
		t.ownZero = macZero
	}
	found, err := layout.Find(t.cells, options.HeaderRow, options.AsVersion1)
	if err != nil {
		if sheet.Uncalculated != nil {
			return fmt.Errorf("the formulas in sheet %s have no stored results; open the workbook in Excel and save it again", phrase.Quote(t.Detected.Sheet))
		}
		return fmt.Errorf("sheet %s: %w", phrase.Quote(t.Detected.Sheet), err)
	}
	t.adopt(found)
	if rows := sheet.Uncalculated; rows != nil {
		t.warn("Formulas in %s have no stored result and were read as missing. Open the workbook in Excel and save it again.", phrase.Rows(rows))
	}
	if rows := t.amongData(sheet.Hidden); rows != nil {
		t.warn("The sheet hides %s. Hidden rows were read like the others; use a filter to leave them out.", phrase.Rows(rows))
	}
	if rows := t.amongData(sheet.Merged); rows != nil {
		t.warn("Cells are merged downwards from %s. Only the first row of each has the value; unmerge and fill them in Excel.", phrase.Rows(rows))
	}
	return nil
}

// amongData keeps the row numbers that belong to rows of data.
func (t *Table) amongData(numbers []int) (kept []int) {
	for _, number := range numbers {
		if _, found := slices.BinarySearch(t.rows, int32(number-1)); found {
			kept = append(kept, number)
		}
	}
	return kept
}

// chooseSheet returns the sheet that is wanted, or else the only one that holds
// data. When several do it returns the first, and asks.
func (t *Table) chooseSheet(wanted string, holdsData func(sheet int) bool) (chosen int, err error) {
	var candidates []string
	for i, name := range t.Sheets {
		if wanted == "" && len(t.Sheets) > 1 && holdsData(i) {
			candidates = append(candidates, name)
		}
	}
	switch {
	case wanted != "":
		if chosen = slices.Index(t.Sheets, wanted); chosen < 0 {
			chosen = slices.IndexFunc(t.Sheets, func(name string) bool { return fold(name) == fold(wanted) })
		}
		if chosen < 0 {
			return 0, fmt.Errorf("there is no sheet %s; the file has %s", phrase.Quote(wanted), phrase.Quoted(t.Sheets, 20))
		}
	case len(candidates) > 1:
		chosen = slices.Index(t.Sheets, candidates[0])
		t.Question = &Question{Setting: AskSheet, Choices: candidates,
			Text: fmt.Sprintf("the file has data in the sheets %s; choose one", phrase.Quoted(candidates, 20))}
	case len(t.Sheets) > 1:
		if candidates != nil {
			chosen = slices.Index(t.Sheets, candidates[0])
		}
		t.note("Sheet %s was read, since the other sheets are hidden or hold no table of numbers.", phrase.Quote(t.Sheets[chosen]))
	}
	t.Detected.Sheet = t.Sheets[chosen]
	return chosen, nil
}
