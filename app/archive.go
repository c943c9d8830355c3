package app

import (
	"archive/zip"
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"time"
)

const (
	projectFormat = "plateau-project"
	// projectVersion is the latest format. It rises whenever an older Plateau
	// would misread or lose something. Every earlier version stays readable.
	projectVersion = 2

	manifestEntry = "project.json"
	dataEntry     = "data"

	maxManifestSize = 256 << 20
)

// projectHeader is the part of the manifest that no version may change.
type projectHeader struct {
	Format    string `json:"format"`
	Version   int    `json:"version"`
	WrittenBy string `json:"written_by"`
}

func currentHeader() projectHeader {
	return projectHeader{projectFormat, projectVersion, "Plateau " + Version}
}

// writeArchive records a fixed time, so that the same work gives the same bytes.
func writeArchive(file io.Writer, manifest, data []byte) error {
	archive, epoch := zip.NewWriter(file), time.Date(1980, time.January, 2, 0, 0, 0, 0, time.UTC)
	for _, entry := range []struct {
		name     string
		contents []byte
	}{{manifestEntry, manifest}, {dataEntry, data}} {
		w, err := archive.CreateHeader(&zip.FileHeader{Name: entry.name, Method: zip.Deflate, Modified: epoch})
		if err != nil {
			return err
		}
		if _, err := w.Write(entry.contents); err != nil {
			return err
		}
	}
	return archive.Close()
}

func readArchive(file Source) (*project, error) {
	if !bytes.HasPrefix(file.Bytes, []byte("PK")) && len(file.Bytes) > 0 {
		return nil, notAProject(file.Name)
	}
	archive, err := zip.NewReader(bytes.NewReader(file.Bytes), int64(len(file.Bytes)))
	if err != nil {
		return nil, damaged(file.Name, "its end is missing or altered")
	}
	manifest, ok := readEntry(archive, manifestEntry, maxManifestSize)
	if !ok {
		return nil, damaged(file.Name, "its description of the work is missing or altered")
	}

	// The header comes first, as a newer version's other fields may not parse.
	var header projectHeader
	if json.Unmarshal(manifest, &header) != nil || header.Format != projectFormat || header.Version < 1 {
		return nil, notAProject(file.Name)
	}
	if header.Version > projectVersion {
		return nil, savedByNewer(file.Name, fmt.Sprintf("file format %d; this one reads up to %d", header.Version, projectVersion))
	}
	p, err := decodeProject(file.Name, manifest)
	if err != nil {
		return nil, err
	}
	if p.Source != nil {
		if p.Source.Bytes, ok = readEntry(archive, dataEntry, maxFileSize); !ok {
			return nil, damaged(file.Name, "its copy of the data is missing or altered")
		}
	}
	return p, nil
}

// readEntry relies on package zip to check the size and the checksum.
func readEntry(archive *zip.Reader, name string, limit int64) ([]byte, bool) {
	entry, err := archive.Open(name)
	if err != nil {
		return nil, false
	}
	defer entry.Close()
	if info, err := entry.Stat(); err != nil || info.Size() > limit || info.Size() < 0 {
		return nil, false
	}
	contents, err := io.ReadAll(entry)
	return contents, err == nil
}

func damaged(name, how string) error {
	return fmt.Errorf("%s is damaged: %s; copy it again from where it came, or open a backup", name, how)
}

func notAProject(name string) error {
	return fmt.Errorf("%s is not a Plateau project; if it holds data, give it back its own ending, such as .csv or .xlsx", name)
}
