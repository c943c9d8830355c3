package cli

import (
	"bytes"
	"encoding/json"
	"flag"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var release = flag.String("release", "", "a released binary, whose interface is added to "+releasedFile)

const releasedFile = "testdata/released.txt"

const (
	releasedData = "../../assets/examples/melanoma.csv --time years --event died "
	drillingData = "../../assets/examples/drilling.csv "
	registryData = "../../assets/examples/colon_deaths.csv --time years --event died --life-table us --age age --sex sex --year 1986 "
)

// Between them these print every key, the optional ones too.
var releasedCalls = []string{
	"explore --json " + releasedData + "--by ulcer",
	"fit --json " + drillingData + "--preset weibull --profile shape --bootstrap 40",
	"fit --json " + releasedData + "--preset dzig --on p=thickness --on theta=ulcer --no-intercept theta --profile theta:ulcer",
	"fit --json " + releasedData + "--causes binomial --m 3 --baseline weibull --fix shape=1 --zero-adjusted",
	"compare --json " + releasedData + "--baselines weibull --covariates ulcer",
	"predict --json " + releasedData + "--preset mixture --on cure=ulcer --versus ulcer=1 --by ulcer",
	"simulate --json --preset dzip --n 50 --reps 2 --rival mixture --hint",
	"simulate --json " + releasedData + "--preset mixture --on cure=ulcer --categorical ulcer --n 80 --reps 2 --rival poisson --rival geometric --omit-true",
	"compare --json " + releasedData + "--baselines weibull --covariates ulcer --check",
	"contrast --json " + releasedData + "--preset mixture --on cure=ulcer,thickness --of ulcer --times 5",
	"explore --json " + registryData + "--by rx",
	"lifetime --json " + registryData + "--preset mixture --on cure=rx --by rx",
	"dist --json weibull " + drillingData + "--versus shape=1",
	"fit absent.csv --preset mixture",
	"fit --nonsense",
	"--version",
}

var (
	flagInHelp    = regexp.MustCompile(`(?m)^  (?:(-\w), |    )(--[a-z-]+)( \S)?`)
	commandInHelp = regexp.MustCompile(`(?m)^  ([a-z]+)  +[A-Z]`)
	kindInHelp    = regexp.MustCompile(`(?m)^  ([a-z-]+)  +\S`)
	presetInList  = regexp.MustCompile(`(?m)^([a-z][a-z0-9-]*)  .* --causes `)
)

// interfaceOf lists what a script may rely on, a line for each.
func interfaceOf(run func(args ...string) (stdout string, status int)) []string {
	found := map[string]bool{}
	add := func(format string, args ...any) { found[fmt.Sprintf(format, args...)] = true }
	commands, _ := run("--help")
	for _, command := range commandInHelp.FindAllStringSubmatch(commands, -1) {
		help, _ := run(command[1], "--help")
		for _, f := range flagInHelp.FindAllStringSubmatch(help, -1) {
			if f[3] == "" {
				add("%s takes %s alone", command[1], f[2])
			} else {
				add("%s takes %s with a value", command[1], f[2])
			}
			if f[1] != "" {
				add("%s takes %s for %s", command[1], f[1], f[2])
			}
		}
		_, kinds, _ := strings.Cut(help, "Kinds:")
		kinds, _, _ = strings.Cut(kinds, "Usage:")
		for _, kind := range kindInHelp.FindAllStringSubmatch(kinds, -1) {
			add("%s takes --kind %s", command[1], kind[1])
		}
	}
	presets, _ := run("presets")
	for _, preset := range presetInList.FindAllStringSubmatch(presets, -1) {
		add("presets lists %s", preset[1])
	}
	for _, call := range releasedCalls {
		args := strings.Fields(call)
		stdout, status := run(args...)
		add("%s exits with %d", call, status)
		for _, path := range keyPaths("", []byte(stdout)) {
			add("%s prints %s", args[0], path)
		}
	}
	return slices.Sorted(maps.Keys(found))
}

// keyPaths gives a path such as ".groups[].name" for each key in JSON.
func keyPaths(path string, value json.RawMessage) (paths []string) {
	var object map[string]json.RawMessage
	var list []json.RawMessage
	switch {
	case !json.Valid(value):
		return nil
	case value[0] == '{' && json.Unmarshal(value, &object) == nil:
		for key, inner := range object {
			paths = append(paths, path+"."+key)
			paths = append(paths, keyPaths(path+"."+key, inner)...)
		}
	case value[0] == '[' && json.Unmarshal(value, &list) == nil:
		for _, inner := range list {
			paths = append(paths, keyPaths(path+"[]", inner)...)
		}
	}
	return paths
}

func TestNothingReleasedIsLost(t *testing.T) {
	text, err := os.ReadFile(releasedFile)
	if err != nil {
		t.Fatal(err)
	}
	promised := strings.FieldsFunc(string(text), func(r rune) bool { return r == '\n' || r == '\r' })
	if *release != "" {
		promised = append(promised, interfaceOf(func(args ...string) (string, int) {
			var stdout bytes.Buffer
			cmd := exec.Command(*release, args...)
			cmd.Stdout = &stdout
			if err := cmd.Run(); cmd.ProcessState == nil {
				t.Fatal(err)
			}
			return stdout.String(), cmd.ProcessState.ExitCode()
		})...)
		promised = slices.Compact(slices.Sorted(slices.Values(promised)))
		if err := os.WriteFile(releasedFile, []byte(strings.Join(promised, "\n")+"\n"), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	present := interfaceOf(func(args ...string) (string, int) {
		stdout, _, status := runPlateau(args...)
		return stdout, status
	})
	for _, line := range promised {
		if _, kept := slices.BinarySearch(present, line); !kept {
			t.Errorf("no longer true: %s", line)
		}
	}
}
