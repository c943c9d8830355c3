package cli

import (
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"plateau/stats/cure"
)

const (
	melanomaData = "../../assets/examples/melanoma.csv --time years --event died "
	aidsData     = "../../assets/examples/aids.csv --time days --event died "
	dzigModel    = "--preset dzig --on p=thickness --on theta=ulcer "
)

// printedJSON runs a command line, split at its spaces, that must succeed.
func printedJSON[T any](t *testing.T, line string) (out T) {
	t.Helper()
	stdout, stderr, status := runPlateau(strings.Fields(line + " --json")...)
	if err := json.Unmarshal([]byte(stdout), &out); status != 0 || err != nil {
		t.Fatalf("%s: status %d, %v, %s", line, status, err, stderr)
	}
	return out
}

// printsText runs a command line that must succeed, and print all of these words.
func printsText(t *testing.T, line string, wanted ...string) {
	t.Helper()
	stdout, stderr, status := runPlateau(strings.Fields(line)...)
	text := strings.Join(strings.Fields(stdout), " ")
	for _, words := range wanted {
		if status != 0 || !strings.Contains(text, words) {
			t.Fatalf("%s: status %d, no %q in:\n%s%s", line, status, words, stdout, stderr)
		}
	}
	for _, raw := range []string{"NaN", "+Inf", "-Inf", "%!"} {
		if strings.Contains(text, raw) {
			t.Errorf("%s prints %s:\n%s", line, raw, stdout)
		}
	}
}

func isRefused(t *testing.T, line string, wanted ...string) {
	t.Helper()
	stdout, stderr, status := runPlateau(strings.Fields(line)...)
	for _, words := range wanted {
		if status != 1 || stdout != "" || !strings.Contains(stderr, words) {
			t.Errorf("%s: status %d, error %q, want %q", line, status, stderr, words)
		}
	}
}

func agrees(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s = %.8g, want %.8g", what, got, want)
	}
}

type printedFit struct {
	Name, Status             string
	N, Events, Dropped, NPar int
	LogLik, AIC, AICc, BIC   float64
	Notes                    []string
	Cure                     cure.Interval `json:"cure_fraction"`
	Zero                     cure.Interval `json:"zero_fraction"`
	Coefficients             []struct {
		Parameter, Term, Link         string
		Estimate, SE, Lower, Upper, P *float64
	}
	GOF *struct {
		A  float64 `json:"a_star"`
		W  float64 `json:"w_star"`
		KS float64
		P  float64 `json:"ks_p"`
	}
	Profiles  []struct{ Limits cure.Interval }
	Bootstrap *cure.Bootstrap
	Delta     float64 `json:"delta_aic"`
	Weight    float64
}

func TestFitGivesThePapersMelanomaModel(t *testing.T) {
	fit := printedJSON[printedFit](t, "fit "+melanomaData+dzigModel)
	if fit.N != 205 || fit.Events != 57 || fit.NPar != 7 || fit.Status != "converged" || fit.GOF != nil || fit.Notes == nil {
		t.Errorf("%+v", fit)
	}
	agrees(t, "log-likelihood", fit.LogLik, -199.9397, 1e-4)
	agrees(t, "AIC", fit.AIC, 2*199.9397+14, 1e-3)
	agrees(t, "AICc", fit.AICc, 2*199.9397+14+112.0/197, 1e-3)
	agrees(t, "BIC", fit.BIC, 2*199.9397+7*math.Log(205), 1e-3)
	agrees(t, "cure", fit.Cure.Estimate, 0.645, 5e-4)
	printsText(t, "fit "+melanomaData+dzigModel, "Cured: 64.5%", "γ₂ -5.00")
}

func TestABoundaryCoefficientIsNull(t *testing.T) {
	fit := printedJSON[printedFit](t, "fit "+melanomaData+"--preset dzinb --on p=thickness --on theta=ulcer")
	for _, c := range fit.Coefficients {
		if (c.SE == nil) != (c.Parameter == "pi") || fit.Status != "boundary" {
			t.Errorf("status %s, coefficient %+v", fit.Status, c)
		}
	}
}

// The values are those recomputed in R for Nasir, Jamal, Chesneau and Shah's four data sets.
func TestGoodnessOfFitOfMinWB(t *testing.T) {
	for name, want := range map[string][3]float64{
		"drilling": {0.4423, 0.0743, 0.0896}, "guinea_pigs": {0.1535, 0.0231, 0.0513},
		"kevlar": {0.2816, 0.0348, 0.0523}, "failure_times": {0.2146, 0.0343, 0.0790},
	} {
		gof := printedJSON[printedFit](t, "fit ../../assets/examples/"+name+".csv --time time --preset minwb").GOF
		agrees(t, name+" A*", gof.A, want[0], 1e-4)
		agrees(t, name+" W*", gof.W, want[1], 1e-4)
		agrees(t, name+" K-S", gof.KS, want[2], 1e-4)
		if name == "kevlar" {
			agrees(t, "K-S p", gof.P, 0.945, 1e-3)
		}
	}
	printsText(t, "fit ../../assets/examples/kevlar.csv --time time --preset minwb", "0.2816 0.0348 0.0523", "ignores that the parameters were estimated")
}

func TestEventsAtZeroNeedZeroAdjustment(t *testing.T) {
	isRefused(t, "fit "+aidsData+"--preset mixture", `column "days"`, "rows 166, 274", "28 events", "--zero-adjusted")
	fit := printedJSON[printedFit](t, "fit "+aidsData+"--causes none --baseline weibull --zero-adjusted")
	agrees(t, "share at 0", fit.Zero.Estimate, 28.0/2843, 1e-6)
}

func TestAFailedFitPrintsItsNotesAndExitsWithAnError(t *testing.T) {
	path := filepath.Join(t.TempDir(), "tied.csv")
	if err := os.WriteFile(path, []byte("t\n"+strings.Repeat("5\n", 8)), 0o600); err != nil {
		t.Fatal(err)
	}
	stdout, _, status := runPlateau("fit", path, "--time", "t", "--causes", "none", "--baseline", "weibull", "--json")
	if status != 1 || !strings.Contains(stdout, `"status": "failed"`) || !strings.Contains(stdout, `"loglik": null`) {
		t.Errorf("status %d:\n%s", status, stdout)
	}
}

func TestProfileAndBootstrapOnRequest(t *testing.T) {
	const line = "fit " + melanomaData + "--causes none --baseline exponential --profile rate --bootstrap 60 --seed "
	fit := printedJSON[printedFit](t, line+"7")
	// The roots of 57·log(r/r₀) − 57·(r/r₀ − 1) = −1.92, by R's uniroot.
	agrees(t, "lower", math.Exp(fit.Profiles[0].Limits.Lower), 0.03593926, 2e-5)
	agrees(t, "upper", math.Exp(fit.Profiles[0].Limits.Upper), 0.06046169, 2e-5)
	again, other := printedJSON[printedFit](t, line+"7"), printedJSON[printedFit](t, line+"8")
	if b := fit.Bootstrap.Coefficients[0]; b != again.Bootstrap.Coefficients[0] || b == other.Bootstrap.Coefficients[0] {
		t.Error("the bootstrap does not follow its seed")
	}
	printsText(t, line+"7", "60 resamples", "seed 7", "0 failed", "0.03594 to 0.06046")
	isRefused(t, "fit "+melanomaData+dzigModel+"--profile theta:age", `"theta:ulcer"`)
}
