package cli

import (
	"bytes"
	"context"
	"errors"
	"math"
	"strings"
	"testing"
)

// runPlateau runs a command line in process, on a machine with no display.
func runPlateau(args ...string) (stdout, stderr string, status int) {
	var out, errs bytes.Buffer
	status = Run(args, &out, &errs, func(context.Context, string) error { return errors.New("no display") })
	return out.String(), errs.String(), status
}

func TestNoCommandOpensTheWindow(t *testing.T) {
	for _, args := range [][]string{nil, {"root.go"}} {
		opened := "never"
		status := Run(args, &bytes.Buffer{}, &bytes.Buffer{}, func(_ context.Context, path string) error {
			opened = path
			return nil
		})
		if want := strings.Join(args, ""); status != 0 || opened != want {
			t.Errorf("%q: status %d, opened %q, want %q", args, status, opened, want)
		}
	}
}

func TestMistakesGetOneLineOnStandardError(t *testing.T) {
	for want, args := range map[string][]string{
		"no display":             nil,
		`did you mean "version"`: {"verson"},
		"cannot find the file":   {"absent.csv"},
		"one file at a time":     {"root.go", "json.go"},
		"see 'plateau --help'":   {"--nonsense"},
	} {
		stdout, stderr, status := runPlateau(args...)
		if status != 1 || stdout != "" || !strings.Contains(stderr, want) || strings.Count(stderr, "\n") != 1 {
			t.Errorf("%q: status %d, output %q, error %q, want %q", args, status, stdout, stderr, want)
		}
	}
}

func TestJSONPrintsNullForWhatIsNotANumber(t *testing.T) {
	var out bytes.Buffer
	if err := writeJSON(&out, []jsonNumber{1.5, jsonNumber(math.NaN()), jsonNumber(math.Inf(-1))}); err != nil {
		t.Fatal(err)
	}
	if got := strings.Join(strings.Fields(out.String()), ""); got != "[1.5,null,null]" {
		t.Errorf("got %s", got)
	}
}
