package sas

import (
	"bytes"
	"encoding/binary"

	"plateau/app/table/internal/cursor"
)

// The signatures of the subheaders that describe a data set.
const (
	signSizes      = 0xf7f7f7f7
	signColumns    = 0xf6f6f6f6
	signCounts     = 0xfffffc00
	signText       = 0xfffffffd
	signNames      = 0xffffffff
	signAttributes = 0xfffffffc
	signFormat     = 0xfffffbfe
	signList       = 0xfffffffe
)

// textRef points into one of the blocks that hold all the names and labels.
type textRef struct{ block, offset, size int }

func readRef(c *cursor.Cursor) textRef { return textRef{c.Count(2), c.Count(2), c.Count(2)} }

// description is gathered from subheaders, which may lie on any page.
type description struct {
	rowSize, rows, deleted, columns int

	texts                  [][]byte
	names, formats, labels []textRef
	variables              []variable
}

func (f *paged) signature(s subheader) uint32 {
	c := f.at(s.bytes, 0)
	sign := uint32(c.Uint(4))
	if f.word == 8 && f.order == binary.BigEndian && (sign == 0 || sign == signNames) {
		sign = uint32(c.Uint(4))
	}
	return sign
}

// describe reads a subheader, and reports whether it was one that describes.
func (d *dataSet) describe(s subheader) bool {
	c, w := d.at(s.bytes, d.word), d.word
	// A list has 8 bytes before its entries, and a word and 4 bytes after them.
	entries := func(size int) int {
		c.Bytes(8)
		return (len(c.Rest) - w - 4) / size
	}
	switch d.signature(s) {
	case signSizes:
		c.Bytes(4 * w)
		d.rowSize, d.rows, d.deleted = c.Count(w), c.Count(w), c.Count(w)
	case signColumns:
		d.columns = c.Count(w)
	case signText:
		d.texts = append(d.texts, c.Rest)
	case signNames:
		for range entries(8) {
			d.names = append(d.names, readRef(c.Sub(8)))
		}
	case signAttributes:
		for range entries(w + 8) {
			entry := c.Sub(w + 8)
			v := variable{offset: entry.Count(w), width: entry.Count(4)}
			entry.Bytes(2)
			v.text = entry.Count(1) == 2
			d.variables = append(d.variables, v)
		}
	case signFormat:
		c.Bytes(22 + 2*w)
		d.formats, d.labels = append(d.formats, readRef(c)), append(d.labels, readRef(c))
	case signCounts, signList:
	default:
		return false
	}
	return true
}

// nameVariables completes the variables, and reports whether they make sense.
func (d *dataSet) nameVariables() bool {
	sound := d.columns > 0 && len(d.variables) >= d.columns && len(d.names) >= d.columns && len(d.texts) > 0
	text := func(refs []textRef, i int) string {
		if i >= len(refs) || refs[i].size == 0 {
			return ""
		}
		var field []byte
		if ref := refs[i]; ref.block < len(d.texts) {
			field = d.at(d.texts[ref.block], ref.offset).Bytes(ref.size)
		}
		sound = sound && field != nil
		return d.text(field)
	}
	width := 0
	for i := 0; sound && i < d.columns; i++ {
		v := &d.variables[i]
		v.Name, v.Label, v.format = text(d.names, i), text(d.labels, i), formatName(text(d.formats, i))
		v.clock, width = clockOf(v.format, false), width+v.width
		sound = sound && v.width > 0 && v.offset+v.width <= d.rowSize && width <= d.rowSize && (v.text || v.width <= 8)
	}
	if sound {
		d.variables = d.variables[:d.columns]
		d.unpack = unpackRuns
		if bytes.Contains(d.texts[0][:min(len(d.texts[0]), 32)], []byte("SASYZCR2")) {
			d.unpack = unpackRoss
		}
	}
	return sound
}
