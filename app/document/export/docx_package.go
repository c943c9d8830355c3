package export

import (
	_ "embed" // for the fixed parts of a document
	"fmt"
	"io"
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

// pack writes the zip archive that a .docx file is.
func (d *docxTypesetter) pack(w io.Writer, title string) error {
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
	return writeParts(w, append([]part{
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
	}, media...))
}
