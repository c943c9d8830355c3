package sas

import (
	"bytes"
	"encoding/binary"
	"errors"
	"math"
	"slices"
	"strings"

	"plateau/app/table/internal/grid"
)

// epoch is 1 January 1960 in seconds since 1970.
const epoch = -315_619_200

// clock is what a variable's display format says that its numbers count.
type clock int

const (
	noClock clock = iota
	days
	instants
	durations
)

var clockFormats = map[clock][]string{
	days: strings.Fields("DATE DAY DDMMYY DDMMYYB DDMMYYC DDMMYYD DDMMYYN DDMMYYP DDMMYYS MMDDYY MMDDYYB MMDDYYC MMDDYYD MMDDYYN MMDDYYP MMDDYYS " +
		"YYMMDD YYMMDDB YYMMDDC YYMMDDD YYMMDDN YYMMDDP YYMMDDS E8601DA B8601DA IS8601DA JULIAN MONYY MMYY YYMM YYMON YYQ " +
		"WEEKDATE WEEKDATX WORDDATE WORDDATX NLDATE EURDFDD EURDFDE"),
	instants:  strings.Fields("DATETIME DATEAMPM DTDATE MDYAMPM E8601DT B8601DT IS8601DT E8601DZ B8601DZ E8601DN B8601DN NLDATM"),
	durations: strings.Fields("TIME TIMEAMPM TOD HHMM MMSS E8601TM B8601TM IS8601TM"),
}

func clockOf(format string) clock {
	name := strings.TrimRight(strings.ToUpper(format), "0123456789.")
	for kind, names := range clockFormats {
		if slices.Contains(names, name) {
			return kind
		}
	}
	return noClock
}

// Read reads the member's rows.
func (m *Member) Read(pulse grid.Pulse) (*grid.Dataset, error) {
	dataset, width := &grid.Dataset{}, 0
	for _, v := range m.variables {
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
			m.addCell(&dataset.Cells, v, rest[:v.width])
			rest = rest[v.width:]
		}
		if err := errors.Join(dataset.Cells.EndRow(), pulse.Row(row, row, rows)); err != nil {
			return nil, err
		}
	}
	return dataset, nil
}

func (m *Member) addCell(cells *grid.Grid, v variable, field []byte) {
	if v.text {
		cells.Add(m.decode(field))
		return
	}
	switch x := ibmFloat(field); v.clock {
	case days:
		cells.AddDate(x*grid.SecondsPerDay+epoch, false)
	case instants:
		cells.AddDate(x+epoch, true)
	case durations:
		cells.AddDuration(x)
	case noClock:
		cells.AddNumber(x)
	}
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
