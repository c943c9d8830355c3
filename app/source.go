package app

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"plateau/app/internal/project"
	"plateau/app/table"
)

// Source is a data file as the user gave it, and how to read it.
type Source struct {
	// Name is the file's name without its folder.
	Name    string        `json:"name"`
	Bytes   []byte        `json:"-"`
	Options table.Options `json:"options"`
	// Credit says where the data of an example come from.
	Credit string `json:"credit,omitempty"`
	// Synthetic data were generated, and must be labelled so wherever they show.
	Synthetic bool `json:"synthetic,omitempty"`

	location project.Location
}

// sameFile reports whether two sources differ at most in how they are read.
func (s Source) sameFile(other Source) bool {
	return s.location == other.location && bytes.Equal(s.Bytes, other.Bytes)
}

// ReadSource reads a file, and words any failure for the user. With a SAS data
// set it takes the catalogue of labels that lies beside it.
func ReadSource(path string) (Source, error) {
	source, err := readFile(path, project.MaxDataSize)
	if err == nil && strings.EqualFold(filepath.Ext(path), ".sas7bdat") {
		source.Options.Catalogue = catalogueBeside(path)
	}
	source.location.Path, _ = filepath.Abs(path) // Without it, only a later change to the file goes unnoticed.
	return source, err
}

// catalogueBeside returns the catalogue of the same name, or else the one that SAS
// calls formats, or else the only one. Without one the table says that labels are lacking.
func catalogueBeside(path string) *table.Catalogue {
	const extension, largest = ".sas7bcat", 64 << 20
	entries, _ := os.ReadDir(filepath.Dir(path))
	entries = slices.DeleteFunc(entries, func(e fs.DirEntry) bool { return !strings.EqualFold(filepath.Ext(e.Name()), extension) })
	for _, stem := range []string{strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)), "formats"} {
		for _, entry := range entries {
			if len(entries) == 1 || strings.EqualFold(entry.Name(), stem+extension) {
				file, _ := readFile(filepath.Join(filepath.Dir(path), entry.Name()), largest) // the table warns of an empty one
				return &table.Catalogue{Name: entry.Name(), Bytes: file.Bytes}
			}
		}
	}
	return nil
}

func readFile(path string, limit int64) (Source, error) {
	name := filepath.Base(path)
	file, err := os.Open(path)
	if err != nil {
		return Source{}, readError(path, err)
	}
	defer file.Close()

	tooLarge := fmt.Errorf("%s is larger than 1 GB, the most that Plateau opens; save only the columns that you need", name)
	info, err := file.Stat()
	switch {
	case err != nil:
		return Source{}, readError(path, err)
	case info.IsDir():
		return Source{}, fmt.Errorf("%q is a folder; choose a file inside it", name)
	case info.Size() > limit:
		return Source{}, tooLarge
	}
	// A pipe has no size to check beforehand.
	data := bytes.NewBuffer(make([]byte, 0, info.Size()+bytes.MinRead))
	if _, err := data.ReadFrom(io.LimitReader(file, limit+1)); err != nil {
		return Source{}, readError(path, err)
	}
	if int64(data.Len()) > limit {
		return Source{}, tooLarge
	}
	return Source{Name: name, Bytes: data.Bytes()}, nil
}

func readError(path string, err error) error {
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return fmt.Errorf("there is no file %s; it may have been moved or renamed", path)
	case errors.Is(err, fs.ErrPermission):
		return fmt.Errorf("you may not read %s; ask its owner, or open a copy", path)
	}
	return fmt.Errorf("cannot read %s; check that its disk is connected and that no other program has locked it", path)
}
