package table

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"plateau/app/table/internal/grid"
)

// Load returns a file's contents for Read. It refuses one beyond the size limit
// without reading it.
func Load(path string) ([]byte, error) {
	file, err := os.Open(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, fmt.Errorf("cannot find the file %q; check its name and folder", path)
	case errors.Is(err, fs.ErrPermission):
		return nil, fmt.Errorf("you do not have permission to read %q; ask for access or use a copy", path)
	case err != nil:
		return nil, unreadable(path)
	}
	defer func() { _ = file.Close() }()
	info, err := file.Stat()
	switch {
	case err != nil:
		return nil, unreadable(path)
	case info.IsDir():
		return nil, fmt.Errorf("%q is a folder; choose a data file in it", path)
	case info.Size() > grid.MaxBytes:
		return nil, grid.ErrTooLarge
	}
	contents := bytes.NewBuffer(make([]byte, 0, info.Size()+bytes.MinRead))
	if _, err := contents.ReadFrom(io.LimitReader(file, grid.MaxBytes+1)); err != nil {
		return nil, unreadable(path)
	}
	if contents.Len() > grid.MaxBytes {
		return nil, grid.ErrTooLarge
	}
	return contents.Bytes(), nil
}

func unreadable(path string) error {
	return fmt.Errorf("cannot read %q; close it in other programs, check that its drive is connected, and try again", path)
}
