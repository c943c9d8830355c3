package report

import (
	"strconv"
	"strings"

	"plateau/stats/cure"
)

// ModelArguments returns the command-line flags, unquoted, that ask for a model.
func ModelArguments(spec cure.Spec) []string {
	args := []string{"--causes", string(spec.Causes), "--baseline", spec.Baseline}
	add := func(wanted bool, more ...string) {
		if wanted {
			args = append(args, more...)
		}
	}
	add(spec.M != 0, "--m", strconv.Itoa(spec.M))
	add(spec.Destructive, "--destructive")
	add(spec.ZeroInflated, "--zero-inflated")
	add(spec.ZeroAdjusted, "--zero-adjusted")
	for _, s := range spec.Settings {
		if s.Fixed != nil {
			args = append(args, "--fix", s.Parameter+"="+strconv.FormatFloat(*s.Fixed, 'g', -1, 64))
			continue
		}
		// Even with no covariates, naming theta or cure chooses that form.
		add(len(s.Covariates) > 0 || s.Parameter == spec.Form(), "--on", s.Parameter+"="+columnList(s.Covariates))
		add(s.NoIntercept, "--no-intercept", s.Parameter)
	}
	return args
}

// columnList joins names with commas, quoting as CSV does those that need it.
func columnList(names []string) string {
	quoted := make([]string, len(names))
	for i, name := range names {
		if quoted[i] = name; strings.ContainsAny(name, `,"`) {
			quoted[i] = `"` + strings.ReplaceAll(name, `"`, `""`) + `"`
		}
	}
	return strings.Join(quoted, ",")
}
