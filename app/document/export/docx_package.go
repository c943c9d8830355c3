package export

import (
	"archive/zip"
	_ "embed" // for the fixed parts of a document
	"encoding/xml"
	"fmt"
	"io"
	"strings"
	"time"
)

var (
	//go:embed docx/content-types.xml
	docxContentTypes string
	//go:embed docx/styles.xml
	docxStyles string
	//go:embed docx/numbering.xml
	docxNumbering string
	//go:embed docx/footer.xml
	docxFooter string
	//go:embed docx/settings.xml
	docxSettings string
	//go:embed docx/document.xml
	docxDocument string // with a place for the body
	//go:embed docx/core.xml
	docxCore string // with a place for the title
)

const (
	officeRelation  = "http://schemas.openxmlformats.org/officeDocument/2006/relationships/"
	packageRelation = "http://schemas.openxmlformats.org/package/2006/relationships"
)

// pack writes the zip archive that a .docx file is.
func (d *docxTypesetter) pack(w io.Writer, title string) error {
	type part struct{ name, content string }
	var media []part
	var links []string
	for _, name := range []string{"styles", "numbering", "footer", "settings"} {
		links = append(links, relation(name, officeRelation+name, name+".xml"))
	}
	for i, image := range d.images {
		id := fmt.Sprintf("figure%d", i+1)
		links = append(links, relation(id, officeRelation+"image", "media/"+id+".png"))
		media = append(media, part{"word/media/" + id + ".png", string(image)})
	}
	archive := zip.NewWriter(w)
	for _, p := range append([]part{
		{"[Content_Types].xml", docxContentTypes},
		{"_rels/.rels", relations(
			relation("document", officeRelation+"officeDocument", "word/document.xml"),
			relation("core", packageRelation+"/metadata/core-properties", "docProps/core.xml"))},
		{"docProps/core.xml", fmt.Sprintf(docxCore, markup(title))},
		{"word/document.xml", fmt.Sprintf(docxDocument, d.body.String()+pageSetup(d.turned))},
		{"word/_rels/document.xml.rels", relations(links...)},
		{"word/styles.xml", docxStyles},
		{"word/numbering.xml", docxNumbering},
		{"word/footer.xml", docxFooter},
		{"word/settings.xml", docxSettings},
	}, media...) {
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
