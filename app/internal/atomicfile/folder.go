package atomicfile

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// NewFolder makes an empty folder inside parent, called name or, if that is
// taken, name-2, name-3 and so on.
func NewFolder(parent, name string) (path string, err error) {
	path = filepath.Join(parent, name)
	for n := 2; ; n++ {
		switch err := os.Mkdir(path, 0o777); {
		case err == nil:
			return path, nil
		case !errors.Is(err, fs.ErrExist):
			return "", &saveError{path, err}
		}
		path = filepath.Join(parent, fmt.Sprintf("%s-%d", name, n))
	}
}
