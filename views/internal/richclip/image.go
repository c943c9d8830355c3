package richclip

import (
	"bytes"
	"encoding/binary"
	"image"
	"image/draw"
	"image/png"
)

// WriteImage offers a PNG file as an image.
func WriteImage(file []byte) error { return writeImage(file) }

// windowsBitmap returns a PNG file as the CF_DIB of Windows, with the resolution
// from which Word knows its size. It is built here so that it is tested on every system.
func windowsBitmap(file []byte) ([]byte, error) {
	decoded, err := png.Decode(bytes.NewReader(file))
	if err != nil {
		return nil, err
	}
	picture := image.NewRGBA(decoded.Bounds())
	draw.Draw(picture, picture.Rect, image.White, image.Point{}, draw.Src)
	draw.Draw(picture, picture.Rect, decoded, image.Point{}, draw.Over)

	var perMetre uint32
	if _, chunk, _ := bytes.Cut(file, []byte("pHYs")); len(chunk) >= 4 {
		perMetre = binary.BigEndian.Uint32(chunk)
	}
	const headerSize, onePlaneOf24Bits = 40, 1 | 24<<16
	width, height := picture.Rect.Dx(), picture.Rect.Dy()
	stride := (3*width + 3) &^ 3
	bitmap := make([]byte, headerSize+stride*height)
	for i, field := range []uint32{headerSize, uint32(width), uint32(height), onePlaneOf24Bits, 0, uint32(stride * height), perMetre, perMetre} {
		binary.LittleEndian.PutUint32(bitmap[4*i:], field)
	}
	for y := range height {
		row := bitmap[headerSize+stride*(height-1-y):] // From the bottom up.
		for x := range width {
			c := picture.RGBAAt(x, y)
			row[3*x], row[3*x+1], row[3*x+2] = c.B, c.G, c.R
		}
	}
	return bitmap, nil
}
