package app

import (
	"context"
	"io"

	"plateau/app/document"
	"plateau/app/internal/atomicfile"
	"plateau/app/report"
)

// SaveLifetimeWorkbook writes the workbook for an economic model atomically.
func SaveLifetimeWorkbook(ctx context.Context, path string, l *report.Lifetime, cautions ...document.Notice) error {
	return atomicfile.Write(path, func(w io.Writer) error { return l.WriteWorkbook(ctx, w, cautions...) })
}
