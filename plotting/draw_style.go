package plotting

import (
	"fmt"
	"image/color"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// inks are the colours of a page.
type inks struct {
	paper, text, muted, grid color.NRGBA
	palette                  []color.NRGBA
}

func hexColours(codes ...uint32) []color.NRGBA {
	colours := make([]color.NRGBA, len(codes))
	for i, code := range codes {
		colours[i] = color.NRGBA{R: uint8(code >> 16), G: uint8(code >> 8), B: uint8(code), A: 255}
	}
	return colours
}

// chooseInks uses the usual palette, which on a dark page is lighter.
func chooseInks(dark, greyscale bool) inks {
	base := hexColours(0xffffff, 0x1f1f1f, 0x666666, 0xececec)
	colours := palettes[""]
	greys := hexColours(0x000000, 0x7d7d7d, 0x484848)
	if dark {
		base = hexColours(0x1b1e23, 0xe6e6e6, 0xa3a3a3, 0x33373d)
		colours = hexColours(0x4aa8e8, 0xf58a42, 0x2cc79c, 0xe39ac2, 0xf0cf4a, 0xb0e0fa, 0xd1587f, 0x9a8cf0)
		greys = hexColours(0xffffff, 0x858585, 0xbbbbbb)
	}
	if greyscale {
		colours = greys
	}
	return inks{paper: base[0], text: base[1], muted: base[2], grid: base[3], palette: colours}
}

func translucent(c color.NRGBA, opacity float64) color.NRGBA {
	c.A = uint8(255 * opacity)
	return c
}

const (
	curveWidth, stepWidth, hairWidth = 1.3, 0.85, 0.55

	bandOpacity, barOpacity, extrapolatedOpacity = 0.16, 0.28, 0.7
)

var (
	plainDash = []vg.Length{3.6, 2.4}
	// Patterns that tell series apart. None looks like plainDash, which means extrapolation.
	seriesDashes  = [][]vg.Length{nil, {7, 1.8, 1.3, 1.8}, {1.3, 1.6}, {10, 2.6}, {6, 1.6, 1.3, 1.6, 1.3, 1.6}, {1.3, 4}, {10, 2, 4, 2}}
	referenceDash = []vg.Length{1, 1.8}
)

// styles gives each trace of a scene its colour, line style and symbol.
type styles struct {
	inks
	greyscale bool
	// crowded says that the dots are so many that they should be small and translucent.
	crowded bool
	groups  []string
	// The names, in order, that take a colour where there are no groups.
	coloured []string
	// The names of each kind of trace, in order.
	names map[traceKind][]string

	chosen Style
	// notes stand under the legend's entries, or alone if those are hidden.
	notes      []string
	hideLegend bool
}

func appendNew(list []string, name string) []string {
	if slices.Contains(list, name) {
		return list
	}
	return append(list, name)
}

func newStyles(s *scene, colours inks, greyscale bool) *styles {
	st := &styles{inks: colours, greyscale: greyscale, names: map[traceKind][]string{}}
	for _, t := range s.traces {
		st.groups = appendNew(st.groups, t.Group)
		if t.marker == Dot { // any other marker is distinct already
			st.names[t.kind] = appendNew(st.names[t.kind], t.Name)
		}
		st.crowded = st.crowded || t.kind == pointsTrace && t.marker == Dot && len(t.x) > 20
		// What was observed stays neutral behind the curves that are fitted to it.
		observed := t.kind == stepTrace || t.kind == barsTrace || t.kind == pointsTrace && t.marker == Censor
		if !t.isReference() && t.kind != bandTrace && t.marker != Censor && (!observed || !s.has(curveTrace)) {
			st.coloured = appendNew(st.coloured, t.Name)
		}
	}
	for _, row := range s.forest.Rows {
		st.groups = appendNew(st.groups, row.Group)
	}
	unnamed := func(name string) bool { return name == "" }
	st.groups = slices.DeleteFunc(st.groups, unnamed)
	if len(st.coloured) > 1 {
		st.coloured = slices.DeleteFunc(st.coloured, unnamed)
	}
	return st
}

// rank is the place in the palette of a series, or −1 if it is neutral.
func (st *styles) rank(s Series) int {
	if len(st.groups) > 0 {
		return st.chosen.Rank(st.groups, s.Group)
	}
	return slices.Index(st.coloured, s.Name)
}

func (st *styles) colour(t trace) color.NRGBA {
	rank := st.rank(t.Series)
	switch {
	case t.isReference() && t.Series == Series{}:
		return st.muted
	case rank >= 0:
		if own, ok := st.ownColour(st.owner(t.Series)); ok {
			return own
		}
		return st.palette[rank%len(st.palette)]
	case t.marker == Censor && len(st.groups) == 0 && len(st.names[curveTrace]) == 0:
		return st.palette[0] // that of the only curve
	case t.isReference() || t.kind == barsTrace || t.kind == bandTrace:
		return st.muted
	}
	return st.text
}

// variant numbers the line style or symbol of a trace. It tells apart whatever
// colour does not: the names within a group, or else series of like colour.
func (st *styles) variant(t trace) int {
	rank := st.rank(t.Series)
	if names := st.names[t.kind]; len(names) > 1 && (len(st.groups) > 0 || rank < 0) {
		return max(slices.Index(names, t.Name), 0) + max(rank, 0)/len(st.palette)*len(names)
	}
	if own, ok := dashVariants[st.chosen.Groups[st.owner(t.Series)].Line]; ok && rank >= 0 && t.kind != pointsTrace {
		return own
	}
	// Where line styles stand for models, they cannot stand for groups as well.
	if st.greyscale && (len(st.groups) == 0 || len(st.names[curveTrace]) < 2) {
		return max(rank, 0)
	}
	return max(rank, 0) / len(st.palette)
}

func (st *styles) line(t trace) draw.LineStyle {
	style := draw.LineStyle{Color: st.colour(t), Width: curveWidth, Dashes: seriesDashes[st.variant(t)%len(seriesDashes)]}
	switch {
	case t.isReference():
		style.Width, style.Dashes = 0.7, referenceDash
		if t.kind == diagonalTrace {
			style.Width, style.Dashes = hairWidth, nil
		}
	case t.kind == stepTrace && len(st.names[curveTrace]) > 0, t.kind == errorBarsTrace:
		style.Width = stepWidth
	}
	return style
}

// hasTwins reports whether the curves of different series are drawn alike.
func (st *styles) hasTwins(traces []trace) bool {
	owners := map[string]Series{}
	for _, t := range traces {
		if t.kind != curveTrace && t.kind != stepTrace {
			continue
		}
		look := fmt.Sprint(t.kind, st.line(t))
		if owner, taken := owners[look]; taken && owner != t.Series {
			return true
		}
		owners[look] = t.Series
	}
	return false
}

func (st *styles) extrapolated(t trace) draw.LineStyle {
	style := st.line(t)
	style.Color = translucent(st.colour(t), extrapolatedOpacity)
	if style.Dashes == nil {
		style.Dashes = plainDash
	} else {
		style.Color = translucent(st.colour(t), extrapolatedOpacity*extrapolatedOpacity)
	}
	return style
}

func hairline(c color.NRGBA) draw.LineStyle { return draw.LineStyle{Color: c, Width: hairWidth} }

var seriesGlyphs = []draw.GlyphDrawer{draw.CircleGlyph{}, diamondGlyph{}, draw.BoxGlyph{}, draw.PyramidGlyph{}, draw.CrossGlyph{}}

func (st *styles) glyph(t trace) draw.GlyphStyle {
	style := draw.GlyphStyle{Color: st.colour(t), Radius: 2.2, Shape: seriesGlyphs[st.variant(t)%len(seriesGlyphs)]}
	switch {
	case t.marker == Censor:
		style.Shape, style.Radius = censorGlyph{}, 2.6
	case t.marker == Diamond:
		style.Shape, style.Radius = diamondGlyph{}, 2.6
	case t.marker == Ring:
		style.Shape, style.Radius = draw.RingGlyph{}, 1.7
	case st.crowded:
		style.Color, style.Radius = translucent(st.colour(t), 0.7), 1.6
	}
	return style
}

type censorGlyph struct{}

func (censorGlyph) DrawGlyph(c *draw.Canvas, style draw.GlyphStyle, at vg.Point) {
	c.StrokeLine2(draw.LineStyle{Color: style.Color, Width: 0.7}, at.X, at.Y-style.Radius, at.X, at.Y+style.Radius)
}

type diamondGlyph struct{}

func (diamondGlyph) DrawGlyph(c *draw.Canvas, style draw.GlyphStyle, at vg.Point) {
	r := 1.25 * style.Radius // about the area of a circle
	c.FillPolygon(style.Color, []vg.Point{{X: at.X - r, Y: at.Y}, {X: at.X, Y: at.Y + r}, {X: at.X + r, Y: at.Y}, {X: at.X, Y: at.Y - r}})
}
