package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/internal/phrase"
	"plateau/app/report"
	"plateau/stats/cure"
)

func predictCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "predict FILE",
		Short: "Fit one model and predict for a patient",
		Example: "  plateau predict melanoma.csv --time years --event died --preset dzig --on p=thickness --on theta=ulcer \\\n" +
			"    --at ulcer=1 --at thickness=1.94 --versus ulcer=0 --times 1,5,10",
		Args: cobra.ExactArgs(1),
	}
	data, model, patients, asJSON := addDataFlags(cmd), addModelFlags(cmd), addPatientFlags(cmd), addJSONFlag(cmd)
	by := cmd.Flags().String("by", "", "also give the share cured in each group of this `COLUMN`")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		c, fit, err := loadAndFit(cmd, args[0], data, model)
		if err != nil {
			return err
		}
		p, err := patients.predict(c, fit)
		if err != nil {
			return err
		}
		var groups *report.GroupCure
		if *by != "" {
			e, err := report.Explore(c, *by)
			if err != nil {
				return nameFlag(err)
			}
			groups = e.CureByGroup(fit)
		}
		if *asJSON {
			return writeJSON(cmd.OutOrStdout(), newPredictJSON(c, fit, p, groups))
		}
		sections := []document.Section{p.Summary(), p.Course()}
		if groups != nil {
			sections = append(sections, groups.Section())
		}
		return writeResults(cmd, c, sections...)
	}
	return cmd
}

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

// predictJSON has the first patient at its top level.
type predictJSON struct {
	Model  string      `json:"model"`
	Status cure.Status `json:"status"`
	Notes  []string    `json:"notes"`
	outlookJSON
	Versus []outlookJSON   `json:"versus,omitempty"`
	Groups []groupCureJSON `json:"groups,omitempty"`
}

type outlookJSON struct {
	At           report.Patient `json:"at"`
	CureFraction cure.Interval  `json:"cure_fraction"`
	ZeroFraction cure.Interval  `json:"zero_fraction"`
	TimeToCure   cure.Interval  `json:"time_to_cure"`
	Times        []momentJSON   `json:"times"`
	Quantiles    []quantileJSON `json:"quantiles"`
}

type momentJSON struct {
	Time            float64       `json:"time"`
	Survival        cure.Interval `json:"survival"`
	Hazard          cure.Interval `json:"hazard"`
	RestrictedMean  cure.Interval `json:"rmst"`
	CuredGivenAlive cure.Interval `json:"cured_given_alive"`
	UncuredSurvival cure.Interval `json:"uncured_survival"`
}

type quantileJSON struct {
	P float64 `json:"p"`
	estimateJSON
}

type groupCureJSON struct {
	Name         string        `json:"name"`
	CureFraction cure.Interval `json:"cure_fraction"`
}

func newPredictJSON(c *cohort.Cohort, fit report.Fit, p *report.Prediction, groups *report.GroupCure) predictJSON {
	outlooks := make([]outlookJSON, len(p.Outlooks))
	for i, o := range p.Outlooks {
		out := outlookJSON{At: append(report.Patient{}, o.Patient...), CureFraction: o.Cure, ZeroFraction: o.ZeroShare, TimeToCure: o.TimeToCure}
		for t, time := range p.Times {
			out.Times = append(out.Times, momentJSON{time, o.Survival[t], o.Hazard[t], o.RestrictedMean[t], o.CuredGivenAlive[t], o.UncuredSurvival[t]})
		}
		for _, q := range o.Quantiles {
			out.Quantiles = append(out.Quantiles, quantileJSON{q.Share, newEstimateJSON(q.Time)})
		}
		outlooks[i] = out
	}
	out := predictJSON{
		Model: fit.Name, Status: fit.Result.Status, Notes: noticeTexts(p.Notices(), report.CohortNotices(c)),
		outlookJSON: outlooks[0], Versus: outlooks[1:],
	}
	if groups != nil {
		for g, sample := range groups.Samples {
			out.Groups = append(out.Groups, groupCureJSON{sample.Group, groups.Shares[g]})
		}
	}
	return out
}
