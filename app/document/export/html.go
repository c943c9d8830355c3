package export

import (
	"context"
	_ "embed" // for the style sheet
	"encoding/base64"
	"fmt"
	"html"
	"io"
	"regexp"
	"strings"

	"plateau/app/document"
	"plateau/internal/spreadsheet"
)

//go:embed report.css
var styleSheet string

// The policy forbids scripts and all loading, so the page is sure to stand alone.
const htmlPage = `<!DOCTYPE html>
<html lang="en-GB">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<title>%[1]s</title>
<style>
%[2]s</style>
</head>
<body>
<h1>%[1]s</h1>
<p class="detail">%[3]s</p>
<nav>
%[4]s</nav>
%[5]s</body>
</html>
`

// writeHTML writes one page with its figures and styles inside it.
func writeHTML(ctx context.Context, w io.Writer, r Report) error {
	var page htmlTypesetter
	if err := r.typeset(ctx, &page); err != nil {
		return err
	}
	_, err := fmt.Fprintf(w, htmlPage, markup(r.Title), styleSheet, markup(r.Subtitle), &page.contents, &page.body)
	return err
}

// markup escapes text for HTML and for XML, in content or in an attribute.
func markup(text string) string { return html.EscapeString(document.OneLine(text)) }

var hyphenAsMinus = regexp.MustCompile(`(^|[ (\[])-(\d[\d.,]*(?:e[-+]\d+)?(?:$|[ %);\]]))`)

// prose is markup for text that is laid out in lines. A line can break after a hyphen, but not after a true minus sign.
func prose(text string) string { return markup(hyphenAsMinus.ReplaceAllString(text, "$1−$2")) }

type htmlTypesetter struct {
	contents, body strings.Builder
	sections       int
}

func (h *htmlTypesetter) section(title string) {
	h.sections++
	fmt.Fprintf(&h.contents, "<a href=\"#section-%d\">%s</a>\n", h.sections, markup(title))
	fmt.Fprintf(&h.body, "<h2 id=\"section-%d\">%s</h2>\n", h.sections, markup(title))
}

func (h *htmlTypesetter) text(block document.Block) {
	switch b := block.(type) {
	case document.Headline:
		h.paragraph("headline", b.Text)
		h.paragraph("detail", b.Detail)
	case document.Heading:
		fmt.Fprintf(&h.body, "<h3>%s</h3>\n", markup(string(b)))
	case document.Paragraph:
		h.paragraph("text", string(b))
	case document.List:
		h.body.WriteString("<ul>\n")
		for _, item := range b {
			fmt.Fprintf(&h.body, "<li>%s</li>\n", prose(item))
		}
		h.body.WriteString("</ul>\n")
	case document.Notice:
		fmt.Fprintf(&h.body, "<p class=\"notice %s\"><strong>%[1]s:</strong> %s</p>\n", b.Level, prose(b.Text))
	case document.Code:
		fmt.Fprintf(&h.body, "<pre>%s</pre>\n", html.EscapeString(strings.Join(b.Lines(), "\n")))
	}
}

func (h *htmlTypesetter) paragraph(class, text string) {
	if text != "" {
		fmt.Fprintf(&h.body, "<p class=\"%s\">%s</p>\n", class, prose(text))
	}
}

func (h *htmlTypesetter) table(label string, t *document.Table) {
	class := "table"
	if tooWide(t) {
		class += " wide"
	}
	fmt.Fprintf(&h.body, "<div class=\"%s\">\n<p class=\"title\"><strong>%s</strong> %s</p>\n", class, label, markup(t.Title))
	h.body.WriteString(htmlTable(t, "", prose, func(_ document.Cell, numericColumn bool) string {
		if numericColumn {
			return ` class="number"`
		}
		return ""
	}))
	h.paragraph("note", t.Note)
	h.body.WriteString("</div>\n")
}

func (h *htmlTypesetter) figure(label string, p picture) error {
	const pixelsPerMM = 4.6
	fmt.Fprintf(&h.body, "<figure>\n<img alt=\"%s\" width=\"%.0f\" src=\"data:image/png;base64,%s\">\n"+
		"<figcaption><strong>%s</strong> %s</figcaption>\n</figure>\n",
		markup(p.title), pixelsPerMM*p.widthMM, base64.StdEncoding.EncodeToString(p.png), label, prose(p.caption))
	return nil
}

// clipboardHTML returns a bare table. Whatever is not a plain number is marked
// as text for Excel and for LibreOffice, which would otherwise evaluate "=1+1"
// and turn "1-2" into a date.
func clipboardHTML(t *document.Table) string {
	const asText = ` style='mso-number-format:"\@"' sdnum="1033;0;@"`
	return htmlTable(t, ` border="1" cellspacing="0" cellpadding="3" style="border-collapse:collapse"`, markup,
		func(c document.Cell, numericColumn bool) string {
			attributes := ` align="left"`
			if numericColumn {
				attributes = ` align="right"`
			}
			if len(c.Values) == 0 || !spreadsheet.IsNumber(c.Text) {
				attributes += asText
			}
			return attributes
		})
}

func htmlTable(t *document.Table, attributes string, text func(string) string, cellAttributes func(c document.Cell, numericColumn bool) string) string {
	var out strings.Builder
	numeric := make([]bool, len(t.Columns))
	fmt.Fprintf(&out, "<table%s>\n<thead><tr>", attributes)
	for column, name := range t.Columns {
		numeric[column] = t.Numeric(column)
		fmt.Fprintf(&out, "<th%s>%s</th>", cellAttributes(document.Text(name), numeric[column]), markup(name))
	}
	out.WriteString("</tr></thead>\n<tbody>\n")
	for row := range t.Rows {
		out.WriteString("<tr>")
		for column := range t.Columns {
			cell := t.At(row, column)
			fmt.Fprintf(&out, "<td%s>%s</td>", cellAttributes(cell, numeric[column]), text(cell.Text))
		}
		out.WriteString("</tr>\n")
	}
	out.WriteString("</tbody>\n</table>\n")
	return out.String()
}
