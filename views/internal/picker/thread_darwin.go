//go:build cgo

package picker

// prepareThread has nothing to do: the dialogs move to the main thread themselves.
func prepareThread() {}
