package cli

import (
	"math"
	"strings"
	"testing"

	"plateau/stats/cure"
)

// neverPrints runs a command line that must succeed, and print none of these words.
func neverPrints(t *testing.T, line string, unwanted ...string) {
	t.Helper()
	stdout, stderr, status := runPlateau(strings.Fields(line)...)
	text := strings.Join(strings.Fields(stdout), " ")
	for _, words := range unwanted {
		if status != 0 || strings.Contains(text, words) {
			t.Errorf("%s: status %d, with %q in:\n%s%s", line, status, words, stdout, stderr)
		}
	}
}

func TestAnEffectClaimsOnlyWhatTheModelLeavesFree(t *testing.T) {
	// Those with over four nodes do worse, whichever parameter carries that.
	const colon = "fit ../../assets/examples/colon.csv --time years --event recurred "
	for model, want := range map[string][]string{
		"--preset mixture --on cure=node4":                  {"fewer patients in 100 were event-free at 5 years", "cannot tell cure from delay", "Odds ratio of cure, 1 against 0"},
		"--preset mixture --on cure=node4 --on scale=node4": {"more patients in 100 are cured in the node4: 0 group", "Time ratio among the uncured"},
		"--preset mixture --on scale=node4":                 {"fewer patients in 100 were event-free", "assumes that node4 does not change the share cured"},
		"--causes none --baseline weibull --on scale=node4": {"fewer patients in 100 were event-free", "Time ratio, 1 against 0"},
		"--causes none --baseline gompertz --on rate=node4": {"Hazard ratio, 1 against 0"},
		"--preset poisson --on theta=age":                   {"age 65 against 55:", "Hazard ratio, per 10"},
		"--preset poisson --on scale=node4":                 {"Time ratio for one latent cause, not for patients"},
	} {
		printsText(t, colon+model, want...)
	}
	// Melanoma's follow-up does not show a plateau.
	neverPrints(t, "fit "+melanomaData+"--preset mixture --on cure=ulcer --on scale=ulcer", "in 100 are cured", "mong the uncured, events", "mong the uncured, no")
	neverPrints(t, "predict ../../assets/examples/colon_deaths.csv --time years --event died --event-is any-death --preset mixture", "of cure", "Cured if still event-free")
	for _, study := range []string{reversed, timingOnly} {
		neverPrints(t, "fit "+study+"--preset mixture --on cure=treated", "in 100 are cured")
		neverPrints(t, "fit "+study+bothParts, "more patients in 100 are cured", "vents come earlier")
	}
}

// The limits are survreg's.
func TestQuantilesWithoutCureHaveFiniteLimits(t *testing.T) {
	const line = "predict testdata/conclusions/three_events.csv --time t --event e --preset weibull"
	median := printedJSON[struct{ Quantiles []cure.Interval }](t, line).Quantiles[2]
	agrees(t, "median", median.Estimate, 3.118, 5e-4)
	agrees(t, "lower limit", median.Lower, 2.717, 5e-4)
	agrees(t, "upper limit", median.Upper, 3.577, 5e-4)
	neverPrints(t, line, "to not reached")
}

// The figures are those of survdiff, survfit and coxph.
func TestTimesThatDifferByRoundOffAreTied(t *testing.T) {
	const data = "testdata/conclusions/near_ties.csv --time t --event e "
	type explored struct {
		LogRank struct{ Statistic float64 }
		Groups  []struct{ KM []struct{} }
	}
	agrees(t, "log-rank", printedJSON[explored](t, "explore "+data+"--by g").LogRank.Statistic, 0.03717307, 1e-8)
	agrees(t, "different times", float64(len(printedJSON[explored](t, "explore "+data).Groups[0].KM)), 40, 0)
	cox := printedJSON[printedContrasts](t, "contrast "+data+"--preset weibull --on scale=g --of g").Cox[0]
	agrees(t, "log hazard ratio", math.Log(cox.Ratios[0].Estimate), 0.04352934, 1e-7)
}

func TestAShareCuredAtTheBoundaryHasItsProfileInterval(t *testing.T) {
	const short, nobody = "testdata/conclusions/short_30pct_cured.csv --time time --event event ", "testdata/conclusions/nobody_cured.csv --time time --event event "
	type printed struct {
		Cure    cure.Interval `json:"cure_fraction"`
		Profile cure.Interval `json:"cure_fraction_profile"`
	}
	got := printedJSON[printed](t, "fit "+short+"--preset mixture --profile cure_fraction")
	if agrees(t, "upper limit", got.Cure.Upper, 0.297, 1e-3); got.Cure.Lower != 0 || got.Profile != got.Cure { // R's limit
		t.Errorf("%+v", got)
	}
	printsText(t, "predict "+short+"--preset mixture", "Chance of cure: 0.0% 95% CI 0.0% to 29.7%")
	neverPrints(t, "predict "+nobody+"--preset mixture", "to 100.0%", "to > 99.9%")
	neverPrints(t, "compare "+nobody, "> 99.9%", "has no interval in this fit", "enter as exact values")
}
