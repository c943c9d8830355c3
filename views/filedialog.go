package views

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"plateau/views/internal/picker"
)

const lastFolderKey = "lastFolder"

// fileKind is the files that a dialog lists.
type fileKind struct {
	name string
	// extensions are in lower case, each with its dot.
	extensions []string
}

// chooseFile asks for a file to open. As in the other two, chosen is not called
// if the user cancels.
func (s *shell) chooseFile(title string, kind fileKind, chosen func(path string)) {
	s.pick(picker.Request{Mode: picker.Open, Title: title, Kind: kind.name, Extensions: kind.extensions}, chosen)
}

func (s *shell) chooseFolder(title string, chosen func(path string)) {
	s.pick(picker.Request{Mode: picker.Folder, Title: title}, chosen)
}

// chooseSavePath asks where to save, and before replacing a file. The path has
// one of the kind's extensions: that of the suggested name, unless the user typed
// another of them. Nothing is written; use atomicfile for that.
func (s *shell) chooseSavePath(title, suggested string, kind fileKind, chosen func(path string)) {
	request := picker.Request{Mode: picker.Save, Title: title, Name: suggested, Kind: kind.name, Extensions: kind.extensions}
	s.pick(request, func(path string) {
		if slices.Contains(kind.extensions, strings.ToLower(filepath.Ext(path))) {
			chosen(path)
			return
		}
		// The dialog knew nothing of the longer name, so it has not asked.
		path += filepath.Ext(suggested)
		if _, err := os.Lstat(path); err != nil {
			chosen(path)
			return
		}
		s.ask("Replace the file?", fmt.Sprintf("%s already exists in %s.", filepath.Base(path), filepath.Dir(path)),
			answer{"Replace", func() { chosen(path) }}, answer{label: "Cancel"})
	})
}

func (s *shell) pick(request picker.Request, chosen func(path string)) {
	preferences := s.program.Preferences()
	if last := preferences.String(lastFolderKey); isFolder(last) {
		request.Folder = last
	}
	picker.Show(s.window, request, func(path string, err error) {
		if err != nil {
			s.showError(request.Title, err)
			return
		}
		if request.Mode == picker.Folder {
			preferences.SetString(lastFolderKey, path)
		} else {
			preferences.SetString(lastFolderKey, filepath.Dir(path))
		}
		chosen(path)
	})
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}
