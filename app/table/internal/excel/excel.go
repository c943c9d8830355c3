// Package excel holds what the old and the new kind of workbook have in common.
package excel

import (
	"strconv"
	"strings"

	"plateau/app/table/internal/grid"
)

// Book is an open workbook of either kind.
type Book interface {
	Sheets() []Sheet
	// Read reads a sheet, but may stop after limit rows with something in them.
	Read(sheet, limit int, pulse grid.Pulse) (*Contents, error)
}

// Sheet is a worksheet's entry in the workbook.
type Sheet struct {
	Name   string
	Hidden bool
}

// Contents are a sheet's cells, with unrounded numbers.
type Contents struct {
	Cells grid.Grid
	// From1904 is set when dates count from 1904, as on early Macs.
	From1904 bool
	// These list rows from 1: those hidden, those where a merge of several rows
	// starts, and those with a formula whose result was never stored.
	Hidden, Merged, Uncalculated []int
}

// AddNumber appends a number as what its style, one of the workbook's, shows it to be.
func (c *Contents) AddNumber(x float64, styles []Shown, style int) {
	shown := AsNumber
	if style < len(styles) {
		shown = styles[style]
	}
	switch {
	case shown == AsDuration:
		c.Cells.AddDuration(x * grid.SecondsPerDay)
	case shown == AsDate && (c.From1904 || x < leapDay || x >= leapDay+1):
		c.Cells.AddDate(Seconds(x, c.From1904), false)
	default:
		c.Cells.AddNumber(x)
	}
}

// Bool spells TRUE or FALSE.
func Bool(b bool) string { return strings.ToUpper(strconv.FormatBool(b)) }
