package project

import (
	"cmp"
	"slices"
	"strings"
)

// Latest is the format's latest version. Every earlier one stays readable.
const Latest = 3

const specKeys = "baseline causes m destructive zero_inflated zero_adjusted settings | spline"

// released lists what the released versions can hold: first version 1, then after
// a bar what version 2 added. Anything else is of the Latest, so a new field needs
// no line here. A key lists the keys of its objects, "parent.key" does so in one
// place only, and "key=" lists the words that it can have as its value. A star
// stands for any key. What has no line, such as a user's own text, is not checked.
var released = map[string]string{
	"project": "source roles models selected settings",
	"source":  "name options credit synthetic",
	"options": "sheet encoding delimiter header_row decimal date_order first_year missing keep_user_missing types | " +
		"keep_case censor_marks day_zero catalogue as_version_1",
	"missing":    "column code",
	"catalogue":  "| name bytes",
	"delimiter=": "comma semicolon tab pipe spaces none",

	"roles": "time start end fallback unit event event_values covariates categorical reference filters | " +
		"event_is confidence time_fallback convert_to one_row_per keep_repeats prepared " +
		"entry time_upper weight sampling_weight life_table age sex sex_codes year one_year expected_rate smr",
	"filters":    "column op value",
	"prepared":   "| *",
	"prepared.*": "| name level_names cuts at_most merged order",
	"life_table": "| name title credit notes first_age first_year strata",
	"strata":     "| sex code rates",
	"op=":        "= != < <= > >=",
	"unit=":      "minutes hours days weeks months years",
	"event_is=":  "| relapse disease-death any-death",

	"models":   "id name spec result problem brief_problem intervals data_digest",
	"spec":     specKeys,
	"settings": "parameter covariates no_intercept fixed | formula",
	"formula":  "| column shape",
	"spline":   "| df cure_time knots",
	"baseline=": "burr defective-gompertz defective-invgauss ew exponential gamma gengamma gompertz " +
		"invgauss loglogistic lognormal minwb owb weibull wl | spline cox",
	"causes=": "none bernoulli binomial poisson geometric negbin",
	"shape=":  "| log spline",
	"result": "spec columns coefficients remarks uncertainty n events npar loglik status edge notes cure_fraction zero_fraction | " +
		"confidence features fingerprint subjects mean_weight knots cox",
	"status=":       "converged boundary unidentified failed",
	"columns":       "name levels | knots",
	"uncertainty":   "spread flat | design_effects",
	"cox":           "| curve shifts loglik",
	"curve":         "| times cum_hazard nodes",
	"intervals":     "profiles bootstrap | cure_fraction_profile",
	"profiles":      "parameter term link limits open_below open_above points",
	"points":        "value loglik shares times tilts order",
	"bootstrap":     "seed resamples failed boundary unidentified coefficients cure_fraction zero_fraction",
	"limits":        "estimate lower upper",
	"coefficients":  "estimate lower upper",
	"cure_fraction": "estimate lower upper",
	"zero_fraction": "estimate lower upper",

	"project.settings": "figures group_by ungrouped simulation distributions prediction residual_draws | characteristics report_sections lifetime",
	"figures":          "*",
	"figures.*":        "width_mm height_mm dpi font_size title hide_title x y legend hide_bands hide_risk_table complement greyscale",
	"x":                "label min max ticks",
	"y":                "label min max ticks",
	"legend=":          "top bottom right none",
	"prediction":       "patients times | contrast",
	"patients":         "column value",
	"contrast":         "| column level against",
	"lifetime":         "| horizon cycle times",
	"report_sections=": "| summary data patients follow-up observed effects comparison model check diagnostics predictions lifetime simulation caveats methods commands",
	"distributions":    "sets span points",
	"sets":             "name truth fit",

	"simulation":        "design rows result data_digest",
	"simulation.result": "design expected finished rows fits refusal",
	"design":            "truth covariates censoring sizes replicates seed hint rivals omit_true | confidence",
	"truth":             "model values",
	"model":             specKeys,
	"rivals":            specKeys,
	"values":            "name value",
	"covariates":        "name levels law parameters | knots",
	"censoring":         "law time share",
	"law=":              "none bernoulli exponential normal uniform data fixed",
	"expected":          "cure_fraction zero_fraction censoring",
	"rows":              "n parameter truth estimates mean bias mse rmse intervals coverage lower upper coverage_of_all",
	"fits":              "n model converged boundary unidentified failed aic bic cure_bias",
}

// versionOf is the lowest version that can hold the decoded JSON at a key.
func versionOf(parent, key string, value any) int {
	version := 1
	switch v := value.(type) {
	case string:
		if words := released[key+"="]; words != "" && v != "" {
			return versionIn(words, v)
		}
	case []any:
		for _, item := range v {
			version = max(version, versionOf(parent, key, item))
		}
	case map[string]any:
		keys := cmp.Or(released[parent+"."+key], released[key])
		if keys == "" {
			break
		}
		for name, field := range v {
			if strings.HasSuffix(keys, "*") {
				name = "*"
			}
			version = max(version, versionIn(keys, name), versionOf(key, name, field))
		}
	}
	return version
}

func versionIn(list, word string) int {
	for i, added := range strings.Split(list, "|") {
		if slices.Contains(strings.Fields(added), word) {
			return i + 1
		}
	}
	return Latest
}
