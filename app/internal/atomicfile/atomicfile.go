// Package atomicfile saves files so that a full disk or a killed process never
// harms an earlier file of the same name.
package atomicfile

import (
	"bufio"
	"crypto/rand"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"time"
)

// Write saves what fill writes as the file at path. It goes to a temporary file
// in the same folder, which takes the place of path only once it is whole and on
// the disk. A failure of the disk comes back in plain words; an error of fill's
// own comes back as it is.
// The earlier file's owner, group and permissions are kept.
func Write(path string, fill func(io.Writer) error) error { return write(path, 0o666, fill) }

// WritePrivate is Write for a file that only its owner may read.
func WritePrivate(path string, fill func(io.Writer) error) error { return write(path, 0o600, fill) }

func write(path string, mode fs.FileMode, fill func(io.Writer) error) error {
	// Replace the file that a link points to, not the link.
	target := path
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		target = resolved
	}
	earlier, err := replaceable(target)
	if err != nil {
		return &saveError{path, err}
	}
	// Not os.CreateTemp, whose mode 0600 would ignore the user's umask.
	name := filepath.Join(filepath.Dir(target), ".plateau-"+rand.Text()[:10]+".tmp")
	temp, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return &saveError{path, err}
	}
	defer func() {
		// Both fail harmlessly after a successful save.
		_ = temp.Close()
		_ = os.Remove(name)
	}()
	if earlier != nil {
		copyAccess(temp, target, earlier)
	}

	buffer := bufio.NewWriterSize(temp, 1<<16)
	fillErr := fill(buffer)
	// The buffer remembers a failed write, even if fill ignored or reworded it.
	if err := buffer.Flush(); err != nil {
		return &saveError{path, err}
	}
	if fillErr != nil {
		return fillErr
	}
	if err := commit(temp, target); err != nil {
		return &saveError{path, err}
	}
	return nil
}

// replaceable describes the file at path, or gives nil if there is none. A
// rename would replace anything, so what must be kept is refused here.
func replaceable(path string) (fs.FileInfo, error) {
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, nil
	case err != nil:
		return nil, err
	case !info.Mode().IsRegular():
		return nil, errNotAFile
	case info.Mode().Perm()&0o222 == 0:
		return nil, errReadOnly
	}
	return info, nil
}

func commit(temp *os.File, target string) error {
	if err := temp.Sync(); err != nil {
		return err
	}
	// Windows cannot rename a file that is open.
	if err := temp.Close(); err != nil {
		return err
	}
	if err := outwaitLock(func() error { return os.Rename(temp.Name(), target) }); err != nil {
		return err
	}
	// Makes the rename itself durable, on systems that can sync a folder.
	if dir, err := os.Open(filepath.Dir(target)); err == nil {
		_ = dir.Sync()
		_ = dir.Close()
	}
	return nil
}

// outwaitLock tries a step for about two seconds while its file is locked, as a
// virus scanner, an indexer or a backup does for a moment after each write.
func outwaitLock(step func() error) error {
	err := step()
	for pause := 10 * time.Millisecond; isLocked(err) && pause < time.Second*3/2; pause *= 2 {
		time.Sleep(pause)
		err = step()
	}
	return err
}

// WriteBytes is Write for contents that are ready.
func WriteBytes(path string, contents []byte) error {
	return Write(path, func(file io.Writer) error {
		_, err := file.Write(contents)
		return err
	})
}
