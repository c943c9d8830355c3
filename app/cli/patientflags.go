package cli

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"plateau/app/cohort"
	"plateau/app/internal/phrase"
	"plateau/app/report"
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
	times, err := readTimes(p.times)
	if err != nil {
		return nil, err
	}
	var first report.Patient
	for _, text := range p.at {
		trait, err := readTrait(c, fit, text)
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
		trait, err := readTrait(c, fit, text)
		if err != nil {
			return nil, fmt.Errorf("--versus: %w", err)
		}
		plan.Patients = append(plan.Patients, first.With(trait.Column, trait.Value))
	}
	return report.Predict(c, fit, plan)
}

// readTrait reads COLUMN=VALUE, and names the column as the model does.
func readTrait(c *cohort.Cohort, fit report.Fit, text string) (report.Trait, error) {
	column, value, err := cutColumn(c.Table(), text, "=")
	if err != nil {
		return report.Trait{}, err
	}
	if strings.TrimSpace(value) == "" {
		return report.Trait{}, fmt.Errorf("%s has no value", phrase.Quote(text))
	}
	column, err = modelColumn(c, fit, column)
	return report.Trait{Column: column, Value: value}, err
}

// modelColumn names a column of the table as the model does.
func modelColumn(c *cohort.Cohort, fit report.Fit, name string) (string, error) {
	column, err := c.Table().Column(name)
	if err != nil || !fit.Usable() {
		return name, err
	}
	for _, used := range fit.Result.Model.Columns() {
		if found, err := c.Table().Column(used.Name); err == nil && found == column {
			return used.Name, nil
		}
	}
	return "", fmt.Errorf("the model does not use column %s, so its value would change nothing; add it with --on", phrase.Quote(column.Name))
}

func readTimes(texts []string) ([]float64, error) {
	times, err := report.ParseTimes(strings.Join(texts, " "))
	if err != nil {
		return nil, fmt.Errorf("--times: %w", err)
	}
	return times, nil
}
