package project

import (
	"hash/crc32"

	"plateau/assets"
)

// Origin says where data can be read again.
type Origin struct {
	// Files are the data file and the projects that hold a copy of it.
	Files   []string `json:"files,omitempty"`
	Example string   `json:"example,omitempty"`
}

// Nowhere reports whether the data exist only in memory.
func (o Origin) Nowhere() bool { return o.Files == nil && o.Example == "" }

// Data reads the data again from their origin, with dataIn, and prefers a file in
// which they are unchanged. They are nil if none can be read.
func (k Kept) Data(dataIn func(path string) []byte) (found []byte, changed bool) {
	if k.Origin.Example != "" {
		found, _ = assets.Examples.ReadFile("examples/" + k.Origin.Example)
	}
	for _, path := range k.Origin.Files {
		if found != nil && crc32.ChecksumIEEE(found) == k.Checksum {
			break
		}
		if data := dataIn(path); found == nil || data != nil && crc32.ChecksumIEEE(data) == k.Checksum {
			found = data
		}
	}
	return found, crc32.ChecksumIEEE(found) != k.Checksum
}
