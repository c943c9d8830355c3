package picker

import (
	"errors"
	"path/filepath"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/storage"
	"fyne.io/fyne/v2/storage/repository"
	"fyne.io/fyne/v2/widget"
)

func showFyne(window fyne.Window, r Request, done func(string, error)) {
	if !protectFiles() {
		done("", errors.New("the file dialog is not available on this system"))
		return
	}
	var d *dialog.FileDialog
	switch r.Mode {
	case Open:
		d = dialog.NewFileOpen(func(file fyne.URIReadCloser, err error) {
			if err != nil {
				done("", errors.New("that file cannot be read: check that it is still there and that you may open it"))
			} else if file != nil {
				_ = file.Close() // nothing was written
				done(localPath(file.URI()), nil)
			}
		}, window)
	case Save:
		d = dialog.NewFileSave(func(file fyne.URIWriteCloser, _ error) {
			if file != nil {
				done(localPath(file.URI()), nil)
			}
		}, window)
		d.SetFileName(r.Name)
	case Folder:
		d = dialog.NewFolderOpen(func(folder fyne.ListableURI, _ error) {
			if folder != nil {
				done(localPath(folder), nil)
			}
		}, window)
		d.SetConfirmText("Choose this folder")
	}
	if len(r.Extensions) > 0 {
		d.SetFilter(storage.NewExtensionFileFilter(r.Extensions))
	}
	if start, err := storage.ListerForURI(storage.NewFileURI(r.Folder)); err == nil && r.Folder != "" {
		d.SetLocation(start)
	}
	d.SetTitleText(r.Title)
	d.SetView(dialog.ListView)
	d.Resize(window.Canvas().Size().SubtractWidthHeight(60, 60).Min(fyne.NewSize(940, 640)))
	d.Show()
	// Typing then replaces the suggested name.
	if name, ok := window.Canvas().Focused().(*widget.Entry); ok && r.Mode == Save {
		name.TypedShortcut(&fyne.ShortcutSelectAll{})
	}
}

func localPath(uri fyne.URI) string { return filepath.FromSlash(uri.Path()) }

type fileRepository interface {
	repository.WritableRepository
	repository.ListableRepository
	repository.HierarchicalRepository
}

// protectFiles stops Fyne's save dialog from emptying the chosen file, which it
// does by opening it for writing before it says which file that is. Nothing else
// in the program writes through Fyne's storage.
func protectFiles() bool {
	current, _ := repository.ForScheme("file")
	files, ok := current.(fileRepository)
	if _, protected := current.(unwrittenFiles); ok && !protected {
		repository.Register("file", unwrittenFiles{files})
	}
	return ok
}

type unwrittenFiles struct{ fileRepository }

func (unwrittenFiles) Writer(uri fyne.URI) (fyne.URIWriteCloser, error) {
	return unwrittenFile{uri}, nil
}

// Child lets the user type a whole path in place of a name.
func (unwrittenFiles) Child(folder fyne.URI, name string) (fyne.URI, error) {
	if filepath.IsAbs(name) {
		return storage.NewFileURI(name), nil
	}
	return storage.NewFileURI(filepath.Join(localPath(folder), name)), nil
}

type unwrittenFile struct{ uri fyne.URI }

func (f unwrittenFile) URI() fyne.URI           { return f.uri }
func (unwrittenFile) Write([]byte) (int, error) { return 0, errors.ErrUnsupported }
func (unwrittenFile) Close() error              { return nil }
