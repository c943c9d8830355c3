package cli

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"plateau/app"
	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/internal/phrase"
	"plateau/app/report"
	"plateau/stats/cure"
)

var errFitFailed = errors.New("the fit failed; its notes say why")

func fitCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "fit FILE",
		Short: "Fit one model",
		Example: "  plateau fit melanoma.csv --time years --event died --preset dzig --on p=thickness --on theta=ulcer\n" +
			"  plateau fit melanoma.csv --time years --event died --preset mixture --profile all --bootstrap 1000",
		Args: oneFile,
	}
	data, model, asJSON := addDataFlags(cmd), addModelFlags(cmd), addJSONFlag(cmd)
	profiles := cmd.Flags().StringArray("profile", nil, "add the profile interval of `PARAMETER[:TERM]`, of cure_fraction, or of all; repeatable")
	resamples := cmd.Flags().Int("bootstrap", 0, "add bootstrap intervals from `N` resamples")
	seed := cmd.Flags().Uint64("seed", 1, "the `SEED` of the bootstrap")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		c, fit, err := loadAndFit(cmd, args[0], data, model)
		if err != nil {
			return err
		}
		if fit.Usable() {
			if err := addProfiles(cmd, c, &fit, *profiles); err != nil {
				return err
			}
		}
		if fit.Usable() && cmd.Flags().Changed("bootstrap") {
			line := newProgressLine(cmd, "Resampling")
			fit.Intervals.Bootstrap, err = fit.Result.Bootstrap(cmd.Context(), c.Data, *resamples, *seed,
				func(done int) { line.update(float64(done) / float64(*resamples)) })
			if line.clear(); err != nil {
				return err
			}
		}
		further, err := fit.Further(cmd.Context(), c)
		if err != nil {
			return err
		}
		if *asJSON {
			err = writeJSON(cmd.OutOrStdout(), newFitJSON(c, fit).withFurther(further))
		} else {
			err = writeAfterConclusion(cmd, c, fit, slices.Insert(fit.Sections(c), 1, further.Sections()...)...)
		}
		if err == nil && !fit.Usable() {
			return errFitFailed
		}
		return err
	}
	return cmd
}

// loadAndFit reads a file and fits the model that the flags name.
func loadAndFit(cmd *cobra.Command, path string, data *dataFlags, model *modelFlags) (*cohort.Cohort, report.Fit, error) {
	spec, err := model.spec()
	if err != nil {
		return nil, report.Fit{}, err
	}
	s, spec, err := data.loadFor(cmd, path, spec)
	if err != nil {
		return nil, report.Fit{}, err
	}
	result, err := fitModel(cmd, s.cohort, spec)
	return s.cohort, report.Fit{ID: 1, Name: app.ModelName(spec), Spec: spec, Result: result}, err
}

// fitModel adds to a refusal the flag that settles it.
func fitModel(cmd *cobra.Command, c *cohort.Cohort, spec cure.Spec) (*cure.Result, error) {
	result, err := app.FitModel(cmd.Context(), c, spec)
	if _, refused := errors.AsType[*cure.ZeroEventsError](err); refused {
		err = fmt.Errorf("%w with --zero-adjusted", err)
	}
	return result, err
}

// writeResults prints sections as text, after a few lines on the data.
func writeResults(cmd *cobra.Command, c *cohort.Cohort, sections ...document.Section) error {
	var data document.Section
	data.Add(document.Paragraph(fmt.Sprintf("%s of %s: %s.", report.RowsUsed(c), c.Table().Name, c.Summary())))
	for _, notice := range report.CohortNotices(c) {
		data.Add(notice)
	}
	return document.WriteText(cmd.OutOrStdout(), append([]document.Section{data}, sections...)...)
}

// addProfiles profiles the coefficients that the names pick out.
func addProfiles(cmd *cobra.Command, c *cohort.Cohort, fit *report.Fit, names []string) error {
	if fit.Spec.HasCure() && (slices.Contains(names, "all") || slices.Contains(names, cure.CureFraction)) {
		share, err := fit.Result.CureProfile(cmd.Context(), c.Data)
		if err != nil {
			return err
		}
		fit.Intervals.Cure, names = &share, slices.DeleteFunc(slices.Clone(names), func(name string) bool { return name == cure.CureFraction })
	}
	terms := fit.Result.Model.Terms()
	picks := func(name string, t cure.Term) bool {
		parameter, term, _ := strings.Cut(name, ":")
		return name == "all" || parameterName(parameter) == t.Parameter && slices.Contains([]string{"", t.Name}, strings.TrimSpace(term))
	}
	for _, name := range names {
		if !slices.ContainsFunc(terms, func(t cure.Term) bool { return picks(name, t) }) {
			return fmt.Errorf("--profile: the model has no coefficient %s; it has %s", phrase.Quote(name),
				phrase.First(terms, 20, func(t cure.Term) string { return phrase.Quote(t.Parameter + ":" + t.Name) }))
		}
	}
	line := newProgressLine(cmd, "Profiling")
	defer line.clear()
	for i, term := range terms {
		if slices.ContainsFunc(names, func(name string) bool { return picks(name, term) }) {
			profile, err := fit.Result.Profile(cmd.Context(), c.Data, i)
			if err != nil {
				return err
			}
			fit.Intervals = fit.Intervals.WithProfile(fit.Result, profile)
			line.update(float64(i+1) / float64(len(terms)))
		}
	}
	return nil
}
