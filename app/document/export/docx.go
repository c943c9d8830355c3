package export

import (
	"bytes"
	"context"
	"fmt"
	"html"
	"image/png"
	"io"
	"strings"

	"plateau/app/document"
)

// writeDocx writes a Word document with real headings, lists and tables.
func writeDocx(ctx context.Context, w io.Writer, r Report) error {
	d := docxTypesetter{cover: r.Cover}
	d.paragraph("Title", r.Title)
	d.paragraph("Subtitle", r.Subtitle)
	if err := r.typeset(ctx, &d); err != nil {
		return err
	}
	return d.pack(w, r.Title)
}

func writeTableDocx(w io.Writer, t *document.Table) error {
	var d docxTypesetter
	d.table("", t)
	return d.pack(w, t.Title)
}

// docxTypesetter gathers the body of a document. Its styles are in docx/styles.xml.
type docxTypesetter struct {
	body   bytes.Buffer
	images [][]byte
	// content is where the body ends, but for any headings that await their content.
	content int
	// turned is set while the pages are in landscape.
	turned   bool
	cover    bool
	sections int
}

// turn makes what follows landscape or portrait, on a new page if that is a change.
func (d *docxTypesetter) turn(landscape bool) {
	if landscape != d.turned && d.content > 0 {
		headings := string(d.body.Bytes()[d.content:])
		d.body.Truncate(d.content)
		// Word describes pages at the end of the text that they hold.
		d.body.WriteString("<w:p><w:pPr>" + pageSetup(d.turned) + "</w:pPr></w:p>" + headings)
	}
	d.turned = landscape
}

// pageSetup describes A4 pages with 20 mm margins.
func pageSetup(landscape bool) string {
	size := `w:w="11906" w:h="16838"`
	if landscape {
		size = `w:w="16838" w:h="11906" w:orient="landscape"`
	}
	return `<w:sectPr><w:footerReference w:type="default" r:id="footer"/><w:pgSz ` + size + `/>` +
		`<w:pgMar w:top="1134" w:right="1134" w:bottom="1134" w:left="1134" w:header="567" w:footer="567" w:gutter="0"/></w:sectPr>`
}

func (d *docxTypesetter) section(title string) {
	if d.sections++; d.cover && d.sections == 2 {
		fmt.Fprintf(&d.body, `<w:p><w:pPr><w:pStyle w:val="Heading1"/><w:pageBreakBefore/></w:pPr>%s</w:p>`, run("", title))
		return
	}
	d.paragraph("Heading1", title)
}

func (d *docxTypesetter) text(block document.Block) {
	switch b := block.(type) {
	case document.Headline:
		d.paragraph("Headline", b.Text)
		d.paragraph("Detail", b.Detail)
	case document.Heading:
		d.paragraph("Heading2", string(b))
	case document.Paragraph:
		d.paragraph("Normal", string(b))
	case document.List:
		for _, item := range b {
			d.paragraph("ListBullet", item)
		}
	case document.Notice:
		d.labelled("Notice"+b.Level.String(), b.Level.String()+":", b.Text)
	case document.Code:
		lines := b.Lines()
		for i, line := range lines {
			lines[i] = `<w:t xml:space="preserve">` + html.EscapeString(line) + `</w:t>`
		}
		d.runs("Code", "<w:r>"+strings.Join(lines, "<w:br/>")+"</w:r>")
	}
}

func (d *docxTypesetter) paragraph(style, text string) { d.labelled(style, "", text) }

// labelled adds a paragraph that starts with a bold label, unless it is empty.
func (d *docxTypesetter) labelled(style, label, text string) {
	switch {
	case label != "":
		d.runs(style, run("<w:b/>", label+" ")+run("", text))
	case text != "":
		d.runs(style, run("", text))
	}
}

func (d *docxTypesetter) runs(style, runs string) {
	heading := strings.HasPrefix(style, "Heading")
	if !heading && !strings.HasPrefix(style, "Table") {
		d.turn(false)
	}
	fmt.Fprintf(&d.body, `<w:p><w:pPr><w:pStyle w:val="%s"/></w:pPr>%s</w:p>`, style, runs)
	if !heading {
		d.content = d.body.Len()
	}
}

func run(properties, text string) string {
	return `<w:r><w:rPr>` + properties + `</w:rPr><w:t xml:space="preserve">` + prose(text) + `</w:t></w:r>`
}

const docxPicture = `<w:r><w:drawing><wp:inline><wp:extent cx="%[2]d" cy="%[3]d"/>` +
	`<wp:docPr id="%[1]d" name="Figure %[1]d" descr="%[4]s"/>` +
	`<a:graphic><a:graphicData uri="http://schemas.openxmlformats.org/drawingml/2006/picture"><pic:pic>` +
	`<pic:nvPicPr><pic:cNvPr id="%[1]d" name="figure%[1]d.png"/><pic:cNvPicPr/></pic:nvPicPr>` +
	`<pic:blipFill><a:blip r:embed="figure%[1]d"/><a:stretch><a:fillRect/></a:stretch></pic:blipFill>` +
	`<pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext cx="%[2]d" cy="%[3]d"/></a:xfrm>` +
	`<a:prstGeom prst="rect"><a:avLst/></a:prstGeom></pic:spPr>` +
	`</pic:pic></a:graphicData></a:graphic></wp:inline></w:drawing></w:r>`

func (d *docxTypesetter) figure(label string, p picture) error {
	const unitsPerMM, tallestMM = 36000, 230
	size, err := png.DecodeConfig(bytes.NewReader(p.png))
	if err != nil {
		return err
	}
	perPixel := unitsPerMM * min(p.widthMM/float64(size.Width), tallestMM/float64(size.Height))
	d.images = append(d.images, p.png)
	d.runs("Figure", fmt.Sprintf(docxPicture, len(d.images),
		int(perPixel*float64(size.Width)), int(perPixel*float64(size.Height)), markup(p.title)))
	d.labelled("Caption", label, p.caption)
	return nil
}
