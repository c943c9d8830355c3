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
	Start(w, Job{Key: "save " + path, Label: "Exporting the table", Lasting: true},
		func(ctx context.Context, _ *Task) (string, error) {
			return path, atomicfile.Write(path, func(file io.Writer) error {
				return cmp.Or(format.Write(file, table), ctx.Err())
			})
		}, done)
}
