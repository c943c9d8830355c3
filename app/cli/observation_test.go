package cli

import (
	"encoding/json"
	"math"
	"path/filepath"
	"strings"
	"testing"
)

const (
	colonDeaths = "../../assets/examples/colon_deaths.csv --time years --event died --life-table us --age age --sex sex --year 1986 "
	colonLate   = "../../stats/nonparam/testdata/colon_late_entry.csv --time years --event recurred "
	colonVisits = "../../stats/nonparam/testdata/colon_visits.csv --time last_clear --time-upper found "
)

// The log-likelihoods are those of a separate implementation in R.
func TestEveryKindOfRowReachesTheFit(t *testing.T) {
	const mixture = "--preset mixture --on cure=rx,node4 --on scale=node4"
	for flags, want := range map[string]float64{
		colonLate + "--entry entry " + mixture:                                                                          -958.59506,
		colonLate + "--weight count --causes poisson --baseline loglogistic --on theta=rx,node4":                        -2154.35476,
		colonLate + "--entry entry --sampling-weight weight --causes bernoulli --baseline lognormal --on cure=rx,node4": -1044.7189,
		colonVisits + mixture: -1499.32839,
		colonDeaths + mixture: -1279.07968,
	} {
		stdout, stderr, _ := runPlateau(strings.Fields("fit --json " + flags)...)
		var fit struct{ LogLik float64 }
		if err := json.Unmarshal([]byte(stdout), &fit); err != nil || math.Abs(fit.LogLik-want) > 1e-4 {
			t.Errorf("%s: log-likelihood %v, want %v; %s", flags, fit.LogLik, want, stderr)
		}
	}
}

// The values are Pohar Perme's formula worked in R, on the same life table.
func TestExploreGivesNetSurvival(t *testing.T) {
	stdout, stderr, _ := runPlateau(strings.Fields("explore --json " + colonDeaths)...)
	var out exploreJSON
	if err := json.Unmarshal([]byte(stdout), &out); err != nil {
		t.Fatal(err, stderr)
	}
	var atFive netJSON
	for _, step := range out.Groups[0].Net {
		if step.Time <= 5 {
			atFive = step
		}
	}
	if math.Abs(atFive.Net.Estimate-0.633595) > 2e-5 || math.Abs(atFive.Net.Lower-0.59864) > 1e-4 {
		t.Errorf("at 5 years: %+v", atFive)
	}
}

func TestWhatIsSaidOfEachKindOfRow(t *testing.T) {
	figure := " -o " + filepath.Join(t.TempDir(), "f.svg")
	for command, want := range map[string]string{
		"fit " + colonLate + "--weight count --preset mixture":                                    "stand for 1,612 patients",
		"fit " + colonDeaths + "--preset weibull":                                                 "go on dying faster than the general population",
		"explore " + colonDeaths + "--smr 6":                                                      "no excess to level off",
		"explore " + colonDeaths + "--smr 0":                                                      "must be above 0",
		"explore " + colonDeaths + "--sex node4":                                                  "--sex-codes 0=male,1=female or",
		"explore " + colonDeaths + "--life-table fr":                                              "us, uk or a file",
		"explore " + colonDeaths + "--event-is disease-death":                                     "allowed for twice",
		"explore " + colonVisits:                                                                  "no estimate of the hazard",
		"simulate " + colonLate + "--entry entry --preset mixture":                                "cannot allow for delayed entry",
		"plot " + colonLate + "--expected-rate weight --preset weibull --kind residuals" + figure: "use a life table",
		"plot " + colonLate + "--kind net-survival" + figure:                                      "needs --life-table",
	} {
		stdout, stderr, _ := runPlateau(strings.Fields(command)...)
		if said := strings.Join(strings.Fields(stdout+stderr), " "); !strings.Contains(said, want) {
			t.Errorf("%s: want %q in %.600s", command, want, said)
		}
	}
}
