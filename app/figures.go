package app

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"unicode"

	"plateau/app/internal/atomicfile"
	"plateau/plotting"
)

// SetFigureOptions keeps the export settings of the figures with this key, and
// reports whether they differ from those before.
func (w *Workspace) SetFigureOptions(key string, options plotting.Options) bool {
	if options.Style = (plotting.Style{}); reflect.DeepEqual(w.Settings.Figures[key], options) {
		return false
	}
	// A new map, since a job may be reading the old one.
	figures := map[string]plotting.Options{}
	maps.Copy(figures, w.Settings.Figures)
	figures[key] = options
	w.Settings.Figures = figures
	w.Edited(SavedChanged)
	return true
}

// SaveFigure writes a figure atomically, in the format that the path's extension
// names. The warnings are for the user.
func SaveFigure(ctx context.Context, path string, figure plotting.Figure, options plotting.Options) (warnings []string, err error) {
	format, err := plotting.FormatOf(path)
	if err != nil {
		return nil, err
	}
	err = atomicfile.Write(path, func(w io.Writer) (err error) {
		warnings, err = plotting.Export(w, figure, options, format)
		return cmp.Or(err, ctx.Err())
	})
	return warnings, err
}

// FigureFileName is a name, without extension, that any system accepts.
func FigureFileName(figure plotting.Figure) string {
	const longest = 60
	words := strings.FieldsFunc(figure.Key, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	name := []rune(strings.Join(words, "-"))
	return cmp.Or(string(name[:min(len(name), longest)]), "figure")
}

// AllFigures returns the work, for a job, of gathering the figures of the report
// and then those shown that it lacks, such as an overlay of several models.
func (w *Workspace) AllFigures(shown []plotting.Figure) (func(context.Context) ([]plotting.Figure, error), error) {
	whole, err := w.Report()
	switch {
	case err != nil && len(shown) > 0:
		return func(context.Context) ([]plotting.Figure, error) { return shown, nil }, nil
	case err != nil && w.Table() == nil:
		return nil, errors.New("there are no figures yet; open some data or an example first")
	case err != nil:
		return nil, err
	}
	return func(ctx context.Context) ([]plotting.Figure, error) {
		return whole.AllFigures(ctx, shown)
	}, nil
}

// FigureSet is several figures to be written in several formats.
type FigureSet struct {
	Figures []plotting.Figure
	Formats []plotting.Format
	// Options are by the figure's key.
	Options map[string]plotting.Options
	Style   plotting.Style
	// DPI, unless it is 0, replaces the resolution of every figure.
	DPI int
}

// Save writes the set, numbered in order, to a new folder inside parent, so that
// it replaces nothing. The folder is removed if the work fails or is cancelled.
func (s FigureSet) Save(ctx context.Context, parent string, progress func(done float64)) (folder string, warnings []string, err error) {
	if folder, err = atomicfile.NewFolder(parent, "figures"); err != nil {
		return "", nil, err
	}
	for i, figure := range s.Figures {
		options := s.Options[figure.Key]
		options.DPI, options.Style = cmp.Or(s.DPI, options.DPI), s.Style
		name := fmt.Sprintf("%02d-%s", i+1, FigureFileName(figure))
		for _, format := range s.Formats {
			notes, err := SaveFigure(ctx, filepath.Join(folder, name+"."+string(format)), figure, options)
			if err != nil {
				_ = os.RemoveAll(folder) // the first error is the one to report
				return "", nil, err
			}
			for _, note := range notes {
				warnings = append(warnings, name+": "+note)
			}
		}
		progress(float64(i+1) / float64(len(s.Figures)))
	}
	slices.Sort(warnings)
	return folder, slices.Compact(warnings), nil
}
