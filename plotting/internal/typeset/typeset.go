// Package typeset measures labels and turns them into outlines, in the built-in
// font or, where that lacks a character, in one of the system's.
package typeset

import (
	"strings"
	"sync"
	"unicode"

	"github.com/go-text/typesetting/di"
	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
	"github.com/go-text/typesetting/shaping"
	"golang.org/x/image/math/fixed"
	"golang.org/x/text/unicode/norm"
	"gonum.org/v1/plot/vg"
)

// CapHeight is the height of capitals and digits, as a share of the font size.
const CapHeight = 0.73

// Line is one line of text at a font size of 1. It must not be changed.
type Line struct {
	Width vg.Length
	Runs  []Run
	// Missing lists the characters that no font can draw.
	Missing []rune
}

// Run is a stretch of a Line in one font, starting at X.
type Run struct {
	Text    string
	X       vg.Length
	BuiltIn bool
	// Outline is relative to the start of the Line's baseline.
	Outline vg.Path
}

const (
	shapingSize = 1000 // large, so that the shaper's rounding does not show
	cacheSize   = 2000
)

// A PDF sets the built-in font glyph by glyph, so every format does without
// kerning and substitutions, and a label has one width in all of them.
var plainFeatures = []shaping.FontFeature{
	{Tag: opentype.MustNewTag("kern")}, {Tag: opentype.MustNewTag("calt")}, {Tag: opentype.MustNewTag("liga")},
}

// The shaper and its fonts serve one goroutine at a time.
var shared = struct {
	sync.Mutex
	shaper    shaping.HarfbuzzShaper
	segmenter shaping.Segmenter
	lines     map[string]Line
}{lines: map[string]Line{}}

// Clean makes text fit for one line of any format: valid UTF-8, accents
// composed, and a single space for each run of spaces and control characters.
func Clean(text string) string {
	text = norm.NFC.String(strings.ToValidUTF8(text, "?"))
	return strings.Join(strings.FieldsFunc(text, func(r rune) bool {
		return r == ' ' || unicode.IsControl(r) || unicode.In(r, unicode.Zl, unicode.Zp, unicode.Noncharacter_Code_Point)
	}), " ")
}

// Width is the length of text on one line.
func Width(text string, size vg.Length) vg.Length { return Shape(text).Width * size }

// Shape lays text out on one line.
func Shape(text string) Line {
	shared.Lock()
	defer shared.Unlock()
	line, ok := shared.lines[text]
	if !ok {
		if len(shared.lines) >= cacheSize {
			clear(shared.lines)
		}
		line = shape([]rune(Clean(text)))
		shared.lines[text] = line
	}
	return line
}

func shape(text []rune) Line {
	var line Line
	for _, in := range visualRuns(text) {
		run := Run{Text: string(in.Text[in.RunStart:in.RunEnd]), X: line.Width}
		if in.Face == builtIn() {
			in.FontFeatures = plainFeatures
			// fpdf has no codes beyond the basic plane, and sets text only from left to right.
			run.BuiltIn = in.Direction == di.DirectionLTR && !strings.ContainsFunc(run.Text, func(r rune) bool { return r > 0xFFFF })
		}
		for _, glyph := range shared.shaper.Shape(in).Glyphs {
			outline, drawable := in.Face.GlyphData(glyph.GlyphID).(font.GlyphOutline)
			if !drawable || glyph.GlyphID == 0 {
				line.Missing = append(line.Missing, in.Text[glyph.ClusterIndex])
				run.BuiltIn = false
			}
			origin := vg.Point{X: line.Width + inEms(glyph.XOffset), Y: inEms(glyph.YOffset)}
			trace(&run.Outline, outline, origin, vg.Length(in.Face.Upem()))
			line.Width += inEms(glyph.XAdvance)
		}
		line.add(run)
	}
	return line
}

// add joins what was split only by script, so that a PDF holds a label in one piece.
func (l *Line) add(run Run) {
	if n := len(l.Runs); n > 0 && run.BuiltIn && l.Runs[n-1].BuiltIn {
		l.Runs[n-1].Text += run.Text
		l.Runs[n-1].Outline = append(l.Runs[n-1].Outline, run.Outline...)
		return
	}
	l.Runs = append(l.Runs, run)
}

func inEms(v fixed.Int26_6) vg.Length { return vg.Length(v) / 64 / shapingSize }

func trace(path *vg.Path, outline font.GlyphOutline, origin vg.Point, unitsPerEm vg.Length) {
	for _, s := range outline.Segments {
		at := func(i int) vg.Point {
			return origin.Add(vg.Point{X: vg.Length(s.Args[i].X), Y: vg.Length(s.Args[i].Y)}.Scale(1 / unitsPerEm))
		}
		switch s.Op {
		case opentype.SegmentOpMoveTo:
			path.Move(at(0))
		case opentype.SegmentOpLineTo:
			path.Line(at(0))
		case opentype.SegmentOpQuadTo:
			// As a cubic, since PDF has no quadratic curves.
			from := (*path)[len(*path)-1].Pos
			pull := at(0).Scale(2.0 / 3)
			path.CubeTo(from.Scale(1.0/3).Add(pull), at(1).Scale(1.0/3).Add(pull), at(1))
		case opentype.SegmentOpCubeTo:
			path.CubeTo(at(0), at(1), at(2))
		}
	}
}
