package app

import (
	"cmp"
	"context"
	"io"

	"plateau/app/document"
	"plateau/app/document/export"
	"plateau/app/internal/atomicfile"
)

// SaveTable exports a table of results in the background, and calls done.
func (w *Workspace) SaveTable(path string, table *document.Table, format export.TableFormat, done func(path string, err error)) {
	w.SaveFile(path, "Exporting the table", func(ctx context.Context) error {
		return atomicfile.Write(path, func(file io.Writer) error { return cmp.Or(format.Write(file, table), ctx.Err()) })
	}, done)
}

// SaveFile runs write in the background, in place of any earlier save to the same path, and calls done. The label is for the status bar.
func (w *Workspace) SaveFile(path, label string, write func(context.Context) error, done func(path string, err error)) {
	Start(w, Job{Key: "save " + path, Label: label, Lasting: true}, func(ctx context.Context, _ *Task) (string, error) { return path, write(ctx) }, done)
}
