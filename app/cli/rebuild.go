package cli

import (
	"cmp"
	"errors"
	"strings"

	"github.com/spf13/cobra"

	"plateau/app"
	"plateau/app/document"
	"plateau/app/internal/atomicfile"
	"plateau/app/tracing"
)

func rebuildCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "rebuild POINTS",
		Short: "Reconstruct patients from the points of a Kaplan-Meier curve and its numbers at risk",
		Long: "Reconstruct patients from the points of a Kaplan-Meier curve, with exactly its numbers at risk and its events.\n\n" +
			"POINTS has the columns time and survival, from 'plateau trace' or another digitiser.",
		Example: "  plateau rebuild points.csv --at-risk 0=315,2=177,4=141,6=81,8=6 --events 177 -o rows.csv",
		Args:    oneFile,
	}
	var figure tracing.Figure
	var curve tracing.Curve
	atRisk := cmd.Flags().StringSlice("at-risk", nil, "the numbers at risk, as `TIME=N,TIME=N`, starting with time 0")
	cmd.Flags().StringVar(&curve.Events, "events", "", "the `NUMBER` of events, if the paper gives it")
	cmd.Flags().BoolVar(&figure.Rising, "rising", false, "the points show the share with the event; those of 'plateau trace' never do")
	cmd.Flags().StringVar(&curve.Name, "arm", "Published", "the `NAME` of the curve")
	cmd.Flags().StringVar(&figure.Source, "source", "", "the `NAME` by which reports cite the figure (default that of POINTS)")
	output := cmd.Flags().StringP("output", "o", "", "the CSV `FILE` of rows to write")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if err := checkOutput(*output, "rows.csv", args); err != nil {
			return err
		}
		errForm := errors.New("give the numbers at risk as --at-risk 0=315,2=177,4=141; without them, give the number of patients as --at-risk 0=315")
		for _, pair := range *atRisk {
			time, patients, _ := strings.Cut(pair, "=")
			if _, _, ok := cutNumbers(pair, "="); !ok {
				return errForm
			}
			figure.Times, curve.AtRisk = figure.Times+" "+time, curve.AtRisk+" "+patients
		}
		if curve.AtRisk == "" {
			return errForm
		}
		source, err := app.ReadSource(args[0])
		if err != nil {
			return err
		}
		if curve.Pasted, err = tracing.ReadPoints(cmd.Context(), source.Name, source.Bytes); err != nil {
			return err
		}
		figure.Source, figure.Curves = cmp.Or(figure.Source, source.Name), []tracing.Curve{curve}
		r, err := figure.Rebuild(cmd.Context(), nil, tracing.Rebuilt{})
		if err := cmp.Or(err, r.Arms[0].Problem); err != nil {
			return err
		}
		section := document.Section{Title: "Patients reconstructed from " + figure.Source, Blocks: []document.Block{document.List(r.Check(0))}}
		if doubt := r.Arms[0].Doubt(); doubt != "" {
			section.Add(document.Notice{Level: document.Caution, Text: doubt})
		}
		if err := atomicfile.WriteBytes(*output, r.Rows().CSV()); err != nil {
			return err
		}
		return document.WriteText(cmd.OutOrStdout(), section)
	}
	return cmd
}
