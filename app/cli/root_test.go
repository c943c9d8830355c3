package cli

import (
	"bytes"
	"context"
	"errors"
	"math"
	"os"
	"strings"
	"testing"

	"plateau/internal/nullable"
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

		"name the file to read":       {"fit"},
		`was given "a.csv" and "yes"`: {"fit", "a.csv", "--destructive", "yes"},
		"takes no arguments":          {"presets", "x"},
		"did you mean --preset?":      {"fit", "a.csv", "--prest", "dzig"},
		"did you mean --time?":        {"fit", "a.csv", "-time", "t"},
		"it belongs to convert":       {"fit", "a.csv", "--codes"},
		"--sheet needs a value":       {"convert", "a.csv", "--sheet"},
		`--m cannot be "two"; give a`: {"fit", "a.csv", "--m", "two"},
		"that is too large":           {"fit", "a.csv", "--m", "99999999999999999999"},
		"such as 50,100":              {"simulate", "--n", "a"},
		"0.5 for 50%":                 {"plot", "a.csv", "--x-min", "a"},
		`"---x" is not a flag`:        {"fit", "---x"},
		"there is no MODEL flag --x":  {"simulate", "--preset", "dzip", "--rival", "--x 1"},
		"end its name with .csv":      {"simulate", "--preset", "dzip", "--n", "9", "-o", "a.xlsx"},
		"name the figure with --kind": {"plot", "a.csv"},
		"is a project":                {"explore", "a.plateau"},
		"weibull --set shape=1":       {"dist", "weibull", "shape=1"},
	} {
		stdout, stderr, status := runPlateau(args...)
		if status != 1 || stdout != "" || !strings.Contains(stderr, want) || strings.Count(stderr, "\n") != 1 {
			t.Errorf("%q: status %d, output %q, error %q, want %q", args, status, stdout, stderr, want)
		}
	}
}

func TestOutputNeverReplacesTheData(t *testing.T) {
	const contents = "t\n1\n2\n4\n"
	path := dataFile(t, "a.csv", contents)
	for _, args := range [][]string{{"plot", "--kind", "km"}, {"simulate", "--preset", "weibull", "--n", "9"}} {
		_, stderr, _ := runPlateau(append(args, path, "-o", path)...)
		if after, _ := os.ReadFile(path); string(after) != contents || !strings.Contains(stderr, "would replace") {
			t.Errorf("%q: error %q, and the file holds %q", args, stderr, after)
		}
	}
}

func TestAShareGivenForALogOddsIsPointedOut(t *testing.T) {
	for want, values := range map[string][]string{
		"give cure_fraction=0.3.": {"--set", "cure=0.3"},
		"give cure=-0.847298.":    {"--fix", "cure=0.3"}, // log(0.3/0.7)
	} {
		_, stderr, status := runPlateau(append([]string{"dist", "exponential", "--causes", "bernoulli", "--set", "rate=1"}, values...)...)
		if status != 0 || !strings.Contains(stderr, want) {
			t.Errorf("%q: status %d, error %q, want %q", values, status, stderr, want)
		}
	}
}

func TestOnlyCureModelsLeadWithTheConclusion(t *testing.T) {
	for _, command := range []string{"fit", "predict"} {
		for preset, want := range map[string]bool{"mixture": true, "weibull": false} {
			stdout, stderr, _ := runPlateau(command, "../../assets/examples/melanoma.csv", "--time", "years", "--event", "died", "--preset", preset)
			if stderr != "" || strings.Contains(stdout, "the data cannot say how many") != want {
				t.Errorf("%s %s: error %q, output %q", command, preset, stderr, stdout)
			}
		}
	}
}

func TestJSONPrintsNullForWhatIsNotANumber(t *testing.T) {
	var out bytes.Buffer
	if err := writeJSON(&out, []nullable.Float{1.5, nullable.Float(math.NaN()), nullable.Float(math.Inf(-1))}); err != nil {
		t.Fatal(err)
	}
	if got := strings.Join(strings.Fields(out.String()), ""); got != "[1.5,null,null]" {
		t.Errorf("got %s", got)
	}
}
