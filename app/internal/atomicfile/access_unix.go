//go:build unix

package atomicfile

import (
	"errors"
	"io/fs"
	"os"
	"syscall"
)

// copyAccess goes as far as it may: some disks keep no owners or permissions, and
// only root can give a file away, although any member can give it to a group.
func copyAccess(temp *os.File, path string, earlier fs.FileInfo) {
	if stat, ok := earlier.Sys().(*syscall.Stat_t); ok && temp.Chown(int(stat.Uid), int(stat.Gid)) != nil {
		_ = temp.Chown(-1, int(stat.Gid))
	}
	_ = temp.Chmod(earlier.Mode().Perm())
	copyAccessList(temp, path)
}

// isLocked is how a Windows share reports a file that is open elsewhere.
func isLocked(err error) bool {
	return errors.Is(err, syscall.EBUSY) || errors.Is(err, syscall.ETXTBSY)
}
