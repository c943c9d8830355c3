package sas

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"errors"
	"math"
	"strings"

	"plateau/app/table/internal/cursor"
	"plateau/app/table/internal/grid"
)

// Labels are the value labels of each format, by its name and then by their code
// as the cells spell it.
type Labels map[string]map[string]string

var errCatalogue = errors.New("the catalogue cannot be read")

// ReadCatalogue reads the formats in a .sas7bcat file. It keeps the labels of
// single values; those of ranges would merge values that the data tell apart.
func ReadCatalogue(data []byte, encoding string, asVersion2 bool) (Labels, error) {
	if !bytes.HasPrefix(data, []byte(CatalogueStart)) {
		return nil, errCatalogue
	}
	own, _ := encodingOf(data, asVersion2)
	f, err := openPaged(data, cmp.Or(encoding, own))
	if err != nil {
		return nil, err
	}
	labels, budget := Labels{}, 2*len(data)
	for _, start := range f.index() {
		block, ok := f.follow(start, &budget)
		if !ok || !f.readFormat(block, labels) {
			return nil, errCatalogue
		}
	}
	return labels, nil
}

// place is an offset in a page, which is counted from 1.
type place struct{ page, offset int }

// wide is 1 in a file of 64 bits, where many fields lie further on, and otherwise 0.
func (f *paged) wide() int { return f.word / 8 }

// index lists where the catalogue's entries start. Its records begin "XLSR".
func (f *paged) index() (starts []place) {
	seen := map[place]bool{}
	size, kindAt := 212+f.pad+72*f.wide(), 50+f.pad+24*f.wide()
	for number, data := range f.pages {
		c := f.at(data, 4*f.word)
		if number == 1 {
			c = f.at(data, 856+2*f.pad+144*f.wide())
		} else if bytes.HasPrefix(data[16:], []byte("XLSR")) {
			c = f.at(data, 16)
		}
		for number == 1 || number > 2 {
			if !bytes.HasPrefix(c.Rest, []byte("XLSR")) {
				c.Bytes(8)
			}
			record := c.Bytes(size)
			if !bytes.HasPrefix(record, []byte("XLSR")) {
				break
			}
			pointer := f.at(record, f.word)
			if start := (place{pointer.Count(f.word), pointer.Count(2)}); record[kindAt] == 'O' && !seen[start] {
				seen[start], starts = true, append(starts, start)
			}
		}
	}
	return starts
}

// follow joins the pieces of an entry. The budget stops a chain that loops.
func (f *paged) follow(next place, budget *int) (block []byte, ok bool) {
	for next.page > 0 && next.offset > 0 && next.page <= len(f.pages) {
		c := f.at(f.pages[next.page-1], next.offset)
		link := c.Sub(4 * f.word)
		next = place{link.Count(f.word), link.Count(2)}
		piece := c.Bytes(link.Count(2))
		if *budget -= len(piece) + 4*f.word; c.Failed || *budget < 0 {
			return nil, false
		}
		block = append(block, piece...)
	}
	return block, true
}

// readFormat reads an entry: a name, the values, and then their labels.
func (f *paged) readFormat(block []byte, labels Labels) (ok bool) {
	const extended = 0x08
	start, longName := 106+32*f.wide(), 0x80>>(2*f.wide())
	if len(block) < start {
		return true // some other kind of entry
	}
	flags, name := f.at(block, 2).Count(2), f.text(block[8:16])
	counts := f.at(block, 34+f.word)
	if flags&extended != 0 {
		counts.Bytes(4)
		start += 20
	}
	slots, used := counts.Count(f.word), counts.Count(f.word)
	c := f.at(block, start)
	if flags&longName != 0 {
		name = f.text(c.Bytes(32))
	}
	if used > slots || slots > len(block) {
		return false
	}
	codes := make([]string, used) // in the order of the labels
	for i := 0; i < slots && !c.Failed; i++ {
		entry := c.Bytes(6 + f.at(c.Rest, 2).Count(2))
		if at := f.at(entry, 10+f.pad).Count(4); i < used && at < used {
			codes[at] = f.code(entry, strings.HasPrefix(name, "$"))
		}
	}
	set := map[string]string{}
	for _, code := range codes {
		c.Bytes(8)
		if label := f.text(c.Bytes(c.Count(2))); code != "" && label != "" {
			set[code] = label
		}
		c.Accept("\x00")
	}
	if len(set) > 0 {
		labels[strings.ToUpper(name)] = set
	}
	return !c.Failed
}

// code spells the value of an entry, or is empty for a range or a missing value.
func (f *paged) code(entry []byte, isText bool) string {
	const valueAt, shortText = 22, 16
	if len(entry) < valueAt+8 {
		return ""
	}
	if isText {
		return f.text(entry[min(valueAt, len(entry)-shortText):])
	}
	c := &cursor.Cursor{Rest: entry[valueAt:], Order: binary.BigEndian}
	low, high := c.Uint(8), c.Uint(8)
	// Numbers are stored so that their bytes sort: with the sign flipped, or all the bits if negative.
	v := math.Float64frombits(^low)
	if low>>63 == 1 {
		v = math.Float64frombits(low &^ (1 << 63))
	}
	if !c.Failed && high != low || math.IsNaN(v) {
		return ""
	}
	return grid.FormatNumber(v)
}
