// Package session gives each running window a private folder, which it locks. The
// system frees the lock however the program ends, so a folder that can be locked
// is one that a crash left behind.
package session

import (
	"io"
	"os"
	"path/filepath"
	"runtime/debug"

	"plateau/app/internal/atomicfile"
	"plateau/internal/faultlog"
)

const lockFile, workFile, crashFile = "lock", "work", "crash"

// Session is a locked folder.
type Session struct {
	folder string
	lock   *os.File
}

// New makes a session in parent. Until it ends, the runtime reports a crash there too.
func New(parent string) (*Session, error) {
	if err := os.MkdirAll(parent, 0o700); err != nil {
		return nil, err
	}
	folder, err := os.MkdirTemp(parent, "") // Only its owner may enter it.
	if err != nil {
		return nil, err
	}
	s, err := claim(folder, os.O_CREATE)
	if err != nil {
		return nil, err
	}
	if crash, err := os.OpenFile(filepath.Join(folder, crashFile), os.O_WRONLY|os.O_CREATE, 0o600); err == nil {
		_ = debug.SetCrashOutput(crash, debug.CrashOptions{}) // The work is kept without it.
		_ = crash.Close()
	}
	return s, nil
}

func claim(folder string, flag int) (*Session, error) {
	file, err := os.OpenFile(filepath.Join(folder, lockFile), os.O_RDWR|flag, 0o600)
	if err != nil {
		return nil, err
	}
	if err := lock(file); err != nil {
		_ = file.Close()
		return nil, err
	}
	return &Session{folder, file}, nil
}

// Abandoned claims the sessions in parent that hold work and whose window has
// gone. It logs their crashes, and removes those that hold nothing.
func Abandoned(parent string) (found []*Session) {
	entries, _ := os.ReadDir(parent) // Then nothing can be offered.
	for _, entry := range entries {
		folder, flag := filepath.Join(parent, entry.Name()), 0
		if _, err := os.Stat(filepath.Join(folder, workFile)); err == nil {
			flag = os.O_CREATE // Work must not stay for ever because its lock was deleted.
		}
		s, err := claim(folder, flag)
		if err != nil {
			continue
		}
		crash := filepath.Join(s.folder, crashFile)
		if trace, _ := os.ReadFile(crash); len(trace) > 0 {
			faultlog.Crash(string(trace))
			_ = os.Remove(crash)
		}
		if _, err := os.Stat(s.work()); err == nil {
			found = append(found, s)
		} else {
			s.Remove()
		}
	}
	return found
}

func (s *Session) work() string { return filepath.Join(s.folder, workFile) }

// Read returns the work that was last written.
func (s *Session) Read() ([]byte, error) { return os.ReadFile(s.work()) }

// Write replaces the work.
func (s *Session) Write(fill func(io.Writer) error) error {
	return atomicfile.WritePrivate(s.work(), fill)
}

// Clear removes the work.
func (s *Session) Clear() { _ = os.Remove(s.work()) }

// Release leaves the session for a later window to find.
func (s *Session) Release() { _ = s.lock.Close() }

// Remove ends the session and deletes all that it holds.
func (s *Session) Remove() {
	s.Clear()
	s.Release() // Windows cannot delete a file that is open.
	_ = os.RemoveAll(s.folder)
}

// StopCatchingCrashes closes the file that New gave to the runtime.
func StopCatchingCrashes() { _ = debug.SetCrashOutput(nil, debug.CrashOptions{}) }
