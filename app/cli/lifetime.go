package cli

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"reflect"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"plateau/app"
	"plateau/app/cohort"
	"plateau/app/report"
	"plateau/plotting"
)

func lifetimeCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "lifetime FILE --horizon T",
		Short: "Fit one model and project overall survival to a horizon",
		Example: "  plateau lifetime colon_deaths.csv --time years --event died --life-table us --age age --sex sex --year 1986 \\\n" +
			"    --preset mixture --on cure=rx --of rx --horizon 60 --discount 3.5 --cycle 0.25 -o model.xlsx",
		Args: oneFile,
	}
	data, model, asJSON := addDataFlags(cmd), addModelFlags(cmd), addJSONFlag(cmd)
	var plan report.LifetimePlan
	flags := cmd.Flags()
	addHorizonFlag(cmd, &plan)
	flags.Float64Var(&plan.Cycle, "cycle", 0, "the `TIME` from one row of the workbook to the next (default: a month, with a life table)")
	timeList := flags.StringArray("times", nil, "the `TIMES` to give survival at, such as 5,10,20 (default: round times)")
	by := flags.String("by", "", "also project each group of this `COLUMN`")
	of := flags.String("of", "", "compare the arms of this `COLUMN`, and give the life years gained")
	flags.Float64Var(&plan.CuredAfter, "cured-after", 0, "assume that those still event-free at this `TIME` are cured")
	flags.Func("discount", "the discount rate, in `PERCENT` a year (default 3.5)", func(text string) error {
		percent, err := strconv.ParseFloat(strings.TrimSuffix(text, "%"), 64)
		if plan.Discount = &percent; err != nil || percent > 0 && percent < 0.2 && !strings.HasSuffix(text, "%") {
			return errors.New("give a percentage, such as 3.5 or 3.5%")
		}
		return nil
	})
	scenarios := flags.Bool("scenarios", false, "also try the usual models, cure times and mortality ratios (default: with --of)")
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
		if plan.Arms = new(*of != ""); *of != "" {
			if _, err := modelColumn(c, fit, *of); err != nil {
				return fmt.Errorf("--of: %w", err)
			}
		}
		e, err := report.Explore(c, cmp.Or(*of, *by))
		if err != nil {
			return nameFlag(err)
		}
		l, err := e.Lifetime(cmd.Context(), fit, plan)
		if err == nil && (*scenarios || *of != "" && !flags.Changed("scenarios")) {
			l, err = amongUsualModels(cmd, c, fit, l)
		}
		if err == nil && *output != "" {
			err = app.SaveLifetimeWorkbook(cmd.Context(), *output, l)
		}
		switch {
		case err != nil:
			return err
		case !*asJSON:
			return writeAfterConclusion(cmd, c, fit, l.Sections()...)
		}
		a, err := (&answerFlags{by: cmp.Or(*of, *by)}).analyse(cmd, c, &fit)
		if err != nil {
			return err
		}
		return writeJSON(cmd.OutOrStdout(), newLifetimeJSON(a, fit, e.Groups, l))
	}
	return cmd
}

// amongUsualModels fits the usual models with the same covariates, for the scenarios.
func amongUsualModels(cmd *cobra.Command, c *cohort.Cohort, fit report.Fit, l *report.Lifetime) (*report.Lifetime, error) {
	usual, err := (&gridFlags{}).rank(cmd, c)
	if err != nil {
		return nil, err
	}
	fits := []report.Fit{fit}
	for _, row := range usual.Rows {
		if !reflect.DeepEqual(app.TidySpec(row.Spec), app.TidySpec(fit.Spec)) {
			fits = append(fits, row.Fit)
		}
	}
	return l.Among(cmd.Context(), report.Compare(c, fits))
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
	case changed("cured-after") && !(plan.CuredAfter > 0):
		return errors.New("--cured-after must be a time above 0")
	case changed("of") && changed("by") && cmd.Flag("of").Value.String() != cmd.Flag("by").Value.String():
		return errors.New("with --of the groups are its arms; leave out --by")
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
	p.lifetime.Arms = new(false)
	l, err := p.exploration.Lifetime(p.cmd.Context(), p.fits[0], p.lifetime)
	if err == nil && len(p.fits) > 1 {
		l, err = l.Among(p.cmd.Context(), report.Compare(p.comparison.Cohort, p.fits))
	}
	if err != nil {
		return nil, err
	}
	p.notices = append(p.notices, l.Notes()...)
	return cmp.Or(l.RivalFigure(), l.Figure()), nil
}
