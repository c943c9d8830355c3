package spss

import (
	"bufio"
	"bytes"
	"compress/zlib"
	"errors"
	"io"
	"math"

	"plateau/app/table/internal/grid"
)

// The kinds of compression. A .zsav file has both.
const (
	uncompressed = iota
	bytecoded
	zlibbed
)

// unpack returns the cases as they would be stored without compression.
func (d *dictionary) unpack(source *bytes.Reader) (io.Reader, error) {
	switch d.compression {
	case uncompressed:
		return source, nil
	case bytecoded:
		return &bytecode{source: source, dictionary: d}, nil
	case zlibbed:
		const headerSize = 24
		header := *d.Cursor
		start, trailer, trailerSize := header.Count(8), header.Count(8), header.Count(8)
		if header.Failed || trailer < start+headerSize || trailer-start+trailerSize > source.Len() {
			return nil, damaged("its compressed cases stop early")
		}
		blocks := &inflater{source: source, after: source.Len() - (trailer - start)}
		_, err := source.Seek(headerSize, io.SeekStart)
		return &bytecode{source: bufio.NewReader(blocks), dictionary: d}, err
	}
	return nil, damaged("its compression is of no known kind")
}

// inflater joins the zlib streams that follow each other in source.
type inflater struct {
	source   *bytes.Reader
	after    int // how many bytes follow the last stream
	block    io.Reader
	unpacked int
}

func (z *inflater) Read(p []byte) (n int, err error) {
	for n == 0 && err == nil {
		if z.block == nil {
			if z.source.Len() <= z.after {
				return 0, io.EOF
			}
			if z.block, err = zlib.NewReader(z.source); err != nil {
				return 0, err
			}
		}
		if n, err = z.block.Read(p); errors.Is(err, io.EOF) {
			z.block, err = nil, nil
		}
	}
	if z.unpacked += n; z.unpacked > grid.MaxBytes {
		return 0, grid.ErrTooLarge
	}
	return n, err
}

// bytecode expands blocks of eight codes, each followed by the slots that its
// codes do not stand for. It must be read in whole slots.
type bytecode struct {
	source     io.Reader
	dictionary *dictionary
	block      [8]byte
	codes      []byte
}

func (b *bytecode) Read(p []byte) (n int, err error) {
	d := b.dictionary
	for n+slotSize <= len(p) {
		if len(b.codes) == 0 {
			if _, err := io.ReadFull(b.source, b.block[:]); err != nil {
				return n, err
			}
			b.codes = b.block[:]
		}
		code, slot := b.codes[0], p[n:n+slotSize]
		if code == 252 { // the end
			return n, io.EOF
		}
		b.codes = b.codes[1:]
		switch code {
		case 0: // padding
			continue
		case 253:
			if _, err := io.ReadFull(b.source, slot); errors.Is(err, io.EOF) {
				return n, io.ErrUnexpectedEOF
			} else if err != nil {
				return n, err
			}
		case 254:
			copy(slot, "        ")
		case 255:
			d.Order.PutUint64(slot, math.Float64bits(d.systemMissing))
		default:
			d.Order.PutUint64(slot, math.Float64bits(float64(code)-d.bias))
		}
		n += slotSize
	}
	return n, nil
}
