//go:build unix

package atomicfile

import (
	"io"
	"os"
	"path/filepath"
	"syscall"
	"testing"
)

func TestTheOwnerAndGroupAreKept(t *testing.T) {
	path := filepath.Join(t.TempDir(), "study")
	if err := os.WriteFile(path, nil, 0o600); err != nil {
		t.Fatal(err)
	}
	if os.Chown(path, 1234, 5678) != nil {
		t.Skip("only root can make another's file")
	}
	if err := Write(path, func(io.Writer) error { return nil }); err != nil {
		t.Fatal(err)
	}
	var stat syscall.Stat_t
	if err := syscall.Stat(path, &stat); err != nil || stat.Uid != 1234 || stat.Gid != 5678 {
		t.Errorf("it belongs to %d:%d (%v)", stat.Uid, stat.Gid, err)
	}
}

func TestOnlyALockIsWaitedFor(t *testing.T) {
	for cause, want := range map[syscall.Errno]int{syscall.EBUSY: 3, syscall.ENOSPC: 1} {
		tries := 0
		err := outwaitLock(func() error {
			if tries++; tries < 3 {
				return &os.LinkError{Err: cause}
			}
			return nil
		})
		if tries != want || (err == nil) != (want == 3) {
			t.Errorf("%v: %d tries, then %v", cause, tries, err)
		}
	}
}
