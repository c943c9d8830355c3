package sas

import (
	"encoding/binary"

	"plateau/app/table/internal/charset"
	"plateau/app/table/internal/cursor"
	"plateau/app/table/internal/grid"
)

// DataFormat names a .sas7bdat file.
const DataFormat = "SAS data set"

// How data sets and catalogues start.
const (
	dataStart      = "\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\xc2\xea\x81\x60"
	CatalogueStart = "\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\xc2\xea\x81\x63"
)

// encodings are those that SAS numbers in a header. Without a name they are taken as
// UTF-8 where they can be, and otherwise as Western, as are the numbers not listed.
var encodings = map[byte]string{
	29: charset.StrictLatin1, 30: "iso-8859-2", 31: "iso-8859-3", 32: "iso-8859-4", 33: "iso-8859-5", 34: "iso-8859-6", 35: "iso-8859-7",
	36: "iso-8859-8", 37: "iso-8859-9", 39: "iso-8859-11", 40: "iso-8859-15", 51: "windows-874",
	60: "windows-1250", 61: "windows-1251", 62: "windows-1252", 63: "windows-1253", 64: "windows-1254", 65: "windows-1255",
	66: "windows-1256", 67: "windows-1257", 68: "windows-1258", 69: "macintosh",
	118: "big5", 123: "big5", 125: "gb18030", 126: "gbk", 134: "euc-jp", 138: "shift_jis", 140: "euc-kr", 141: "euc-kr", 205: "gb18030",
	0: "", 20: "", 28: "", 204: "",
}

// laterEncodings are those that version 2 projects were read without.
var laterEncodings = map[byte]string{
	38: "iso-8859-10", 41: "cp437", 42: "cp850", 43: "cp852", 45: "cp858", 46: "cp862", 48: "cp865", 49: "cp866", 52: "iso-8859-13", 58: "cp860", 59: "cp863",
	76: "x-mac-ukrainian", 128: "gbk", 136: "shift_jis", 137: "shift_jis", 142: "euc-kr", 167: "iso-2022-jp",
	227: "iso-8859-14", 242: "iso-8859-13", 246: "x-mac-cyrillic", 248: "shift_jis",
}

// encodingAt is the place of the encoding's number in a header.
const encodingAt = 70

// encodingOf names the encoding that a data set or catalogue declares, and reports whether it is known.
func encodingOf(data []byte, asVersion2 bool) (name string, known bool) {
	if len(data) <= encodingAt {
		return "", true
	}
	code := data[encodingAt]
	if name, known = laterEncodings[code]; !known || asVersion2 {
		name, known = encodings[code]
	}
	if asVersion2 && code == 136 {
		return "euc-kr", true
	}
	return name, known
}

// paged is what data sets and catalogues share: a header, and pages of one size.
type paged struct {
	order  binary.ByteOrder
	word   int // the size of a pointer: 4 or 8
	pad    int // 4 where numbers are aligned to 8 bytes
	pages  [][]byte
	decode func([]byte) string
}

func damagedData(why string) error { return grid.Damaged(DataFormat, why) }

func openPaged(data []byte, encoding string) (*paged, error) {
	const smallest, wide = 1024, 0x33
	if len(data) < smallest {
		return nil, damagedData("its header stops early")
	}
	f := &paged{order: binary.LittleEndian, word: 4}
	if data[32] == wide {
		f.word = 8
	}
	if data[35] == wide {
		f.pad = 4
	}
	if data[37] == 0 {
		f.order = binary.BigEndian
	}
	var err error
	if f.decode, err = charset.Decoder(encoding); err != nil {
		return nil, err
	}
	sizes := f.at(data, 196+f.pad)
	headerSize, pageSize, count := sizes.Count(4), sizes.Count(4), sizes.Count(f.word)
	body := f.at(data, headerSize)
	if body.Failed || headerSize < smallest || pageSize < smallest || count > len(body.Rest)/pageSize {
		return nil, damagedData("it has fewer pages than it says")
	}
	for range count {
		f.pages = append(f.pages, body.Bytes(pageSize))
	}
	return f, nil
}

// at returns a cursor at an offset in data.
func (f *paged) at(data []byte, offset int) *cursor.Cursor {
	c := &cursor.Cursor{Rest: data, Order: f.order}
	c.Bytes(offset)
	return c
}

func (f *paged) text(field []byte) string { return grid.Trim(f.decode(field)) }
