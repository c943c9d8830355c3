package grid

import (
	"context"
	"fmt"
)

// The limits on a file. MaxBytes applies to it both as stored and unpacked.
const (
	MaxRows    = 10_000_000
	MaxColumns = 20_000
	maxCells   = 200_000_000
	MaxBytes   = 1 << 30
)

// ErrTooLarge refuses a file beyond MaxBytes.
var ErrTooLarge = beyond("1 GB of data", "rows and columns")

func beyond(limit, what string) error {
	return fmt.Errorf("the file holds more than %s, which is Plateau's limit; save a copy with only the %s that you need", limit, what)
}

// CheckSize refuses a table from the dimensions that its file declares.
func CheckSize(rows, columns int) error {
	return checkLimits(rows, columns, min(rows, MaxRows)*min(columns, MaxColumns), 0)
}

// CheckCells refuses more cells than a file may have.
func CheckCells(cells int) error { return checkLimits(0, 0, cells, 0) }

func checkLimits(rows, columns, cells, bytes int) error {
	switch {
	case rows > MaxRows:
		return beyond("10,000,000 rows", "rows")
	case columns > MaxColumns:
		return beyond("20,000 columns", "columns")
	case cells > maxCells:
		return beyond("200,000,000 cells", "rows and columns")
	case bytes > MaxBytes:
		return ErrTooLarge
	}
	return nil
}

// Pulse is how a reader reports the share of its work that is done. It returns
// an error when the reader should stop.
type Pulse func(done float64) error

// NewPulse returns a Pulse that watches ctx and calls progress, unless that is nil.
func NewPulse(ctx context.Context, progress func(done float64)) Pulse {
	return func(done float64) error {
		if progress != nil {
			progress(done)
		}
		return ctx.Err()
	}
}

// Row pulses once in every few thousand rows, with done out of total.
func (p Pulse) Row(row, done, total int) error {
	if row%4096 != 0 {
		return nil
	}
	return p(min(1, float64(done)/float64(max(total, 1))))
}
