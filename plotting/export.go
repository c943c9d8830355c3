package plotting

import (
	"fmt"
	"image"
	"io"
	"path/filepath"
	"strings"

	"gonum.org/v1/plot/vg"
)

// Format is a kind of file, named by its extension.
type Format string

// The formats. CSV holds the numbers behind a figure, none of them thinned.
const (
	PNG  Format = "png"
	TIFF Format = "tiff"
	SVG  Format = "svg"
	PDF  Format = "pdf"
	CSV  Format = "csv"
)

// FormatOf gives the format that a file's name asks for.
func FormatOf(path string) (Format, error) {
	switch format := Format(strings.ToLower(strings.TrimPrefix(filepath.Ext(path), "."))); format {
	case PNG, TIFF, SVG, PDF, CSV:
		return format, nil
	case "tif":
		return TIFF, nil
	}
	return "", fmt.Errorf("cannot tell a figure's format from the name %q: end it in .png, .tiff, .svg, .pdf or .csv", filepath.Base(path))
}

// maxPixels allows a whole A4 page at 1200 dpi.
const maxPixels = 150e6

// Export writes a figure. The warnings, in words for the user, say where the file
// departs from what was asked for. An SVG has no prolog, so it can go inside HTML.
func Export(w io.Writer, f Figure, o Options, format Format) (warnings []string, err error) {
	o = o.Filled(f)
	d, err := composeForPrint(f, o)
	if err != nil {
		return nil, err
	}
	if pixels := d.width.Dots(float64(o.DPI)) * d.height.Dots(float64(o.DPI)); pixels > maxPixels && (format == PNG || format == TIFF) {
		return nil, fmt.Errorf("the image would have %.0f million pixels, and the limit is %.0f million: lower the size or the resolution, or choose PDF or SVG", pixels/1e6, maxPixels/1e6)
	}
	switch format {
	case PNG:
		err = d.page.WritePNG(w, o.DPI)
	case TIFF:
		err = d.page.WriteTIFF(w, o.DPI)
	case SVG:
		err = d.page.WriteSVG(w)
	case PDF:
		err = d.page.WritePDF(w)
	case CSV:
		return nil, d.writeCSV(w)
	default:
		err = fmt.Errorf("a figure cannot be written as %q: choose png, tiff, svg, pdf or csv", string(format))
	}
	return d.warnings, err
}

// Preview is a picture of the page that Export would write.
type Preview struct {
	Image             *image.RGBA
	WidthMM, HeightMM float64
	Warnings          []string
}

// NewPreview draws the exported page as large as fits in the given pixels.
func NewPreview(f Figure, o Options, within image.Point) (Preview, error) {
	d, err := composeForPrint(f, o.Filled(f))
	if err != nil {
		return Preview{}, err
	}
	return Preview{d.fitted(within), inMM(d.width), inMM(d.height), d.warnings}, nil
}

func inMM(l vg.Length) float64 { return float64(l / vg.Millimeter) }

func (d *drawing) fitted(within image.Point) *image.RGBA {
	dpi := min(float64(within.X)/d.width.Dots(1), float64(within.Y)/d.height.Dots(1))
	return d.page.Image(max(int(dpi+1e-6), 1))
}

func composeForPrint(f Figure, o Options) (*drawing, error) {
	if err := o.Validate(); err != nil {
		return nil, err
	}
	s, st := styled(f, o, chooseInks(false, o.Greyscale))
	asked := sheet{vg.Length(o.WidthMM) * vg.Millimeter, vg.Length(o.HeightMM) * vg.Millimeter, vg.Points(o.FontSize)}
	d := compose(s, st, asked, o.Legend)
	if d.width > asked.width || asked.height > 0 && d.height > asked.height {
		d.warn(fmt.Sprintf("The labels need more room, so the figure was enlarged to %.0f × %.0f mm. To keep your size, shorten them or hide the legend or the risk table.",
			inMM(d.width), inMM(d.height)))
	}
	if o.X.Min != nil && !d.xScale.CanShow(*o.X.Min) || o.Y.Min != nil && !d.yScale.CanShow(*o.Y.Min) {
		d.warn("A logarithmic axis cannot start at 0 or below, so that limit was not used.")
	}
	if len(d.xScale.Within(o.X.Ticks)) < len(o.X.Ticks) || len(d.yScale.Within(o.Y.Ticks)) < len(o.Y.Ticks) {
		d.warn("Ticks that are repeated or beyond the limits of their axis were left out. Widen the limits to show them.")
	}
	if d.hasTwins(d.traces) && len(o.Style.Groups) > 0 {
		d.warn("Some curves look alike. Give them different colours or lines, or show fewer.")
	} else if d.hasTwins(d.traces) {
		d.warn("There are too many curves for each to have its own style, so some look alike. Show fewer, or use colour.")
	}
	if missing := d.page.Undrawable(); len(missing) > 0 {
		d.warn(fmt.Sprintf("No font on this computer can draw “%s” (%U), which will show as a box or a gap. Change the label, or install a font that has it.", string(missing), missing[0]))
	}
	return d, nil
}
