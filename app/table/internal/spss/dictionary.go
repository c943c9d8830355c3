// Package spss reads SPSS system files (.sav and .zsav), as the GNU PSPP
// developers' guide describes them.
package spss

import (
	"bytes"
	"encoding/binary"
	"math"
	"strconv"

	"plateau/app/table/internal/charset"
	"plateau/app/table/internal/cursor"
	"plateau/app/table/internal/grid"
)

// Format names this kind of file.
const Format = "SPSS file"

// slotSize is the unit in which a case is stored.
const slotSize = 8

// Matches reports whether data start as a system file does.
func Matches(data []byte) bool {
	return bytes.HasPrefix(data, []byte("$FL2")) || bytes.HasPrefix(data, []byte("$FL3"))
}

// variable keeps its text undecoded, since the encoding is declared last.
type variable struct {
	short, name, label []byte
	width              int // 0 for a number
	slot               int // where it starts in a case
	format             int
	missing            [][]byte // the user's missing values
	ranged             bool     // whether the first two of them bound a range
	labels             []valueLabel
}

type valueLabel struct{ value, label []byte }

type dictionary struct {
	*cursor.Cursor
	compression, weight, cases int
	bias, systemMissing        float64
	encoding                   string
	variables                  []*variable
	slots                      []*variable // nil where a string continues
	extensions                 map[int]*cursor.Cursor
}

func damaged(why string) error { return grid.Damaged(Format, why) }

func readDictionary(data []byte) (*dictionary, error) {
	const layoutAt = 64
	d := &dictionary{Cursor: &cursor.Cursor{Rest: data, Order: binary.LittleEndian}, systemMissing: -math.MaxFloat64, extensions: map[int]*cursor.Cursor{}}
	if len(data) > layoutAt && data[layoutAt] == 0 {
		d.Order = binary.BigEndian
	}
	d.Bytes(layoutAt + 8)
	d.compression, d.weight, d.cases, d.bias = d.Int32(), d.Int32(), d.Int32(), d.Float64()
	d.Bytes(84) // when it was made, and its label
	for !d.Failed {
		switch d.Int32() {
		case 2:
			d.readVariable()
		case 3:
			d.readValueLabels()
		case 6:
			d.Bytes(80 * d.Int32())
		case 7:
			subtype := d.Int32()
			d.extensions[subtype] = d.Sub(d.Count(4) * d.Count(4))
		case 999:
			if d.Int32(); !d.Failed && d.applyExtensions() {
				return d, grid.CheckSize(max(d.cases, 0), len(d.variables))
			}
			d.Failed = true
		default:
			d.Failed = true
		}
	}
	return nil, damaged("its list of variables cannot be read")
}

func (d *dictionary) readVariable() {
	v := &variable{width: d.Int32(), slot: len(d.slots)}
	labelled, missing := d.Int32(), d.Int32()
	v.format = d.Int32() >> 16 & 0xff
	d.Int32() // the write format
	v.short = bytes.TrimRight(d.Bytes(8), " ")
	v.name, v.ranged = v.short, missing < 0
	if labelled != 0 {
		v.label = d.Bytes(d.Int32())
		d.Bytes(-len(v.label) & 3)
	}
	if missing < -3 || missing == -1 || missing > 3 || v.width < -1 || v.width > 255 {
		d.Failed = true
		return
	}
	for range max(missing, -missing) {
		v.missing = append(v.missing, d.Bytes(slotSize))
	}
	if v.width < 0 {
		d.slots = append(d.slots, nil)
		return
	}
	d.slots, d.variables = append(d.slots, v), append(d.variables, v)
}

func (d *dictionary) readValueLabels() {
	var labels []valueLabel
	for n := d.Int32(); n > 0 && !d.Failed; n-- {
		l := valueLabel{value: d.Bytes(slotSize), label: d.Bytes(d.Count(1))}
		d.Bytes(-(len(l.label) + 1) & 7)
		labels = append(labels, l)
	}
	if d.Int32() != 4 {
		d.Failed = true
	}
	for n := d.Int32(); n > 0 && !d.Failed; n-- {
		slot := d.Int32() - 1
		if slot < 0 || slot >= len(d.slots) || d.slots[slot] == nil {
			d.Failed = true
			return
		}
		d.slots[slot].labels = labels
	}
}

// The extension records that matter here.
const (
	machineIntegers   = 3
	machineFloats     = 4
	longNames         = 13
	veryLongStrings   = 14
	encodingName      = 20
	longStringLabels  = 21
	longStringMissing = 22
)

// applyExtensions reports whether the dictionary is consistent.
func (d *dictionary) applyExtensions() bool {
	if c := d.extensions[machineIntegers]; c != nil {
		c.Bytes(28)
		if page := c.Int32(); page > 4 { // lower numbers only say "ASCII"
			d.encoding = charset.CodePage(strconv.Itoa(page))
		}
	}
	if c := d.extensions[machineFloats]; c != nil && len(c.Rest) >= slotSize {
		d.systemMissing = c.Float64()
	}
	if c := d.extensions[encodingName]; c != nil {
		d.encoding = string(c.Rest)
	}
	names, widths := d.pairs(longNames), d.pairs(veryLongStrings)
	all, byName := d.variables, map[string]*variable{}
	d.variables = nil
	for i := 0; i < len(all); i++ {
		v := all[i]
		if name := names[string(v.short)]; name != nil {
			v.name = name
		}
		if width, err := strconv.Atoi(string(widths[string(v.short)])); err == nil && width > segmentText && width <= math.MaxInt16 {
			v.width = width
			i += (width+251)/252 - 1 // its further segments pose as variables
		}
		if v.slot*slotSize+v.span() > len(d.slots)*slotSize {
			return false
		}
		d.variables, byName[string(v.name)], byName[string(v.short)] = append(d.variables, v), v, v
	}
	d.readLongStrings(byName)
	return len(d.variables) > 0
}

// pairs reads a record of the form KEY=VALUE<tab>KEY=VALUE.
func (d *dictionary) pairs(subtype int) map[string][]byte {
	pairs := map[string][]byte{}
	if c := d.extensions[subtype]; c != nil {
		for pair := range bytes.SplitSeq(c.Rest, []byte("\t")) {
			if key, value, found := bytes.Cut(bytes.Trim(pair, "\x00"), []byte("=")); found {
				pairs[string(key)] = value
			}
		}
	}
	return pairs
}

// readLongStrings reads the labels and missing values of strings wider than a slot.
func (d *dictionary) readLongStrings(byName map[string]*variable) {
	named := func(c *cursor.Cursor) *variable {
		if v := byName[string(c.Bytes(c.Int32()))]; v != nil && v.width > 0 {
			return v
		}
		return &variable{}
	}
	for c := d.extensions[longStringLabels]; c != nil && len(c.Rest) > 0 && !c.Failed; {
		v := named(c)
		c.Int32() // its width
		for n := c.Int32(); n > 0 && !c.Failed; n-- {
			v.labels = append(v.labels, valueLabel{value: c.Bytes(c.Int32()), label: c.Bytes(c.Int32())})
		}
	}
	for c := d.extensions[longStringMissing]; c != nil && len(c.Rest) > 0 && !c.Failed; {
		v := named(c)
		count, size := c.Count(1), c.Int32()
		for i := range count {
			// Some writers repeat the size before each value.
			if i > 0 && len(c.Rest) >= 4 && int(c.Order.Uint32(c.Rest)) == size {
				c.Int32()
			}
			v.missing = append(v.missing, c.Bytes(size))
		}
	}
}
