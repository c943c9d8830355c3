//go:build windows || (darwin && cgo)

package picker

import (
	"errors"
	"net/url"
	"runtime"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver"
	"fyne.io/fyne/v2/widget"
	system "github.com/sqweek/dialog"
)

func showSystem(window fyne.Window, r Request, done func(string, error)) bool {
	if _, onDesktop := window.(driver.NativeWindow); !onDesktop {
		return false
	}
	// The system's dialog does not belong to our window, so it does not block it.
	waiting := widget.NewModalPopUp(widget.NewLabel(r.Title+": answer in the other window."), window.Canvas())
	waiting.Show()
	go func() {
		runtime.LockOSThread() // for good: the thread ends with the goroutine
		prepareThread()
		path, err := askSystem(r)
		fyne.Do(func() {
			waiting.Hide()
			switch {
			case errors.Is(err, system.ErrCancelled):
			case err != nil || path == "":
				showFyne(window, r, done)
			default:
				done(path, nil)
			}
		})
	}()
	return true
}

func askSystem(r Request) (string, error) {
	if runtime.GOOS == "darwin" && r.Folder != "" {
		// The library gives it to URLWithString, which takes no bare path and no space.
		r.Folder = (&url.URL{Scheme: "file", Path: r.Folder}).String()
	}
	if r.Mode == Folder {
		return system.Directory().Title(r.Title).SetStartDir(r.Folder).Browse()
	}
	d := system.File().Title(r.Title).SetStartDir(r.Folder).SetStartFile(r.Name)
	if len(r.Extensions) > 0 {
		var bare []string
		for _, extension := range r.Extensions {
			bare = append(bare, strings.TrimPrefix(extension, "."))
		}
		d = d.Filter(r.Kind, bare...)
	}
	if r.Mode == Save {
		return d.Save()
	}
	return d.Filter("All files", "*").Load()
}
