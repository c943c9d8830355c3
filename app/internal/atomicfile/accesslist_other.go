//go:build unix && !linux

package atomicfile

import "os"

// copyAccessList leaves the file with the list that it inherits from its folder.
func copyAccessList(*os.File, string) {}
