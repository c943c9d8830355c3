package sas

import (
	"bytes"
	"encoding/binary"
	"errors"
	"math"

	"plateau/app/table/internal/grid"
)

// Read reads the member's rows. AsVersion1 keeps to the short labels and the
// fewer date formats of version 1 projects.
func (m *Member) Read(asVersion1 bool, pulse grid.Pulse) (*grid.Dataset, error) {
	if !asVersion1 {
		if err := m.readLongLabels(); err != nil {
			return nil, err
		}
	}
	dataset, width := &grid.Dataset{}, 0
	for i, v := range m.variables {
		m.variables[i].clock = clockOf(v.format, asVersion1)
		dataset.Variables, width = append(dataset.Variables, v.Variable), width+v.width
	}
	// Blanks fill the last record, and can be as long as several rows.
	used := max(len(bytes.TrimRight(m.data, " ")), len(m.data)-recordSize+1)
	rows := (used + width - 1) / width
	if rows*width > len(m.data) || rows < m.declared && m.declared*width > len(m.data) {
		return nil, damaged("its rows stop early")
	}
	if err := grid.CheckSize(rows, len(m.variables)); err != nil {
		return nil, err
	}
	rest := m.data
	for row := range rows {
		for _, v := range m.variables {
			if v.text {
				dataset.Cells.Add(m.decode(rest[:v.width]))
			} else {
				v.clock.add(&dataset.Cells, ibmFloat(rest[:v.width]))
			}
			rest = rest[v.width:]
		}
		if err := errors.Join(dataset.Cells.EndRow(), pulse.Row(row, row, rows)); err != nil {
			return nil, err
		}
	}
	return dataset, nil
}

// ibmFloat reads a sign, a power of 16 biased by 64, and a fraction of up to 56
// bits. A zero fraction after '.', '_' or a letter is a missing value.
func ibmFloat(field []byte) float64 {
	var padded [8]byte
	copy(padded[:], field)
	first, fraction := padded[0], binary.BigEndian.Uint64(padded[:])&(1<<56-1)
	if fraction == 0 && (first == '.' || first == '_' || first >= 'A' && first <= 'Z') {
		return math.NaN()
	}
	x := math.Ldexp(float64(fraction), 4*(int(first&0x7f)-64)-56)
	if first&0x80 != 0 {
		return -x
	}
	return x
}
