package atomicfile

import (
	"errors"
	"io/fs"
	"os"

	"golang.org/x/sys/windows"
)

// copyAccess goes as far as it may: some disks keep no access list, and giving a
// file to another owner takes a privilege.
func copyAccess(temp *os.File, path string, _ fs.FileInfo) {
	const file = windows.SE_FILE_OBJECT
	security, err := windows.GetNamedSecurityInfo(path, file,
		windows.DACL_SECURITY_INFORMATION|windows.OWNER_SECURITY_INFORMATION|windows.GROUP_SECURITY_INFORMATION)
	if err != nil || security == nil {
		return
	}
	if list, _, err := security.DACL(); err == nil {
		var inheritance windows.SECURITY_INFORMATION = windows.UNPROTECTED_DACL_SECURITY_INFORMATION
		if control, _, _ := security.Control(); control&windows.SE_DACL_PROTECTED != 0 {
			inheritance = windows.PROTECTED_DACL_SECURITY_INFORMATION
		}
		_ = windows.SetNamedSecurityInfo(temp.Name(), file, windows.DACL_SECURITY_INFORMATION|inheritance, nil, nil, list, nil)
	}
	if group, _, err := security.Group(); err == nil && group != nil {
		_ = windows.SetNamedSecurityInfo(temp.Name(), file, windows.GROUP_SECURITY_INFORMATION, nil, group, nil, nil)
	}
	if owner, _, err := security.Owner(); err == nil && owner != nil {
		_ = windows.SetNamedSecurityInfo(temp.Name(), file, windows.OWNER_SECURITY_INFORMATION, owner, nil, nil, nil)
	}
}

// isLocked includes "access denied", which is what replacing an open file gives.
func isLocked(err error) bool {
	return errors.Is(err, windows.ERROR_SHARING_VIOLATION) || errors.Is(err, windows.ERROR_LOCK_VIOLATION) ||
		errors.Is(err, windows.ERROR_ACCESS_DENIED)
}
