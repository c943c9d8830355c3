package cli

import (
	"image/png"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func plotted(t *testing.T, name, flags string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	args := strings.Fields("plot " + flags)
	for i := range args { // A tilde stands for a space within an argument.
		args[i] = strings.ReplaceAll(args[i], "~", " ")
	}
	if _, stderr, status := runPlateau(append(args, "-o", path)...); status != 0 {
		t.Fatalf("%s: %s", flags, stderr)
	}
	contents, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(contents)
}

func TestPlotWritesTheNumbersAndHonoursTheResolution(t *testing.T) {
	if numbers := plotted(t, "figure.csv", melanomaData+dzigModel+"--kind predicted-shares --at ulcer=1 --at thickness=1.94"); !strings.Contains(numbers, "0.558") {
		t.Errorf("no cure fraction in:\n%s", numbers)
	}
	image, err := png.DecodeConfig(strings.NewReader(plotted(t, "figure.png", melanomaData+"--kind survival --width 50.8 --dpi 600 --no-risk-table")))
	if err != nil || image.Width != 1200 {
		t.Errorf("two inches at 600 dpi are %d pixels: %v", image.Width, err)
	}
}

func TestPlotRefusesWhatItWouldIgnore(t *testing.T) {
	t.Chdir(t.TempDir())
	for flags, want := range map[string]string{
		"--kind pie -o f.png":                          "the kinds are km, ",
		"--kind km":                                    "-o",
		"--kind km -o f.eps":                           "pdf",
		"--kind km -o f.png --dpi 5":                   "300 to 1200",
		"--kind qq -o f.png":                           "needs a model",
		"--kind km -o f.png --at age=3":                "no use of --at",
		"--kind quantiles -o f.png --best 2":           "one model",
		"--kind qq -o f.png --best 2 --preset mixture": "usual models",
	} {
		isRefused(t, "plot absent.csv --time t "+flags, want)
	}
}
