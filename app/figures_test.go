package app

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"plateau/plotting"
)

func TestAFigureSetGoesToANewFolderOrNowhere(t *testing.T) {
	line := []plotting.Layer{plotting.Line{X: []float64{0, 1}, Y: []float64{0, 1}}}
	set := FigureSet{
		Figures: []plotting.Figure{{Key: `../β: "a"`, Layers: line}, {Layers: line, Title: "\U0010FFF0"}},
		Formats: []plotting.Format{plotting.SVG, plotting.PDF},
	}
	parent := t.TempDir()
	folder, warnings, err := set.Save(t.Context(), parent, func(float64) {})
	if err != nil || len(warnings) != 1 {
		t.Fatalf("%q, %v", warnings, err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	if _, _, err := set.Save(ctx, parent, func(float64) { cancel() }); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
	var names []string
	files, _ := os.ReadDir(folder)
	for _, file := range files {
		names = append(names, file.Name())
	}
	if want := []string{"01-β-a.pdf", "01-β-a.svg", "02-figure.pdf", "02-figure.svg"}; !slices.Equal(names, want) {
		t.Errorf("got %q", names)
	}
	if folders, _ := os.ReadDir(parent); len(folders) != 1 || folder != filepath.Join(parent, "figures") {
		t.Errorf("%s is one of %d folders", folder, len(folders))
	}
}
