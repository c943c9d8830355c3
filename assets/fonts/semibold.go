package fonts

import _ "embed" // for the font file

// InterSemiBold is the OpenType file of the window's headings.
//
//go:embed Inter-SemiBold.otf
var InterSemiBold []byte
