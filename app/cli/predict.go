package cli

import (
	"github.com/spf13/cobra"

	"plateau/app/document"
	"plateau/app/report"
)

func predictCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "predict FILE",
		Short: "Fit one model and predict for a patient",
		Example: "  plateau predict melanoma.csv --time years --event died --preset dzig --on p=thickness --on theta=ulcer \\\n" +
			"    --at ulcer=1 --at thickness=1.94 --versus ulcer=0 --times 1,5,10",
		Args: oneFile,
	}
	data, model, patients, asJSON := addDataFlags(cmd), addModelFlags(cmd), addPatientFlags(cmd), addJSONFlag(cmd)
	by := cmd.Flags().String("by", "", "also give the share cured in each group of this `COLUMN`")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		c, fit, err := loadAndFit(cmd, args[0], data, model)
		if err != nil {
			return err
		}
		a, err := (&answerFlags{by: *by}).analyse(cmd, c, &fit)
		if err != nil {
			return err
		}
		p, err := patients.predict(c, fit)
		if err != nil {
			return err
		}
		var e *report.Exploration
		if *by != "" && *asJSON || c.Data.Population != nil {
			if e, err = report.Explore(c, *by); err != nil {
				return nameFlag(err)
			}
		}
		var crude report.FittedOutcomes
		if c.Data.Population != nil {
			if crude, err = e.FitOutcomes(cmd.Context(), fit, p.Times); err != nil {
				return err
			}
		}
		if *asJSON {
			var groups *report.GroupCure
			if *by != "" {
				groups = e.CureByGroup(fit)
			}
			out := newPredictJSON(c, fit, p, groups)
			out.Conclusion, out.Crude = newConclusionJSON(a), newCrudeJSON(e, crude)
			return writeJSON(cmd.OutOrStdout(), out)
		}
		answer := report.AnswerOf(a)
		sections := []document.Section{answer.Section(), p.Summary(answer.Cautions()...), p.Course()}
		if !answers(fit) && *by == "" {
			sections = sections[1:]
		}
		if crude.Fitted != nil {
			sections = append(sections, crude.Section())
		}
		return writeResults(cmd, c, sections...)
	}
	return cmd
}
