package cli

import (
	"reflect"
	"strings"
	"testing"

	"github.com/spf13/cobra"

	"plateau/app"
	"plateau/app/report"
	"plateau/stats/cure"
)

func specFromFlags(args ...string) (cure.Spec, error) {
	cmd := &cobra.Command{}
	flags := addModelFlags(cmd)
	if err := cmd.ParseFlags(args); err != nil {
		return cure.Spec{}, err
	}
	return flags.spec()
}

func TestModelFlagsInvertModelArguments(t *testing.T) {
	awkward := []cure.Covariate{{Column: cure.Column{Name: `size, "mm"`}}, {Column: cure.Column{Name: "=1+1"}}, {Column: cure.Column{Name: "-âge"}}}
	poisson := cure.Spec{Baseline: "gamma", Causes: cure.Poisson}
	specs := []cure.Spec{
		poisson.On(cure.Cure),
		poisson.With(cure.Setting{Parameter: cure.Theta, Covariates: []string{"x"}, NoIntercept: true}).Fix("shape", 1.0/3),
	}
	for _, preset := range cure.Presets() {
		specs = append(specs, preset.Spec, preset.Spec.WithCovariates(awkward))
	}
	for _, spec := range specs {
		args := report.ModelArguments(spec)
		if got, err := specFromFlags(args...); err != nil || !reflect.DeepEqual(got, app.TidySpec(spec)) {
			t.Errorf("%q gives %+v (%v), want %+v", args, got, err, spec)
		}
	}
}

func TestFlagsAmendAPreset(t *testing.T) {
	got, err := specFromFlags(strings.Fields("--preset DZIBin --m 50 --baseline gamma --zero-inflated=false --on p=a --on p=b")...)
	want := cure.Spec{Baseline: "gamma", Causes: cure.Binomial, M: 50, Destructive: true}.On(cure.P, "a", "b")
	if err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v (%v), want %+v", got, err, want)
	}
}

func TestMistakenModelFlagsNameTheRemedy(t *testing.T) {
	for args, want := range map[string]string{
		"":                                     "--preset",
		"--causes poisson":                     "--baseline",
		"--preset dzog":                        "dzig",
		"--preset dzig --on theta":             "PARAMETER=COLUMN",
		"--preset dzig --on theta=a,":          "PARAMETER=COLUMN",
		"--preset dzig --on sigma=a":           "its parameters are",
		"--preset dzig --on cure=a":            "use theta",
		"--preset dzig --fix pi=half":          "PARAMETER=VALUE",
		"--preset dzig --fix pi=NaN":           "finite",
		"--preset dzig --fix p=.5 --fix p=.6":  "twice",
		"--causes binomial --baseline weibull": "need m",
	} {
		if _, err := specFromFlags(strings.Fields(args)...); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: error %v, want %q", args, err, want)
		}
	}
}
