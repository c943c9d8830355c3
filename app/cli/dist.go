package cli

import (
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"plateau/app"
	"plateau/app/document"
	"plateau/app/report"
	"plateau/stats/cure"
	"plateau/stats/dist"
	"plateau/stats/sim"
)

func distCommand() *cobra.Command {
	var baselines strings.Builder
	for _, family := range dist.Families() {
		var names []string
		for _, p := range family.Parameters {
			names = append(names, p.Name)
		}
		fmt.Fprintf(&baselines, "\n  %-19s %s", family.Name, strings.Join(names, ", "))
	}
	cmd := &cobra.Command{
		Use:   "dist BASELINE [FILE]",
		Short: "Give a distribution's shape, quantiles and moments, or compare two",
		Long: "Give a distribution's shape, quantiles and moments, or compare two.\n\n" +
			"Its parameters come from --set, or from its fit to FILE. MODEL flags add latent causes or events\n" +
			"at time 0, which change the shapes; the moments stay those of the baseline.\n\nBaselines:" + baselines.String(),
		Example: "  plateau dist minwb --set a=0.5,b=3,c=1.5,k=1.8 --versus a=1,k=2\n  plateau dist minwb kevlar.csv --time time",
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) < 1 || len(args) > 2 {
				return errors.New("name one baseline, as in 'plateau dist weibull --set shape=2,scale=1'; 'plateau dist --help' lists them")
			}
			if _, absent := os.Stat(args[len(args)-1]); absent != nil && len(args) == 2 && strings.Contains(args[1], "=") {
				return fmt.Errorf("give the parameters after --set, as in 'plateau dist %s --set %s'", args[0], args[1])
			}
			return nil
		},
	}
	model, data, asJSON := addModelFlags(cmd), addDataFlags(cmd), addJSONFlag(cmd)
	f, at := cmd.Flags(), report.UsualPropertyPoints()
	f.Lookup("baseline").Hidden, f.Lookup("preset").Hidden = true, true
	set := f.StringArray("set", nil, "the parameters, as `NAME=VALUE,NAME=VALUE`; repeatable")
	versus := f.String("versus", "", "a second distribution: `[BASELINE:]NAME=VALUE,...`, where values left out are the first's")
	f.Float64SliceVar(&at.Shares, "shares", at.Shares, "the `SHARES` for quantiles and the Lorenz and Bonferroni curves")
	f.Float64SliceVar(&at.Times, "times", nil, "the `TIMES` for the curves and the incomplete moments")
	f.Float64SliceVar(&at.Tilts, "mgf", at.Tilts, "the `ARGUMENTS` of the moment generating function")
	f.IntVar(&at.Order, "order", at.Order, "the highest moment `N`")
	f.Lookup("shares").DefValue, f.Lookup("mgf").DefValue = strings.ReplaceAll(fmt.Sprint(at.Shares), " ", ","), strings.ReplaceAll(fmt.Sprint(at.Tilts), " ", ",")
	f.Lookup("times").DefValue = "the median"
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		truth, sample, err := loadDistribution(cmd, model, data, args, *set)
		if err != nil {
			return err
		}
		sets, err := distributionSets(cmd, truth, *versus)
		if err == nil {
			at, err = at.Filled(sets[0])
		}
		switch {
		case err != nil:
			return err
		case *asJSON:
			return writeJSON(cmd.OutOrStdout(), newDistJSON(sets, at, sample))
		}
		sections := []document.Section{{Blocks: append([]document.Block{report.DistributionList(sets)}, report.DistributionShapes(sets)...)}}
		if sample != nil {
			sections = append(sections, report.SampleAgainstFit(sample, sets[0]))
		}
		sections = append(sections, report.DistributionProperties(sets, at)...)
		if len(sets) > 1 {
			sections = append(sections, report.DistributionPair(sets[0], sets[1]))
		}
		return document.WriteText(cmd.OutOrStdout(), sections...)
	}
	return cmd
}

// loadDistribution also returns the times that were fitted, if they can be set beside the fit.
func loadDistribution(cmd *cobra.Command, model *modelFlags, data *dataFlags, args, set []string) (truth sim.Truth, sample []float64, err error) {
	if err := needsFile(cmd, len(args) > 1); err != nil {
		return truth, nil, err
	}
	model.from = &cure.Spec{Baseline: strings.ToLower(args[0]), Causes: cure.None}
	if truth.Spec, err = model.typableSpec(); err != nil {
		return truth, nil, err
	}
	switch {
	case cmd.Flags().Changed("preset") || cmd.Flags().Changed("baseline"):
		return truth, nil, errors.New("dist takes its baseline as the first argument; leave out --preset and --baseline")
	case len(args) == 1 && len(truth.Spec.Covariates()) > 0:
		return truth, nil, errors.New("a distribution that is typed in has no covariates; leave out --on")
	case len(args) == 1:
		truth.Values, err = parseValues(cmd, "--set", set...)
		return truth, nil, err
	case len(set) > 0:
		return truth, nil, errors.New("give the parameters with --set or fit them to a file, not both")
	}
	s, err := data.load(cmd, args[1], truth.Spec.Covariates()...)
	if err != nil {
		return truth, nil, err
	}
	fit, err := usableFit(cmd, s, truth.Spec)
	if err != nil {
		return truth, nil, err
	}
	if app.FitsOneSample(fit) {
		sample = s.cohort.Data.Time
	}
	truth, err = app.FittedDistribution(fit, s.cohort.Data)
	return truth, sample, err
}

func distributionSets(cmd *cobra.Command, truth sim.Truth, versus string) ([]report.Distribution, error) {
	first, err := report.NewDistribution("X1", truth)
	if err != nil || versus == "" {
		return []report.Distribution{first}, hintAtSet(err)
	}
	if baseline, rest, found := strings.Cut(versus, ":"); found {
		truth, versus = sim.Truth{Spec: cure.Spec{Baseline: parameterName(baseline), Causes: cure.None}}, rest
	}
	values, err := parseValues(cmd, "--versus", versus)
	if err != nil {
		return nil, err
	}
	var second report.Distribution
	if truth, err = truth.Amended(nil, values); err == nil {
		second, err = report.NewDistribution("X2", truth)
	}
	if err != nil {
		return nil, fmt.Errorf("in --versus, %w", err)
	}
	return []report.Distribution{first, second}, nil
}
