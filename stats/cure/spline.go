package cure

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"plateau/stats/internal/design"
	"plateau/stats/internal/spline"
)

// SplineChoices place the knots of the spline baseline. The zero value leaves them to the data.
type SplineChoices struct {
	// DF is one more than the number of inner knots, from 2 to 10. Unless it is
	// given it is 4, or less where the events are too tied for that.
	DF int `json:"df,omitempty"`
	// CureTime is the last knot. Unless it is given it is the longest follow-up,
	// or 5% past the last event if that is later.
	CureTime float64 `json:"cure_time,omitempty"`
	// Knots are all of them, as times, in place of the other two choices.
	Knots []float64 `json:"knots,omitempty"`
}

const usualDF, mostDF = 4, spline.MostTerms + 1

func (c SplineChoices) equal(other SplineChoices) bool {
	return c.DF == other.DF && c.CureTime == other.CureTime && slices.Equal(c.Knots, other.Knots)
}

func (c SplineChoices) validate() error {
	count := len(c.Knots)
	switch {
	case c.DF != 0 && (c.DF < 2 || c.DF > mostDF):
		return fmt.Errorf("a spline has from 2 to %d degrees of freedom, not %d; 3 to 5 are usual", mostDF, c.DF)
	case c.CureTime < 0 || !finite(c.CureTime):
		return errors.New("the cure time must be a number above 0")
	case c.Knots == nil:
		return nil
	case count < 3 || count > mostDF+1:
		return fmt.Errorf("a spline has from 3 to %d knots, counting the first and the cure time, not %d", mostDF+1, count)
	case !spline.Increasing(mapped(c.Knots, math.Log)):
		return errors.New("the knots must be times above 0, each later than the one before")
	case c.DF != 0 && c.DF != count-1 || c.CureTime != 0 && c.CureTime != c.Knots[count-1]:
		return errors.New("the knots already fix the degrees of freedom, and the last is the cure time; give either the knots or those two")
	}
	return nil
}

func mapped(values []float64, f func(float64) float64) []float64 {
	results := make([]float64, len(values))
	for i, value := range values {
		results[i] = f(value)
	}
	return results
}

// baseline has stand-in knots until the data have placed them, which serve to count the terms.
func (c SplineChoices) baseline() *spline.Baseline {
	if c.Knots == nil {
		return spline.NewBaseline(floats.Span(make([]float64, cmp.Or(c.DF, usualDF)+1), 1, 2))
	}
	return spline.NewBaseline(c.Knots)
}

// placed returns the choices as knots, or refuses rows that contradict the cure time.
func (c SplineChoices) placed(s *design.Sample) (SplineChoices, error) {
	logs, weights := s.LogEventTimes()
	cureTime := c.CureTime
	if c.Knots != nil {
		cureTime = c.Knots[len(c.Knots)-1]
	} else if cureTime == 0 {
		cureTime = max(slices.Max(s.Time), 1.05*s.LastEvent())
	}
	if err := checkCureTime(s, cureTime); err != nil || c.Knots != nil {
		return SplineChoices{Knots: c.Knots}, err
	}
	// Deaths after the cure time are the population's own. Where there are many, they must not place the knots.
	if end := math.Log(cureTime); spline.Centiles(logs, weights, 95)[0] >= end-0.01 {
		weights = append(slices.Clone(weights), slices.Repeat([]float64{1}, len(logs)-len(weights))...)
		for i, log := range logs {
			if log >= end {
				weights[i] = 0
			}
		}
	}
	for df := cmp.Or(c.DF, usualDF); df >= cmp.Or(c.DF, 2); df-- {
		knots := append(mapped(spline.Centiles(logs, weights, append([]float64{0}, spline.InnerCentiles(df)...)...), math.Exp), cureTime)
		if placed := (SplineChoices{Knots: knots}); placed.validate() == nil {
			return placed, nil
		}
	}
	return c, &RefusalError{"too few event times", fmt.Errorf("there are too few different event times before the cure time to place the knots of a spline with %d degrees of freedom; "+
		"choose fewer, a later cure time, or another baseline", cmp.Or(c.DF, 2))}
}

func checkCureTime(s *design.Sample, cureTime float64) error {
	late, last := 0, 0.0
	for _, kind := range design.LaterEvents {
		for row, to := s.Span(kind); row < to; row++ {
			explained := s.Expected != nil && s.Expected[row] > 0
			if s.Time[row] >= cureTime && !explained {
				late, last = late+1, max(last, s.Time[row])
			}
		}
	}
	if late == 0 {
		return nil
	}
	return &RefusalError{"events after the cure time", fmt.Errorf("%s at or after the cure time, %g, when the model has nobody left at risk; "+
		"choose a cure time later than %.6g, or allow for background mortality if they are deaths from other causes", counted(late, "event comes", "events come"), cureTime, last)}
}

// eventsByKnots is the log of the share of the events that have come by each knot but the last.
func eventsByKnots(s *design.Sample, knots []float64) []float64 {
	logs, _ := s.LogEventTimes()
	upTo := func(knot float64) float64 {
		limit := math.Log(knot) + 1e-9
		return float64(floats.Count(func(log float64) bool { return log <= limit }, logs))
	}
	all := upTo(knots[len(knots)-1])
	return mapped(knots[:len(knots)-1], func(knot float64) float64 { return math.Log((upTo(knot) + 0.5) / (all + 1)) })
}

// gammaName is what Law.Value calls one of the spline's γ, counting from 0.
func gammaName(j int) string { return fmt.Sprint("spline_gamma", j+1) }

// flatAt finds a time at which a spline baseline all but stops rising.
func (m *Model) flatAt() (time float64, flat bool) {
	if m.curve == nil {
		return 0, false
	}
	shape := make([]float64, m.curve.Terms())
	for j := 1; j < len(shape); j++ {
		shape[j] = m.coefficients[m.layout.Blocks[j].From]
	}
	time, slope := m.curve.Flattest(m.curve.Weights(shape))
	return time, slope < 1e-4
}
