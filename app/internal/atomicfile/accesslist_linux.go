package atomicfile

import (
	"os"
	"syscall"
)

func copyAccessList(temp *os.File, path string) {
	const attribute = "system.posix_acl_access"
	list := make([]byte, 1<<12)
	if size, err := syscall.Getxattr(path, attribute, list); err == nil {
		_ = syscall.Setxattr(temp.Name(), attribute, list[:size], 0)
	}
}
