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
	createWindow     = user32.NewProc("CreateWindowExW")
	destroyWindow    = user32.NewProc("DestroyWindow")
	globalAlloc      = kernel32.NewProc("GlobalAlloc")
	globalFree       = kernel32.NewProc("GlobalFree")
	globalLock       = kernel32.NewProc("GlobalLock")
	globalUnlock     = kernel32.NewProc("GlobalUnlock")
	moveMemory       = kernel32.NewProc("RtlMoveMemory")
)

const (
	bitmapFormat   = 8           // CF_DIB
	messageOnly    = ^uintptr(2) // HWND_MESSAGE
	unicodeText    = 13          // CF_UNICODETEXT
	moveableMemory = 0x0002      // GMEM_MOVEABLE
)

func write(text, fragment string) error {
	var wide []byte
	for _, unit := range utf16.Encode([]rune(strings.ReplaceAll(text, "\n", "\r\n") + "\x00")) {
		wide = binary.LittleEndian.AppendUint16(wide, unit)
	}
	return replace(offer{registered("HTML Format"), []byte(windowsHTML(fragment) + "\x00")}, offer{unicodeText, wide})
}

func writeImage(file []byte) error {
	bitmap, err := windowsBitmap(file)
	if err != nil {
		return err
	}
	return replace(offer{registered("PNG"), file}, offer{bitmapFormat, bitmap})
}

// offer is the clipboard's content in one format.
type offer struct {
	format uintptr
	data   []byte
}

// registered gives 0 if it fails, which the clipboard then refuses.
func registered(name string) uintptr {
	format, _, _ := registerFormat.Call(uintptr(unsafe.Pointer(windows.StringToUTF16Ptr(name))))
	return format
}

func replace(offers ...offer) error {
	// The clipboard must be closed by the thread that opened it.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()

	// Without an owner, SetClipboardData is documented to fail. The data outlive it.
	owner, _, err := createWindow.Call(0, uintptr(unsafe.Pointer(windows.StringToUTF16Ptr("STATIC"))), 0, 0, 0, 0, 0, 0, messageOnly, 0, 0, 0)
	if owner == 0 {
		return err
	}
	defer func() { _, _, _ = destroyWindow.Call(owner) }()
	if err := open(owner); err != nil {
		return err
	}
	defer func() { _, _, _ = closeClipboard.Call() }()
	if ok, _, err := emptyClipboard.Call(); ok == 0 {
		return err
	}
	for _, o := range offers {
		if err := put(o.format, o.data); err != nil {
			return err
		}
	}
	return nil
}

// open waits a second at most, since another program may be reading the clipboard.
func open(owner uintptr) (err error) {
	for range 50 {
		var ok uintptr
		if ok, _, err = openClipboard.Call(owner); ok != 0 {
			return nil
		}
		time.Sleep(20 * time.Millisecond)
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
