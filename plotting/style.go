package plotting

import (
	"fmt"
	"image/color"
	"maps"
	"slices"
	"strconv"
	"strings"
)

// Style holds the choices that all the figures of a project share. Its zero
// value leaves each figure as its constructor made it.
type Style struct {
	Palette Palette `json:"palette,omitempty"`
	// Groups holds the look of each of the names that Figure.Groups gives.
	Groups map[string]GroupStyle `json:"-"`
	// Ranks fixes the places of names in the palette, so that a group's colour does not depend on a figure's order.
	Ranks  map[string]int `json:"-"`
	Shares Shares         `json:"shares,omitempty"`
	// RiskCounts are the rows of the risk table; nil is all three.
	RiskCounts []RiskCount `json:"risk_counts,omitempty"`
	// Test and Ratios print those parts of a figure's Comparison.
	Test   bool `json:"test,omitempty"`
	Ratios bool `json:"ratios,omitempty"`
}

// Rank gives the place in the palette of one of a figure's groups. It is the
// group's own place in the figure, unless Ranks tells all of them apart.
func (s Style) Rank(groups []string, group string) int {
	var taken []int
	for _, name := range groups {
		rank, fixed := s.Ranks[name]
		if !fixed || slices.Contains(taken, rank) || !slices.Contains(groups, group) {
			return slices.Index(groups, group)
		}
		taken = append(taken, rank)
	}
	return s.Ranks[group]
}

// GroupStyle replaces those parts of a group's look that it sets.
type GroupStyle struct {
	Label string `json:"label,omitempty"`
	// Colour is written as in HTML, such as "#0072B2".
	Colour string `json:"colour,omitempty"`
	Line   Dashes `json:"line,omitempty"`
}

// Shares is how a vertical axis of probabilities is labelled.
type Shares string

// The ways to label probabilities, other than the figure's own.
const (
	Percentages Shares = "percent"
	Proportions Shares = "proportion"
)

// RiskCount is one row of a group in the risk table.
type RiskCount string

// The rows of the risk table.
const (
	CountAtRisk   RiskCount = "at-risk"
	CountCensored RiskCount = "censored"
	CountEvents   RiskCount = "events"
)

var riskCounts = []RiskCount{CountAtRisk, CountCensored, CountEvents}

// Dashes is the pattern of a line.
type Dashes string

// The patterns that a group can be given.
const (
	Solid   Dashes = "solid"
	Dashed  Dashes = "dashed"
	Dotted  Dashes = "dotted"
	DashDot Dashes = "dash-dot"
)

// dashVariants gives each pattern's place in seriesDashes.
var dashVariants = map[Dashes]int{Solid: 0, DashDot: 1, Dotted: 2, Dashed: 3}

// Palette names a list of colours. The usual one has no name.
type Palette string

// The usual palette is that of Okabe and Ito, less its yellow and black, and then two of Tol's
// colours. It and Tol's bright one are safe for colour-blind readers. The others follow journals.
var palettes = map[Palette][]color.NRGBA{
	"":       hexColours(0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x882255, 0x332288),
	"tol":    hexColours(0x4477aa, 0xee6677, 0x228833, 0xccbb44, 0x66ccee, 0xaa3377),
	"nejm":   hexColours(0xbc3c29, 0x0072b5, 0xe18727, 0x20854e, 0x7876b1, 0x6f99ad, 0xee4c97),
	"lancet": hexColours(0x00468b, 0xed0000, 0x42b540, 0x0099b4, 0x925e9f, 0xad002a),
	"jama":   hexColours(0x374e55, 0xdf8f44, 0x00a1d5, 0xb24745, 0x79af97, 0x6a6599, 0x80796b),
}

// Colours lists the palette's colours, which groups take in order. An unknown palette has the usual ones.
func (p Palette) Colours() []color.NRGBA {
	if colours, known := palettes[p]; known {
		return slices.Clone(colours)
	}
	return Palette("").Colours()
}

// RGB returns the group's own colour, if it has one that can be read.
func (g GroupStyle) RGB() (color.NRGBA, bool) {
	digits := strings.TrimPrefix(g.Colour, "#")
	code, err := strconv.ParseUint(digits, 16, 24)
	return hexColours(uint32(code))[0], err == nil && len(digits) == 6
}

func (s Style) validate() error {
	if palettes[s.Palette] == nil {
		return fmt.Errorf("there is no palette %q: choose tol, nejm, lancet or jama", string(s.Palette))
	}
	if !slices.Contains([]Shares{"", Percentages, Proportions}, s.Shares) {
		return fmt.Errorf("probabilities cannot be shown as %q: choose percent or proportion", string(s.Shares))
	}
	for _, count := range s.RiskCounts {
		if !slices.Contains(riskCounts, count) {
			return fmt.Errorf("the risk table has no row %q: choose from at-risk, censored and events", string(count))
		}
	}
	for _, name := range slices.Sorted(maps.Keys(s.Groups)) {
		g := s.Groups[name]
		if _, ok := g.RGB(); !ok && g.Colour != "" {
			return fmt.Errorf("%q is not a colour: write six hexadecimal digits, such as #0072B2", g.Colour)
		}
		if _, ok := dashVariants[g.Line]; !ok && g.Line != "" {
			return fmt.Errorf("a line cannot be %q: choose solid, dashed, dotted or dash-dot", string(g.Line))
		}
	}
	return nil
}

// Comparison is how the groups of a figure differ, in words that can be printed on it.
type Comparison struct {
	// Test is such as "Log-rank p = 0.002".
	Test string
	// RatioName is such as "Hazard ratio (95% CI)".
	RatioName string
	// Ratios may be nil. It is called only to draw them, since it may fit a model.
	Ratios func() []Ratio
}

// Ratio compares one group with another.
type Ratio struct {
	Group, Against string
	// Text is such as "0.62 (0.49 to 0.79)".
	Text string
}

// Groups names, in order, whatever a Style can give a look of its own: the groups,
// or else the curves. A lone curve has an empty name.
func (f Figure) Groups() []string {
	s := newScene(f, Options{})
	if st := newStyles(s, inks{}, false); len(st.groups) > 0 {
		return st.groups
	} else if len(st.coloured) > 0 {
		return st.coloured
	}
	return []string{""}
}

// ShowsPercent reports whether the vertical axis is labelled in percent under a style.
func (f Figure) ShowsPercent(s Style) bool {
	wholeRange := f.Y.Min != nil && f.Y.Max != nil && *f.Y.Min == 0 && *f.Y.Max == 1
	if s.Shares != "" && !f.Square && (f.Survival || wholeRange) {
		return s.Shares == Percentages
	}
	return f.Y.Percent
}
