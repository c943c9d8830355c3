// Package xls reads the cells of the workbooks of Excel 5 to 2003 (BIFF5 and
// BIFF8), as Microsoft's specification [MS-XLS] describes them.
package xls

import (
	"bytes"
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/richardlehane/mscfb"

	"plateau/app/table/internal/charset"
	"plateau/app/table/internal/excel"
	"plateau/app/table/internal/grid"
)

// Format names this kind of file.
const Format = "Excel 97-2003 workbook"

const compoundStart = "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"

// Matches reports whether data start as a compound file does, or as the workbook
// in one, which some programs write bare.
func Matches(data []byte) bool {
	return bytes.HasPrefix(data, []byte(compoundStart)) || len(data) > 8 && bytes.HasPrefix(data, []byte("\x09\x08")) && data[3] == 0 && data[6] == 5
}

// Workbook is an open file.
type Workbook struct {
	stream   []byte
	sheets   []excel.Sheet
	starts   []int // of each sheet in the stream
	strings  []string
	styles   []excel.Shown
	from1904 bool
	// decode is nil from Excel 97 on, whose text is Unicode.
	decode func([]byte) string
}

// Sheets lists the worksheets.
func (w *Workbook) Sheets() []excel.Sheet { return w.sheets }

func damaged(why string) error { return grid.Damaged(Format, why) }

var errPassword = errors.New("this workbook is protected by a password; in Excel, save a copy without one")

// Open reads everything but the cells. The encoding, if named, overrides that of a file from before Excel 97.
func Open(data []byte, encoding string) (*Workbook, error) {
	stream, err := unwrap(data)
	if err != nil {
		return nil, err
	}
	w := &Workbook{stream: stream}
	if err := w.readGlobals(encoding); err != nil {
		return nil, err
	}
	if w.sheets == nil {
		return nil, damaged("it has no worksheets")
	}
	return w, nil
}

// unwrap takes the workbook out of the compound file.
func unwrap(data []byte) ([]byte, error) {
	if !bytes.HasPrefix(data, []byte(compoundStart)) {
		return data, nil
	}
	unreadable := damaged("it cannot be unpacked")
	file, err := mscfb.New(bytes.NewReader(data))
	if err != nil {
		return nil, unreadable
	}
	// A file for both Excel 95 and 97 has two, of which "Workbook" is the newer.
	for _, name := range []string{"EncryptedPackage", "Workbook", "Book"} {
		for _, entry := range file.File {
			switch {
			case !strings.EqualFold(entry.Name, name) || len(entry.Path) > 0:
				continue
			case name == "EncryptedPackage":
				return nil, errPassword
			case entry.Size <= 0 || entry.Size > int64(len(data)):
				return nil, unreadable
			}
			stream := make([]byte, entry.Size)
			if _, err := io.ReadFull(entry, stream); err != nil {
				return nil, unreadable
			}
			return stream, nil
		}
	}
	for _, entry := range file.File {
		if slices.Contains([]string{"WordDocument", "PowerPoint Document", "VisioDocument", "__properties_version1.0"}, entry.Name) {
			return nil, errors.New("this is a Word or other Office document, not an Excel workbook; copy its table into Excel")
		}
	}
	return nil, damaged("the workbook in it cannot be found")
}

func (w *Workbook) readGlobals(encoding string) (err error) {
	const excel97 = 0x0600
	stream := newCursor(w.stream)
	first := nextRecord(stream)
	if first.kind != recordStart {
		return damaged("it does not start as one should")
	}
	if first.Count(2) != excel97 {
		if w.decode, err = charset.Decoder(encoding); err != nil {
			return err
		}
	}
	var formats []int // by style
	codes := map[int]string{}
	for r := nextRecord(stream); r.kind != recordEnd; r = nextRecord(stream) {
		switch r.kind {
		case recordPassword:
			return errPassword
		case recordCodePage:
			if decode, unknown := charset.Decoder(codePage(r.Count(2))); w.decode != nil && encoding == "" && unknown == nil {
				w.decode = decode
			}
		case recordDateSystem:
			w.from1904 = r.Count(2) == 1
		case recordFormat:
			id := r.Count(2)
			codes[id] = w.text(&r, 1, 2)
		case recordStyle:
			r.Bytes(2)
			formats = append(formats, r.Count(2))
		case recordSheet:
			w.readSheetEntry(&r)
		case recordStrings:
			w.readStrings(&r)
		}
		if r.Failed || stream.Failed {
			return damaged("its list of sheets, styles or texts cannot be read")
		}
	}
	w.styles = excel.Styles(formats, codes)
	return nil
}

func codePage(number int) string {
	const oldMac, oldWindows = 32768, 32769
	switch number {
	case oldMac:
		number = 10000
	case oldWindows:
		number = 1252
	}
	return charset.CodePage(strconv.Itoa(number))
}

// text reads a string whose length takes so many bytes before Excel 97, and so many since.
func (w *Workbook) text(r *record, before, since int) string {
	if w.decode == nil {
		return r.unicode(since)
	}
	return w.decode(r.Bytes(r.Count(before)))
}

func (w *Workbook) readSheetEntry(r *record) {
	start, state, isWorksheet := r.Count(4), r.Count(1), r.Count(1) == 0
	if name := w.text(r, 1, 1); isWorksheet {
		w.sheets, w.starts = append(w.sheets, excel.Sheet{Name: name, Hidden: state&3 != 0}), append(w.starts, start)
	}
}

// readStrings goes by the record's length, since some programs miscount its strings.
func (w *Workbook) readStrings(r *record) {
	r.Bytes(4)
	for count := r.Count(4); len(w.strings) < count && len(r.Rest)+len(r.more) > 0 && !r.Failed; {
		w.strings = append(w.strings, r.unicode(2))
	}
}
