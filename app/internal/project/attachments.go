package project

import (
	"crypto/sha256"
	"fmt"
	"maps"
	"regexp"
	"slices"
)

// Attachments are files too large for the manifest, such as pictures, by name.
// A project file holds those that its manifest names.
type Attachments map[string][]byte

// With returns a copy that also holds contents, and the name that they have there.
func (a Attachments) With(contents []byte) (Attachments, string) {
	name := fmt.Sprintf("attached/%x", sha256.Sum256(contents))
	more := Attachments{name: contents}
	maps.Copy(more, a)
	return more, name
}

func attachmentsIn(manifest []byte) (names []string) {
	for _, name := range regexp.MustCompile(`attached/[0-9a-f]{64}`).FindAll(manifest, -1) {
		names = append(names, string(name))
	}
	slices.Sort(names)
	return slices.Compact(names)
}
