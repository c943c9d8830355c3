package cure

import (
	"errors"
	"fmt"
	"math"
	"strconv"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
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
		if !finite(v) || c.Levels != nil && (v < 0 || v >= float64(len(c.Levels)) || v != math.Trunc(v)) {
			return fmt.Errorf("the covariate %q has no usable value in row %d; correct it or leave the row out", c.Name, i+1)
		}
		constant = constant && v == c.Values[0]
	}
	if constant {
		return &RefusalError{"constant covariate", fmt.Errorf("the covariate %q has the same value in every row, so its effect cannot be estimated; take it out of the model", c.Name)}
	}
	return nil
}

// checkOutcomes refuses outcomes that this model cannot be fitted to.
func (l *layout) checkOutcomes(data Data, s *sample) error {
	events := s.events()
	switch {
	case events == 0:
		return &RefusalError{"no events", errors.New("there are no events, so there is nothing to fit; check the event column and which of its values mean an event")}
	case s.count(eventLater) == 0:
		return &RefusalError{"no event after time 0", errors.New("every event happens at time 0, so no time distribution can be fitted; check the time column")}
	case s.count(eventAtZero) > 0 && l.zero == absent:
		zeros := &ZeroEventsError{}
		for i, t := range data.Time {
			if t == 0 && data.Event[i] {
				zeros.Rows = append(zeros.Rows, i)
			}
		}
		return &RefusalError{"events at time 0", zeros}
	case len(l.terms) > events:
		return &RefusalError{"too few events", fmt.Errorf("the model has %d parameters but the data have only %s; use fewer covariates, fewer levels or a simpler model", len(l.terms), counted(events, "event", "events"))}
	case len(l.terms) > maxCoefficients:
		return &RefusalError{"too many parameters", fmt.Errorf("the model has %d parameters and the limit is %d; use fewer covariates or fewer levels", len(l.terms), maxCoefficients)}
	}
	return nil
}

// checkCollinear refuses a term that the ones before it, on the same parameter, determine.
func (d *design) checkCollinear(b *block) error {
	first, size := b.slopes(), b.to-b.slopes()
	if size < 2 {
		return nil
	}
	gram := mat.NewSymDense(size, nil)
	chunk := mat.NewDense(size, blockRows, nil)
	for from := 0; from < d.rows(); from += blockRows {
		rows := min(blockRows, d.rows()-from)
		for i := range size {
			d.fill(chunk.RawRowView(i)[:rows], first+i, from)
		}
		for i := range size {
			for j := range i + 1 {
				gram.SetSym(i, j, gram.At(i, j)+floats.Dot(chunk.RawRowView(i)[:rows], chunk.RawRowView(j)[:rows])/float64(d.rows()))
			}
		}
	}
	var factor mat.Cholesky
	factor.Factorize(gram.SliceSym(0, 1))
	for i := 1; i < size; i++ {
		overlap := mat.NewVecDense(i+1, nil)
		for j := range i + 1 {
			overlap.SetVec(j, gram.At(i, j))
		}
		var weights mat.VecDense
		before := overlap.SliceVec(0, i)
		_ = factor.SolveVecTo(&weights, before) // only warns of a condition that is judged below
		if gram.At(i, i)-mat.Dot(&weights, before) > 1e-10 && factor.ExtendVecSym(&factor, overlap) {
			continue
		}
		var partners []string
		for j := range i {
			if math.Abs(weights.AtVec(j)) > 1e-4 {
				partners = append(partners, strconv.Quote(d.terms[first+j].Name))
			}
		}
		return &RefusalError{"collinear covariates", fmt.Errorf("on %s, %q is collinear with %s: it follows from the rest in every row, so their effects cannot be told apart; take one of them out of the model",
			b.Name, d.terms[first+i].Name, listed(partners))}
	}
	return nil
}
