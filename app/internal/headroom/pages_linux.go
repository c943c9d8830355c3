package headroom

import (
	"runtime"
	"syscall"
)

// preferLargePages asks for the first stretch of the heap in pages of 2 MB, and hands it back untouched.
// In a virtual machine, faults on small pages can otherwise take half of a short command's time.
func preferLargePages() {
	if syscall.Madvise(make([]byte, extra), syscall.MADV_HUGEPAGE) == nil {
		runtime.GC()
	}
}
