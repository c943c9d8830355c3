package cli

import (
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const colonRecurrence = "../../assets/examples/colon.csv --time years --event recurred "

func decoded[T any](t *testing.T, command string) (value T) {
	t.Helper()
	stdout, stderr, _ := runPlateau(strings.Fields(command + " --json")...)
	if err := json.Unmarshal([]byte(stdout), &value); err != nil {
		t.Fatal(err, stderr)
	}
	return value
}

// With exponential times and no cure, R's glm(recurred ~ ... + offset(log(years)), poisson) gives the same tests.
func TestTermTestsAgreeWithR(t *testing.T) {
	for terms, want := range map[string]float64{"rx,node4,rx:node4": 0.6950406, "rx,spline(age)": 6.793163} {
		tests := decoded[struct {
			TermTests []struct{ Statistic, DF float64 } `json:"term_tests"`
		}](t, "fit "+colonRecurrence+"--causes none --baseline exponential --on rate="+terms).TermTests
		if len(tests) != 1 || tests[0].DF != 2 || math.Abs(tests[0].Statistic-want) > 1e-4 {
			t.Errorf("%s: got %+v, want %g", terms, tests, want)
		}
	}
}

func TestAColumnNamedLikeATermIsThatColumn(t *testing.T) {
	colon, err := os.ReadFile("../../assets/examples/colon.csv")
	path := filepath.Join(t.TempDir(), "colon.csv")
	if err != nil || os.WriteFile(path, []byte(strings.Replace(string(colon), "node4", "log(age)", 1)), 0o600) != nil {
		t.Fatal(err)
	}
	const model = "--preset mixture --on cure="
	type fit struct{ LogLik float64 }
	if got, want := decoded[fit](t, "fit "+path+" --time years --event recurred "+model+"log(age)"), decoded[fit](t, "fit "+colonRecurrence+model+"node4"); got != want {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestCheckSetsFourMethodsSideBySide(t *testing.T) {
	type share struct{ Estimate float64 }
	check := decoded[struct {
		Check struct {
			ShareAgrees bool `json:"share_agrees"`
			Methods     []struct {
				Cured share `json:"cure_fraction"`
			}
		}
	}](t, "compare "+colonRecurrence+"--covariates rx,node4 --baselines lognormal --check").Check
	// A separate implementation's Cox mixture, and R's survfit.
	if m := check.Methods; !check.ShareAgrees || len(m) != 4 || math.Abs(m[2].Cured.Estimate-0.47472) > 1e-5 || math.Abs(m[3].Cured.Estimate-0.4797671) > 1e-6 {
		t.Errorf("got %+v", check)
	}
	stdout, _, _ := runPlateau(strings.Fields("compare " + melanomaData + "--baselines weibull --check")...)
	if !strings.Contains(stdout, "It cannot be checked") {
		t.Errorf("agreement passes for a plateau:\n%s", stdout)
	}
}

func TestReportOnACoxModel(t *testing.T) {
	page := writtenReport(t, strings.Fields(colonRecurrence+"--baseline cox --on cure=rx,node4,rx:node4 --on hazard=rx --sections model,methods,commands")...)
	reportHas(t, page, "rests on the last event", "1,000 resamples", "Sy and Taylor", "within subgroups of node4", "rx,node4,rx:node4")
}
