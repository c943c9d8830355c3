package cli

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"plateau/app/internal/analysis/prognosis"
	"plateau/app/report"
	"plateau/internal/nullable"
	"plateau/stats/contrast"
	"plateau/stats/factors"
)

func factorsCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "factors FILE --covariates A,B",
		Short:   "Make the table of prognostic factors, univariable and multivariable",
		Example: "  plateau factors colon.csv --time years --event recurred --covariates rx,node4,age --reference rx=Obs",
		Args:    oneFile,
	}
	data, grid, asJSON := addDataFlags(cmd), &gridFlags{}, addJSONFlag(cmd)
	cmd.Flags().StringArrayVar(&grid.covariates, "covariates", nil, "the factors, as `COLUMN,COLUMN`")
	treatment := cmd.Flags().String("of", "", "the `COLUMN` to compare within subgroups of the others (default: the first with groups)")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if grid.covariates == nil {
			return errors.New("name the factors with --covariates, such as --covariates treatment,age,stage")
		}
		s, err := grid.load(cmd, args[0], data)
		if err != nil {
			return err
		}
		a, err := (&answerFlags{by: *treatment}).analyse(cmd, s.cohort, nil)
		if err != nil {
			return err
		}
		f, err := prognosis.FactorsOf(cmd.Context(), a)
		switch {
		case err != nil:
			return err
		case *treatment != "" && (f.Treatment < 0 || a.By == nil || f.Factors[f.Treatment].Column != a.By.Column):
			return fmt.Errorf("--of: %q is not a covariate with groups; add it to --covariates, or make groups of it with --cut", *treatment)
		case *asJSON:
			out := newFactorsJSON(f)
			out.Conclusion = newConclusionJSON(a)
			return writeJSON(cmd.OutOrStdout(), out)
		}
		return writeResults(cmd, s.cohort, report.Factors(f)...)
	}
	return cmd
}

type factorsJSON struct {
	Conclusion conclusionJSON `json:"conclusion"`
	N          int            `json:"n"`
	Events     int            `json:"events"`
	Notes      []string       `json:"notes"`
	Factors    []factorJSON   `json:"factors"`
	Subgroups  []subgroupJSON `json:"subgroups"`
}

type factorJSON struct {
	Column          string      `json:"column"`
	Level           string      `json:"level,omitempty"`
	Reference       string      `json:"reference,omitempty"`
	Patients        float64     `json:"patients"`
	Events          float64     `json:"events"`
	Hazard          *ratiosJSON `json:"hazard_ratio"`
	Subdistribution *ratiosJSON `json:"subdistribution_ratio"`
	CompetingHazard *ratiosJSON `json:"competing_hazard_ratio"`
	CureOdds        *ratiosJSON `json:"cure_odds_ratio"`
}

type ratiosJSON struct {
	Alone           estimateJSON   `json:"alone"`
	Adjusted        estimateJSON   `json:"adjusted"`
	AloneP          nullable.Float `json:"alone_p"`
	AdjustedP       nullable.Float `json:"adjusted_p"`
	Proportionality nullable.Float `json:"proportional_hazards_p"`
}

type subgroupJSON struct {
	sidesJSON
	Column      string         `json:"column"`
	Name        string         `json:"name"`
	Hazard      estimateJSON   `json:"hazard_ratio"`
	Interaction nullable.Float `json:"interaction_p"`
}

func newFactorsJSON(f *prognosis.Factors) factorsJSON {
	c, level := f.Cohort, f.Cohort.Confidence()
	out := factorsJSON{N: len(c.Data.Time), Events: c.Events, Notes: noticeTexts(report.FactorCautions(f), report.CohortNotices(c)), Subgroups: []subgroupJSON{}}
	for i, x := range f.Factors {
		for k, comparison := range x.Comparisons {
			row, units := factorJSON{Column: x.Column, Patients: f.Patients, Events: f.Events}, 1.0
			if x.Groups != nil {
				row.Level, row.Reference, row.Patients, row.Events = comparison.Level, comparison.Reference, x.Groups[k+1].Patients, x.Groups[k+1].Events
			}
			if comparison.Kind != contrast.Levels {
				units = comparison.To - comparison.From
			}
			perUnit := func(log contrast.Estimate) estimateJSON {
				return newEstimateJSON(contrast.Estimate{Value: log.Value / units, SE: log.SE / units}.Ratio(level))
			}
			byMeasure := map[factors.Measure]**ratiosJSON{
				factors.Hazard: &row.Hazard, factors.Subdistribution: &row.Subdistribution, factors.CompetingHazard: &row.CompetingHazard, factors.CureOdds: &row.CureOdds,
			}
			for _, r := range f.Ratios {
				alone, adjusted := r.Alone[i].Logs[k], r.Adjusted[i].Logs[k]
				*byMeasure[r.Measure] = &ratiosJSON{perUnit(alone), perUnit(adjusted), nullable.Float(alone.P()), nullable.Float(adjusted.P()), nullable.Float(r.Stated()[i].Proportionality.P)}
			}
			out.Factors = append(out.Factors, row)
		}
	}
	for _, s := range f.Subgroups {
		for k, x := range f.Factors[f.Treatment].Comparisons {
			for g, group := range s.Groups {
				out.Subgroups = append(out.Subgroups, subgroupJSON{
					sidesJSON{x.Level, x.Reference}, s.By.Column, s.By.Names[g], newEstimateJSON(group.Logs[k].Ratio(level)), nullable.Float(s.Interaction[k].P),
				})
			}
		}
	}
	return out
}
