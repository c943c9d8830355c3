package richclip

import "golang.design/x/clipboard"

// ReadImage returns the clipboard's image as a PNG file, or nil. It waits for the
// program that holds the clipboard, so it must not run on the window's goroutine.
func ReadImage() []byte {
	if clipboard.Init() != nil {
		return nil
	}
	return clipboard.Read(clipboard.FmtImage)
}
