package cli

import (
	"encoding/json"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/pflag"
)

func readManual(t *testing.T) string {
	t.Helper()
	text, err := os.ReadFile("../../docs/command-line.md")
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestTheManualHasEveryFlagAndNoOther(t *testing.T) {
	manual := readManual(t)
	documented, actual := regexp.MustCompile(`--[a-z][a-z-]*`).FindAllString(manual, -1), []string{"--help", "--version"}
	for _, cmd := range subcommands("") {
		if !strings.Contains(manual, "    plateau "+cmd.Name()) {
			t.Errorf("the manual lacks the command %s", cmd.Name())
		}
		cmd.Flags().VisitAll(func(flag *pflag.Flag) { actual = append(actual, "--"+flag.Name) })
	}
	for _, flag := range slices.Concat(documented, actual) {
		if inManual := slices.Contains(documented, flag); inManual != slices.Contains(actual, flag) {
			t.Errorf("%s: in the manual %t, in the program %t", flag, inManual, !inManual)
		}
	}
	for _, kind := range figureKinds() {
		if !strings.Contains(manual, "`"+kind.name+"`") {
			t.Errorf("the manual lacks --kind %s", kind.name)
		}
	}
}

func TestTheManualHasEveryKeyAndNoOther(t *testing.T) {
	const data = "../../assets/examples/melanoma.csv --time years --event died "
	manual := readManual(t)
	for command, arguments := range map[string]string{
		"explore":  data + "--by ulcer",
		"fit":      "../../assets/examples/drilling.csv --preset mixture --profile shape --profile cure_fraction --bootstrap 40",
		"compare":  data + "--baselines weibull --covariates ulcer",
		"predict":  data + "--preset mixture --on cure=ulcer --versus ulcer=1 --by ulcer",
		"contrast": data + "--preset mixture --on cure=ulcer --of ulcer",
		"factors":  data + "--covariates ulcer,thickness",
		"score":    data + "--preset mixture --on cure=ulcer,thickness --bootstrap 20",
		"lifetime": data + "--preset mixture --on cure=ulcer --horizon 20 --of ulcer",
		"plan":     "--cured 0.3,0.5 --median 1 --accrual 1 --follow-up 2 --patients 60 --reps 1",
		"simulate": "--preset dzip --n 50 --reps 2 --rival mixture --hint",
		"dist":     "weibull ../../assets/examples/drilling.csv --versus shape=1",
	} {
		stdout, stderr, _ := runPlateau(strings.Fields(command + " --json " + arguments)...)
		var top map[string]json.RawMessage
		if err := json.Unmarshal([]byte(stdout), &top); err != nil {
			t.Fatalf("%s: %v; %s", command, err, stderr)
		}
		for _, key := range regexp.MustCompile(`(?m)^ *"(\w+)": `).FindAllStringSubmatch(stdout, -1) {
			if !strings.Contains(manual, "`"+key[1]+"`") {
				t.Fatalf("the manual lacks the key %s of %s", key[1], command)
			}
		}
		_, section, _ := strings.Cut(manual, "\n## "+command+"\n")
		section, _, _ = strings.Cut(section, "\n## ")
		_, keys, found := strings.Cut(section, "| Key |")
		if !found {
			t.Errorf("the manual has no keys for %s", command)
		}
		for _, firstColumn := range regexp.MustCompile(`(?m)^\|[^|]*`).FindAllString(keys, -1) {
			for _, key := range regexp.MustCompile("`(\\w+)`").FindAllStringSubmatch(firstColumn, -1) {
				if top[key[1]] == nil {
					t.Errorf("%s no longer has the key %s", command, key[1])
				}
			}
		}
	}
}
