package cure

import (
	"errors"
	"fmt"
	"strconv"

	"plateau/stats/internal/design"
)

var errOutsideRange = errors.New("with phi below 0 the mean number of causes must stay below -1/phi; lower theta, or use the cure form")

var errIntervalsNeedTable = errors.New("background mortality with interval censoring needs the expected hazard over each whole interval; use a life table, not a column of rates")

// RefusalError is Fit's refusal of a model that the data cannot support.
type RefusalError struct {
	// Brief is the reason in a few words.
	Brief  string
	reason error
}

func (e *RefusalError) Error() string { return e.reason.Error() }

func (e *RefusalError) Unwrap() error { return e.reason }

// ZeroEventsError is the reason for refusing events at time 0 in a model without zero adjustment.
type ZeroEventsError struct {
	// Rows are the indices of those events in the data.
	Rows []int
}

func (e *ZeroEventsError) Error() string {
	return counted(len(e.Rows), "event happens", "events happen") + " at time 0, which this model cannot explain; turn on zero adjustment (events at time 0)"
}

func counted(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return strconv.Itoa(n) + " " + many
}

// The limit on a model's size, far above what events can support in practice.
const maxCoefficients = 500

func checkCovariate(c Covariate, rows int) error {
	if len(c.Values) != rows {
		return fmt.Errorf("the covariate %q has %d values for %d rows", c.Name, len(c.Values), rows)
	}
	constant := true
	for i, v := range c.Values {
		if !design.Column(c.Column).Admits(v) {
			return fmt.Errorf("the covariate %q has no usable value in row %d; correct it or leave the row out", c.Name, i+1)
		}
		constant = constant && v == c.Values[0]
	}
	if constant {
		return &RefusalError{"constant covariate", fmt.Errorf("the covariate %q has the same value in every row, so its effect cannot be estimated; take it out of the model", c.Name)}
	}
	return nil
}

// sampleOf returns the rows to fit, or refuses them.
func (s *structure) sampleOf(data Data) (*design.Sample, error) {
	if err := data.Validate(); err != nil {
		return nil, err
	}
	rows := data.observations()
	for _, column := range s.layout.Columns {
		c := data.Covariates[data.find(column.Name)]
		if err := checkCovariate(c, len(data.Time)); err != nil && len(data.Time) > 0 {
			return nil, err
		}
		rows.Values = append(rows.Values, c.Values)
	}
	sample := design.NewSample(rows, data.Event, data.SamplingWeights)
	if !s.spec.Ranked() {
		if err := checkForCox(data, sample); err != nil {
			return nil, err
		}
	}
	return sample, s.checkOutcomes(data, sample)
}

// checkOutcomes refuses outcomes that this model cannot be fitted to.
func (s *structure) checkOutcomes(data Data, sample *design.Sample) error {
	events, coefficients, rows := sample.Events(), len(s.layout.Terms), data.observations()
	switch {
	case events == 0:
		return &RefusalError{"no events", errors.New("there are no events, so there is nothing to fit; check the event column and which of its values mean an event")}
	case sample.Count(design.LaterEvents...) == 0:
		return &RefusalError{"no event after time 0", errors.New("every event happens at time 0, so no time distribution can be fitted; check the time column")}
	case sample.Count(design.EventAtZero) > 0 && !s.spec.ZeroAdjusted:
		zeros := &ZeroEventsError{}
		for i, event := range data.Event {
			if rows.KindOf(i, event) == design.EventAtZero && rows.WeightOf(i) > 0 {
				zeros.Rows = append(zeros.Rows, i)
			}
		}
		return &RefusalError{"events at time 0", zeros}
	case float64(coefficients) > events:
		return &RefusalError{"too few events", fmt.Errorf("the model has %d parameters but the data have only %s; use fewer covariates, fewer levels or a simpler model", coefficients, counted(int(events), "event", "events"))}
	case coefficients > maxCoefficients:
		return &RefusalError{"too many parameters", fmt.Errorf("the model has %d parameters and the limit is %d; use fewer covariates or fewer levels", coefficients, maxCoefficients)}
	}
	return nil
}

func (s *structure) aliased(alias *design.AliasError) error {
	term := s.term(alias.Term)
	if alias.Partners == nil && len(s.layout.Terms[alias.Term].Factors) > 1 {
		return &RefusalError{"empty subgroup", fmt.Errorf("the term %s is the same in every row, so that interaction cannot be estimated; merge small groups, or take it out of the model", term.Name)}
	}
	if alias.Partners == nil {
		return fmt.Errorf("no row has %s, so its effect cannot be estimated; remove that level", term.Name)
	}
	var partners []string
	for _, t := range alias.Partners {
		partners = append(partners, strconv.Quote(s.term(t).Name))
	}
	return &RefusalError{"collinear covariates", fmt.Errorf("on %s, %q is collinear with %s: it follows from the rest in every row, so their effects cannot be told apart; take one of them out of the model",
		term.Parameter, term.Name, listed(partners))}
}
