package table

import (
	"slices"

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
	t.ownZero = sasZero
	return t.adoptDataset(stata.Read(data, options.Encoding, options.AsVersion1, pulse))
}

func (t *Table) readSAS(data []byte, options Options, pulse grid.Pulse) error {
	t.ownZero = sasZero
	var labels sas.Labels
	catalogue := options.Catalogue
	if catalogue != nil {
		var err error
		if labels, err = sas.ReadCatalogue(catalogue.Bytes, options.Encoding, options.AsVersion2); err != nil {
			t.warn("The value labels in %s could not be read, so codes are shown in their place. Copy it again from its source.", phrase.Quote(catalogue.Name))
		}
	}
	dataset, unlabelled, err := sas.ReadData(data, options.Encoding, options.AsVersion2, labels, pulse)
	if err := t.adoptDataset(dataset, err); err != nil {
		return err
	}
	if slices.ContainsFunc(t.Columns, func(c *Column) bool { return c.labels != nil }) {
		t.note("Value labels were taken from %s.", phrase.Quote(catalogue.Name))
	}
	if unlabelled != nil && catalogue == nil {
		t.note("The values of %s have labels in a SAS catalogue. To use them, put its file (usually formats.sas7bcat) in the same folder, and open the data again.",
			phrase.Quoted(unlabelled, 5))
	}
	return nil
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
	t.ownZero = sasZero
	return t.adoptDataset(members[chosen].Read(options.AsVersion1, pulse))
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
		c := &Column{Name: tidy(v.Name), Label: tidy(v.Label), labels: v.Labels, perYear: v.PerYear, table: t, index: i}
		if v.UserMissing > 0 {
			t.DeclaresMissing = true
			c.note("Column %s has %s with a code that the file declares missing.", phrase.Quote(c.Name), phrase.Count(v.UserMissing, "cell"))
		}
		t.Columns = append(t.Columns, c)
	}
	t.makeNamesDistinct()
	for _, note := range dataset.Notes {
		t.note("%s", note)
	}
	for _, warning := range dataset.Warnings {
		t.warn("%s", warning)
	}
	return nil
}
