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

// AddLifeTable reads the file of one sex, and joins it to the table of the other.
func AddLifeTable(ctx context.Context, t *lifetable.Table, path string) (*lifetable.Table, error) {
	other, err := ReadLifeTable(ctx, path)
	if err != nil {
		return nil, err
	}
	return lifefile.Join(t, other)
}
