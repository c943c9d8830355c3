package cli

import (
	"cmp"
	"context"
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
	mu           sync.Mutex
	terminal     io.Writer
	label, words string
	began, drawn time.Time
	// clock draws the line again when a step has had nothing to say for a second.
	clock *time.Timer
	width int
}

func newProgressLine(cmd *cobra.Command, label string) *progressLine {
	line := &progressLine{label: label, began: time.Now(), drawn: time.Now()}
	if file, ok := cmd.ErrOrStderr().(*os.File); ok {
		if info, err := file.Stat(); err == nil && info.Mode()&os.ModeCharDevice != 0 {
			line.start(file)
		}
	}
	return line
}

// whileShowing counts the seconds of work that cannot say how far it is.
func whileShowing[T any](cmd *cobra.Command, label string, work func(context.Context) (T, error)) (T, error) {
	defer newProgressLine(cmd, label).clear()
	return work(cmd.Context())
}

func (p *progressLine) start(terminal io.Writer) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.terminal, p.clock = terminal, time.AfterFunc(time.Second, func() { p.say("") })
}

// update shows the share of the work done, from 0 to 1.
func (p *progressLine) update(done float64) { p.say(fmt.Sprintf("%3.0f%%", 100*done)) }

// say shows how far the work is, in words, and how long it has taken. Without words, the last ones stay.
func (p *progressLine) say(words string) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.words = cmp.Or(words, p.words); p.terminal == nil || time.Since(p.drawn) < progressInterval {
		return
	}
	p.drawn = time.Now()
	p.clock.Reset(time.Second)
	text := fmt.Sprintf("%-*s", p.width, fmt.Sprintf("%s (%s)", strings.TrimSpace(p.label+" "+p.words), time.Since(p.began).Truncate(time.Second)))
	p.width = len(text)
	fmt.Fprint(p.terminal, "\r", text)
}

// clear wipes the line for good; call it before printing results.
func (p *progressLine) clear() {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.width > 0 {
		fmt.Fprint(p.terminal, "\r", strings.Repeat(" ", p.width), "\r")
	}
	p.terminal, p.width = nil, 0
}
