// Package lifefile reads life tables as they are downloaded.
package lifefile

import (
	"context"
	"fmt"
	"path/filepath"

	"plateau/app/internal/phrase"
	"plateau/app/table"
	"plateau/stats/lifetable"
)

// Read reads a text file of the Human Mortality Database, a workbook of the Office
// for National Statistics, or any file that package table reads which has columns
// of age and of a rate, with or without sex and year.
func Read(ctx context.Context, name string, data []byte) (*lifetable.Table, error) {
	name = filepath.Base(name)
	found := collection{rates: map[place]float64{}}
	err := found.readFile(ctx, name, data)
	var t *lifetable.Table
	if err == nil {
		t, err = found.table(name)
	}
	switch {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case err != nil:
		// Not wrapped: a table.Question here would be answered for the study's file.
		return nil, fmt.Errorf("%s cannot be used as a life table: %s", phrase.Quote(name), err.Error())
	}
	return t, nil
}

func (c *collection) readFile(ctx context.Context, name string, data []byte) error {
	if isHMD(data) {
		return c.readHMD(data)
	}
	t, err := table.Read(ctx, name, data, table.Options{}, nil)
	if err != nil {
		return err
	}
	if periods := periodSheets(t.Sheets); periods != nil {
		return c.readONS(ctx, name, data, periods)
	}
	if t.Question != nil {
		return fmt.Errorf("it can be read in more than one way (%s); save the table alone as a CSV file", t.Question.Text)
	}
	return c.readColumns(sheetOf(t), lifetable.Everyone, "")
}

// sheet is named columns of text.
type sheet struct {
	names []string
	rows  int
	cell  func(row, column int) string
	// code gives the number behind a labelled cell, and may be nil.
	code func(row, column int) string
	// number gives a row's number in the file.
	number func(row int) int
}

func sheetOf(t *table.Table) sheet {
	return sheet{
		names: t.Names(), rows: t.Rows(), number: t.RowNumber,
		cell: func(row, column int) string { return t.Columns[column].Text(row) },
		code: func(row, column int) string { return t.Columns[column].Raw(row) },
	}
}
