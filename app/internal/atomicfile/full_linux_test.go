package atomicfile

import (
	"io"
	"strings"
	"syscall"
	"testing"
)

// A limit on the size of files makes the system refuse a write, as a full disk does.
func TestAFullDiskIsReportedEvenIfTheWriterIgnoresIt(t *testing.T) {
	path := earlierFile(t, 0o600)
	var usual syscall.Rlimit
	if err := syscall.Getrlimit(syscall.RLIMIT_FSIZE, &usual); err != nil {
		t.Fatal(err)
	}
	if err := syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: 1 << 20, Max: usual.Max}); err != nil {
		t.Fatal(err)
	}
	defer func() { _ = syscall.Setrlimit(syscall.RLIMIT_FSIZE, &usual) }()
	err := Write(path, func(w io.Writer) error { _, _ = w.Write(make([]byte, 2<<20)); return nil })
	if err == nil || !strings.Contains(err.Error(), "the disk is full") {
		t.Errorf("got %v", err)
	}
	checkAlone(t, path, "earlier")
}
