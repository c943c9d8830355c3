package cli

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"plateau/app"
	"plateau/app/document"
	"plateau/app/internal/atomicfile"
	"plateau/app/report"
	"plateau/stats/cure"
	"plateau/stats/sim"
)

func simulateCommand() *cobra.Command {
	var studies strings.Builder
	for _, preset := range sim.Presets() {
		fmt.Fprintf(&studies, "\n  %-14s %s", preset.Name, preset.Title)
	}
	cmd := &cobra.Command{
		Use:   "simulate [FILE]",
		Short: "Generate data, or run a Monte Carlo study of estimates or of model choice",
		Long: "Generate data, or run a Monte Carlo study of estimates or of model choice.\n\n" +
			"With FILE and the DATA flags, covariates without a law are resampled from it, and without --set\n" +
			"the model fitted to it is the truth. Ctrl-C prints the replicates finished so far.\n\nPublished studies:" + studies.String(),
		Example: "  plateau simulate --preset dzip --n 100,500 --reps 200\n" +
			"  plateau simulate --preset mixture --set shape=1.5,scale=2,cure_fraction=0.3 --censored 45% --rival poisson\n" +
			"  plateau simulate --preset dzig --n 300 -o sample.csv",
		Args: optionalFile,
	}
	flags, data, asJSON := addDesignFlags(cmd), addDataFlags(cmd), addJSONFlag(cmd)
	output := cmd.Flags().StringP("output", "o", "", "write one data set of size --n to this CSV `FILE`, or with - to standard output, and run no study")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		design, pool, err := loadDesign(cmd, flags, data, args)
		switch {
		case err != nil:
			return err
		case *output != "" && *asJSON:
			return errors.New("-o writes a data set as CSV and runs no study; leave out -o or --json")
		case *output != "":
			if err := keepInputs(*output, args); err != nil {
				return err
			}
			return generateSample(cmd, design, pool, *output)
		}
		return runStudy(cmd, design, pool, *asJSON)
	}
	return cmd
}

// loadDesign returns the design, and the covariates that it resamples.
func loadDesign(cmd *cobra.Command, flags *designFlags, data *dataFlags, args []string) (sim.Design, []cure.Covariate, error) {
	flags.fitted = len(args) > 0 && len(flags.set) == 0
	if err := needsFile(cmd, len(args) > 0); err != nil {
		return sim.Design{}, nil, err
	}
	design, err := flags.design()
	if err != nil {
		return design, nil, err
	}
	var resampled []string
	for _, spec := range append([]cure.Spec{design.Truth.Spec}, design.Rivals...) {
		for _, name := range spec.Covariates() {
			if !slices.ContainsFunc(design.Covariates, func(c sim.Covariate) bool { return c.Name == name }) {
				design.Covariates = append(design.Covariates, sim.Covariate{Column: cure.Column{Name: name}, Law: sim.Resampled})
			}
		}
	}
	for _, c := range design.Covariates {
		if c.Law == sim.Resampled && len(args) == 0 {
			return design, nil, fmt.Errorf("the covariate %q needs a law, such as --covariate %s=normal:0,1, or a data file to be resampled from", c.Name, c.Name)
		} else if c.Law == sim.Resampled || flags.fitted && slices.Contains(design.Truth.Spec.Covariates(), c.Name) {
			resampled = append(resampled, c.Name)
		}
	}
	var pool []cure.Covariate
	if len(args) > 0 {
		s, err := data.load(cmd, args[0], resampled...)
		if err == nil {
			err = app.CheckSimulable(s.cohort.Data)
		}
		if err != nil {
			return design, nil, err
		}
		pool = s.cohort.Data.Covariates
		for i, c := range design.Covariates {
			if c.Law == sim.Resampled {
				design.Covariates[i].Column = app.Named(pool, []string{c.Name})[0].Column
			}
		}
		if flags.fitted {
			fit, err := usableFit(cmd, s, design.Truth.Spec)
			if err != nil {
				return design, nil, err
			}
			fitted := app.DesignOf(fit, s.cohort.Data)
			design.Truth, design.Censoring, design.Sizes = fitted.Truth, fitted.Censoring, fitted.Sizes
		}
	}
	design.Confidence = data.roles.Confidence
	design, err = flags.amend(design)
	return design, pool, err
}

// usableFit fits a model whose estimates are to be taken as known.
// usableFit leaves standard output to what is made from the fit, and puts the notes on the data on standard error.
func usableFit(cmd *cobra.Command, s *study, spec cure.Spec) (*cure.Result, error) {
	for _, notice := range report.CohortNotices(s.cohort) {
		fmt.Fprintf(cmd.ErrOrStderr(), "%s: %s\n", notice.Level, notice.Text)
	}
	fit, err := fitModel(cmd, s.cohort, spec)
	if err == nil && fit.Status == cure.Failed {
		return nil, errors.New("the fit failed. " + strings.Join(fit.Notes, " "))
	}
	return fit, err
}

func generateSample(cmd *cobra.Command, design sim.Design, pool []cure.Covariate, path string) error {
	if ending := strings.ToLower(filepath.Ext(path)); !slices.Contains([]string{"", ".csv", ".txt"}, ending) {
		return fmt.Errorf("a data set is written as CSV; end its name with .csv, not %s", ending)
	}
	if len(design.Sizes) != 1 {
		return errors.New("a data set has one size; give it with --n, such as --n 200")
	}
	population, err := design.Population(pool)
	if err != nil {
		return err
	}
	data, err := population.Sample(design.Sizes[0])
	if err != nil {
		return err
	}
	write := func(w io.Writer) error { return app.WriteSample(w, data) }
	if path == "-" {
		return write(cmd.OutOrStdout())
	}
	if err := atomicfile.Write(path, write); err != nil {
		return err
	}
	_, err = fmt.Fprintf(cmd.OutOrStdout(), "Wrote %s to %s. %s\n", document.Counted(len(data.Time), "row"), path, report.ExpectedSample(population.Expected))
	return err
}

func runStudy(cmd *cobra.Command, design sim.Design, pool []cure.Covariate, asJSON bool) error {
	line, began := newProgressLine(cmd, "Simulating"), time.Now()
	result, err := sim.Run(cmd.Context(), design, pool, func(finished int) {
		line.say(app.StudyProgress(finished, design.Replicates, time.Since(began)))
	})
	line.clear()
	switch {
	case err != nil:
		return err
	case asJSON:
		err = writeJSON(cmd.OutOrStdout(), newStudyJSON(result))
	default:
		err = document.WriteText(cmd.OutOrStdout(), report.Simulation(result)...)
	}
	if err == nil && result.Finished < design.Replicates {
		return cmd.Context().Err()
	}
	return err
}
