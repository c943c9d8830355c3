//go:build !windows

package richclip

import (
	"errors"

	"golang.design/x/clipboard"
)

// writeImage is not for Windows, where this library waits for ever for a busy
// clipboard, and writes no resolution.
func writeImage(file []byte) error {
	if err := clipboard.Init(); err != nil {
		return err
	}
	if clipboard.Write(clipboard.FmtImage, file) == nil {
		return errors.New("the clipboard refused the image")
	}
	return nil
}
