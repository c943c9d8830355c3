package command

import (
	"strconv"

	"plateau/internal/lists"
	"plateau/internal/spreadsheet"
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
	add(spec.Spline.DF != 0, "--df", strconv.Itoa(spec.Spline.DF))
	add(spec.Spline.CureTime != 0, "--cure-time", exactly(spec.Spline.CureTime))
	add(spec.Spline.Knots != nil, "--knots", exactly(spec.Spline.Knots...))
	for _, s := range spec.Settings {
		if s.Fixed != nil {
			args = append(args, "--fix", s.Parameter+"="+exactly(*s.Fixed))
			continue
		}
		// Even with no covariates, naming theta or cure chooses that form.
		add(len(s.Covariates) > 0 || s.Parameter == spec.Form(), "--on", s.Parameter+"="+spreadsheet.Line(lists.Map(s.Products(), cure.Product.String)))
		add(s.NoIntercept, "--no-intercept", s.Parameter)
	}
	return args
}

func exactly(numbers ...float64) string {
	return lists.Join(numbers, ",", func(x float64) string { return strconv.FormatFloat(x, 'g', -1, 64) })
}
