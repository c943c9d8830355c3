// Package stata reads Stata data files of formats 108 to 119, as Stata's
// "help dta" describes them.
package stata

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"fmt"
	"strconv"

	"plateau/app/table/internal/cursor"
	"plateau/app/table/internal/grid"
)

// Format names this kind of file.
const Format = "Stata file"

// The storage types, as format 117 numbers them. Lower numbers are the widths of strings.
const (
	longestString = 2045
	typeStrL      = 32768
	typeDouble    = 65526
	typeFloat     = 65527
	typeLong      = 65528
	typeInt       = 65529
	typeByte      = 65530
)

// The formats in which something changed.
const (
	firstLongNames   = 110
	firstTypeNumbers = 111
	firstMissingCode = 113 // .a to .z
	firstTagged      = 117
	firstUnicode     = 118
)

// Matches reports whether data start as a Stata file does.
func Matches(data []byte) bool {
	return bytes.HasPrefix(data, []byte("<stata_dta>")) ||
		len(data) > 3 && data[0] >= 102 && data[0] < firstTagged && data[1] <= 2 && data[2] == 1
}

type variable struct {
	kind                          int
	name, format, labelSet, label []byte
}

// sizes are the widths of the fields that differ between formats.
type sizes struct{ columns, rows, title, name, format, label, strLColumn int }

var sizesOf = map[int]sizes{
	108: {columns: 2, rows: 4, name: 9, format: 12, label: 81},
	110: {columns: 2, rows: 4, name: 33, format: 12, label: 81},
	111: {columns: 2, rows: 4, name: 33, format: 12, label: 81},
	113: {columns: 2, rows: 4, name: 33, format: 12, label: 81},
	114: {columns: 2, rows: 4, name: 33, format: 49, label: 81},
	115: {columns: 2, rows: 4, name: 33, format: 49, label: 81},
	117: {columns: 2, rows: 4, title: 1, name: 33, format: 49, label: 81, strLColumn: 4},
	118: {columns: 2, rows: 8, title: 2, name: 129, format: 57, label: 321, strLColumn: 2},
	119: {columns: 4, rows: 8, title: 2, name: 129, format: 57, label: 321, strLColumn: 3},
}

type file struct {
	*cursor.Cursor
	size          sizes
	release, rows int
	variables     []variable
}

// tag moves past text that only the newer formats have.
func (f *file) tag(text string) {
	if f.release >= firstTagged {
		f.Expect(text)
	}
}

// readHeader leaves the cursor at the data.
func readHeader(data []byte) (*file, error) {
	f := &file{Cursor: &cursor.Cursor{Rest: data, Order: binary.LittleEndian}}
	var bigEndian bool
	if f.Accept("<stata_dta><header><release>") {
		f.release, _ = strconv.Atoi(string(f.Bytes(3)))
		f.Expect("</release><byteorder>")
		bigEndian = string(f.Bytes(3)) == "MSF"
	} else {
		f.release, bigEndian = f.Count(1), f.Count(1) == 1
		f.Bytes(2)
	}
	if bigEndian {
		f.Order = binary.BigEndian
	}
	var known bool
	if f.size, known = sizesOf[f.release]; !known && !f.Failed && f.release > 100 {
		return nil, fmt.Errorf("this Stata file has format %d, and Plateau reads 108 to 119; save it as CSV, or in Stata with saveold, version(14)", f.release)
	}
	f.tag("</byteorder><K>")
	columns := f.Count(f.size.columns)
	f.tag("</K><N>")
	f.rows = f.Count(f.size.rows)
	f.skipTitle()
	if known && !f.Failed {
		if err := grid.CheckSize(f.rows, columns); err != nil {
			return nil, err
		}
		f.variables = make([]variable, columns)
		f.readVariables()
		f.skipCharacteristics()
	}
	if !known || f.Failed {
		return nil, grid.Damaged(Format, "its list of variables cannot be read")
	}
	return f, nil
}

func (f *file) skipTitle() {
	if f.release < firstTagged {
		f.Bytes(81 + 18)
		return
	}
	f.Expect("</N><label>")
	f.Bytes(f.Count(f.size.title))
	f.Expect("</label><timestamp>")
	f.Bytes(f.Count(1))
	f.Expect("</timestamp></header><map>")
	f.Bytes(14 * 8)
	f.Expect("</map>")
}

func (f *file) readVariables() {
	section := func(name string, read func(v *variable)) {
		f.tag("<" + name + ">")
		for i := range f.variables {
			read(&f.variables[i])
		}
		f.tag("</" + name + ">")
	}
	section("variable_types", func(v *variable) { v.kind = f.readType() })
	section("varnames", func(v *variable) { v.name = terminated(f.Bytes(f.size.name)) })
	f.tag("<sortlist>")
	f.Bytes((len(f.variables) + 1) * f.size.columns)
	f.tag("</sortlist>")
	section("formats", func(v *variable) { v.format = terminated(f.Bytes(f.size.format)) })
	section("value_label_names", func(v *variable) { v.labelSet = terminated(f.Bytes(f.size.name)) })
	section("variable_labels", func(v *variable) { v.label = terminated(f.Bytes(f.size.label)) })
}

var typeLetters = map[int]int{'b': typeByte, 'i': typeInt, 'l': typeLong, 'f': typeFloat, 'd': typeDouble}

func (f *file) readType() (kind int) {
	const oldByte = 251   // followed by int, long, float and double
	const oldString = 127 // plus its width
	if f.release >= firstTagged {
		kind = f.Count(2)
	} else if kind = f.Count(1); f.release < firstTypeNumbers {
		kind = cmp.Or(typeLetters[kind], max(kind-oldString, 0))
	} else if kind >= oldByte {
		kind = typeByte - (kind - oldByte)
	}
	if widthOf(kind) == 0 {
		f.Failed = true
	}
	return kind
}

func widthOf(kind int) int {
	switch kind {
	case typeByte:
		return 1
	case typeInt:
		return 2
	case typeLong, typeFloat:
		return 4
	case typeDouble, typeStrL:
		return 8
	}
	if kind > longestString {
		return 0
	}
	return kind
}

func (f *file) skipCharacteristics() {
	if f.release < firstTagged {
		size := 4
		if f.release < firstLongNames {
			size = 2
		}
		for more := true; more; {
			more = f.Count(1) != 0
			f.Bytes(f.Count(size))
		}
		return
	}
	f.Expect("<characteristics>")
	for f.Accept("<ch>") {
		f.Bytes(f.Count(4))
		f.Expect("</ch>")
	}
	f.Expect("</characteristics><data>")
}

func terminated(field []byte) []byte {
	text, _, _ := bytes.Cut(field, []byte{0})
	return text
}
