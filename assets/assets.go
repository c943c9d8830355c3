// Package assets embeds the icon and the example data, so that the program
// needs no file beside it.
package assets

import "embed"

// Icon is icon.svg drawn as a 256-pixel PNG.
//
//go:embed icon.png
var Icon []byte

// Examples holds the folder examples, whose CREDITS.md gives each file's source.
//
//go:embed examples
var Examples embed.FS
