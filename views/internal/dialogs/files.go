package dialogs

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"plateau/views/internal/picker"
)

// LastFolderKey is the preference that holds where file dialogs start.
const LastFolderKey = "lastFolder"

// FileKind is the files that a dialog lists.
type FileKind struct {
	Name string
	// Extensions are in lower case, each with its dot.
	Extensions []string
}

// ChooseFile asks for a file to open. As in the other two, chosen is not called
// if the user cancels.
func (d *Dialogs) ChooseFile(title string, kind FileKind, chosen func(path string)) {
	d.pick(picker.Request{Mode: picker.Open, Title: title, Kind: kind.Name, Extensions: kind.Extensions}, chosen)
}

// ChooseFolder asks for a folder.
func (d *Dialogs) ChooseFolder(title string, chosen func(path string)) {
	d.pick(picker.Request{Mode: picker.Folder, Title: title}, chosen)
}

// ChooseSavePath asks where to save, and before replacing a file. The path has
// one of the kind's extensions: that of the suggested name, unless the user typed
// another of them. Nothing is written; use atomicfile for that.
func (d *Dialogs) ChooseSavePath(title, suggested string, kind FileKind, chosen func(path string)) {
	request := picker.Request{Mode: picker.Save, Title: title, Name: suggested, Kind: kind.Name, Extensions: kind.Extensions}
	d.pick(request, func(path string) {
		if slices.Contains(kind.Extensions, strings.ToLower(filepath.Ext(path))) {
			chosen(path)
			return
		}
		// The dialog knew nothing of the longer name, so it has not asked.
		path += filepath.Ext(suggested)
		if _, err := os.Lstat(path); err != nil {
			chosen(path)
			return
		}
		d.Ask("Replace the file?", fmt.Sprintf("%s already exists in %s.", filepath.Base(path), filepath.Dir(path)),
			Answer{Label: "Replace", Action: func() { chosen(path) }}, Answer{Label: "Cancel"})
	})
}

func (d *Dialogs) pick(request picker.Request, chosen func(path string)) {
	preferences := d.Program.Preferences()
	if last := preferences.String(LastFolderKey); isFolder(last) {
		request.Folder = last
	}
	picker.Show(d.Window, request, func(path string, err error) {
		if err != nil {
			d.ShowError(request.Title, err)
			return
		}
		if request.Mode == picker.Folder {
			preferences.SetString(LastFolderKey, path)
		} else {
			preferences.SetString(LastFolderKey, filepath.Dir(path))
		}
		chosen(path)
	})
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// AnnounceSaved ends a job that writes a file.
func (d *Dialogs) AnnounceSaved(failure string) func(path string, err error) {
	return func(path string, err error) {
		if d.ShowError(failure, err); err == nil {
			d.Announce("Saved " + filepath.Base(path) + " in " + filepath.Dir(path))
		}
	}
}
