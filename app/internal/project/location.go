package project

import (
	"os"
	"path/filepath"
	"strings"
)

// Location says where a project's data file was. It has an entry of its own in
// the archive, which earlier versions pass over, so it raises no project's version.
type Location struct {
	Path string `json:"path"`
	// Relative starts at the project's folder, and still holds when the two files are moved together.
	Relative string `json:"relative,omitempty"`
}

// From returns the location as a project saved at a path holds it.
func (l Location) From(projectPath string) Location {
	if project, err := filepath.Abs(projectPath); err == nil && l.Path != "" {
		relative, _ := filepath.Rel(filepath.Dir(project), l.Path) // There is none to another disk.
		l.Relative = filepath.ToSlash(relative)
	}
	return l
}

// At is the reverse of From, for a project that is opened at a path.
func (l Location) At(projectPath string) Location {
	moved, err := filepath.Abs(filepath.Join(filepath.Dir(projectPath), filepath.FromSlash(l.Relative)))
	if err == nil && isFile(moved) {
		l.Path = moved
	}
	return Location{Path: l.Path}
}

// Find returns the path of the data file with this name, or nothing. A project may
// come from anywhere, so it never leads to a device, or to a server other than its own.
func (l Location) Find(name, projectPath string) string {
	folder := filepath.Dir(projectPath)
	for _, path := range []string{l.Path, filepath.Join(folder, filepath.Base(name))} {
		volume := filepath.VolumeName(path)
		otherServer := len(volume) > len("C:") && !strings.EqualFold(volume, filepath.VolumeName(folder))
		if filepath.Base(path) == name && !otherServer && isFile(path) {
			return path
		}
	}
	return ""
}

func isFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}
