package ui

import (
	"bytes"
	"encoding/binary"
	"slices"
	"sync"

	"fyne.io/fyne/v2"

	"plateau/assets/fonts"
)

var (
	regularFont = sync.OnceValue(func() fyne.Resource { return fyne.NewStaticResource("Inter-Regular.ttf", withoutArrows(fonts.Inter)) })
	boldFont    = sync.OnceValue(func() fyne.Resource {
		return fyne.NewStaticResource("Inter-SemiBold.otf", withoutArrows(fonts.InterSemiBold))
	})
)

// withoutArrows turns off a font's contextual alternates, with which Inter draws
// the "=>" of "size=>50" as an arrow. Fyne has no setting for that, so the
// feature gets a name that nothing asks for.
func withoutArrows(font []byte) []byte {
	const directory, entrySize, recordSize = 12, 16, 6
	font = slices.Clone(font)
	number := binary.BigEndian.Uint16
	for entry := range slices.Chunk(font[directory:][:entrySize*int(number(font[4:]))], entrySize) {
		if !bytes.HasPrefix(entry, []byte("GSUB")) {
			continue
		}
		substitutions := font[binary.BigEndian.Uint32(entry[8:]):]
		features := substitutions[number(substitutions[6:]):]
		for record := range slices.Chunk(features[2:][:recordSize*int(number(features))], recordSize) {
			if bytes.HasPrefix(record, []byte("calt")) {
				copy(record, "calz")
			}
		}
	}
	return font
}
