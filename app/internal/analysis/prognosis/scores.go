package prognosis

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"plateau/app/cohort"
	"plateau/app/internal/analysis"
	"plateau/app/internal/analysis/landmark"
	"plateau/app/internal/analysis/outcomes"
	"plateau/app/table"
	"plateau/internal/lists"
	"plateau/internal/parallel"
	"plateau/stats/competing"
	"plateau/stats/contrast"
	"plateau/stats/cure"
)

// Scores are a model's predictions for every row of a table.
type Scores struct {
	// Study is the cohort that was fitted, and Name the model's.
	Study *cohort.Cohort
	Name  string
	// Fits has no Competing fit unless the study has a competing event.
	competing.Fits
	// Cures says that chances of cure may be stated, at least in some of the compared groups.
	Cures bool
	Table *table.Table
	Times []float64
	// FollowUp is the study's longest.
	FollowUp float64
	Rows     []Score
	// Scored counts the rows that have predictions, and Beyond those of them with a value outside the study's range.
	Scored, Beyond int
	// Outcomes holds the rows whose time and event are known. It is nil if the table has none, or if they are Unreadable.
	Outcomes   *cohort.Cohort
	Unreadable error

	readings []cohort.Reading
	// uncured names the compared groups that do not level off, by their value in the reading with the index by.
	uncured map[float64]string
	by      int
}

// Score is one row's predictions.
type Score struct {
	// Cure is the chance at time 0. CureSince allows for the row's own follow-up. Each is NaN where it cannot be stated.
	Cure, CureSince float64
	// Risks has the chance of the event by each time. It is nil for a row without predictions.
	Risks []float64
	// Remarks say why something is lacking or doubtful.
	Remarks []string
}

// External reports whether the patients are not those who were fitted.
func (s *Scores) External() bool { return s.Table != s.Study.Table() }

// ScoresOf predicts by the chosen model for the rows of another table, or if that is nil for the study's own. Without times it takes the usual ones.
func ScoresOf(ctx context.Context, a *analysis.Analysis, others *table.Table, times []float64) (s *Scores, err error) {
	if !a.Model.Usable() {
		return nil, errors.New("the model has no estimates, so it predicts nothing; choose another")
	}
	c := a.Cohort
	if len(times) == 0 {
		times = landmark.Usual(c)
	}
	s = &Scores{
		Study: c, Name: a.Model.Name, Fits: competing.Fits{Event: a.Model.Result}, Cures: a.Model.Spec.HasCure() && a.CureSupported(),
		Table: c.Table(), Outcomes: c, FollowUp: landmark.Last(c), Times: slices.Compact(slices.Sorted(slices.Values(times))),
	}
	if c.Competing != nil {
		if s.Fits, err = outcomes.Join(ctx, c, s.Event); err != nil {
			return nil, err
		}
	}
	if others != nil {
		s.Table = others
		s.Outcomes, s.Unreadable = c.OutcomesIn(others)
	}
	for _, x := range c.Data.CovariatesOf(s.Event.Model) {
		reading, err := c.ReadIn(s.Table, x)
		if err != nil {
			return nil, err
		}
		s.readings = append(s.readings, reading)
	}
	s.findUncured(a)
	risks, err := risksOf(s.Fits, c.Data, s.Times)
	if err != nil {
		return nil, err
	}
	s.Rows = make([]Score, s.Table.Rows())
	filtered := s.noteExclusions()
	const lot = 1024
	parallel.For((len(s.Rows)+lot-1)/lot, parallel.Workers(), func(_, k int) {
		for row := k * lot; row < min(len(s.Rows), (k+1)*lot) && ctx.Err() == nil; row++ {
			if !filtered[row] {
				s.score(row, risks)
			}
		}
	})
	for row, score := range s.Rows {
		if score.Risks == nil {
			continue
		}
		if s.Scored++; slices.ContainsFunc(s.readings, func(r cohort.Reading) bool { return r.Remark(row) != "" }) {
			s.Beyond++
		}
	}
	return s, ctx.Err()
}

func (s *Scores) findUncured(a *analysis.Analysis) {
	s.uncured = map[float64]string{}
	for k, x := range s.Study.Data.CovariatesOf(s.Event.Model) {
		for g, group := range a.Groups {
			if s.Cures && x.Name == a.By.Column && contrast.GroupsIn(x) == len(a.Groups) && !group.Supported() {
				s.by, s.uncured[x.Values[slices.Index(a.By.Index, g)]] = k, a.By.Label(g)
			}
		}
	}
}

// noteExclusions tells each row why it has no outcome, and marks those that the user left out.
func (s *Scores) noteExclusions() (filtered []bool) {
	filtered = make([]bool, len(s.Rows))
	if s.Outcomes == nil {
		return filtered
	}
	for _, e := range s.Outcomes.Excluded {
		remark := "there is " + e.Reason
		if e.Filtered {
			remark = "left out of the study for " + e.Reason
		}
		for _, number := range e.Rows {
			row := s.Table.RowAt(number)
			s.Rows[row].Remarks, filtered[row] = []string{remark}, e.Filtered
		}
	}
	return filtered
}

func (s *Scores) score(row int, risks func(values []float64) []float64) {
	score, values := &s.Rows[row], make([]float64, len(s.readings))
	for k, r := range s.readings {
		values[k] = r.Values[row]
	}
	lacking := slices.ContainsFunc(values, math.IsNaN)
	for k, r := range s.readings {
		if remark := r.Remark(row); remark != "" && math.IsNaN(values[k]) == lacking && !slices.Contains(score.Remarks, remark) {
			score.Remarks = append(score.Remarks, remark)
		}
	}
	law := s.Event.Model.At(values...)
	if err := law.Check(); err != nil {
		if !lacking {
			score.Remarks = append(score.Remarks, err.Error())
		}
		return
	}
	score.Cure, score.CureSince, score.Risks = law.Cure(), math.NaN(), risks(values)
	if len(s.uncured) > 0 && s.uncured[values[s.by]] != "" {
		score.Cure, score.Remarks = math.NaN(), append(score.Remarks, "the follow-up does not show a plateau for "+s.uncured[values[s.by]])
	} else if s.Outcomes != nil {
		if i, known := s.Outcomes.Index(row); known {
			score.CureSince = curedSince(law, s.Outcomes.Data, i)
		}
	}
}

// curedSince is 0 after the event, unless that may have been a death from the general population's causes.
func curedSince(law *cure.Law, data cure.Data, i int) float64 {
	switch t := data.Time[i]; {
	case !data.Event[i]:
		return law.CuredGivenAlive(t)
	case data.ExpectedInInterval != nil && data.Upper[i] > t:
		expected := data.ExpectedInInterval[i]
		return law.CuredGivenAlive(t) * math.Expm1(-expected) / math.Expm1(law.LogSurvival(data.Upper[i])-law.LogSurvival(t)-expected)
	case data.ExpectedHazard != nil && data.ExpectedHazard[i] > 0 && t > 0:
		return law.CuredGivenAlive(t) * data.ExpectedHazard[i] / (data.ExpectedHazard[i] + law.Hazard(t))
	}
	return 0
}

// Note words a row's remarks as a sentence.
func (s Score) Note() string {
	switch remarks := strings.Join(s.Remarks, "; "); {
	case remarks == "":
		return ""
	case s.Risks == nil:
		return fmt.Sprintf("No prediction: %s.", remarks)
	case math.IsNaN(s.Cure):
		return fmt.Sprintf("Risks only: %s.", remarks)
	default:
		return fmt.Sprintf("Predicted, but %s.", remarks)
	}
}

func valuesAt(covariates []cure.Covariate, row int) []float64 {
	return lists.Map(covariates, func(x cure.Covariate) float64 { return x.Values[row] })
}

// risksOf gives a patient's chance of the event by each time, allowing for any competing event.
func risksOf(fits competing.Fits, fitted cure.Data, times []float64) (func(values []float64) []float64, error) {
	if fits.Competing != nil {
		const few = 8
		var typical [][]float64
		for row := 0; row < len(fitted.Time); row += 1 + len(fitted.Time)/few {
			typical = append(typical, valuesAt(fitted.CovariatesOf(fits.Event.Model), row))
		}
		return fits.Risks(typical, times)
	}
	return func(values []float64) []float64 {
		law, risks := fits.Event.Model.At(values...), make([]float64, len(times))
		for k, t := range times {
			risks[k] = law.CDF(t)
		}
		return risks
	}, nil
}
