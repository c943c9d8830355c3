package richclip

import (
	"encoding/binary"
	"runtime"
	"strings"
	"time"
	"unicode/utf16"
	"unsafe"

	"golang.org/x/sys/windows"
)

var (
	user32   = windows.NewLazySystemDLL("user32.dll")
	kernel32 = windows.NewLazySystemDLL("kernel32.dll")

	openClipboard    = user32.NewProc("OpenClipboard")
	closeClipboard   = user32.NewProc("CloseClipboard")
	emptyClipboard   = user32.NewProc("EmptyClipboard")
	setClipboardData = user32.NewProc("SetClipboardData")
	registerFormat   = user32.NewProc("RegisterClipboardFormatW")
	globalAlloc      = kernel32.NewProc("GlobalAlloc")
	globalFree       = kernel32.NewProc("GlobalFree")
	globalLock       = kernel32.NewProc("GlobalLock")
	globalUnlock     = kernel32.NewProc("GlobalUnlock")
	moveMemory       = kernel32.NewProc("RtlMoveMemory")
)

const (
	unicodeText    = 13     // CF_UNICODETEXT
	moveableMemory = 0x0002 // GMEM_MOVEABLE
)

func write(text, fragment string) error {
	// The clipboard must be closed by the thread that opened it.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()

	htmlFormat, _, err := registerFormat.Call(uintptr(unsafe.Pointer(windows.StringToUTF16Ptr("HTML Format"))))
	if htmlFormat == 0 {
		return err
	}
	if err := open(); err != nil {
		return err
	}
	defer func() { _, _, _ = closeClipboard.Call() }()
	if ok, _, err := emptyClipboard.Call(); ok == 0 {
		return err
	}
	var wide []byte
	for _, unit := range utf16.Encode([]rune(strings.ReplaceAll(text, "\n", "\r\n") + "\x00")) {
		wide = binary.LittleEndian.AppendUint16(wide, unit)
	}
	if err := put(htmlFormat, []byte(windowsHTML(fragment)+"\x00")); err != nil {
		return err
	}
	return put(unicodeText, wide)
}

// open waits briefly, since another program may be reading the clipboard.
func open() (err error) {
	for range 10 {
		var ok uintptr
		if ok, _, err = openClipboard.Call(0); ok != 0 {
			return nil
		}
		time.Sleep(10 * time.Millisecond)
	}
	return err
}

// put copies data to global memory, which the clipboard then owns.
func put(format uintptr, data []byte) error {
	handle, _, err := globalAlloc.Call(moveableMemory, uintptr(len(data)))
	if handle == 0 {
		return err
	}
	address, _, err := globalLock.Call(handle)
	if address != 0 {
		_, _, _ = moveMemory.Call(address, uintptr(unsafe.Pointer(&data[0])), uintptr(len(data)))
		_, _, _ = globalUnlock.Call(handle)
		var ok uintptr
		if ok, _, err = setClipboardData.Call(format, handle); ok != 0 {
			return nil
		}
	}
	_, _, _ = globalFree.Call(handle)
	return err
}
