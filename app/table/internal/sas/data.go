package sas

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"plateau/app/internal/phrase"
	"plateau/app/table/internal/grid"
)

// MatchesData reports whether data start as a .sas7bdat file does.
func MatchesData(data []byte) bool { return bytes.HasPrefix(data, []byte(dataStart)) }

type dataSet struct {
	*paged
	description
	byStatTransfer bool
	misdeclared    bool // whether some text is valid UTF-8, and was read as something else
	beyondASCII    bool
	unpack         func(to, packed []byte, size int) []byte
}

// builtIn lists the common formats of SAS's own that are neither dates nor times.
var builtIn = strings.Fields("BEST BESTD BESTX F E D Z COMMA COMMAX DOLLAR DOLLARX EURO EUROX PERCENT PERCENTN PVALUE NUMX HEX NEGPAREN HOUR " +
	"$ $F $CHAR $UPCASE $VARYING $QUOTE $HEX")

// ReadData reads a .sas7bdat file, whose own encoding applies unless one is named.
// Unlabelled lists the columns with a format of the user's that labels does not hold.
func ReadData(data []byte, encoding string, asVersion2 bool, labels Labels, pulse grid.Pulse) (_ *grid.Dataset, unlabelled []string, err error) {
	own, known := encodingOf(data, asVersion2)
	f, err := openPaged(data, cmp.Or(encoding, own))
	if err != nil {
		return nil, nil, err
	}
	d := &dataSet{paged: f, byStatTransfer: bytes.Contains(data[216:240], []byte(".0000M0"))}
	pages, err := d.readPages(pulse)
	if err != nil {
		return nil, nil, err
	}
	if !d.nameVariables() {
		return nil, nil, errors.New("the columns of this SAS data set cannot be read: it is damaged, or protected by a password; save or copy it again from its source, without one")
	}
	if err := grid.CheckSize(d.rows, d.columns); err != nil {
		return nil, nil, err
	}
	if d.rows*d.rowSize > 64*grid.MaxBytes { // unpacked, when nearly all may be the blanks that pad text
		return nil, nil, grid.ErrTooLarge
	}
	dataset := &grid.Dataset{}
	for _, v := range d.variables {
		if v.Labels = labels[v.format]; v.Labels == nil && v.format != "" && v.clock == noClock && !slices.Contains(builtIn, v.format) {
			unlabelled = append(unlabelled, v.Name)
		}
		dataset.Variables = append(dataset.Variables, v.Variable)
	}
	if d.deleted > 0 {
		dataset.Notes = append(dataset.Notes, fmt.Sprintf("Skipped %s that had been deleted in SAS.", phrase.Count(d.deleted, "row")))
	}
	err = d.readRows(&dataset.Cells, pages, pulse)
	if !known && encoding == "" && d.beyondASCII {
		dataset.Warnings = append(dataset.Warnings, fmt.Sprintf("The file's text is in an encoding that Plateau does not know (SAS numbers it %d), so letters other than A to Z may be wrong. "+
			"In SAS, save a copy with encoding='utf-8'.", data[encodingAt]))
	} else if d.misdeclared && encoding == "" {
		dataset.Notes = append(dataset.Notes, "Some text looks like UTF-8, although the file names another encoding. If it looks wrong, choose UTF-8 as the encoding.")
	}
	return dataset, unlabelled, err
}

func (d *dataSet) cellText(field []byte) string {
	const escape = 0x1b // ISO 2022 has no high bytes.
	if !slices.ContainsFunc(field, func(b byte) bool { return b >= utf8.RuneSelf || b == escape }) {
		return string(field)
	}
	text := d.decode(field)
	d.beyondASCII = true
	d.misdeclared = d.misdeclared || text != string(field) && utf8.Valid(field)
	return text
}

// readPages gathers the description, and leaves in each page the subheaders that are rows.
func (d *dataSet) readPages(pulse grid.Pulse) ([]page, error) {
	pages := make([]page, len(d.pages))
	inRows := false
	for i, data := range d.pages {
		p, err := d.readPage(data)
		if err = errors.Join(err, pulse.Row(i, 0, 1)); err != nil {
			return nil, err
		}
		p.subheaders = slices.DeleteFunc(p.subheaders, func(s subheader) bool {
			// A row that would not compress is stored as it is, and may start like a signature.
			fits := s.mayBeRow && len(s.bytes) == d.rowSize
			isRow := s.stored == storedPacked || s.stored == storedMovedPacked || s.stored == storedMovedPlain ||
				s.stored == storedPlain && (inRows && fits || !d.describe(s) && fits)
			inRows = inRows || isRow
			return !isRow
		})
		pages[i] = p
	}
	return pages, nil
}

func (d *dataSet) readRows(cells *grid.Grid, pages []page, pulse grid.Pulse) error {
	add := func(row []byte) error {
		for _, v := range d.variables {
			if field := row[v.offset : v.offset+v.width]; v.text {
				cells.Add(d.cellText(bytes.TrimRight(field, " \x00")))
			} else {
				v.clock.add(cells, d.number(field))
			}
		}
		return errors.Join(cells.EndRow(), pulse.Row(cells.Rows(), cells.Rows(), d.rows))
	}
	var buffer []byte
	deleted := 0
	for _, p := range pages {
		for _, s := range p.subheaders {
			row := s.bytes
			if s.stored >= storedPacked {
				if buffer = d.unpack(buffer[:0], row, d.rowSize); len(buffer) == d.rowSize {
					row = buffer
				}
			}
			if len(row) != d.rowSize || cells.Rows() == d.rows {
				return damagedData("a compressed row cannot be read")
			}
			if err := add(row); err != nil {
				return err
			}
		}
		skipped, err := d.eachRow(p, d.rows-cells.Rows()-deleted, add)
		if deleted += skipped; err != nil {
			return err
		}
	}
	if cells.Rows() != d.rows-d.deleted {
		return damagedData("it does not hold as many rows as it says")
	}
	return nil
}

// number reads a double, of which a file may keep only the first bytes. Every kind of missing value is a NaN.
func (d *dataSet) number(field []byte) float64 {
	var whole [8]byte
	if d.order == binary.BigEndian {
		copy(whole[:], field)
		return math.Float64frombits(binary.BigEndian.Uint64(whole[:]))
	}
	copy(whole[8-len(field):], field)
	return math.Float64frombits(binary.LittleEndian.Uint64(whole[:]))
}
