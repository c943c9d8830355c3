package richclip

import (
	"context"
	"fmt"
	"os/exec"
	"strings"
	"time"
)

// write hands both forms to AppleScript in hexadecimal, so that no text is
// ever read as part of the script.
func write(text, fragment string) error {
	ctx, cancel := context.WithTimeout(context.Background(), 3*time.Second)
	defer cancel()
	cmd := exec.CommandContext(ctx, "/usr/bin/osascript")
	cmd.Stdin = strings.NewReader(fmt.Sprintf(
		"set the clipboard to {«class HTML»:«data HTML%X», «class utf8»:«data utf8%X»}\n", page(fragment), text))
	return cmd.Run()
}
