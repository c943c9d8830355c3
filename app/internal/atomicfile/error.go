package atomicfile

import (
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"runtime"
	"syscall"
)

var (
	errNotAFile = errors.New("not a regular file")
	errReadOnly = errors.New("read-only file")
)

// Windows reports these by codes that package syscall does not name.
const (
	errWindowsSharingViolation syscall.Errno = 32
	errWindowsHandleDiskFull   syscall.Errno = 39
	errWindowsDiskFull         syscall.Errno = 112
	errWindowsInvalidName      syscall.Errno = 123
)

// saveError words a failure of the file system for the user.
type saveError struct {
	path  string
	cause error
}

func (e *saveError) Unwrap() error { return e.cause }

func (e *saveError) Error() string {
	return fmt.Sprintf("%s could not be saved: %s", filepath.Base(e.path), e.reason())
}

func (e *saveError) reason() string {
	is := func(target error) bool { return errors.Is(e.cause, target) }
	onWindows := func(target error) bool { return runtime.GOOS == "windows" && is(target) }
	switch {
	case is(errNotAFile):
		return "that is the name of a folder or a device. Choose another name."
	case is(errReadOnly):
		return "the file is read-only. Choose another name, or allow changes to the file."
	case is(syscall.ENOSPC), is(syscall.EDQUOT), is(syscall.EFBIG), onWindows(errWindowsDiskFull), onWindows(errWindowsHandleDiskFull):
		return "the disk is full. Free some space or choose another disk; any earlier file is unharmed."
	case is(fs.ErrNotExist), is(syscall.ENOTDIR):
		return fmt.Sprintf("the folder %s does not exist. Create it or choose another.", filepath.Dir(e.path))
	case onWindows(errWindowsSharingViolation), onWindows(fs.ErrPermission):
		return "it is open in another program, or you may not write there. Close it, or choose another name or folder."
	case is(fs.ErrPermission), is(syscall.EROFS):
		return "you may not write to that folder. Choose another."
	case is(syscall.ENAMETOOLONG), is(syscall.EINVAL), onWindows(errWindowsInvalidName):
		return "the disk does not accept that name. Choose a shorter, plainer one."
	}
	return "the disk reported a fault. Check that it is connected, or choose another folder; any earlier file is unharmed."
}
