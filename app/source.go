package app

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"plateau/app/table"
)

// maxFileSize is far above any study, and low enough to hold in memory.
const maxFileSize = 1 << 30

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
}

// ReadSource reads a file, and words any failure for the user.
func ReadSource(path string) (Source, error) {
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
	case info.Size() > maxFileSize:
		return Source{}, tooLarge
	}
	// A pipe has no size to check beforehand.
	data := bytes.NewBuffer(make([]byte, 0, info.Size()+bytes.MinRead))
	if _, err := data.ReadFrom(io.LimitReader(file, maxFileSize+1)); err != nil {
		return Source{}, readError(path, err)
	}
	if data.Len() > maxFileSize {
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
