package export

import (
	"archive/zip"
	"compress/flate"
	"encoding/xml"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"
)

const (
	officeRelation  = "http://schemas.openxmlformats.org/officeDocument/2006/relationships/"
	packageRelation = "http://schemas.openxmlformats.org/package/2006/relationships"
)

// part is a file in the zip archive that a Word or Excel file is.
type part struct{ name, content string }

func writeParts(w io.Writer, parts []part) error {
	archive := zip.NewWriter(w)
	const large = 4 << 20
	if slices.ContainsFunc(parts, func(p part) bool { return len(p.content) > large }) {
		archive.RegisterCompressor(zip.Deflate, func(w io.Writer) (io.WriteCloser, error) { return flate.NewWriter(w, flate.BestSpeed) })
	}
	for _, p := range parts {
		// A fixed date makes the same report the same bytes.
		file, err := archive.CreateHeader(&zip.FileHeader{
			Name: p.name, Method: zip.Deflate, Modified: time.Date(1980, 1, 1, 0, 0, 0, 0, time.UTC),
		})
		if err != nil {
			return err
		}
		if _, err := io.WriteString(file, p.content); err != nil {
			return err
		}
	}
	return archive.Close()
}

func relation(id, kind, target string) string {
	return fmt.Sprintf(`<Relationship Id="%s" Type="%s" Target="%s"/>`, id, kind, target)
}

func relations(list ...string) string {
	return xml.Header + `<Relationships xmlns="` + packageRelation + `">` + strings.Join(list, "") + `</Relationships>`
}
