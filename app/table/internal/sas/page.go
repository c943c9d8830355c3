package sas

import "bytes"

// A page of a data set holds subheaders, rows, or the one and then the other. A
// subheader describes the columns or, in a compressed file, is a row.

// The bits of a page's type.
const (
	pageKind       = 0x0f00
	pageOfRows     = 0x0100
	pageMixed      = 0x0200
	pageAmendments = 0x0400
	pageHasDeleted = 0x0080
	pageIndex      = 0x8000 // says where the compressed rows are, which reading in order need not know
)

// How a subheader is stored. The other codes mark what was deleted or left behind.
const (
	storedPlain       = 0
	storedMovedPlain  = 2
	storedPacked      = 4
	storedMovedPacked = 6
)

type subheader struct {
	bytes    []byte
	stored   int
	mayBeRow bool
}

type page struct {
	kind       int
	subheaders []subheader
	rows       int    // after the subheaders
	bytes      []byte // all of it
	end        int    // of the pointers to the subheaders
}

var errPage = damagedData("one of its pages cannot be read")

func (f *paged) readPage(data []byte) (page, error) {
	c := f.at(data, 4*f.word)
	p := page{kind: c.Count(2), bytes: data}
	blocks, count := c.Count(2), c.Count(2)
	c.Bytes(2)
	switch {
	case p.kind&pageIndex != 0:
		return p, nil
	case p.kind&pageKind == pageOfRows:
		p.rows, count = blocks, 0
	case p.kind&pageKind == pageMixed:
		p.rows = blocks - count
	}
	for range count {
		pointer := c.Sub(3 * f.word)
		offset, size := pointer.Count(f.word), pointer.Count(f.word)
		s := subheader{stored: pointer.Count(1), mayBeRow: pointer.Count(1) == 1 && p.kind&pageKind != pageAmendments}
		if pointer.Failed {
			return p, errPage
		}
		if size == 0 || s.stored%2 == 1 {
			continue
		}
		if s.bytes = f.at(data, offset).Bytes(size); s.bytes == nil {
			return p, errPage
		}
		p.subheaders = append(p.subheaders, s)
	}
	p.end = len(data) - len(c.Rest)
	return p, nil
}

// eachRow calls use with the rows after the subheaders, except the deleted ones,
// which it counts. It takes no more than most.
func (d *dataSet) eachRow(p page, most int, use func(row []byte) error) (deleted int, err error) {
	start, count := p.end, min(p.rows, most)
	// SAS starts the rows at a multiple of 8 bytes. Stat/Transfer may not.
	if filler := d.at(p.bytes, start).Bytes(4); start%8 != 0 && (!d.byStatTransfer || len(bytes.Trim(filler, "\x00")) == 0 || string(filler) == "    ") {
		start += 4
	}
	rows := d.at(p.bytes, start)
	var marks []byte
	if p.kind&pageHasDeleted != 0 && count > 0 {
		gap := d.at(p.bytes, 3*d.word).Count(d.word)
		if marks = d.at(p.bytes, start+p.rows*d.rowSize+gap).Bytes((count + 7) / 8); marks == nil {
			return 0, errPage
		}
	}
	for i := 0; i < count && err == nil; i++ {
		switch row := rows.Bytes(d.rowSize); {
		case row == nil:
			err = errPage
		case marks != nil && marks[i/8]&(0x80>>(i%8)) != 0:
			deleted++
		default:
			err = use(row)
		}
	}
	return deleted, err
}
