package table

import (
	"bytes"
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"plateau/app/internal/phrase"
	"plateau/app/table/internal/grid"
	"plateau/app/table/internal/sas"
	"plateau/app/table/internal/spss"
	"plateau/app/table/internal/stata"
	"plateau/app/table/internal/xls"
	"plateau/app/table/internal/xlsx"
)

// format is a kind of file. Its contents identify it; its extensions only
// tell a damaged file from text.
type format struct {
	name       string
	extensions []string
	matches    func(data []byte) bool
	read       func(t *Table, data []byte, options Options, pulse grid.Pulse) error
}

var formats = []format{
	{xlsx.Format, []string{".xlsx", ".xlsm"}, xlsx.Matches, (*Table).readWorkbook},
	{xls.Format, []string{".xls"}, xls.Matches, (*Table).readOldWorkbook},
	{spss.Format, []string{".sav", ".zsav"}, spss.Matches, (*Table).readSPSS},
	{stata.Format, []string{".dta"}, stata.Matches, (*Table).readStata},
	{sas.Format, []string{".xpt"}, sas.Matches, (*Table).readTransport},
	{sas.DataFormat, []string{".sas7bdat"}, sas.MatchesData, (*Table).readSAS},
}

// Extensions lists the endings that a file dialog should offer: those of the files that Read accepts.
func Extensions() []string {
	extensions := []string{".csv", ".tsv", ".txt", ".tab", ".dat"}
	for _, f := range formats {
		extensions = append(extensions, f.extensions...)
	}
	return extensions
}

// Read reads the contents of a file, or cells pasted from a spreadsheet. The table
// keeps data, which must never change. Progress, unless nil, is told the share done.
// Doubts are not errors here: they wait in Table.Question and Column.Values, so
// that the user can see what they are about.
func Read(ctx context.Context, name string, data []byte, options Options, progress func(done float64)) (*Table, error) {
	if err := options.validate(); err != nil {
		return nil, err
	}
	f, err := identify(name, data)
	if err != nil {
		return nil, err
	}
	if options.AsVersion1 && (f.name == xls.Format || f.name == sas.DataFormat) {
		return nil, fmt.Errorf("a version 1 project cannot hold this kind of file (%s); open the file itself", f.name)
	}
	const cellsShare = 0.7
	pulse := grid.NewPulse(ctx, progress)
	t := &Table{Name: name, Format: f.name, Detected: Options{DayZero: options.DayZero, AsVersion1: options.AsVersion1, AsVersion2: options.AsVersion2}}
	if err := f.read(t, data, options, func(done float64) error { return pulse(cellsShare * done) }); err != nil {
		return nil, err
	}
	if options.Sheet != "" && t.Sheets == nil {
		return nil, fmt.Errorf("there is no sheet %s, because this kind of file has no sheets", phrase.Quote(options.Sheet))
	}
	if !options.AsVersion1 {
		if err := t.stackGroups(); err != nil {
			return nil, err
		}
	}
	if err := t.typeColumns(ctx, options, func(done float64) error { return pulse(cellsShare + (1-cellsShare)*done) }); err != nil {
		return nil, err
	}
	return t, nil
}

func identify(name string, data []byte) (format, error) {
	text := format{name: "Text", read: (*Table).readText}
	switch {
	case len(data) > grid.MaxBytes:
		return text, grid.ErrTooLarge
	case len(data) == 0:
		return text, grid.ErrEmpty
	}
	for _, f := range formats {
		if f.matches(data) {
			return f, nil
		}
	}
	if err := refuseForeign(data); err != nil {
		return text, err
	}
	start := data[:min(len(data), 4096)]
	for _, f := range formats {
		// Many programs give the name .xls to text, in any encoding.
		if f.name != xls.Format && slices.Contains(f.extensions, strings.ToLower(filepath.Ext(name))) && (bytes.Contains(start, []byte{0, 0}) || !bytes.ContainsAny(start, "\r\n")) {
			return text, grid.Damaged(f.name, "it does not start as one should")
		}
	}
	return text, nil
}
