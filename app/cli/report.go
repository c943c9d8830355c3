package cli

import (
	"cmp"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"plateau/app"
	"plateau/app/document/export"
	"plateau/app/report"
	"plateau/stats/cure"
)

func reportCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "report PROJECT | FILE",
		Short: "Write the whole analysis as a Word document or a web page",
		Long: "Write the whole analysis as a Word document or a web page.\n\n" +
			"A project is reported as it was saved. For a data file, the default model is described.\n" +
			"MODEL flags name the model to describe; with --covariates, the section comparison ranks it among the usual ones.",
		Example: "  plateau report study.plateau -o report.docx\n" +
			"  plateau report melanoma.csv --time years --event died --covariates thickness,ulcer -o report.html",
		Args: oneFile,
	}
	data, grid, model := addDataFlags(cmd), addGridFlags(cmd), addModelFlags(cmd)
	names := report.ChapterNames()
	chosen := cmd.Flags().StringSlice("sections", nil, "write the summary and only these `SECTIONS`: "+strings.Join(names, ", ")+"; or all, or none")
	asked := addAnswerFlags(cmd)
	output := cmd.Flags().StringP("output", "o", "", "the `REPORT` to write, ending in .docx or .html")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if *output == "" {
			return errors.New("name the report with -o, as in -o report.docx")
		}
		_, err := export.ReportFormatOf(*output)
		if err := cmp.Or(err, keepInputs(*output, args)); err != nil {
			return err
		}
		for _, name := range *chosen {
			if name != "none" && name != "all" && !slices.Contains(names, name) {
				return fmt.Errorf("--sections: there is no section %q; choose from %s, all and none", name, strings.Join(names, ", "))
			}
		}
		only := *chosen
		if slices.Contains(only, "all") {
			only = names
		} else if len(only) == 0 {
			only = nil
		}
		var r app.Report
		if app.IsProject(args[0]) {
			r, err = reportOnProject(cmd, args[0])
		} else {
			r, err = reportOnFile(cmd, args[0], data, grid, model, only)
		}
		if err != nil {
			return err
		}
		if r.By = cmp.Or(asked.by, r.By); asked.times != nil {
			if r.Times, err = readTimes(asked.times); err != nil {
				return err
			}
		}
		if only != nil {
			r.Only = only
		}
		line := newProgressLine(cmd, "Writing")
		defer line.clear()
		return nameFlag(r.Save(cmd.Context(), *output, line.update))
	}
	return cmd
}

func reportOnProject(cmd *cobra.Command, path string) (r app.Report, err error) {
	cmd.Flags().Visit(func(flag *pflag.Flag) {
		if !slices.Contains([]string{"output", "by", "times", "sections"}, flag.Name) {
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
	if change := w.ReadingChange(); change != nil {
		fmt.Fprintln(cmd.ErrOrStderr(), change.Text)
	}
	return w.Report()
}

func reportOnFile(cmd *cobra.Command, path string, data *dataFlags, grid *gridFlags, model *modelFlags, only []string) (app.Report, error) {
	covariates, err := grid.columns()
	var specs []cure.Spec
	if err == nil && model.given() {
		specs = make([]cure.Spec, 1)
		specs[0], err = model.spec()
	}
	if err != nil {
		return app.Report{}, err
	}
	var s *study
	if specs != nil {
		s, specs[0], err = data.loadFor(cmd, path, specs[0], covariates...)
	} else {
		s, err = data.load(cmd, path, covariates...)
	}
	if err != nil {
		return app.Report{}, err
	}
	usual, err := grid.specs(s.cohort)
	if err != nil {
		return app.Report{}, err
	}
	if (specs == nil || covariates != nil) && (report.Whole{Comparison: report.Compare(s.cohort, nil), Only: only}).ComparesModels() {
		usual = slices.DeleteFunc(usual, func(s cure.Spec) bool { return specs != nil && reflect.DeepEqual(s, specs[0]) })
		specs = slices.Concat(specs, usual)
	}
	comparison, err := rank(cmd, s.cohort, specs...)
	if err != nil {
		return app.Report{}, err
	}
	r := app.NewReport(app.Source{Name: path, Bytes: s.source, Options: s.options}, comparison)
	if model.given() {
		named := comparison.Rows[slices.IndexFunc(comparison.Rows, func(row report.Ranked) bool { return row.ID == 1 })]
		if r.Chosen = named.ID; !named.Usable() {
			return r, fmt.Errorf("the model has no estimates to report: %s", strings.Join(noticeTexts(named.Notices()), " "))
		}
	}
	return r, nil
}
