package cli

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"plateau/app"
	"plateau/app/cohort"
	"plateau/app/report"
	"plateau/stats/cure"
	"plateau/stats/dist"
)

func compareCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "compare FILE",
		Short:   "Fit the usual models to the same rows and rank them",
		Example: "  plateau compare melanoma.csv --time years --event died --covariates thickness,ulcer",
		Args:    cobra.ExactArgs(1),
	}
	data, grid, asJSON := addDataFlags(cmd), addGridFlags(cmd), addJSONFlag(cmd)
	flags := cmd.Flags()
	flags.StringSliceVar(&grid.causes, "causes", nil, "the `LAWS` of the latent causes to try, in place of the usual ones")
	flags.StringSliceVar(&grid.baselines, "baselines", nil, "the `BASELINES` to try, in place of the usual ones")
	flags.BoolVar(&grid.destructive, "destructive", false, "also try each cure model's destructive version")
	flags.BoolVar(&grid.zeroInflated, "zero-inflated", false, "also try each cure model's zero-inflated version")
	allTests := flags.Bool("all-tests", false, "print every likelihood-ratio test, not only the best model's")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		comparison, err := grid.compare(cmd, args[0], data)
		if err != nil {
			return err
		}
		best := comparison.Rows[0]
		switch {
		case *asJSON:
			err = writeJSON(cmd.OutOrStdout(), newCompareJSON(comparison))
		case *allTests:
			err = writeResults(cmd, comparison.Cohort, comparison.Sections(0)...)
		default:
			err = writeResults(cmd, comparison.Cohort, comparison.Sections(best.ID)...)
		}
		if err == nil && !best.Usable() {
			return errors.New("none of the models could be fitted; their notes say why")
		}
		return err
	}
	return cmd
}

// gridFlags say which models to compare.
type gridFlags struct {
	covariates, causes, baselines []string
	destructive, zeroInflated     bool
}

// addGridFlags gives cmd --covariates, for a comparison of the usual models.
func addGridFlags(cmd *cobra.Command) *gridFlags {
	g := &gridFlags{}
	cmd.Flags().StringArrayVar(&g.covariates, "covariates", nil, "the covariates of the models compared, as `COLUMN,COLUMN`")
	return g
}

func (g *gridFlags) columns() (covariates []string, err error) {
	for _, list := range g.covariates {
		columns, ok := splitColumns(list)
		if !ok {
			return nil, fmt.Errorf("--covariates %q should have the form COLUMN,COLUMN, with double quotes round a name that has a comma", list)
		}
		covariates = append(covariates, columns...)
	}
	return covariates, nil
}

// compare reads a file and ranks at least one model.
func (g *gridFlags) compare(cmd *cobra.Command, path string, data *dataFlags) (*report.Comparison, error) {
	s, err := g.load(cmd, path, data)
	if err != nil {
		return nil, err
	}
	return g.rank(cmd, s.cohort)
}

func (g *gridFlags) load(cmd *cobra.Command, path string, data *dataFlags) (*study, error) {
	covariates, err := g.columns()
	if err != nil {
		return nil, err
	}
	return data.load(cmd, path, covariates...)
}

func (g *gridFlags) rank(cmd *cobra.Command, c *cohort.Cohort) (*report.Comparison, error) {
	specs, err := g.specs(c)
	if err != nil {
		return nil, err
	}
	line := newProgressLine(cmd, "Fitting")
	defer line.clear()
	models, err := app.FitAll(cmd.Context(), c, specs, line.update)
	if err != nil {
		return nil, err
	}
	return app.Compare(c, models), nil
}

func (g *gridFlags) specs(c *cohort.Cohort) ([]cure.Spec, error) {
	choices := app.UsualGrid(c)
	choices.Destructive, choices.ZeroInflated = g.destructive, g.zeroInflated
	if len(g.causes) > 0 {
		choices.Causes = nil
	}
	for _, name := range g.causes {
		causes := cure.Causes(strings.ToLower(strings.TrimSpace(name)))
		if !slices.Contains(cure.AllCauses(), causes) {
			return nil, fmt.Errorf("--causes: there is no law %q; choose from none, bernoulli, binomial, poisson, geometric and negbin", name)
		}
		choices.Causes = append(choices.Causes, causes)
	}
	if len(g.baselines) > 0 {
		choices.Baselines = nil
	}
	for _, name := range g.baselines {
		family, err := dist.Lookup(strings.ToLower(strings.TrimSpace(name)))
		if err != nil {
			return nil, fmt.Errorf("--baselines: %w", err)
		}
		choices.Baselines = append(choices.Baselines, family.Name)
	}
	return choices.Specs(c), nil
}

type compareJSON struct {
	Models  []rankedJSON  `json:"models"`
	Average cure.Interval `json:"average_cure_fraction"`
	Notes   []string      `json:"notes"`
	Tests   []testJSON    `json:"tests"`
}

type rankedJSON struct {
	fitJSON
	DeltaAIC jsonNumber `json:"delta_aic"`
	Weight   jsonNumber `json:"weight"`
	Support  string     `json:"support,omitempty"`
}

type testJSON struct {
	Simple     string     `json:"simple"`
	General    string     `json:"general"`
	Statistic  jsonNumber `json:"statistic"`
	DF         int        `json:"df"`
	P          jsonNumber `json:"p"`
	OnBoundary bool       `json:"on_boundary"`
	Note       string     `json:"note"`
}

func newCompareJSON(c *report.Comparison) compareJSON {
	out := compareJSON{Average: c.Average, Notes: noticeTexts(c.Disagreement()), Tests: []testJSON{}}
	for _, row := range c.Rows {
		out.Models = append(out.Models, rankedJSON{newFitJSON(c.Cohort, row.Fit), jsonNumber(row.DeltaAIC), jsonNumber(row.Weight), row.Support()})
	}
	for _, t := range c.NestedPairs() {
		out.Tests = append(out.Tests, testJSON{t.Simple.Name, t.General.Name, jsonNumber(t.Statistic), t.DF, jsonNumber(t.P), t.OnBoundary, t.Note})
	}
	return out
}
