package table

import (
	"encoding/csv"
	"io"
)

// WriteCSV writes the given rows as they were understood (see Column.Text), with
// codes in place of value labels if codes is set. It writes nothing, and returns
// a *Question, when some column could be read in more than one way.
func (t *Table) WriteCSV(w io.Writer, rows []int, codes bool) error {
	for _, c := range t.Columns {
		if c.doubt != nil {
			return c.doubt
		}
	}
	out := csv.NewWriter(w)
	record := t.Names()
	if err := out.Write(record); err != nil {
		return err
	}
	for _, row := range rows {
		for i, c := range t.Columns {
			if codes {
				record[i] = c.code(row)
			} else {
				record[i] = c.Text(row)
			}
		}
		if err := out.Write(record); err != nil {
			return err
		}
	}
	out.Flush()
	return out.Error()
}
