package xls

import (
	"encoding/binary"
	"unicode/utf16"

	"plateau/app/table/internal/cursor"
)

// The kinds of record that are read.
const (
	recordFormula    = 0x0006
	recordEnd        = 0x000a
	recordDateSystem = 0x0022
	recordPassword   = 0x002f
	recordCodePage   = 0x0042
	recordSheet      = 0x0085
	recordManyShort  = 0x00bd
	recordRichText   = 0x00d6
	recordStyle      = 0x00e0
	recordMerges     = 0x00e5
	recordStrings    = 0x00fc
	recordSharedText = 0x00fd
	recordNumber     = 0x0203
	recordText       = 0x0204
	recordBoolError  = 0x0205
	recordResultText = 0x0207
	recordRow        = 0x0208
	recordShort      = 0x027e
	recordFormat     = 0x041e
	recordStart      = 0x0809
)

// continuation is the kind of a record that goes on from the last.
const continuation = "\x3c\x00"

// record is a cursor over a record's body. A long body goes on in further pieces.
type record struct {
	cursor.Cursor
	kind int
	more [][]byte
}

func newCursor(data []byte) *cursor.Cursor {
	return &cursor.Cursor{Rest: data, Order: binary.LittleEndian}
}

// nextRecord fails the stream if that stops before the record does.
func nextRecord(stream *cursor.Cursor) record {
	r := record{kind: stream.Count(2)}
	r.Cursor = *stream.Sub(stream.Count(2))
	for stream.Accept(continuation) {
		r.more = append(r.more, stream.Bytes(stream.Count(2)))
	}
	return r
}

// advance moves on to the next piece if this one is used up, and reports whether it did.
func (r *record) advance() bool {
	if len(r.Rest) > 0 || len(r.more) == 0 {
		return false
	}
	r.Rest, r.more = r.more[0], r.more[1:]
	return true
}

// take returns at least one and at most n of the next units of a size, from one piece.
func (r *record) take(n, size int) []byte { return r.Bytes(max(min(n, len(r.Rest)/size), 1) * size) }

// unicode reads a string of Excel 97, whose length takes lengthSize bytes.
func (r *record) unicode(lengthSize int) string {
	const isWide, hasPhonetics, hasRuns = 1, 4, 8
	r.advance()
	length := r.Count(lengthSize)
	if length == 0 && len(r.Rest) == 0 {
		return ""
	}
	flags, trailing := r.Count(1), 0
	if flags&hasRuns != 0 {
		trailing += 4 * r.Count(2)
	}
	if flags&hasPhonetics != 0 {
		trailing += r.Count(4)
	}
	var units []uint16
	for len(units) < length && !r.Failed {
		// Each piece says afresh whether its characters take one byte or two.
		if r.advance() {
			flags = r.Count(1)
		}
		size := 1 + flags&isWide
		for part := newCursor(r.take(length-len(units), size)); len(part.Rest) > 0; {
			units = append(units, uint16(part.Uint(size)))
		}
	}
	for trailing > 0 && !r.Failed {
		r.advance()
		trailing -= len(r.take(trailing, 1))
	}
	return string(utf16.Decode(units))
}
