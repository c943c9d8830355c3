package table

import (
	"bytes"
	"context"
	"encoding/csv"

	"plateau/app/table/internal/grid"
)

// Read reads the contents of a file. Progress, unless nil, is told the share done.
func Read(ctx context.Context, name string, data []byte, options Options, progress func(done float64)) (*Table, error) {
	if err := options.validate(); err != nil {
		return nil, err
	}
	records, err := csv.NewReader(bytes.NewReader(data)).ReadAll()
	if err != nil {
		return nil, err
	}
	t := &Table{Name: name, Format: "Text", cells: &grid.Grid{}, Detected: Options{Delimiter: Comma, HeaderRow: 1}}
	for i, record := range records {
		for j, text := range record {
			t.cells.Add(text)
			if i == 0 {
				t.Columns = append(t.Columns, &Column{Name: tidy(text), table: t, index: j})
			}
		}
		if err := t.cells.EndRow(); err != nil {
			return nil, err
		}
		if i > 0 {
			t.rows = append(t.rows, int32(i))
		}
	}
	return t, t.typeColumns(ctx, options, grid.NewPulse(ctx, progress))
}
