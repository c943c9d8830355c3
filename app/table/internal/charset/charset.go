// Package charset turns the bytes of a file into UTF-8.
package charset

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"
	"unsafe"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// The encodings that are told apart without help.
const (
	UTF8    = "UTF-8"
	Western = "Windows-1252"
	Mixed   = "UTF-8 mixed with Windows-1252"
)

// StrictLatin1 names ISO 8859-1 itself, whose usual names are taken to mean Windows-1252.
const StrictLatin1 = "strict-latin1"

// Text is a decoded file.
type Text struct {
	Text, Encoding string
	// Doubtful is set when the text was read as Western but does not look it.
	Doubtful bool
}

type wide struct {
	name, mark string
	unit       int
	encoding   encoding.Encoding
}

var wides = []wide{
	{"UTF-32", "\xff\xfe\x00\x00", 4, utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)},
	{"UTF-32", "\x00\x00\xfe\xff", 4, utf32.UTF32(utf32.BigEndian, utf32.UseBOM)},
	{"UTF-16", "\xff\xfe", 2, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)},
	{"UTF-16", "\xfe\xff", 2, unicode.UTF16(unicode.BigEndian, unicode.UseBOM)},
}

// Decode reads data in the named encoding, or detects it when name is empty.
// A byte-order mark overrides the name. Valid UTF-8 is not copied, so data must
// never change afterwards.
func Decode(data []byte, name string) (Text, error) {
	if w, ok := wideOf(data); ok {
		text, err := w.encoding.NewDecoder().Bytes(data)
		if err != nil || len(data)%w.unit != 0 {
			return Text{}, errors.New("the file stops in the middle of a character, so it is incomplete; save or copy it again")
		}
		return Text{Text: string(text), Encoding: w.name}, nil
	}
	data, marked := bytes.CutPrefix(data, []byte("\ufeff"))
	if name != "" && !marked {
		decode, err := Decoder(name)
		if err != nil {
			return Text{}, err
		}
		return Text{Text: decode(data), Encoding: name}, nil
	}
	if utf8.Valid(data) {
		return Text{Text: unsafe.String(unsafe.SliceData(data), len(data)), Encoding: UTF8}, nil
	}
	if sequences, strays, touching := countNonASCII(data); marked || sequences >= strays {
		return Text{Text: mend(data), Encoding: Mixed, Doubtful: !marked && 4*touching > strays && touching > 2}, nil
	}
	return Text{Text: decodeWith(charmap.Windows1252, data), Encoding: Western, Doubtful: !looksWestern(data)}, nil
}

// wideOf knows UTF-16 without a mark by the zero in every other byte.
func wideOf(data []byte) (wide, bool) {
	for _, w := range wides {
		if bytes.HasPrefix(data, []byte(w.mark)) {
			return w, true
		}
	}
	head := data[:min(len(data), 4096)]
	var zeros [2]int
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	for side, w := range []wide{wides[3], wides[2]} {
		if 4*zeros[side] > len(head) && 10*zeros[1-side] < zeros[side] {
			return w, true
		}
	}
	return wide{}, false
}

// Decoder returns a function that decodes the named encoding. With no name it
// takes UTF-8 where that is valid, and otherwise Windows-1252.
func Decoder(name string) (func([]byte) string, error) {
	if name == "" {
		return mend, nil
	}
	label := strings.ToLower(name)
	if number, ok := strings.CutPrefix(strings.Replace(label, "windows-", "cp", 1), "cp"); ok {
		label = CodePage(number)
	}
	if label == StrictLatin1 {
		return func(data []byte) string { return decodeWith(charmap.ISO8859_1, data) }, nil
	}
	chosen, err := htmlindex.Get(label)
	if err != nil { // The web's list lacks the code pages of DOS.
		chosen, _ = ianaindex.IANA.Encoding(strings.Replace(strings.Replace(label, "windows-", "cp", 1), "cp858", "cp00858", 1))
	}
	if chosen == nil || chosen == encoding.Replacement {
		return nil, fmt.Errorf("%q is not a text encoding that Plateau knows; try utf-8, windows-1252 or another code page", name)
	}
	return func(data []byte) string { return decodeWith(chosen, data) }, nil
}

// CodePage names the encoding with a Windows code page number.
func CodePage(number string) string {
	switch number {
	case "65001":
		return "utf-8"
	case "932":
		return "shift_jis"
	case "936":
		return "gbk"
	case "950":
		return "big5"
	case "850", "866":
		return "cp" + number
	case "10000":
		return "macintosh"
	}
	if part, ok := strings.CutPrefix(number, "2859"); ok {
		return "iso-8859-" + part
	}
	return "windows-" + number
}

func decodeWith(e encoding.Encoding, data []byte) string {
	text, err := e.NewDecoder().Bytes(data)
	if err != nil {
		return mend(data)
	}
	return string(text)
}

// mend reads as Windows-1252 whatever is not UTF-8.
func mend(data []byte) string {
	if utf8.Valid(data) {
		return string(data)
	}
	var text strings.Builder
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(data[0])
		}
		text.WriteRune(r)
		data = data[size:]
	}
	return text.String()
}

// countNonASCII also counts the places where a stray byte touches a valid
// sequence. In a true mixture they lie in different cells, whereas East Asian
// encodings form valid sequences by chance in the middle of words.
func countNonASCII(data []byte) (sequences, strays, touching int) {
	var afterSequence, afterStray bool
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		sequence, stray := size > 1, size == 1 && r == utf8.RuneError
		if sequence {
			sequences++
		} else if stray {
			strays++
		}
		if sequence && afterStray || stray && afterSequence {
			touching++
		}
		afterSequence, afterStray, data = sequence, stray, data[size:]
	}
	return sequences, strays, touching
}

// looksWestern relies on accented letters standing mostly alone, whereas whole
// words of other scripts are non-ASCII.
func looksWestern(data []byte) bool {
	var high, crowded, run int
	for _, b := range data {
		if b < utf8.RuneSelf || b == 0xa0 {
			run = 0
			continue
		}
		high++
		if run++; run >= 3 {
			crowded++
		}
	}
	return 8*crowded <= high
}
