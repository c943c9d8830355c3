package assets

import (
	_ "embed" // for the notices
	"strings"
)

//go:embed NOTICES.txt
var notices string

// Notice is the licence of Plateau or of something that it contains.
type Notice struct {
	Title, Text string
}

// Notices lists the licences; .ci/write-notices gathers them.
func Notices() (all []Notice) {
	for _, entry := range strings.Split("\n"+notices, "\n@@ ")[1:] {
		title, text, _ := strings.Cut(entry, "\n")
		all = append(all, Notice{title, strings.TrimSpace(text)})
	}
	return all
}
