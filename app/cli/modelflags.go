package cli

import (
	"cmp"
	"encoding/csv"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"plateau/app"
	"plateau/app/document"
	"plateau/app/table"
	"plateau/stats/cure"
	"plateau/stats/dist"
)

// modelFlags say which model is meant. report.ModelArguments is their inverse.
type modelFlags struct {
	cmd                  *cobra.Command
	flags                *pflag.FlagSet
	preset               string
	choices              cure.Spec
	on, noIntercept, fix []string
	// from, if set, takes the place of a preset.
	from *cure.Spec
}

// addModelFlags gives cmd the MODEL flags.
func addModelFlags(cmd *cobra.Command) *modelFlags {
	m := &modelFlags{cmd: cmd, flags: pflag.NewFlagSet("model", pflag.ContinueOnError)}
	var baselines []string
	for _, family := range cure.Baselines() {
		baselines = append(baselines, family.Name)
	}
	f := m.flags
	f.StringVar(&m.preset, "preset", "", "a model by its `NAME`, such as mixture or dzig ('plateau presets' lists them); other flags amend it")
	f.StringVar((*string)(&m.choices.Causes), "causes", "", "the `LAW` of the latent causes: none, bernoulli, binomial, poisson, geometric or negbin")
	f.StringVar(&m.choices.Baseline, "baseline", "", "the baseline's `NAME`: "+strings.Join(baselines, ", "))
	f.IntVar(&m.choices.M, "m", 0, "the largest number `N` of binomial causes")
	f.BoolVar(&m.choices.Destructive, "destructive", false, "each cause survives treatment with probability p")
	f.BoolVar(&m.choices.ZeroInflated, "zero-inflated", false, "a share pi has no causes at all")
	f.BoolVar(&m.choices.ZeroAdjusted, "zero-adjusted", false, "allow for events at time 0")
	f.StringArrayVar(&m.on, "on", nil, "covariates, as `PARAMETER=COLUMN,COLUMN`, or terms such as A:B, log(A) and spline(A); repeatable")
	f.IntVar(&m.choices.Spline.DF, "df", 0, "the spline baseline's degrees of freedom `N`, from 2 to 10; 4 unless given")
	f.Float64Var(&m.choices.Spline.CureTime, "cure-time", 0, "the `TIME` at which the spline baseline ends; the longest follow-up unless given")
	f.Float64SliceVar(&m.choices.Spline.Knots, "knots", nil, "all the spline baseline's knots, as `TIMES`; the last is the cure time")
	f.StringArrayVar(&m.noIntercept, "no-intercept", nil, "remove the intercept of `PARAMETER`; repeatable")
	f.StringArrayVar(&m.fix, "fix", nil, "hold a parameter, as `PARAMETER=VALUE`; repeatable")
	addGroup(cmd, modelGroup, f)
	return m
}

// given reports whether any MODEL flag was used.
func (m *modelFlags) given() (used bool) {
	m.flags.VisitAll(func(flag *pflag.Flag) { used = used || flag.Changed })
	return used
}

// spec returns a valid model. Its Covariates are as they were typed: see withTerms.
func (m *modelFlags) spec() (cure.Spec, error) {
	spec, err := m.base()
	if err != nil {
		return spec, err
	}
	for _, text := range m.on {
		parameter, list, found := strings.Cut(text, "=")
		columns, ok := splitColumns(list)
		if !found || !ok {
			return spec, fmt.Errorf("--on %q should have the form PARAMETER=COLUMN,COLUMN, with double quotes round a name that has a comma", text)
		}
		parameter = parameterName(parameter)
		spec = spec.On(parameter, slices.Concat(spec.Setting(parameter).Covariates, columns)...)
	}
	for _, parameter := range m.noIntercept {
		setting := spec.Setting(parameterName(parameter))
		setting.NoIntercept = true
		spec = spec.With(setting)
	}
	var fixed []string
	for _, text := range m.fix {
		parameter, number, _ := strings.Cut(text, "=")
		value, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
		if err != nil {
			return spec, fmt.Errorf("--fix %q should have the form PARAMETER=VALUE, such as phi=0.5", text)
		}
		if parameter = parameterName(parameter); slices.Contains(fixed, parameter) {
			return spec, fmt.Errorf("--fix gives %s twice; give it once", parameter)
		}
		noteLogOdds(m.cmd, parameter, value, fmt.Sprintf("%s=%.6g", parameter, dist.Logit.Apply(value)))
		spec, fixed = spec.Fix(parameter, value), append(fixed, parameter)
	}
	if err := spec.Validate(); err != nil {
		return spec, err
	}
	return app.TidySpec(spec), nil
}

// typableSpec is spec for a command that gives the model its values.
func (m *modelFlags) typableSpec() (cure.Spec, error) {
	spec, err := m.spec()
	return spec, cmp.Or(err, app.CheckTypable(spec))
}

// base returns the preset, if any, amended by the four choices that were given.
func (m *modelFlags) base() (cure.Spec, error) {
	var spec cure.Spec
	switch {
	case m.from != nil:
		spec = *m.from
	case m.preset != "":
		preset, err := cure.LookupPreset(m.preset)
		if err != nil {
			return spec, err
		}
		spec = preset.Spec
	case strings.EqualFold(m.choices.Baseline, cure.CoxBaseline):
		spec.Causes = cure.Bernoulli
	case strings.EqualFold(m.choices.Baseline, cure.SplineBaseline):
		spec.Causes = cure.Poisson
	case m.choices.Causes == "" || m.choices.Baseline == "":
		return spec, errors.New("name a model with --preset, or with both --causes and --baseline; for example --preset mixture")
	}
	changed := m.flags.Changed
	if changed("causes") {
		if spec.Causes = cure.Causes(strings.ToLower(string(m.choices.Causes))); spec.Causes != cure.Binomial {
			spec.M = 0
		}
	}
	if changed("baseline") {
		spec.Baseline = strings.ToLower(m.choices.Baseline)
	}
	if changed("m") {
		spec.M = m.choices.M
	}
	if changed("destructive") {
		spec.Destructive = m.choices.Destructive
	}
	if changed("zero-inflated") {
		spec.ZeroInflated = m.choices.ZeroInflated
	}
	if changed("zero-adjusted") {
		spec.ZeroAdjusted = m.choices.ZeroAdjusted
	}
	if spec.Spline = m.choices.Spline; changed("df") && spec.Spline.DF == 0 || changed("cure-time") && spec.Spline.CureTime == 0 {
		return spec, errors.New("--df and --cure-time cannot be 0; leave them out for the usual values")
	}
	return spec, nil
}

// withTerms reads the names after --on as terms, now that the file says which of them are columns.
func withTerms(spec cure.Spec, t *table.Table) (cure.Spec, error) {
	isColumn := func(name string) bool {
		_, err := t.Column(name)
		return err == nil
	}
	for _, setting := range spec.Settings {
		var products []cure.Product
		for _, name := range setting.Covariates {
			products = append(products, cure.ParseProduct(name, isColumn))
		}
		spec = spec.With(setting.WithProducts(products...))
	}
	return spec, spec.Validate()
}

// noteLogOdds speaks up when a parameter that is a log odds is given what looks like a share.
func noteLogOdds(cmd *cobra.Command, parameter string, value float64, instead string) {
	if (parameter == cure.Cure || parameter == cure.Zero) && value > 0 && value < 1 {
		fmt.Fprintf(cmd.ErrOrStderr(), "Note: %s is a log odds, so %g does not mean %s; for that, give %s.\n",
			parameter, value, document.Percent(value).Text, instead)
	}
}

func parameterName(text string) string { return strings.ToLower(strings.TrimSpace(text)) }

// splitColumns reads a list of names as one line of CSV.
func splitColumns(list string) ([]string, bool) {
	if strings.TrimSpace(list) == "" {
		return nil, true
	}
	reader := csv.NewReader(strings.NewReader(list))
	reader.TrimLeadingSpace, reader.LazyQuotes = true, true
	lines, err := reader.ReadAll()
	if err != nil || len(lines) != 1 {
		return nil, false
	}
	for i, name := range lines[0] {
		lines[0][i] = strings.TrimSpace(name)
	}
	return lines[0], !slices.Contains(lines[0], "")
}
