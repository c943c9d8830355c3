package picker

import "golang.org/x/sys/windows"

// prepareThread starts COM, which the folder dialog needs.
func prepareThread() {
	_ = windows.CoInitializeEx(0, windows.COINIT_APARTMENTTHREADED) // a failure shows when the dialog opens
}
