// Package fonts embeds the typeface of the figures. Its terms are in
// LICENSE_Inter.txt.
package fonts

import _ "embed" // for the font file

// Inter is the TrueType file of Inter Regular, which has Greek, Cyrillic,
// accents and the signs ≤ ≥ −.
//
//go:embed Inter-Regular.ttf
var Inter []byte
