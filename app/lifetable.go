package app

import (
	"context"

	"plateau/app/internal/lifefile"
	"plateau/stats/lifetable"
)

// ReadLifeTable returns the bundled table of this name, or else reads the file.
func ReadLifeTable(ctx context.Context, nameOrPath string) (*lifetable.Table, error) {
	if t, bundled := lifetable.Bundled(nameOrPath); bundled {
		return t, nil
	}
	file, err := ReadSource(nameOrPath)
	if err != nil {
		return nil, err
	}
	return lifefile.Read(ctx, file.Name, file.Bytes)
}
