package app

import (
	"context"
	"errors"
	"io"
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

func TestAllFiguresOfAnExampleExportWithNoWarning(t *testing.T) {
	w := NewWorkspace(nil)
	w.OpenExample(Examples()[0], func(error) {})
	w.Wait()
	gather, err := w.AllFigures(nil)
	if err != nil {
		t.Fatal(err)
	}
	figures, err := gather(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	counts := map[string]int{}
	for _, figure := range figures {
		counts[figure.Key]++
		for _, options := range []plotting.Options{{WidthMM: 180}, {WidthMM: 90, Greyscale: true}} {
			if warnings, err := plotting.Export(io.Discard, figure, options, plotting.SVG); err != nil || warnings != nil {
				t.Errorf("%s at %g mm: %q, %v", figure.Key, options.WidthMM, warnings, err)
			}
		}
	}
	for _, key := range []string{"incidence", "fitted-incidence", "cure-by-model", "fitted-survival", "qq", "predicted-outcomes"} {
		if counts[key] != 1 {
			t.Errorf("%d figures of %s in %v", counts[key], key, counts)
		}
	}
}
