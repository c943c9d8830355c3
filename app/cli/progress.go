package cli

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"time"

	"github.com/spf13/cobra"
)

// progressInterval also keeps quick commands from showing progress at all.
const progressInterval = 250 * time.Millisecond

// progressLine shows how far a command is, if standard error is a terminal.
// Its methods may be called from any goroutine.
type progressLine struct {
	mu       sync.Mutex
	terminal io.Writer
	label    string
	drawn    time.Time
	width    int
}

func newProgressLine(cmd *cobra.Command, label string) *progressLine {
	line := &progressLine{label: label, drawn: time.Now()}
	if file, ok := cmd.ErrOrStderr().(*os.File); ok {
		if info, err := file.Stat(); err == nil && info.Mode()&os.ModeCharDevice != 0 {
			line.terminal = file
		}
	}
	return line
}

// update shows the share of the work done, from 0 to 1.
func (p *progressLine) update(done float64) { p.say(fmt.Sprintf("%3.0f%%", 100*done)) }

// say shows how far the work is, in words.
func (p *progressLine) say(words string) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.terminal == nil || time.Since(p.drawn) < progressInterval {
		return
	}
	p.drawn = time.Now()
	text := fmt.Sprintf("%-*s", p.width, p.label+" "+words)
	p.width = len(text)
	fmt.Fprint(p.terminal, "\r", text)
}

// clear wipes the line; call it before printing results.
func (p *progressLine) clear() {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.width > 0 {
		fmt.Fprint(p.terminal, "\r", strings.Repeat(" ", p.width), "\r")
		p.width = 0
	}
}
