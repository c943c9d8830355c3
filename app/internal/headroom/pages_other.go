//go:build !linux

package headroom

func preferLargePages() {}
