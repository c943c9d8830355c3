package xlsx

import (
	"encoding/xml"
	"errors"
	"io"
	"regexp"
	"strconv"
	"strings"

	"plateau/app/table/internal/grid"
)

// errEnough ends a walk early.
var errEnough = errors.New("enough rows")

// walk streams a part. It calls start for each element, and end with the text of
// the <v>, <t> and <f> elements since end last took it.
func (w *Workbook) walk(part string, pulse grid.Pulse, start func(xml.StartElement) error, end func(name string, text *[]byte) error) error {
	contents, size, err := w.open(part, grid.MaxBytes)
	if err != nil {
		return err
	}
	decoder := xml.NewDecoder(contents)
	var text []byte
	var inText, phonetic bool
	for n, depth := 0, 0; err == nil; n++ {
		token, failure := decoder.RawToken()
		switch t := token.(type) {
		case xml.StartElement:
			depth++
			phonetic = phonetic || t.Name.Local == "rPh"
			inText = !phonetic && (t.Name.Local == "v" || t.Name.Local == "t" || t.Name.Local == "f")
			err = start(t)
		case xml.EndElement:
			depth--
			inText, phonetic = false, phonetic && t.Name.Local != "rPh"
			err = end(t.Name.Local, &text)
		case xml.CharData:
			if inText {
				text = append(text, t...)
			}
		case nil:
			if errors.Is(failure, io.EOF) && depth == 0 {
				return nil
			}
			return damaged("its cells cannot be read")
		}
		if err == nil {
			err = pulse.Row(n, int(decoder.InputOffset()), size)
		}
	}
	return err
}

func attribute(element xml.StartElement, name string) string {
	for _, a := range element.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

var escapes = regexp.MustCompile(`_x[0-9A-Fa-f]{4}_`)

// unescape undoes the _x000D_ by which a workbook stores control characters.
func unescape(text string) string {
	if !strings.Contains(text, "_x") {
		return text
	}
	return escapes.ReplaceAllStringFunc(text, func(escape string) string {
		code, _ := strconv.ParseUint(escape[2:6], 16, 16)
		return string(rune(code))
	})
}

// readStrings reads the shared strings when they are first needed.
func (w *Workbook) readStrings(pulse grid.Pulse) error {
	if w.stringsPart != "" {
		w.stringsErr, w.stringsPart = w.walkStrings(w.stringsPart, pulse), ""
	}
	return w.stringsErr
}

func (w *Workbook) walkStrings(part string, pulse grid.Pulse) error {
	return w.walk(part, func(float64) error { return pulse(0) },
		func(xml.StartElement) error { return nil },
		func(name string, text *[]byte) error {
			if name != "si" {
				return nil
			}
			w.strings.Add(unescape(string(*text)))
			*text = (*text)[:0]
			return w.strings.EndRow()
		})
}
