package page

import (
	"encoding/binary"
	"image"
	"io"
)

const (
	tiffHeaderSize = 8
	rowsPerStrip   = 64
	// The types of a field's values.
	tiffShort, tiffLong, tiffRational = 3, 4, 5
)

type tiffField struct {
	Tag, Type uint16
	Count     uint32
	// Value is the offset of the values when they need more than four bytes.
	Value uint32
}

// WriteTIFF writes the page as journals ask for it: RGB with no alpha channel,
// LZW-compressed and tagged with its resolution. The x/image encoder can do none
// of the three.
func (p *Page) WriteTIFF(w io.Writer, dpi int) error {
	img := p.Image(dpi)
	size := img.Bounds().Size()
	le := binary.LittleEndian
	file := append([]byte("II*\x00"), make([]byte, 4)...)

	var offsets, lengths []uint32
	var strip []byte
	coder := new(lzwCoder)
	for top := 0; top < size.Y; top += rowsPerStrip {
		strip = appendRGB(strip[:0], img, top, min(top+rowsPerStrip, size.Y))
		start := len(file)
		file = coder.appendCompressed(file, strip)
		offsets, lengths = append(offsets, uint32(start)), append(lengths, uint32(len(file)-start))
	}
	file = append(file, make([]byte, len(file)%2)...) // offsets must be even

	store := func(words ...uint32) uint32 {
		if len(words) == 1 {
			return words[0]
		}
		at := uint32(len(file))
		for _, word := range words {
			file = le.AppendUint32(file, word)
		}
		return at
	}
	strips, resolution := uint32(len(offsets)), store(uint32(dpi), 1)
	fields := []tiffField{
		{256, tiffLong, 1, uint32(size.X)},
		{257, tiffLong, 1, uint32(size.Y)},
		{258, tiffShort, 3, store(8<<16|8, 8)}, // bits per sample
		{259, tiffShort, 1, 5},                 // compression: LZW
		{262, tiffShort, 1, 2},                 // photometric interpretation: RGB
		{273, tiffLong, strips, store(offsets...)},
		{277, tiffShort, 1, 3}, // samples per pixel
		{278, tiffLong, 1, rowsPerStrip},
		{279, tiffLong, strips, store(lengths...)},
		{282, tiffRational, 1, resolution},
		{283, tiffRational, 1, resolution},
		{284, tiffShort, 1, 1}, // planar configuration: interleaved
		{296, tiffShort, 1, 2}, // resolution unit: inch
	}
	le.PutUint32(file[tiffHeaderSize-4:], uint32(len(file)))
	file, err := binary.Append(le.AppendUint16(file, uint16(len(fields))), le, fields)
	if err != nil {
		return err
	}
	_, err = w.Write(le.AppendUint32(file, 0)) // no further image
	return err
}

func appendRGB(dst []byte, img *image.RGBA, top, bottom int) []byte {
	pixels := img.Pix[top*img.Stride : bottom*img.Stride]
	for i := 0; i < len(pixels); i += 4 {
		dst = append(dst, pixels[i], pixels[i+1], pixels[i+2])
	}
	return dst
}
