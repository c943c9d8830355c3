package prognosis

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"plateau/app/internal/analysis/landmark"
	"plateau/internal/parallel"
	"plateau/stats/coarse"
	"plateau/stats/competing"
	"plateau/stats/validate"
)

// Seed is that of every bootstrap of optimism, so that the window, the command line and the report agree.
const Seed = 1

// EventsToValidate is the usual least number of events for a precise validation.
const EventsToValidate = 100

// Validation says how well some Scores predicted what happened.
type Validation struct {
	*Scores
	// N counts the rows that have both a prediction and an outcome, and Events those of them with the event.
	N, Events int
	// Apparent has the measures at each time that could be judged, and Unjudged the other times.
	Apparent []validate.Measures
	Unjudged []Unjudged
	// Quoted is the index in Apparent of the last time that is well followed.
	Quoted int
	// Corrected are the Apparent measures less their optimism, estimated from the resamples that could be Used.
	// It is nil for other patients, without resamples, and when the model is Unstable.
	Corrected []validate.Measures
	Used      int
	Unstable  bool
}

// Unjudged is a time at which risks cannot be judged.
type Unjudged struct {
	Time   float64
	Reason error
}

// Stated returns the measures that are the answer.
func (v *Validation) Stated() []validate.Measures {
	if v.Corrected != nil || v.Unstable {
		return v.Corrected
	}
	return v.Apparent
}

// UsualResamples is none where there are so many events for each coefficient that optimism cannot show in the digits printed.
func (s *Scores) UsualResamples() int {
	const usual, ampleEvents = 200, 500
	if s.Study.Events >= ampleEvents*s.Event.NPar {
		return 0
	}
	return usual
}

// Validate judges the scores. On the study itself it corrects for optimism by that many resamples, and tells progress the share done.
func (s *Scores) Validate(ctx context.Context, resamples int, progress func(done float64)) (*Validation, error) {
	if s.Unreadable != nil {
		return nil, fmt.Errorf("the outcomes in %s cannot be read as the study's were: %w", s.Table.Name, s.Unreadable)
	} else if s.Outcomes == nil {
		return nil, fmt.Errorf("%s has no times and events; add those columns, under the names that they have in the study", s.Table.Name)
	}
	var rows []int
	risks := make([][]float64, len(s.Times))
	for row, score := range s.Rows {
		if i, known := s.Outcomes.Index(row); known && score.Risks != nil {
			rows = append(rows, i)
			for k, risk := range score.Risks {
				risks[k] = append(risks[k], risk)
			}
		}
	}
	if rows == nil {
		return nil, errors.New("no row has both a prediction and an outcome; the note on each row says why")
	}
	data := competing.Data{Data: s.Outcomes.Data, Competing: s.Outcomes.Competing}.Rows(rows)
	outcomes, err := validate.NewOutcomes(data.Data, data.Competing)
	if err != nil {
		return nil, err
	}
	v := &Validation{Scores: s, N: len(rows)}
	for _, event := range data.Event {
		if event {
			v.Events++
		}
	}
	var judged []float64
	measures, reasons := make([]validate.Measures, len(s.Times)), make([]error, len(s.Times))
	parallel.For(len(s.Times), coarse.Workers(data.Data), func(_, k int) { measures[k], reasons[k] = outcomes.Judge(s.Times[k], risks[k]) })
	for k, t := range s.Times {
		if reasons[k] != nil {
			v.Unjudged = append(v.Unjudged, Unjudged{t, reasons[k]})
		} else {
			v.Apparent, judged = append(v.Apparent, measures[k]), append(judged, t)
		}
	}
	if v.Quoted = landmark.Quoted(judged, landmark.WellFollowed(s.Outcomes)); s.External() || resamples == 0 || judged == nil {
		return v, nil
	}
	v.Corrected, v.Used, err = outcomes.Correct(ctx, v.Apparent, validate.Bootstrap{
		Resamples: resamples, Seed: Seed, Workers: coarse.Workers(data.Data),
		Progress: func(done int) { progress(float64(done) / float64(resamples)) },
		Refit: func(ctx context.Context, weights []float64) ([][]float64, error) {
			return s.refit(ctx, data, weights, judged)
		},
	})
	if v.Unstable = errors.Is(err, validate.ErrUnstable); v.Unstable {
		return v, nil
	} else if err != nil {
		return nil, err
	}
	return v, nil
}

// refit fits the same models to the rows with other weights, and predicts for every row.
func (s *Scores) refit(ctx context.Context, data competing.Data, weights, times []float64) ([][]float64, error) {
	data.Weight = weights
	var fits competing.Fits
	var err, other error
	if fits.Event, err = s.Event.Model.Refit(ctx, data.Data); s.Competing != nil {
		fits.Competing, other = s.Competing.Model.Refit(ctx, data.Swapped().Data)
	}
	if err := cmp.Or(err, other); err != nil {
		return nil, err
	} else if fits.Event.Model == nil {
		return nil, validate.ErrUnstable
	}
	of, err := risksOf(fits, data.Data, times)
	if err != nil {
		return nil, err
	}
	risks, covariates := make([][]float64, len(times)), data.CovariatesOf(fits.Event.Model)
	for row := range data.Time {
		for k, risk := range of(valuesAt(covariates, row)) {
			risks[k] = append(risks[k], risk)
		}
	}
	return risks, nil
}
