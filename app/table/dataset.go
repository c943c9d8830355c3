package table

import (
	"plateau/app/internal/phrase"
	"plateau/app/table/internal/grid"
	"plateau/app/table/internal/sas"
	"plateau/app/table/internal/spss"
	"plateau/app/table/internal/stata"
)

func (t *Table) readSPSS(data []byte, options Options, pulse grid.Pulse) error {
	t.DeclaresMissing = options.KeepUserMissing
	return t.adoptDataset(spss.Read(data, options.Encoding, options.KeepUserMissing, pulse))
}

func (t *Table) readStata(data []byte, options Options, pulse grid.Pulse) error {
	return t.adoptDataset(stata.Read(data, options.Encoding, pulse))
}

func (t *Table) readTransport(data []byte, options Options, pulse grid.Pulse) error {
	members, err := sas.Open(data, options.Encoding)
	if err != nil {
		return err
	}
	for _, member := range members {
		t.Sheets = append(t.Sheets, member.Name)
	}
	chosen, err := t.chooseSheet(options.Sheet, func(int) bool { return true })
	if err != nil {
		return err
	}
	return t.adoptDataset(members[chosen].Read(pulse))
}

func (t *Table) adoptDataset(dataset *grid.Dataset, err error) error {
	if err != nil {
		return err
	}
	t.cells, t.rows = &dataset.Cells, make([]int32, dataset.Cells.Rows())
	if len(t.rows) == 0 || len(dataset.Variables) == 0 {
		return grid.ErrEmpty
	}
	for row := range t.rows {
		t.rows[row] = int32(row)
	}
	for i, v := range dataset.Variables {
		c := &Column{Name: tidy(v.Name), Label: tidy(v.Label), labels: v.Labels, table: t, index: i}
		if v.UserMissing > 0 {
			t.DeclaresMissing = true
			c.note("Column %s has %s with a code that the file declares missing.", phrase.Quote(c.Name), phrase.Count(v.UserMissing, "cell"))
		}
		t.Columns = append(t.Columns, c)
	}
	t.makeNamesDistinct()
	for _, warning := range dataset.Warnings {
		t.warn("%s", warning)
	}
	return nil
}
