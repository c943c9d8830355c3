package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"plateau/app"
	"plateau/app/cohort"
	"plateau/app/report"
	"plateau/stats/cure"
)

// gridFlags say which models to compare.
type gridFlags struct {
	covariates, causes, baselines []string
	destructive, zeroInflated     bool
	placement                     string
}

// addGridFlags gives cmd --covariates, for a comparison of the usual models.
func addGridFlags(cmd *cobra.Command) *gridFlags {
	g := &gridFlags{}
	cmd.Flags().StringArrayVar(&g.covariates, "covariates", nil, "the covariates of the models compared, as `COLUMN,COLUMN`")
	cmd.Flags().StringVar(&g.placement, "covariates-on", "", "put the covariates only in this `PLACE`: cure, timing or both; all three are tried otherwise")
	return g
}

// narrowed reports whether the user has said which models to rank. The default model then does not join them.
func (g *gridFlags) narrowed() bool { return g.placement != "" || len(g.causes)+len(g.baselines) > 0 }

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
	return rank(cmd, c, specs...)
}

func rank(cmd *cobra.Command, c *cohort.Cohort, specs ...cure.Spec) (*report.Comparison, error) {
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
	if g.placement != "" {
		on := app.Placement(strings.ToLower(g.placement))
		if !slices.Contains(choices.Placements, on) {
			return nil, fmt.Errorf("--covariates-on cannot be %q; choose cure, timing or both", g.placement)
		}
		choices.Placements = []app.Placement{on}
	}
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
		family, err := cure.LookupBaseline(strings.ToLower(strings.TrimSpace(name)))
		if err != nil {
			return nil, fmt.Errorf("--baselines: %w", err)
		}
		choices.Baselines = append(choices.Baselines, family.Name)
	}
	return choices.Specs(c), nil
}
