// Package faultlog keeps the window's log, which users may send to anybody. So it
// holds only the program's own words and places in its code: no error's text, no
// file's name and no argument's value, any of which could tell of a patient.
package faultlog

import (
	"errors"
	"fmt"
	"log"
	"os"
	"path"
	"regexp"
	"runtime"
	"runtime/debug"
	"strings"
	"sync"
	"time"
)

const (
	mostBytes  = 64 << 10
	mostFrames = 25
)

// Event is a fixed sentence. Give a constant, never anything that the user supplied.
type Event string

var (
	mutex sync.Mutex
	file  string
)

// Use starts to log to a file, or with an empty path stops.
func Use(path string) {
	mutex.Lock()
	defer mutex.Unlock()
	file = path
}

// Read returns the log and where it is.
func Read() (text, path string) {
	mutex.Lock()
	defer mutex.Unlock()
	contents, _ := os.ReadFile(file) // No log reads as an empty one.
	return string(contents), file
}

// Note records an event.
func Note(event Event) { write(string(event) + "\n") }

// Fault records a panic. Call it from the deferred function that recovered.
// Standard error, which is not kept, is told everything.
func Fault(value any) {
	stack := debug.Stack()
	log.Printf("panic: %v\n%s", value, stack)
	kind := fmt.Sprintf("%T", value)
	if err, ok := value.(error); ok {
		if fault, ok := errors.AsType[runtime.Error](err); ok {
			kind = fault.Error()
		}
	}
	if passedOn, ok := value.(fmt.Stringer); ok { // A pool of workers tells where it arose.
		stack = append([]byte(passedOn.String()), stack...)
	}
	write("Fault: " + kind + "\n" + places(string(stack)))
}

// Crash records where an earlier run ended, from what the runtime wrote then.
func Crash(trace string) { write("An earlier run crashed.\n" + places(trace)) }

var frame = regexp.MustCompile(`(?m)^(\S+)\([^()\n]*\)\n\t(.+\.go:\d+)`)

// places keeps the functions and lines of a stack trace.
func places(trace string) string {
	var lines strings.Builder
	for _, match := range frame.FindAllStringSubmatch(trace, mostFrames) {
		fmt.Fprintf(&lines, "    %s %s\n", match[1], path.Base(match[2]))
	}
	return lines.String()
}

// write drops the older half of a full log. A log that cannot be written stops nothing.
func write(entry string) {
	mutex.Lock()
	defer mutex.Unlock()
	if file == "" {
		return
	}
	entry = time.Now().Format(time.DateTime) + " " + entry
	mode := os.O_APPEND
	if earlier, _ := os.ReadFile(file); len(earlier)+len(entry) > mostBytes {
		_, kept, _ := strings.Cut(string(earlier[max(0, len(earlier)-mostBytes/2):]), "\n")
		entry, mode = kept+entry, os.O_TRUNC
	}
	if out, err := os.OpenFile(file, os.O_WRONLY|os.O_CREATE|mode, 0o600); err == nil {
		_, _ = out.WriteString(entry)
		_ = out.Close()
	}
}
