package xlsx

import (
	"bytes"
	"io"
	"regexp"

	"plateau/app/table/internal/grid"
)

// firstRow finds how a sheet spells its rows, which may be with a prefix: <x:row.
var firstRow = regexp.MustCompile(`<(\w+:)?row[\s/>]`)

// checkRows refuses a sheet with too many rows by counting their tags, which is
// some fifty times quicker than reading them.
func (w *Workbook) checkRows(part string, pulse grid.Pulse) error {
	contents, size, err := w.open(part, grid.MaxBytes)
	if err != nil || size <= grid.MaxRows*len("<row/>") {
		return err
	}
	var tag []byte
	block := make([]byte, 1<<20)
	for rows, kept := 0, 0; ; {
		n, failure := io.ReadFull(contents, block[kept:])
		text := block[:kept+n]
		if tag == nil {
			if found := firstRow.Find(text); found != nil && len(found) < 64 {
				tag = bytes.Clone(found[:len(found)-1])
			}
		}
		if tag != nil {
			rows += bytes.Count(text, tag)
			kept = copy(block, text[max(len(text)-len(tag)+1, 0):]) // a tag may straddle two blocks
		}
		// Damage is left for the reading to find.
		if err := grid.CheckSize(rows, 0); err != nil || failure != nil {
			return err
		}
		if err := pulse(0); err != nil {
			return err
		}
	}
}
