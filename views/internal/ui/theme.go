// Package ui holds the window's look: the theme, and the small widgets and
// layouts from which every page is made. Unlike Fyne's own, they carry no
// padding, so their edges line up.
package ui

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
)

// Colours that Fyne has no name for.
const (
	ColourCard       fyne.ThemeColorName = "card"
	ColourMuted      fyne.ThemeColorName = "muted"
	ColourRail       fyne.ThemeColorName = "rail"
	ColourRailText   fyne.ThemeColorName = "railText"
	ColourRailActive fyne.ThemeColorName = "railActive"
	ColourRailBright fyne.ThemeColorName = "railBright"

	colourInfoTint    fyne.ThemeColorName = "infoTint"
	colourCautionTint fyne.ThemeColorName = "cautionTint"
	colourProblemTint fyne.ThemeColorName = "problemTint"
)

// palette gives each colour as 0xRRGGBBAA, in light and then in dark.
var palette = map[fyne.ThemeColorName][2]uint32{
	theme.ColorNameBackground:          {0xF4F6F8FF, 0x12171CFF},
	theme.ColorNameButton:              {0xE7ECF0FF, 0x2C3640FF},
	theme.ColorNameDisabled:            {0x7D8894FF, 0x7A8692FF},
	theme.ColorNameDisabledButton:      {0xEFF2F5FF, 0x222A32FF},
	theme.ColorNameError:               {0xB42318FF, 0xFF8A80FF},
	theme.ColorNameFocus:               {0x0B7A8550, 0x4CC3CE60},
	theme.ColorNameForeground:          {0x17212BFF, 0xE6EBF0FF},
	theme.ColorNameForegroundOnError:   {0xFFFFFFFF, 0x2B0B08FF},
	theme.ColorNameForegroundOnPrimary: {0xFFFFFFFF, 0x06262AFF},
	theme.ColorNameHeaderBackground:    {0xF0F3F6FF, 0x232C35FF},
	theme.ColorNameHover:               {0x17212B10, 0xFFFFFF14},
	theme.ColorNameHyperlink:           {0x0B7A85FF, 0x4CC3CEFF},
	theme.ColorNameInputBackground:     {0xEFF2F5FF, 0x27303AFF},
	theme.ColorNameInputBorder:         {0xAAB5C0FF, 0x54616FFF},
	theme.ColorNameMenuBackground:      {0xFFFFFFFF, 0x313C48FF},
	theme.ColorNameOverlayBackground:   {0xFFFFFFFF, 0x1F272FFF},
	theme.ColorNamePlaceHolder:         {0x6B7783FF, 0x8995A1FF},
	theme.ColorNamePrimary:             {0x0B7A85FF, 0x4CC3CEFF},
	theme.ColorNameScrollBar:           {0x17212B55, 0xFFFFFF55},
	theme.ColorNameScrollBarBackground: {0x17212B0A, 0xFFFFFF0A},
	theme.ColorNameSelection:           {0x0B7A8526, 0x4CC3CE30},
	theme.ColorNameSeparator:           {0xDFE4E9FF, 0x2E3842FF},
	theme.ColorNameShadow:              {0x17212B24, 0x00000060},
	theme.ColorNameSuccess:             {0x1B7A43FF, 0x5FD394FF},
	theme.ColorNameWarning:             {0x9A5B00FF, 0xF5BE5BFF},

	ColourCard:        {0xFFFFFFFF, 0x1B2229FF},
	ColourMuted:       {0x566370FF, 0x9CA9B6FF},
	ColourRail:        {0x0F2B33FF, 0x0B1014FF},
	ColourRailText:    {0xA9C2C8FF, 0x9CA9B6FF},
	ColourRailActive:  {0x1B4A55FF, 0x1A333AFF},
	ColourRailBright:  {0xFFFFFFFF, 0xFFFFFFFF},
	colourInfoTint:    {0xE3F2F4FF, 0x163238FF},
	colourCautionTint: {0xFDF3DFFF, 0x382D16FF},
	colourProblemTint: {0xFDEAE8FF, 0x3D1E1CFF},
}

// Text sizes.
const (
	SizeSmall    float32 = 12
	SizeBody     float32 = 13
	SizeHeading  float32 = 15
	SizeTitle    float32 = 20
	SizeHeadline float32 = 24
)

var sizes = map[fyne.ThemeSizeName]float32{
	theme.SizeNameText:            SizeBody,
	theme.SizeNameCaptionText:     SizeSmall,
	theme.SizeNameSubHeadingText:  SizeHeading,
	theme.SizeNameHeadingText:     SizeTitle,
	theme.SizeNameInlineIcon:      18,
	theme.SizeNameInnerPadding:    7,
	theme.SizeNameInputRadius:     6,
	theme.SizeNameSelectionRadius: 4,
	theme.SizeNameScrollBar:       10,
	theme.SizeNameScrollBarSmall:  5,
}

// Appearance is the user's choice between light and dark.
type Appearance string

// The appearances. Light is the default, since Fyne takes a Linux desktop that
// states no preference for a dark one.
const (
	Light        Appearance = ""
	FollowSystem Appearance = "system"
	Dark         Appearance = "dark"
)

type plateauTheme struct {
	fyne.Theme
	appearance Appearance
}

// NewTheme returns Plateau's theme.
func NewTheme(appearance Appearance) fyne.Theme {
	return &plateauTheme{theme.DefaultTheme(), appearance}
}

func (t *plateauTheme) Color(name fyne.ThemeColorName, variant fyne.ThemeVariant) color.Color {
	if t.appearance == Dark || t.appearance == FollowSystem && variant == theme.VariantDark {
		variant = theme.VariantDark
	} else {
		variant = theme.VariantLight
	}
	pair, ours := palette[name]
	if !ours {
		return t.Theme.Color(name, variant)
	}
	c := pair[0]
	if variant == theme.VariantDark {
		c = pair[1]
	}
	shade := color.NRGBA{R: uint8(c >> 24), G: uint8(c >> 16), B: uint8(c >> 8), A: uint8(c)}
	if name == theme.ColorNameForeground {
		// Fyne draws a menu's shortcuts with the low byte of 95% of this alpha. Fully
		// opaque makes that 50, too faint to read; a shade less makes it 172.
		r, g, b, _ := shade.RGBA()
		return color.RGBA64{R: uint16(r), G: uint16(g), B: uint16(b), A: 0xFF72}
	}
	return shade
}

func (t *plateauTheme) Font(style fyne.TextStyle) fyne.Resource {
	switch {
	case style.Monospace, style.Symbol:
		return t.Theme.Font(style)
	case style.Bold:
		return boldFont()
	default:
		return regularFont()
	}
}

func (t *plateauTheme) Size(name fyne.ThemeSizeName) float32 {
	if size, ours := sizes[name]; ours {
		return size
	}
	return t.Theme.Size(name)
}

// colour looks a name up in the current theme. No name is no colour.
func colour(name fyne.ThemeColorName) color.Color {
	if name == "" {
		return color.Transparent
	}
	return theme.Color(name)
}
