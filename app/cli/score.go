package cli

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"plateau/app"
	"plateau/app/document"
	"plateau/app/internal/analysis/prognosis"
	"plateau/app/report"
	"plateau/app/table"
	"plateau/internal/nullable"
	"plateau/stats/cure"
	"plateau/stats/validate"
)

func scoreCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "score FILE",
		Short: "Fit one model, predict for every patient, and validate the predictions",
		Example: "  plateau score colon.csv --time years --event recurred --preset mixture --on cure=rx,node4,age --times 3,5 \\\n" +
			"    --new clinic.xlsx -o scores.xlsx",
		Args: oneFile,
	}
	data, model, asJSON, flags := addDataFlags(cmd), addModelFlags(cmd), addJSONFlag(cmd), cmd.Flags()
	timeTexts := flags.StringArray("times", nil, "the `TIMES` to give risks by, such as 1,5 (default: round times)")
	others := flags.String("new", "", "predict for the patients of this `FILE` instead; with outcomes, it is an external validation")
	resamples := flags.Int("bootstrap", 0, "correct the study's own validation for optimism by `N` resamples, or 0 for none (default: 200)")
	output := flags.StringP("output", "o", "", "write each row with its predictions to this .xlsx or .csv `FILE`")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		times, err := readTimes(*timeTexts)
		if err != nil {
			return err
		} else if *resamples != 0 && (*resamples < 20 || *resamples > 100_000 || *others != "") {
			return errors.New("--bootstrap takes 0, or from 20 to 100,000 resamples, and does not apply to --new patients")
		} else if err := keepInputs(*output, append(args, *others)); err != nil {
			return err
		}
		c, fit, err := loadAndFit(cmd, args[0], data, model)
		if err != nil {
			return err
		}
		var patients *table.Table
		if *others != "" {
			options, _ := data.tableOptions() // They have been checked.
			if patients, err = app.ReadPatients(cmd.Context(), *others, c.Table(), options); err != nil {
				return fmt.Errorf("--new: %w", err)
			}
		}
		if !fit.Usable() {
			return errors.New("the model has no estimates, so it predicts nothing; 'plateau fit' says why")
		}
		a, err := new(answerFlags).analyse(cmd, c, &fit)
		if err != nil {
			return err
		}
		scores, err := prognosis.ScoresOf(cmd.Context(), a, patients, times)
		if err == nil && *output != "" {
			err = app.SaveScores(cmd.Context(), *output, scores)
		}
		if err != nil {
			return err
		}
		if !flags.Changed("bootstrap") {
			*resamples = scores.UsualResamples()
		}
		line := newProgressLine(cmd, "Resampling")
		v, lack := scores.Validate(cmd.Context(), *resamples, line.update)
		if line.clear(); cmd.Context().Err() != nil {
			return cmd.Context().Err()
		}
		sections := []document.Section{report.Scores(scores).Section(), report.Validation(v, lack)}
		if *asJSON {
			out := newScoreJSON(scores, v, sections)
			out.Conclusion = newConclusionJSON(a)
			return writeJSON(cmd.OutOrStdout(), out)
		}
		return writeResults(cmd, c, sections...)
	}
	return cmd
}

type scoreJSON struct {
	Conclusion conclusionJSON  `json:"conclusion"`
	Model      string          `json:"model"`
	Rows       int             `json:"rows"`
	Scored     int             `json:"scored"`
	Notes      []string        `json:"notes"`
	Validation *validationJSON `json:"validation"`
}

type validationJSON struct {
	N         int            `json:"n"`
	Events    int            `json:"events"`
	External  bool           `json:"external"`
	Times     []measuresJSON `json:"times"`
	Resamples int            `json:"resamples"`
	Corrected []measuresJSON `json:"corrected"`
}

type measuresJSON struct {
	Time float64 `json:"time"`
	measures[nullable.Float]
	NullBrier   float64                 `json:"null_brier"`
	Intervals   measures[cure.Interval] `json:"intervals"`
	Calibration []calibrationJSON       `json:"calibration"`
}

type measures[T any] struct {
	Concordance        T `json:"concordance"`
	AUC                T `json:"auc"`
	Brier              T `json:"brier"`
	ObservedToExpected T `json:"observed_to_expected"`
}

type calibrationJSON struct {
	Predicted float64       `json:"predicted"`
	Observed  cure.Interval `json:"observed"`
}

func newScoreJSON(s *prognosis.Scores, v *prognosis.Validation, shown []document.Section) scoreJSON {
	var notices []document.Notice
	for _, section := range shown {
		for _, block := range section.Blocks {
			if notice, is := block.(document.Notice); is {
				notices = append(notices, notice)
			}
		}
	}
	out := scoreJSON{Model: s.Name, Rows: len(s.Rows), Scored: s.Scored, Notes: noticeTexts(notices, report.CohortNotices(s.Study))}
	if v != nil {
		out.Validation = &validationJSON{v.N, v.Events, v.External(), newMeasuresJSON(v.Apparent), v.Used, newMeasuresJSON(v.Corrected)}
	}
	return out
}

func newMeasuresJSON(all []validate.Measures) []measuresJSON {
	out, point := []measuresJSON{}, func(i cure.Interval) nullable.Float { return nullable.Float(i.Estimate) }
	for _, m := range all {
		row := measuresJSON{
			Time: m.Time, NullBrier: m.NullBrier, Intervals: measures[cure.Interval]{m.Concordance, m.AUC, m.Brier, m.ObservedToExpected},
			measures: measures[nullable.Float]{point(m.Concordance), point(m.AUC), point(m.Brier), point(m.ObservedToExpected)},
		}
		for _, g := range m.Calibration {
			row.Calibration = append(row.Calibration, calibrationJSON{g.Predicted, g.Observed})
		}
		out = append(out, row)
	}
	return out
}
