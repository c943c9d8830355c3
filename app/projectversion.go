package app

import (
	"bytes"
	"encoding/json"
	"slices"
	"strings"

	"plateau/stats/cure"
)

// version1Keys lists, for each key of a version 1 manifest, the keys that its
// objects can hold. It never changes: any other key makes a project version 2.
var version1Keys = map[string]string{
	"project":       "format version written_by source roles models selected settings",
	"source":        "name options credit synthetic",
	"options":       "sheet encoding delimiter header_row decimal date_order first_year missing keep_user_missing types",
	"missing":       "column code",
	"roles":         "time start end fallback unit event event_values covariates categorical reference filters",
	"filters":       "column op value",
	"models":        "id name spec result problem brief_problem intervals data_digest",
	"spec":          "baseline causes m destructive zero_inflated zero_adjusted settings",
	"settings":      "parameter covariates no_intercept fixed figures group_by ungrouped simulation distributions prediction residual_draws",
	"intervals":     "profiles bootstrap",
	"profiles":      "parameter term link limits open_below open_above points",
	"points":        "value loglik shares times tilts order",
	"bootstrap":     "seed resamples failed boundary unidentified coefficients cure_fraction zero_fraction",
	"figures":       "",
	"figure":        "width_mm height_mm dpi font_size title hide_title x y legend hide_bands hide_risk_table complement greyscale",
	"x":             "label min max ticks",
	"y":             "label min max ticks",
	"simulation":    "design rows result data_digest",
	"design":        "truth covariates censoring sizes replicates seed hint rivals omit_true",
	"truth":         "model values",
	"model":         "baseline causes m destructive zero_inflated zero_adjusted settings",
	"values":        "name value",
	"covariates":    "name levels law parameters",
	"censoring":     "law time share",
	"rivals":        "baseline causes m destructive zero_inflated zero_adjusted settings",
	"result":        "design expected finished rows fits refusal spec columns coefficients remarks uncertainty n events npar loglik status edge notes cure_fraction zero_fraction",
	"expected":      "cure_fraction zero_fraction censoring",
	"rows":          "n parameter truth estimates mean bias mse rmse intervals coverage lower upper coverage_of_all",
	"fits":          "n model converged boundary unidentified failed aic bic cure_bias",
	"distributions": "sets span points",
	"sets":          "name truth fit",
	"prediction":    "patients times",
	"patients":      "column value",
	"columns":       "name levels",
	"uncertainty":   "spread flat",
	"limits":        "estimate lower upper",
	"coefficients":  "estimate lower upper",
	"cure_fraction": "estimate lower upper",
	"zero_fraction": "estimate lower upper",
}

const version1Baselines = "burr defective-gompertz defective-invgauss ew exponential gamma gengamma gompertz " +
	"invgauss loglogistic lognormal minwb owb weibull wl"

// manifest writes the project in the lowest version that holds all of it, so
// that a colleague with an older Plateau is turned away only when it matters.
func (p *project) manifest() ([]byte, error) {
	p.Version = 1
	manifest, err := json.MarshalIndent(p, "", " ")
	if err != nil || !p.usesNewValues() && !hasNewKeys("project", manifest) {
		return manifest, err
	}
	p.Version = projectVersion
	return json.MarshalIndent(p, "", " ")
}

// withVersion2 raises the version of a manifest, which is its second key.
func withVersion2(manifest []byte) []byte {
	return bytes.Replace(manifest, []byte(`"version": 1,`), []byte(`"version": 2,`), 1)
}

// usesNewValues reports whether an old key holds something that version 1 lacked.
func (p *project) usesNewValues() bool {
	return slices.ContainsFunc(p.Models, func(m Model) bool { return isNewSpec(m.Spec) })
}

func isNewSpec(spec cure.Spec) bool { return !listed(version1Baselines, spec.Baseline) }

func listed(list, word string) bool { return slices.Contains(strings.Fields(list), word) }

// hasNewKeys searches the value of a key, at every depth.
func hasNewKeys(key string, value json.RawMessage) bool {
	known, holdsObjects := version1Keys[key]
	if !holdsObjects {
		return false
	}
	var items []json.RawMessage
	if json.Unmarshal(value, &items) == nil {
		return slices.ContainsFunc(items, func(item json.RawMessage) bool { return hasNewKeys(key, item) })
	}
	var fields map[string]json.RawMessage
	_ = json.Unmarshal(value, &fields) // Anything but an object has no keys.
	for name, field := range fields {
		if key == "figures" { // whose keys name figures
			name = "figure"
		} else if !listed(known, name) {
			return true
		}
		if hasNewKeys(name, field) {
			return true
		}
	}
	return false
}
