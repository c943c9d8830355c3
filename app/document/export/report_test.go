package export

import (
	"archive/zip"
	"bytes"
	"context"
	"encoding/base64"
	"encoding/xml"
	"errors"
	"image/png"
	"io"
	"io/fs"
	"regexp"
	"slices"
	"strings"
	"testing"

	"plateau/app/document"
	"plateau/plotting"
)

// awkwardReport puts a tag in every place that takes text.
func awkwardReport() Report {
	const label = "<b>\x01&%s"
	figure := &plotting.Figure{Key: "line", Title: `"` + label, Layers: []plotting.Layer{
		plotting.Line{X: []float64{0, 1}, Y: []float64{1, 0}},
	}}
	return Report{Title: label, Subtitle: label, Sections: []document.Section{{Title: label, Blocks: []document.Block{
		document.Headline{Text: label, Detail: label}, document.Heading(label), document.Paragraph(label),
		document.List{label}, document.Notice{Level: document.Caution, Text: label}, document.Code(label + "\n  two"),
		awkwardTable(), resultsTable(), document.Figure{Figure: figure, Caption: label},
	}}}}
}

// readMarkup returns the text of each element with the given name, and counts all elements.
func readMarkup(t *testing.T, d *xml.Decoder, element string) (texts []string, counts map[string]int) {
	t.Helper()
	counts = map[string]int{}
	inside := false
	for {
		token, err := d.Token()
		if errors.Is(err, io.EOF) {
			return texts, counts
		} else if err != nil {
			t.Fatal(err)
		}
		switch token := token.(type) {
		case xml.StartElement:
			counts[token.Name.Local]++
			if token.Name.Local == element {
				inside, texts = true, append(texts, "")
			}
		case xml.EndElement:
			inside = inside && token.Name.Local != element
		case xml.CharData:
			if inside {
				texts[len(texts)-1] += string(token)
			}
		}
	}
}

func checkCells(t *testing.T, cells []string) {
	t.Helper()
	for _, want := range append([]string{"64.5% (55.0% to 72.0%)", "< 0.001"}, awkwardLabels...) {
		if !slices.Contains(cells, document.OneLine(want)) {
			t.Errorf("no cell holds %q", want)
		}
	}
}

func checkPicture(t *testing.T, data []byte) {
	t.Helper()
	const widthAt300DPI = 2008 // of 170 mm
	if size, err := png.DecodeConfig(bytes.NewReader(data)); err != nil || size.Width != widthAt300DPI {
		t.Errorf("the figure is %d pixels wide (%v), want %d", size.Width, err, widthAt300DPI)
	}
}

func TestHTMLStandsAloneAndKeepsTextAsText(t *testing.T) {
	var out strings.Builder
	if err := writeHTML(t.Context(), &out, awkwardReport()); err != nil {
		t.Fatal(err)
	}
	d := xml.NewDecoder(strings.NewReader(out.String()))
	d.Strict, d.AutoClose = false, xml.HTMLAutoClose
	cells, counts := readMarkup(t, d, "td")
	checkCells(t, cells)
	if counts["b"]+counts["i"]+counts["script"]+counts["link"] > 0 || counts["table"] != 2 {
		t.Errorf("elements: %v", counts)
	}
	sources := regexp.MustCompile(`src="([^"]*)"`).FindAllStringSubmatch(out.String(), -1)
	if len(sources) != 1 {
		t.Fatalf("%d pictures, want 1", len(sources))
	}
	picture, _ := base64.StdEncoding.DecodeString(strings.TrimPrefix(sources[0][1], "data:image/png;base64,"))
	checkPicture(t, picture)
}

func TestDocxHasRealTablesAndFigures(t *testing.T) {
	var out bytes.Buffer
	if err := writeDocx(t.Context(), &out, awkwardReport()); err != nil {
		t.Fatal(err)
	}
	archive, err := zip.NewReader(bytes.NewReader(out.Bytes()), int64(out.Len()))
	if err != nil {
		t.Fatal(err)
	}
	read := func(name string) []byte {
		data, err := fs.ReadFile(archive, name)
		if err != nil {
			t.Fatal(err)
		}
		return data
	}
	for _, part := range archive.File {
		if !strings.HasSuffix(part.Name, ".png") {
			readMarkup(t, xml.NewDecoder(bytes.NewReader(read(part.Name))), "") // it must be well formed
		}
	}
	body := read("word/document.xml")
	cells, counts := readMarkup(t, xml.NewDecoder(bytes.NewReader(body)), "tc")
	checkCells(t, cells)
	if counts["tbl"] != 2 || counts["gridCol"] != 2+5 || counts["tblHeader"] != 2 || counts["blip"] != 1 {
		t.Errorf("elements: %v", counts)
	}
	for _, style := range regexp.MustCompile(`Style w:val=("\w+")`).FindAllSubmatch(body, -1) {
		if !bytes.Contains(read("word/styles.xml"), append([]byte("w:styleId="), style[1]...)) {
			t.Errorf("style %s is not defined", style[1])
		}
	}
	for _, link := range regexp.MustCompile(`Target="([^"]+)"`).FindAllSubmatch(read("word/_rels/document.xml.rels"), -1) {
		read("word/" + string(link[1]))
	}
	checkPicture(t, read("word/media/figure1.png"))
}

func TestWideTablesFitThePage(t *testing.T) {
	for copies := 1; copies <= 6; copies++ {
		table := resultsTable()
		table.Columns = slices.Repeat(table.Columns, copies)
		table.Rows = [][]document.Cell{slices.Repeat(table.Rows[0], copies)}
		_, widths := fitColumns(table, textWidth)
		total := 0.0
		for _, width := range widths {
			total += width
		}
		if total > textWidth+1 || slices.Min(widths) <= 0 {
			t.Errorf("%d columns have widths %v", len(widths), widths)
		}
	}
}

func TestAWideTableTurnsItsPageAndTakesItsHeadingAlong(t *testing.T) {
	wide := resultsTable()
	wide.Columns, wide.Rows = slices.Repeat(wide.Columns, 3), [][]document.Cell{slices.Repeat(wide.Rows[0], 3)}
	var d docxTypesetter
	err := Report{Sections: []document.Section{
		{Blocks: []document.Block{document.Paragraph("before")}},
		{Title: "heading", Blocks: []document.Block{wide, document.Paragraph("after")}},
	}}.typeset(t.Context(), &d)
	order := regexp.MustCompile(`>(before|heading|after)<|w:h="\d+"|<w:tbl>`).FindAllString(d.body.String(), -1)
	if want := []string{">before<", `w:h="16838"`, ">heading<", "<w:tbl>", `w:h="11906"`, ">after<"}; err != nil || d.turned || !slices.Equal(order, want) {
		t.Errorf("got %q (%v), want %q", order, err, want)
	}
}

func TestCancelledReportWritesNothing(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, format := range ReportFormats() {
		var out bytes.Buffer
		if err := format.Write(ctx, &out, awkwardReport()); !errors.Is(err, context.Canceled) || out.Len() > 0 {
			t.Errorf("%s: %v after %d bytes", format.Name, err, out.Len())
		}
	}
}

func TestAMinusSignCannotPartFromItsNumber(t *testing.T) {
	for text, want := range map[string]string{
		"-2.3 (-11.8 to -0.1)": "−2.3 (−11.8 to −0.1)", "from -5% to -1,200, or -3.39e-05": "from −5% to −1,200, or −3.39e-05",
		"stage 1-2, COVID-19, -2+3": "stage 1-2, COVID-19, -2+3",
	} {
		if got := prose(text); got != want {
			t.Errorf("%q is set as %q", text, got)
		}
	}
}
