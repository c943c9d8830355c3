package typeset

import (
	"bytes"
	"io"
	"log"
	"sync"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/fontscan"

	"plateau/assets/fonts"
)

var builtIn = sync.OnceValue(func() *font.Face {
	face, err := font.ParseTTF(bytes.NewReader(fonts.Inter))
	if err != nil {
		panic("the embedded font is damaged: " + err.Error())
	}
	return face
})

// systemFonts is nil if the system has none. It is first needed, and scanned,
// when a label holds a character that the built-in font lacks.
var systemFonts = sync.OnceValue(func() *fontscan.FontMap {
	found := fontscan.NewFontMap(log.New(io.Discard, "", 0))
	if err := found.UseSystemFonts(""); err != nil {
		return nil
	}
	found.SetQuery(fontscan.Query{Families: []string{fontscan.SansSerif}})
	return found
})

type fontChooser struct{}

func (fontChooser) ResolveFace(r rune) *font.Face {
	if !has(builtIn(), r) && systemFonts() != nil {
		if face := systemFonts().ResolveFace(r); has(face, r) {
			return face
		}
	}
	return builtIn()
}

func has(face *font.Face, r rune) bool {
	if face == nil {
		return false
	}
	_, ok := face.NominalGlyph(r)
	return ok
}
