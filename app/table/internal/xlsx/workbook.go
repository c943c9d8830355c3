// Package xlsx reads the cells of Excel workbooks in one streaming pass.
// Excelize, which writes our workbooks, tells a date from a number only by
// loading a whole sheet, which neither scales nor can be cancelled.
package xlsx

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"path"
	"strings"

	"plateau/app/table/internal/excel"
	"plateau/app/table/internal/grid"
)

// Format names this kind of file.
const Format = "Excel workbook"

// largestIndex bounds the parts that are read whole, which only describe the others.
const largestIndex = 64 << 20

// Matches reports whether data start as a zip archive does.
func Matches(data []byte) bool { return bytes.HasPrefix(data, []byte("PK\x03\x04")) }

// Workbook is an open file.
type Workbook struct {
	// JoinValues reads a cell that has both a value and an inline string as the
	// two together, as version 1 projects did.
	JoinValues bool

	sheets      []excel.Sheet
	sheetParts  []string
	parts       map[string]*zip.File
	strings     grid.Grid // the shared strings, one to a row
	stringsPart string    // where they are, until they have been read
	stringsErr  error
	styles      []excel.Shown
	from1904    bool
}

// Sheets lists the worksheets.
func (w *Workbook) Sheets() []excel.Sheet { return w.sheets }

type relationships struct {
	Entries []struct {
		ID     string `xml:"Id,attr"`
		Type   string `xml:"Type,attr"`
		Target string `xml:"Target,attr"`
	} `xml:"Relationship"`
}

type index struct {
	Properties struct {
		From1904 bool `xml:"date1904,attr"`
	} `xml:"workbookPr"`
	Sheets []struct {
		Name  string `xml:"name,attr"`
		State string `xml:"state,attr"`
		ID    string `xml:"id,attr"`
	} `xml:"sheets>sheet"`
}

func damaged(why string) error { return grid.Damaged(Format, why) }

// Open reads everything but the cells.
func Open(data []byte) (*Workbook, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, damaged("it cannot be unpacked")
	}
	w := &Workbook{parts: map[string]*zip.File{}}
	for _, part := range archive.File {
		w.parts[strings.ToLower(strings.TrimPrefix(strings.ReplaceAll(part.Name, `\`, "/"), "/"))] = part
	}
	main, err := w.mainPart()
	if err != nil {
		return nil, err
	}
	var contents index
	var links relationships
	if err := decodePart(w, main, &contents); err != nil {
		return nil, err
	}
	if err := decodePart(w, path.Join(path.Dir(main), "_rels", path.Base(main)+".rels"), &links); err != nil {
		return nil, err
	}
	w.from1904 = contents.Properties.From1904
	worksheets := map[string]string{}
	for _, link := range links.Entries {
		part := resolve(path.Dir(main), link.Target)
		switch path.Base(link.Type) {
		case "worksheet":
			worksheets[link.ID] = part
		case "styles":
			err = w.readStyles(part)
		case "sharedStrings":
			w.stringsPart = part
		}
		if err != nil {
			return nil, err
		}
	}
	for _, sheet := range contents.Sheets {
		if part := worksheets[sheet.ID]; part != "" {
			w.sheets = append(w.sheets, excel.Sheet{Name: sheet.Name, Hidden: sheet.State != "" && sheet.State != "visible"})
			w.sheetParts = append(w.sheetParts, part)
		}
	}
	if w.sheets == nil {
		return nil, damaged("it has no worksheets")
	}
	return w, nil
}

// mainPart finds the list of sheets, in its usual place or where the package says.
func (w *Workbook) mainPart() (string, error) {
	main := "xl/workbook.xml"
	var links relationships
	if w.parts[main] == nil && decodePart(w, "_rels/.rels", &links) == nil {
		for _, link := range links.Entries {
			if path.Base(link.Type) == "officeDocument" {
				main = resolve("", link.Target)
			}
		}
	}
	switch {
	case path.Ext(main) == ".bin", w.parts["xl/workbook.bin"] != nil, w.parts["content.xml"] != nil, w.parts["index/document.iwa"] != nil:
		if w.parts["xl/workbook.xml"] == nil {
			return "", errors.New("this is an .xlsb, OpenDocument or Numbers file, which Plateau does not read; save or export it as an Excel Workbook (.xlsx)")
		}
	case w.parts[main] == nil, strings.HasPrefix(main, "word/"), strings.HasPrefix(main, "ppt/"):
		return "", errors.New("this is a zip archive or a document, not an Excel workbook; unpack it and open the data file inside, or copy its table into Excel")
	}
	return main, nil
}

// resolve names the part that a link from a folder leads to.
func resolve(folder, target string) string {
	part, absolute := strings.CutPrefix(strings.ToLower(strings.ReplaceAll(target, `\`, "/")), "/")
	if absolute {
		return part
	}
	return path.Join(folder, part)
}

// open trusts a part's stated size, since archive/zip refuses to unpack more.
func (w *Workbook) open(name string, limit uint64) (io.Reader, int, error) {
	part := w.parts[name]
	if part == nil {
		return nil, 0, damaged("a part of it is missing")
	}
	if part.UncompressedSize64 > limit {
		return nil, 0, grid.ErrTooLarge
	}
	contents, err := part.Open()
	if err != nil {
		return nil, 0, damaged("it cannot be unpacked")
	}
	return contents, int(part.UncompressedSize64), nil
}

func decodePart[T any](w *Workbook, name string, into *T) error {
	contents, _, err := w.open(name, largestIndex)
	if err != nil {
		return err
	}
	text, err := io.ReadAll(contents) // to its end, where the checksum is tested
	if err != nil || xml.Unmarshal(text, into) != nil {
		return damaged("its list of sheets or styles cannot be read")
	}
	return nil
}
