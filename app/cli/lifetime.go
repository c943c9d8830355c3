package cli

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"plateau/app"
	"plateau/app/document"
	"plateau/app/report"
	"plateau/plotting"
)

func lifetimeCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "lifetime FILE --horizon T",
		Short: "Fit one model and project overall survival to a horizon",
		Example: "  plateau lifetime colon_deaths.csv --time years --event died --life-table us --age age --sex sex --year 1986 \\\n" +
			"    --preset mixture --on cure=rx --by rx --horizon 60 --cycle 0.25 -o model.xlsx",
		Args: oneFile,
	}
	data, model, asJSON := addDataFlags(cmd), addModelFlags(cmd), addJSONFlag(cmd)
	var plan report.LifetimePlan
	flags := cmd.Flags()
	addHorizonFlag(cmd, &plan)
	flags.Float64Var(&plan.Cycle, "cycle", 0, "the `TIME` from one row of the workbook to the next (default: a month, with a life table)")
	timeList := flags.StringArray("times", nil, "the `TIMES` to give survival at, such as 5,10,20 (default: round times)")
	by := flags.String("by", "", "also project each group of this `COLUMN`")
	output := flags.StringP("output", "o", "", "also write a workbook for an economic model to this .xlsx `FILE`")
	cmd.RunE = func(cmd *cobra.Command, args []string) (err error) {
		if plan.Times, err = report.ParseTimes(strings.Join(*timeList, " ")); err != nil {
			return fmt.Errorf("--times: %w", err)
		}
		if err := checkLifetimeFlags(cmd, plan, *output, args); err != nil {
			return err
		}
		c, fit, err := loadAndFit(cmd, args[0], data, model)
		if err != nil {
			return err
		}
		e, err := report.Explore(c, *by)
		if err != nil {
			return nameFlag(err)
		}
		l, err := e.Lifetime(cmd.Context(), fit, plan)
		if err == nil && *output != "" {
			err = app.SaveLifetimeWorkbook(cmd.Context(), *output, l)
		}
		switch {
		case err != nil:
			return err
		case *asJSON:
			return writeJSON(cmd.OutOrStdout(), newLifetimeJSON(c, fit, l))
		}
		return writeAfterConclusion(cmd, c, fit, func(report.Fit) []document.Section { return l.Sections() })
	}
	return cmd
}

func addHorizonFlag(cmd *cobra.Command, plan *report.LifetimePlan) {
	cmd.Flags().Float64Var(&plan.Horizon, "horizon", 0, "the `TIME` to project to, in the data's unit (default: when under 1% of the general population would be left)")
}

func checkLifetimeFlags(cmd *cobra.Command, plan report.LifetimePlan, output string, inputs []string) error {
	changed := cmd.Flags().Changed
	switch {
	case changed("horizon") && !(plan.Horizon > 0):
		return errors.New("--horizon must be a time above 0")
	case !changed("horizon") && !changed("life-table"):
		return errors.New("say how far to project, as in --horizon 40, in the unit of the times")
	case changed("cycle") && !(plan.Cycle > 0):
		return errors.New("--cycle must be a time above 0")
	case changed("cycle") && output == "":
		return errors.New("--cycle is for the workbook; name that with -o, such as -o model.xlsx")
	case output == "":
		return nil
	case !strings.EqualFold(filepath.Ext(output), ".xlsx"):
		return errors.New("the workbook is an Excel file; end its name with .xlsx")
	}
	return keepInputs(output, append(inputs, cmd.Flags().Lookup("life-table").Value.String()))
}

func (p *plotRequest) lifetimeFigure() (*plotting.Figure, error) {
	if len(p.fits) > 1 && p.by != "" {
		return nil, errors.New("--kind lifetime shows the groups of one model, or all the rows under several; leave out --by, or use --best 1")
	}
	l, err := p.exploration.Lifetime(p.cmd.Context(), p.fits[0], p.lifetime)
	if err == nil {
		l, err = l.Among(p.cmd.Context(), report.Compare(p.comparison.Cohort, p.fits))
	}
	if err != nil {
		return nil, err
	}
	p.notices = append(p.notices, l.Notes()...)
	return cmp.Or(l.RivalFigure(), l.Figure()), nil
}
