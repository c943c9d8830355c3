package plotting

import (
	"cmp"
	"image/color"
	"slices"
	"strings"
)

// styled prepares a figure for drawing with all of the user's choices.
func styled(f Figure, o Options, colours inks) (*scene, *styles) {
	f.Y.Percent = f.ShowsPercent(o.Style)
	s := newScene(f, o)
	if !o.Greyscale && o.Style.Palette != "" {
		colours.palette = o.Style.Palette.Colours()
		for i, c := range colours.palette {
			colours.palette[i] = colours.visible(c)
		}
	}
	st := newStyles(s, colours, o.Greyscale)
	st.chosen, st.hideLegend = o.Style, o.Legend == LegendNone
	if c, ok := st.ownColour(""); ok && len(st.groups) == 0 && !slices.ContainsFunc(st.coloured, func(name string) bool { return name != "" }) {
		st.palette = append([]color.NRGBA{c}, st.palette[1:]...)
	}
	s.title, s.forest.Before = st.heading(s.title), slices.Clone(s.forest.Before)
	for i, column := range s.forest.Before {
		s.forest.Before[i].Heading = st.heading(column.Heading)
	}
	if f.Comparison != nil {
		st.notes = st.wordComparison(*f.Comparison)
	}
	return s, st
}

// visible lightens a colour that would be lost on a dark page.
func (i inks) visible(c color.NRGBA) color.NRGBA {
	const least = 150
	grey := func(c color.NRGBA) float64 { return float64(color.GrayModel.Convert(c).(color.Gray).Y) }
	if grey(i.paper) >= 128 || grey(c) >= least {
		return c
	}
	white := (least - grey(c)) / (255 - grey(c))
	lighter := func(v uint8) uint8 { return v + uint8(white*float64(255-v)) }
	return color.NRGBA{R: lighter(c.R), G: lighter(c.G), B: lighter(c.B), A: c.A}
}

// label is what the legend calls a group or a curve.
func (st *styles) label(name string) string {
	if name == "" {
		return ""
	}
	return cmp.Or(st.chosen.Groups[name].Label, name)
}

// heading relabels a text that is a group's name, or that starts with one, as "Chemo (events)" does.
func (st *styles) heading(text string) string {
	for _, mark := range []string{", ", " ("} {
		if name, rest, ok := strings.Cut(text, mark); ok && st.label(name) != name {
			return st.label(name) + mark + rest
		}
	}
	return st.label(text)
}

func (st *styles) ownColour(name string) (color.NRGBA, bool) {
	c, ok := st.chosen.Groups[name].RGB()
	return st.visible(c), ok && !st.greyscale
}

// owner is the name under which the look of a series that is not neutral is chosen.
func (st *styles) owner(s Series) string {
	if len(st.groups) > 0 {
		return s.Group
	}
	return s.Name
}

func (st *styles) wordComparison(c Comparison) (notes []string) {
	if st.chosen.Ratios && c.Ratios != nil {
		for _, r := range c.Ratios() {
			notes = append(notes, r.Text+" for "+st.label(r.Group)+" vs "+st.label(r.Against))
		}
		if notes != nil {
			notes = slices.Insert(notes, 0, c.RatioName)
		}
	}
	if st.chosen.Test && c.Test != "" {
		notes = append(notes, c.Test)
	}
	return notes
}
