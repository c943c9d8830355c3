package cli

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"plateau/app"
	"plateau/app/document/export"
)

func reportCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "report PROJECT | FILE",
		Short: "Write the whole analysis as a Word document or a web page",
		Long: "Write the whole analysis as a Word document or a web page.\n\n" +
			"A project is reported as it was saved. For a data file, the usual models are fitted and the best is described.",
		Example: "  plateau report study.plateau -o report.docx\n" +
			"  plateau report melanoma.csv --time years --event died --covariates thickness,ulcer -o report.html",
		Args: oneFile,
	}
	data, grid := addDataFlags(cmd), addGridFlags(cmd)
	by := cmd.Flags().String("by", "", "group the curves by this `COLUMN`")
	output := cmd.Flags().StringP("output", "o", "", "the `REPORT` to write, ending in .docx or .html")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if *output == "" {
			return errors.New("name the report with -o, as in -o report.docx")
		}
		_, err := export.ReportFormatOf(*output)
		if err := cmp.Or(err, keepInputs(*output, args)); err != nil {
			return err
		}
		var r app.Report
		if app.IsProject(args[0]) {
			r, err = reportOnProject(cmd, args[0])
		} else {
			r, err = reportOnFile(cmd, args[0], data, grid)
		}
		if err != nil {
			return err
		}
		if *by != "" {
			r.By = *by
		}
		line := newProgressLine(cmd, "Writing")
		defer line.clear()
		return nameFlag(r.Save(cmd.Context(), *output, line.update))
	}
	return cmd
}

func reportOnProject(cmd *cobra.Command, path string) (r app.Report, err error) {
	cmd.Flags().Visit(func(flag *pflag.Flag) {
		if flag.Name != "output" && flag.Name != "by" {
			err = fmt.Errorf("a project holds its own data settings and models, so --%s does not apply", flag.Name)
		}
	})
	if err != nil {
		return r, err
	}
	w := app.NewWorkspace(nil)
	w.OpenFile(path, func(failure error) { err = failure })
	if w.Wait(); err != nil {
		return r, err
	}
	return w.Report()
}

func reportOnFile(cmd *cobra.Command, path string, data *dataFlags, grid *gridFlags) (app.Report, error) {
	s, err := grid.load(cmd, path, data)
	if err != nil {
		return app.Report{}, err
	}
	comparison, err := grid.rank(cmd, s.cohort)
	return app.NewReport(app.Source{Name: path, Bytes: s.source, Options: s.options}, comparison), err
}
