// Package docs holds the manual, so that the window can show it with no network.
package docs

import "embed"

// Manual holds the guide, the reference and their pictures, by their paths in this folder.
//
//go:embed *.md guide images
var Manual embed.FS
