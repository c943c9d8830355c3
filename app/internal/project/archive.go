// Package project keeps work on the disk: the project file, the versions of its
// format, and what is offered back after a crash. It takes the work as JSON, and
// knows nothing of the workspace. docs/project-file.md describes the format.
package project

import (
	"archive/zip"
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"time"
)

const (
	format = "plateau-project"

	manifestEntry = "project.json"
	dataEntry     = "data"
	locationEntry = "location.json"

	maxManifestSize = 256 << 20
	// MaxDataSize is far above any study, and low enough to hold in memory.
	MaxDataSize = 1 << 30
)

// Header is the part of the manifest that no version may change.
type Header struct {
	Format    string `json:"format"`
	Version   int    `json:"version"`
	WrittenBy string `json:"written_by"`
}

// File is the contents of a project file.
type File struct {
	Header
	// Work is a JSON object, which is the manifest without its header. Read leaves it empty.
	Work     []byte
	Data     []byte
	Attached Attachments
	Location Location
}

// Write uses the lowest version, from f.Version up, that holds all of the work, so
// that a colleague with an older Plateau is turned away only when it matters.
// It records a fixed time, so that the same work gives the same bytes.
func (f File) Write(out io.Writer) error {
	var work any
	if err := json.Unmarshal(f.Work, &work); err != nil {
		return err
	}
	header, _ := json.MarshalIndent(Header{format, max(f.Version, versionOf("", "project", work)), f.WrittenBy}, "", " ")
	entries := []entry{{manifestEntry, slices.Concat(bytes.TrimSuffix(header, []byte("\n}")), []byte(","), f.Work[1:])}, {dataEntry, f.Data}}
	if f.Location.Path != "" {
		location, _ := json.Marshal(f.Location)
		entries = append(entries, entry{locationEntry, location})
	}
	for _, name := range attachmentsIn(f.Work) {
		entries = append(entries, entry{name, f.Attached[name]})
	}

	archive, epoch := zip.NewWriter(out), time.Date(1980, time.January, 2, 0, 0, 0, 0, time.UTC)
	for _, e := range entries {
		w, err := archive.CreateHeader(&zip.FileHeader{Name: e.name, Method: zip.Deflate, Modified: epoch})
		if err != nil {
			return err
		}
		if _, err := w.Write(e.contents); err != nil {
			return err
		}
	}
	return archive.Close()
}

type entry struct {
	name     string
	contents []byte
}

// Read decodes a project file, whose work is a W. The name is what an error calls the file.
func Read[W any](name string, contents []byte) (f File, work W, err error) {
	if !bytes.HasPrefix(contents, []byte("PK")) && len(contents) > 0 {
		return f, work, notAProject(name)
	}
	archive, err := zip.NewReader(bytes.NewReader(contents), int64(len(contents)))
	if err != nil {
		return f, work, Damaged(name, "its end is missing or altered")
	}
	manifest, ok := readEntry(archive, manifestEntry, maxManifestSize)
	if !ok {
		return f, work, Damaged(name, "its description of the work is missing or altered")
	}

	// The header comes first, as a newer version's other fields may not parse.
	if json.Unmarshal(manifest, &f.Header) != nil || f.Format != format || f.Version < 1 {
		return f, work, notAProject(name)
	}
	if f.Version > Latest {
		return f, work, savedByNewer(name, fmt.Sprintf("file format %d; this one reads up to %d", f.Version, Latest))
	}
	if work, err = decode[W](name, manifest); err != nil {
		return f, work, err
	}
	if f.Data, ok = readEntry(archive, dataEntry, MaxDataSize); !ok {
		return f, work, Damaged(name, "its copy of the data is missing or altered")
	}
	if location, ok := readEntry(archive, locationEntry, maxManifestSize); ok {
		_ = json.Unmarshal(location, &f.Location) // The work is whole without it.
	}
	f.Attached = Attachments{}
	room := MaxDataSize
	for _, attachment := range attachmentsIn(manifest) {
		if f.Attached[attachment], ok = readEntry(archive, attachment, room); !ok {
			return f, work, Damaged(name, "a picture in it is missing or altered")
		}
		room -= len(f.Attached[attachment])
	}
	return f, work, nil
}

// readEntry relies on package zip to check the size and the checksum.
func readEntry(archive *zip.Reader, name string, limit int) ([]byte, bool) {
	file, err := archive.Open(name)
	if err != nil {
		return nil, false
	}
	defer file.Close()
	if info, err := file.Stat(); err != nil || info.Size() > int64(limit) || info.Size() < 0 {
		return nil, false
	}
	contents, err := io.ReadAll(file)
	return contents, err == nil
}

// Damaged refuses a project file, and says how it is damaged.
func Damaged(name, how string) error {
	return fmt.Errorf("%s is damaged: %s; copy it again from where it came, or open a backup", name, how)
}

func notAProject(name string) error {
	return fmt.Errorf("%s is not a Plateau project; if it holds data, give it back its own ending, such as .csv or .xlsx", name)
}
