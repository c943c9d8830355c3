package export

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"path/filepath"
	"strings"
	"sync"

	"plateau/app/document"
	"plateau/internal/parallel"
	"plateau/plotting"
)

// textWidthMM is the width of the text on an A4 page with 20 mm margins.
const textWidthMM = 170

// Report is a whole document. Its tables and figures are numbered in order.
type Report struct {
	Title, Subtitle string
	Sections        []document.Section
	// Cover gives the first section of a Word document a page of its own.
	Cover bool
	// FigureOptions are the user's settings, by figure key. The size of a
	// figure is set by the page.
	FigureOptions map[string]plotting.Options
	FigureStyle   plotting.Style
	// Progress, if set, is told the share done, one call at a time.
	Progress func(done float64)
}

// ReportFormat is a kind of file that holds a whole report.
type ReportFormat struct {
	Name      string
	Extension string
	Write     func(context.Context, io.Writer, Report) error
}

// ReportFormats lists the files to which a report can be written.
func ReportFormats() []ReportFormat {
	return []ReportFormat{{"Word document", ".docx", writeDocx}, {"Web page", ".html", writeHTML}}
}

// ReportFormatOf chooses the format by a file's name.
func ReportFormatOf(path string) (ReportFormat, error) {
	for _, format := range ReportFormats() {
		if strings.EqualFold(filepath.Ext(path), format.Extension) {
			return format, nil
		}
	}
	return ReportFormat{}, fmt.Errorf("cannot tell the format of %q: end its name with .docx or .html", filepath.Base(path))
}

// typesetter is what each format of report provides.
type typesetter interface {
	section(title string)
	// text sets any block but a table or a figure.
	text(document.Block)
	table(label string, t *document.Table)
	figure(label string, p picture) error
}

func (r Report) typeset(ctx context.Context, out typesetter) error {
	var tables, figures int
	pictures, err := r.pictures(ctx)
	if err != nil {
		return err
	}
	for _, section := range r.Sections {
		if section.Title != "" {
			out.section(section.Title)
		}
		for _, block := range section.Blocks {
			if err := ctx.Err(); err != nil {
				return err
			}
			switch b := block.(type) {
			case *document.Table:
				tables++
				out.table(fmt.Sprintf("Table %d.", tables), b)
			case document.Figure:
				figures++
				if err := out.figure(fmt.Sprintf("Figure %d.", figures), pictures[figures-1]); err != nil {
					return err
				}
			default:
				out.text(block)
			}
		}
	}
	r.tell(1)
	return nil
}

func (r Report) tell(done float64) {
	if r.Progress != nil {
		r.Progress(done)
	}
}

// picture is a figure that has been drawn.
type picture struct {
	png            []byte
	title, caption string
	widthMM        float64
}

// pictures draws every figure, on all cores. That is nearly all the work of typesetting.
func (r Report) pictures(ctx context.Context) ([]picture, error) {
	var figures []document.Figure
	for _, section := range r.Sections {
		for _, block := range section.Blocks {
			if f, ok := block.(document.Figure); ok {
				figures = append(figures, f)
			}
		}
	}
	var turn sync.Mutex
	pictures, done := make([]picture, len(figures)), 0
	return pictures, parallel.Each(ctx, len(figures), func(i int) (err error) {
		if pictures[i], err = draw(figures[i], r.optionsFor(figures[i].Figure)); err != nil {
			return fmt.Errorf("cannot draw %q: %w", figures[i].Figure.Title, err)
		}
		turn.Lock()
		defer turn.Unlock()
		done++
		r.tell(float64(done) / float64(len(figures)+1))
		return nil
	})
}

func (r Report) optionsFor(f *plotting.Figure) plotting.Options {
	const squareWidthMM = 110
	options := r.FigureOptions[f.Key]
	options.Style = r.FigureStyle
	options.WidthMM, options.HeightMM, options.DPI = textWidthMM, 0, 0
	if f.Square {
		options.WidthMM = squareWidthMM
	}
	options.HideTitle = true // the caption has it
	return options
}

// draw returns a figure as a PNG, with its caption. Whatever could not be drawn
// is owned up to in the caption.
func draw(f document.Figure, options plotting.Options) (picture, error) {
	var out bytes.Buffer
	warnings, err := plotting.Export(&out, *f.Figure, options, plotting.PNG)
	title := f.Figure.Title
	if options.Title != "" {
		title = options.Title
	}
	if title != "" && !strings.HasSuffix(title, "?") {
		title = strings.TrimSuffix(title, ".") + "."
	}
	caption := strings.TrimSpace(strings.Join(append([]string{title, f.Caption}, warnings...), " "))
	return picture{out.Bytes(), f.Figure.Title, caption, options.WidthMM}, err
}
