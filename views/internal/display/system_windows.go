package display

import (
	"os"

	"golang.org/x/sys/windows"
)

// restartInSoftware has nothing to do: Windows prefers an opengl32.dll beside the program to its own.
func restartInSoftware() {}

// alert shows a message to a user who has no standard error to read.
func alert(message string) {
	if _, err := os.Stderr.Stat(); err != nil {
		_, _ = windows.MessageBox(0, windows.StringToUTF16Ptr(message), windows.StringToUTF16Ptr("Plateau"), windows.MB_ICONERROR|windows.MB_SETFOREGROUND)
	}
}
