package richclip

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"image"
	"image/color"
	"image/png"
	"slices"
	"strings"
	"testing"
)

func TestWindowsOffsetsCountBytes(t *testing.T) {
	const fragment = "<table><tr><td>θ ≥ 1</td></tr></table>"
	data := windowsHTML(fragment)
	var start, end, from, to int
	_, err := fmt.Sscanf(strings.ReplaceAll(data, "\r\n", " "),
		"Version:0.9 StartHTML:%d EndHTML:%d StartFragment:%d EndFragment:%d", &start, &end, &from, &to)
	if err != nil || data[from:to] != fragment || end != len(data) || !strings.HasPrefix(data[start:], "<html>") {
		t.Errorf("offsets %d, %d, %d, %d (%v) in %q", start, end, from, to, err, data)
	}
}

func TestTheWindowsBitmapHasTheResolutionAndRunsUpwards(t *testing.T) {
	picture := image.NewNRGBA(image.Rect(0, 0, 1, 2))
	picture.Set(0, 0, color.NRGBA{R: 1, G: 2, B: 3, A: 255})
	var file bytes.Buffer
	if err := png.Encode(&file, picture); err != nil {
		t.Fatal(err)
	}
	const afterHeader = 33
	chunk := []byte("pHYs\x00\x00\x2e\x23\x00\x00\x2e\x23\x01") // 11,811 to the metre is 300 dpi.
	chunk = binary.BigEndian.AppendUint32(chunk, crc32.ChecksumIEEE(chunk))
	bitmap, err := windowsBitmap(slices.Concat(file.Bytes()[:afterHeader], []byte{0, 0, 0, 9}, chunk, file.Bytes()[afterHeader:]))
	if err != nil {
		t.Fatal(err)
	}
	if perMetre := binary.LittleEndian.Uint32(bitmap[24:]); perMetre != 11811 || !bytes.Equal(bitmap[40:], []byte{255, 255, 255, 0, 3, 2, 1, 0}) {
		t.Errorf("%d to the metre, and the pixels %v", perMetre, bitmap[40:])
	}
}
