package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"plateau/app/cohort"
	"plateau/app/internal/phrase"
	"plateau/app/report"
	"plateau/stats/cure"
)

// patientFlags say for whom and for when to predict.
type patientFlags struct {
	at, versus, times []string
}

func addPatientFlags(cmd *cobra.Command) *patientFlags {
	p, flags := &patientFlags{}, cmd.Flags()
	flags.StringArrayVar(&p.at, "at", nil, "the patient's `COLUMN=VALUE`; repeatable. Without it a covariate takes its median or commonest level")
	flags.StringArrayVar(&p.versus, "versus", nil, "add a patient who differs from the first in `COLUMN=VALUE`; repeatable")
	flags.StringArrayVar(&p.times, "times", nil, "the `TIMES` to predict for, such as 1,5,10 (default: round times)")
	return p
}

func (p *patientFlags) predict(c *cohort.Cohort, fit report.Fit) (*report.Prediction, error) {
	times, err := report.ParseTimes(strings.Join(p.times, " "))
	if err != nil {
		return nil, fmt.Errorf("--times: %w", err)
	}
	var first report.Patient
	for _, text := range p.at {
		trait, err := readTrait(c, fit.Spec, text)
		if err != nil {
			return nil, fmt.Errorf("--at: %w", err)
		}
		if first.Value(trait.Column) != "" {
			return nil, fmt.Errorf("--at gives %s twice; use --versus for a second patient", phrase.Quote(trait.Column))
		}
		first = append(first, trait)
	}
	plan := report.PredictionPlan{Patients: []report.Patient{first}, Times: times}
	for _, text := range p.versus {
		trait, err := readTrait(c, fit.Spec, text)
		if err != nil {
			return nil, fmt.Errorf("--versus: %w", err)
		}
		plan.Patients = append(plan.Patients, first.With(trait.Column, trait.Value))
	}
	return report.Predict(c, fit, plan)
}

// readTrait reads COLUMN=VALUE, and names the column as the model does.
func readTrait(c *cohort.Cohort, spec cure.Spec, text string) (report.Trait, error) {
	column, value, err := cutColumn(c.Table(), text, "=")
	if err != nil {
		return report.Trait{}, err
	}
	if strings.TrimSpace(value) == "" {
		return report.Trait{}, fmt.Errorf("%s has no value", phrase.Quote(text))
	}
	names := spec.Covariates()
	i := slices.IndexFunc(names, func(name string) bool {
		used, err := c.Table().Column(name)
		return err == nil && used.Name == column
	})
	if i < 0 {
		return report.Trait{}, fmt.Errorf("the model does not use column %s, so its value would change nothing; add it with --on", phrase.Quote(column))
	}
	return report.Trait{Column: names[i], Value: value}, nil
}
