//go:build !windows

// Package console connects a windowed program on Windows to the console that started it.
package console

// OnInterrupt does nothing here, where os/signal hears Ctrl-C.
func OnInterrupt(func()) {}
